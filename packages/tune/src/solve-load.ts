// At one frequency, each sweep is the same load seen through a different two-port. So the load is no unknown of
// the fit: for any board it is solved for, point by point.
//
// The analyser's waves, a = V + 50·I and b = V − 50·I, are linear in the load's Γ. So it reads
// b/a = (b0 + b1·Γ)/(a0 + a1·Γ), whose slope by Γ is 4/a² for a reciprocal two-port.
import { type CircuitElement, cascade, type Phasor, product, reciprocal, terminated } from "@dualmatch/core";
import type { Point } from "./evidence.js";
import { carryBack, type Matrices, matrixTable, setLoadWave } from "./matrices.js";
import { OHMS } from "./smooth-sweep.js";

export interface Solution {
  /** Each sweep's elements. */
  chains: Matrices[][];
  /** The load's Γ at each point. */
  loads: Phasor[];
  /** Predicted less measured Γ, real part then imaginary, by point and then by sweep. */
  residuals: number[];
  /** Of each of those by the load's Γ. */
  slopes: number[];
}

export const norm = ({ re, im }: Phasor): number => re * re + im * im;

/** What the analyser reads through a circuit, from a load of this Γ. */
export function reflectionThrough(
  circuit: readonly CircuitElement[],
  hertz: number,
  { re, im }: Phasor,
): Phasor {
  const ohms = product({ re: OHMS * (1 + re), im: OHMS * im }, reciprocal({ re: 1 - re, im: -im }));
  return terminated(cascade(circuit, hertz), { re: OHMS, im: 0 }, ohms).reflection;
}

const [plain, unit] = [new Float64Array(4), new Float64Array(4)];

/** Appends a0, b0, a1 and b1, from the waves for Γ = 0 and Γ = 1. */
function pushMap(maps: number[], chain: readonly Matrices[], p: number): void {
  setLoadWave(plain, 0, 0);
  setLoadWave(unit, 1, 0);
  for (let at = chain.length - 1; at >= 0; at--) {
    carryBack(chain[at], p, plain, plain);
    carryBack(chain[at], p, unit, unit);
  }
  for (let i = 0; i < 4; i++) unit[i] -= plain[i];
  for (const w of [plain, unit])
    maps.push(w[0] + OHMS * w[2], w[1] + OHMS * w[3], w[0] - OHMS * w[2], w[1] - OHMS * w[3]);
}

/** A sweep that read m says that Γ = p/q, with p = m·a0 − b0 and q = b1 − m·a1. It shows the load as plainly as |q|². */
function firstGuess(maps: readonly number[], measured: readonly Phasor[]): Phasor {
  let re = 0;
  let im = 0;
  let weights = 0;
  for (let k = 0, m = 0; k < measured.length; k++, m += 8) {
    const read = measured[k];
    const pRe = read.re * maps[m] - read.im * maps[m + 1] - maps[m + 2];
    const pIm = read.re * maps[m + 1] + read.im * maps[m] - maps[m + 3];
    const qRe = maps[m + 6] - read.re * maps[m + 4] + read.im * maps[m + 5];
    const qIm = maps[m + 7] - read.re * maps[m + 5] - read.im * maps[m + 4];
    const weight = qRe * qRe + qIm * qIm;
    re += weight * (pRe * qRe + pIm * qIm);
    im += weight * (pIm * qRe - pRe * qIm);
    weights += weight * weight;
  }
  return { re: re / weights, im: im / weights };
}

const MOST_STEPS = 8;
/** In Γ. */
const SETTLED = 1e-5;

/** Adds the load with the least Σ|residual|² to a solution, by Gauss–Newton steps that are halved if they overshoot. */
function solvePoint(maps: readonly number[], measured: readonly Phasor[], solution: Solution): void {
  const { residuals, slopes } = solution;
  const first = residuals.length;
  let { re, im } = firstGuess(maps, measured);
  let leastError = Infinity;
  let stepRe = 0;
  let stepIm = 0;
  for (let count = 1; ; count++) {
    let error = 0;
    let weights = 0;
    let pullRe = 0;
    let pullIm = 0;
    for (let k = 0, m = 0, row = first; k < measured.length; k++, m += 8, row += 2) {
      const aRe = maps[m] + maps[m + 4] * re - maps[m + 5] * im;
      const aIm = maps[m + 1] + maps[m + 4] * im + maps[m + 5] * re;
      const bRe = maps[m + 2] + maps[m + 6] * re - maps[m + 7] * im;
      const bIm = maps[m + 3] + maps[m + 6] * im + maps[m + 7] * re;
      const size = 1 / (aRe * aRe + aIm * aIm);
      residuals[row] = (bRe * aRe + bIm * aIm) * size - measured[k].re;
      residuals[row + 1] = (bIm * aRe - bRe * aIm) * size - measured[k].im;
      slopes[row] = 4 * (aRe * aRe - aIm * aIm) * size * size;
      slopes[row + 1] = -8 * aRe * aIm * size * size;
      error += residuals[row] ** 2 + residuals[row + 1] ** 2;
      weights += 16 * size * size;
      pullRe -= slopes[row] * residuals[row] + slopes[row + 1] * residuals[row + 1];
      pullIm -= slopes[row] * residuals[row + 1] - slopes[row + 1] * residuals[row];
    }
    const isBetter = error < leastError;
    if (isBetter) leastError = error;
    stepRe = isBetter ? pullRe / weights : stepRe / 2;
    stepIm = isBetter ? pullIm / weights : stepIm / 2;
    if (count === MOST_STEPS || !(stepRe * stepRe + stepIm * stepIm > SETTLED ** 2)) break;
    re += isBetter ? stepRe : -stepRe;
    im += isBetter ? stepIm : -stepIm;
  }
  solution.loads.push({ re, im });
}

export function solveLoads(circuits: readonly CircuitElement[][], points: readonly Point[]): Solution {
  const matricesOf = matrixTable(points);
  const chains = circuits.map((elements, k) => elements.map((element) => matricesOf(element, k)));
  const solution: Solution = { chains, loads: [], residuals: [], slopes: [] };
  points.forEach(({ sweeps, measured }, p) => {
    const maps: number[] = [];
    for (const k of sweeps) pushMap(maps, chains[k], p);
    solvePoint(maps, measured, solution);
  });
  return solution;
}
