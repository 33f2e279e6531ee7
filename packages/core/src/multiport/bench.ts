import { Complex } from "complex.js";
import { InputError, quote } from "../errors.js";
import { type Band, inBand } from "../model/band.js";
import type { NoisePoint } from "../model/device.js";
import { type Ladder, ladderParts } from "../model/ladder.js";
import { partCovers } from "../model/part.js";
import { toPair } from "../model/phasor.js";
import type { SParameters } from "../model/s-parameters.js";
import { formatBand } from "../quantities/format.js";
import { ladderSParameters } from "./ladder-s-parameters.js";
import { norm, setComplex } from "./matrix.js";
import { removeTwoPort } from "./remove-two-port.js";
import { renormalize, rereference, uniformReference, withRealReference } from "./renormalize.js";
import { frequencyRange, mergeFrequencies, resample } from "./resample.js";
import { FORWARD_ONLY, isForwardOnly, twoPortAt } from "./two-port.js";

/**
 * A lossless line between the calibration plane and the pads: its one-way delay, or its length and
 * effective permittivity. A negative delay or length adds line. `lineOhms` is its impedance, default 50.
 */
export type PortExtension = ({ delaySeconds: number } | { lengthMetres: number; permittivity: number }) & {
  lineOhms?: number;
};

/** What stood between the analyser and the load, from the analyser onwards. */
export interface Bench {
  extension?: PortExtension;
  /** Port 1 faces the analyser, and port 2 the load. */
  fixture?: SParameters;
  /** A network already on the board, from source to load. */
  fitted?: Ladder;
}

const LIGHT_METRES_PER_SECOND = 299_792_458;

/** Below a round trip of −120 dB, nothing of the load is left in the measurement. */
const OPAQUE = 1e-6;

function delayOf(extension: PortExtension): number {
  if ("permittivity" in extension && !(extension.permittivity >= 1)) {
    throw new InputError(`a permittivity of ${extension.permittivity} must be 1 or more`);
  }
  const seconds =
    "delaySeconds" in extension
      ? extension.delaySeconds
      : (extension.lengthMetres * Math.sqrt(extension.permittivity)) / LIGHT_METRES_PER_SECOND;
  if (!Number.isFinite(seconds)) throw new InputError(`a port extension of ${seconds} s is not finite`);
  return seconds;
}

/** Removes `front` at its own frequencies, which lie within the data. */
function removeFront(data: SParameters, front: SParameters, port: number, what: string): SParameters {
  const seenHz = front.frequenciesHz.filter((_, point) => {
    const { s12, s21 } = twoPortAt(front, point);
    return s12.mul(s21).abs() > OPAQUE;
  });
  if (seenHz.length === 0) {
    const range = formatBand(frequencyRange(data.frequenciesHz));
    throw new InputError(`${what} has no data or passes no signal in the measurement's ${range}`);
  }
  const measured = withRealReference(resample(data, seenHz));
  const referenceOhms = measured.referenceOhms[0];
  return removeTwoPort(measured, renormalize(resample(front, seenHz), { referenceOhms }), port - 1);
}

/** Γopt turns against the load's own Γ, while Fmin and Rn/|1 + Γopt|² hold still on a lossless line. */
function shiftNoise(
  point: NoisePoint,
  delaySeconds: number,
  noiseOhms: number,
  lineOhms: number,
): NoisePoint {
  const before = rereference(new Complex(...point.optimumReflection), noiseOhms, lineOhms);
  const after = before.mul({ abs: 1, arg: -4 * Math.PI * point.frequencyHz * delaySeconds });
  return {
    ...point,
    optimumReflection: toPair(rereference(after, lineOhms, noiseOhms)),
    noiseResistanceOhms: (point.noiseResistanceOhms * norm(after.add(1))) / norm(before.add(1)),
  };
}

function withoutLine(data: SParameters, extension: PortExtension, port: number): SParameters {
  const { frequenciesHz, noise } = data;
  const { lineOhms = 50 } = extension;
  if (!(lineOhms > 0)) throw new InputError(`a line of ${lineOhms} Ω must be above zero`);
  const seconds = delayOf(extension);
  const s = new Float64Array(8 * frequenciesHz.length);
  frequenciesHz.forEach((hertz, point) => {
    const through = new Complex({ abs: 1, arg: -2 * Math.PI * hertz * seconds });
    setComplex(s, 4 * point + 1, through);
    setComplex(s, 4 * point + 2, through);
  });
  const referenceOhms = uniformReference(2, lineOhms);
  const line: SParameters = { ports: 2, frequenciesHz, s, referenceOhms, waves: "power" };
  const behind = removeFront(data, line, port, "the line");
  if (!noise || port !== 1) return behind;
  const points = noise.points.map((point) => shiftNoise(point, seconds, noise.referenceOhms, lineOhms));
  return { ...behind, noise: { ...noise, points } };
}

function withoutFixture(data: SParameters, fixture: SParameters, port: number, bands: Band[]): SParameters {
  const what = fixture.name === undefined ? "the fixture" : `the fixture ${quote(fixture.name)}`;
  if (fixture.ports !== 2) throw new InputError(`${what} is a ${fixture.ports}-port: it must be a two-port`);
  if (isForwardOnly(fixture)) throw new InputError(`${what} cannot be removed: ${FORWARD_ONLY}`);
  const range = frequencyRange(fixture.frequenciesHz);
  const missed = bands.find((band) => !inBand(range, band.lowHz) || !inBand(range, band.highHz));
  if (missed)
    throw new InputError(`${formatBand(missed)} is outside ${what}, which covers ${formatBand(range)}`);
  const sharedHz = mergeFrequencies(data.frequenciesHz, [range.lowHz, range.highHz]).filter((hertz) =>
    inBand(range, hertz),
  );
  return removeFront(data, resample(fixture, sharedHz), port, what);
}

function withoutLadder(data: SParameters, ladder: Ladder, port: number): SParameters {
  const parts = ladderParts(ladder);
  const sharedHz = Array.from(data.frequenciesHz).filter(
    (hertz) => hertz > 0 && parts.every((part) => partCovers(part, hertz)),
  );
  return removeFront(data, ladderSParameters(ladder, sharedHz), port, "the fitted network");
}

/**
 * The data at the far side of the bench, which stood at `port` (counted from 1), at the measured
 * frequencies that the bench covers. Noise data does not survive the removal of a fixture or a network.
 */
export function removeBench(data: SParameters, bench: Bench, port = 1, bands: Band[] = []): SParameters {
  const { extension, fixture, fitted } = bench;
  let behind = extension ? withoutLine(data, extension, port) : data;
  if (fixture) behind = { ...withoutFixture(behind, fixture, port, bands), noise: undefined };
  if (fitted?.length) behind = { ...withoutLadder(behind, fitted, port), noise: undefined };
  return behind;
}
