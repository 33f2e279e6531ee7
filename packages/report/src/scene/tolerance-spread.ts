import {
  type Branch,
  branchImpedance,
  type Ladder,
  ladderParts,
  type Part,
  portImpedance,
  powerToDb,
} from "@dualmatch/core";
import type { Sample } from "./sample.js";

/** The least and the most that a quantity reaches at one frequency. */
export interface Spread {
  frequencyHz: number;
  gainDb: [low: number, high: number];
  returnLossDb: [low: number, high: number];
}

/** The corners double with each part; beyond this many the spread is not drawn. */
const MOST_PARTS = 10;

function limits(part: Part): Part[] {
  const { tolerance, value } = part;
  return tolerance ? [-1, 1].map((sign) => ({ ...part, value: value * (1 + sign * tolerance) })) : [part];
}

function branchCorners(branch: Branch): Branch[] {
  return branch.parts
    .reduce<Part[][]>((sets, part) => sets.flatMap((set) => limits(part).map((at) => [...set, at])), [[]])
    .map((parts) => ({ ...branch, parts }));
}

/**
 * Walks every corner from the load, with 1 A in it, back to the source. Corners share their load-side
 * branches, which makes this quick enough to redraw within a frame.
 */
function spreadAt(corners: Branch[][], sample: Sample): Spread {
  const { frequencyHz, ports } = sample;
  const source = portImpedance(ports.source, frequencyHz);
  const load = portImpedance(ports.load, frequencyHz);
  const impedances = corners.map((set) => set.map((branch) => branchImpedance(branch, frequencyHz)));
  let [leastGain, mostGain, leastReflected, mostReflected] = [Infinity, -Infinity, Infinity, 0];

  function walk(index: number, vRe: number, vIm: number, iRe: number, iIm: number): void {
    if (index < 0) {
      // The source's EMF is V + Zs·I, and the reflected wave is in proportion to V − Zs*·I.
      const emf =
        (vRe + source.re * iRe - source.im * iIm) ** 2 + (vIm + source.re * iIm + source.im * iRe) ** 2;
      const back =
        (vRe - source.re * iRe - source.im * iIm) ** 2 + (vIm - source.re * iIm + source.im * iRe) ** 2;
      const gain = (4 * source.re * load.re) / emf;
      if (gain < leastGain) leastGain = gain;
      if (gain > mostGain) mostGain = gain;
      if (back / emf < leastReflected) leastReflected = back / emf;
      if (back / emf > mostReflected) mostReflected = back / emf;
      return;
    }
    for (const { re, im } of impedances[index]) {
      if (corners[index][0].placement === "series") {
        walk(index - 1, vRe + re * iRe - im * iIm, vIm + re * iIm + im * iRe, iRe, iIm);
      } else {
        const norm = re * re + im * im;
        walk(index - 1, vRe, vIm, iRe + (vRe * re + vIm * im) / norm, iIm + (vIm * re - vRe * im) / norm);
      }
    }
  }

  walk(corners.length - 1, load.re, load.im, 1, 0);
  const { gainDb, returnLossDb } = sample;
  return {
    frequencyHz,
    gainDb: [Math.min(gainDb, powerToDb(leastGain)), Math.max(gainDb, powerToDb(mostGain))],
    returnLossDb: [
      Math.min(returnLossDb, -powerToDb(mostReflected)),
      Math.max(returnLossDb, -powerToDb(leastReflected)),
    ],
  };
}

/** The envelope of the nominal response and of every combination of parts at their limits. */
export function toleranceSpread(ladder: Ladder, runs: Sample[][]): Spread[][] {
  const toleranced = ladderParts(ladder).filter((part) => part.tolerance).length;
  if (toleranced === 0 || toleranced > MOST_PARTS) return [];
  const corners = ladder.map(branchCorners);
  return runs.map((run) => run.map((sample) => spreadAt(corners, sample)));
}
