// One stage at one frequency: sections 3.1 and 3.2 of Moon and Myung, PIER 136 (2013).
import type { Phasor } from "../model/phasor.js";

/**
 * The |Γ| that one simplification may cost: taking a radicand as zero, or leaving out a part.
 * Two stages make at most six, which keeps the total below −100 dB.
 */
export const NEGLIGIBLE_REFLECTION = 1.5e-6;

export interface StageRoot {
  /** X_p: the series branch's reactance, in ohms. */
  xp: number;
  /** X_q: the shunt branch's susceptance, in siemens. */
  xq: number;
}

/** ±√radicand. Within `slack` of zero it is one double root, and below that there is none. */
function roots(radicand: number, slack: number): number[] {
  if (Math.abs(radicand) <= slack) return [0];
  return radicand < 0 ? [] : [Math.sqrt(radicand), -Math.sqrt(radicand)];
}

/** Series branch at the source, shunt branch at the load: every root that turns `load` into `input`. */
export function seriesShuntRoots(input: Phasor, load: Phasor): StageRoot[] {
  const { re: rIn, im: xIn } = input;
  const { re: rL, im: xL } = load;
  const normL = rL * rL + xL * xL;
  const radicand = rIn * rL * (normL - rIn * rL);
  return roots(radicand, 2 * NEGLIGIBLE_REFLECTION * (rIn * rL) ** 2).map((root) => {
    const xq = (rIn * xL + root) / (rIn * normL); // (13)
    // The denominator of (14) in the factored form of (12), which does not cancel for a high-Q load.
    const denominator = (1 - xL * xq) ** 2 + (rL * xq) ** 2;
    const xp = (normL * xq - xL + (xIn / rIn) * rL) / denominator; // (14)
    return { xp, xq };
  });
}

/** Shunt branch at the source, series branch at the load: every root that turns `load` into `input`. */
export function shuntSeriesRoots(input: Phasor, load: Phasor): StageRoot[] {
  const { re: rIn, im: xIn } = input;
  const { re: rL, im: xL } = load;
  const radicand = rL * (rIn - rL + (xIn * xIn) / rIn);
  return roots(radicand, 2 * NEGLIGIBLE_REFLECTION * rL * rL).map((root) => {
    const xp = -xL + root; // (18), so X_L + X_p is the root
    const xq = (root - (xIn / rIn) * rL) / (root * root + rL * rL); // (17)
    return { xp, xq };
  });
}
