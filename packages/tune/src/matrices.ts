// The fit's hot loop: each element's chain matrix comes from core's `cascade`, and is kept as plain numbers.
import { type CircuitElement, cascade } from "@dualmatch/core";
import type { Point } from "./evidence.js";
import { OHMS } from "./smooth-sweep.js";
import { isSame } from "./sweep-model.js";

/** An element's A, B, C and D at each frequency in turn, each as its real and imaginary parts. */
export type Matrices = number[];

export function pushMatrix(matrices: Matrices, elements: readonly CircuitElement[], hertz: number): void {
  const { a, b, c, d } = cascade(elements, hertz);
  matrices.push(a.re, a.im, b.re, b.im, c.re, c.im, d.re, d.im);
}

/** Evaluates a sweep's elements, and those of the board only once. A part may have no data beyond its sweep's points. */
export function matrixTable(points: readonly Point[]): (element: CircuitElement, sweep: number) => Matrices {
  const shared: [CircuitElement, Matrices][] = [];
  return (element, sweep) => {
    const isOwn = element.kind === "branch";
    const known = !isOwn && shared.find(([one]) => one.kind === element.kind && isSame(one, element));
    if (known) return known[1];
    const matrices: Matrices = [];
    const alone = [element];
    for (const { frequencyHz, sweeps } of points)
      pushMatrix(matrices, isOwn && !sweeps.includes(sweep) ? [] : alone, frequencyHz);
    if (!isOwn) shared.push([element, matrices]);
    return matrices;
  };
}

/** A voltage and the current that flows with it towards the load: V.re, V.im, I.re and I.im. */
export type Wave = Float64Array;

/** The wave in a load of this Γ: V = 1 + Γ and I = (1 − Γ)/50. */
export function setLoadWave(wave: Wave, re: number, im: number): void {
  wave[0] = 1 + re;
  wave[1] = im;
  wave[2] = (1 - re) / OHMS;
  wave[3] = -im / OHMS;
}

/** Writes the wave before an element, at point `p`, given the one after it. They may be the same array. */
export function carryBack(matrices: Matrices, p: number, after: Wave, before: Wave): void {
  const vRe = after[0];
  const vIm = after[1];
  const iRe = after[2];
  const iIm = after[3];
  for (let row = 0, m = 8 * p; row < 4; row += 2, m += 4) {
    before[row] = matrices[m] * vRe - matrices[m + 1] * vIm + matrices[m + 2] * iRe - matrices[m + 3] * iIm;
    before[row + 1] =
      matrices[m] * vIm + matrices[m + 1] * vRe + matrices[m + 2] * iIm + matrices[m + 3] * iRe;
  }
}
