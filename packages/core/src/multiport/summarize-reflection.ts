import { Complex } from "complex.js";
import { powerToDb } from "../analysis/response.js";
import type { Band } from "../model/band.js";
import { type Pair, toPair } from "../model/phasor.js";
import type { SParameters } from "../model/s-parameters.js";
import { complexAt } from "./matrix.js";
import { impedanceOf } from "./reflection.js";
import { referenceAt } from "./renormalize.js";

/** A port at one of the file's frequencies, against the file's reference, with the other ports matched. */
export interface MatchPoint {
  frequencyHz: number;
  /** Negative where |S| is above 1. */
  returnLossDb: number;
  /** Absent where |S| is 1 or more. */
  vswr?: number;
  impedanceOhms: Pair;
}

/** A dip in |S|. */
export interface Resonance extends MatchPoint {
  /** The span around it with 10 dB return loss or more, if it is that deep. */
  band?: Band;
}

export interface ReflectionSummary {
  /** Counted from 1. */
  port: number;
  best: MatchPoint;
  worst: MatchPoint;
  /** The eight deepest at most, ascending in frequency. */
  resonances: Resonance[];
}

/** A lossless port's |S| may round to just under 1, and its VSWR to sixteen meaningless digits. */
const LOSSLESS = 1 - 1e-9;
const MAX_RESONANCES = 8;
const MATCHED = 10 ** (-10 / 20);
/** How far |S| must rise on both sides of a dip for it to be more than ripple. */
const PROMINENCE = 0.08;

/** Points from which |S| rises by `PROMINENCE` on both sides before it falls lower. */
function findDips(magnitudes: Float64Array): number[] {
  const dips: number[] = [];
  let peak = -Infinity;
  let dip: number | undefined;
  magnitudes.forEach((magnitude, point) => {
    if (dip === undefined) {
      peak = Math.max(peak, magnitude);
      if (magnitude <= peak - PROMINENCE) dip = point;
    } else if (magnitude < magnitudes[dip]) dip = point;
    else if (magnitude >= magnitudes[dip] + PROMINENCE) {
      dips.push(dip);
      dip = undefined;
      peak = magnitude;
    }
  });
  return dips;
}

function matchedBand(frequenciesHz: Float64Array, magnitudes: Float64Array, dip: number): Band {
  const edge = (step: number): number => {
    let inside = dip;
    while (magnitudes[inside + step] <= MATCHED) inside += step;
    const outside = inside + step;
    if (outside < 0 || outside === magnitudes.length) return frequenciesHz[inside];
    const t = (MATCHED - magnitudes[inside]) / (magnitudes[outside] - magnitudes[inside]);
    return frequenciesHz[inside] + t * (frequenciesHz[outside] - frequenciesHz[inside]);
  };
  return { lowHz: edge(-1), highHz: edge(1) };
}

/** Z = Zr·(1 + S)/(1 − S) for travelling waves, and Re Zr·(1 + S)/(1 − S) − j·Im Zr for power waves. */
function impedanceAt(data: SParameters, point: number, port: number): Complex {
  const ratio = impedanceOf(complexAt(data.s, (point * data.ports + port) * data.ports + port), 1);
  const reference = referenceAt(data, point, port);
  if (data.waves === "travelling") return ratio.mul(reference);
  return ratio.mul(reference.re).sub(new Complex(0, reference.im));
}

/** `port` is counted from 0. */
export function summarizeReflection(data: SParameters, port: number): ReflectionSummary {
  const { ports, s, frequenciesHz } = data;
  const magnitudes = frequenciesHz.map((_, point) => {
    const at = 2 * ((point * ports + port) * ports + port);
    return Math.hypot(s[at], s[at + 1]);
  });
  const describe = (point: number): MatchPoint => {
    const magnitude = magnitudes[point];
    return {
      frequencyHz: frequenciesHz[point],
      returnLossDb: 0 - powerToDb(magnitude ** 2),
      ...(magnitude < LOSSLESS && { vswr: (1 + magnitude) / (1 - magnitude) }),
      impedanceOhms: toPair(impedanceAt(data, point, port)),
    };
  };
  const resonances = findDips(magnitudes)
    .filter((dip) => magnitudes[dip] < 1)
    .sort((a, b) => magnitudes[a] - magnitudes[b])
    .slice(0, MAX_RESONANCES)
    .sort((a, b) => a - b)
    .map((dip) => ({
      ...describe(dip),
      ...(magnitudes[dip] <= MATCHED && { band: matchedBand(frequenciesHz, magnitudes, dip) }),
    }));
  return {
    port: port + 1,
    best: describe(magnitudes.indexOf(magnitudes.reduce((a, b) => Math.min(a, b)))),
    worst: describe(magnitudes.indexOf(magnitudes.reduce((a, b) => Math.max(a, b)))),
    resonances,
  };
}
