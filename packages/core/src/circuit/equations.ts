import type { Phasor } from "../model/phasor.js";

/** Stands for a pivot of zero, as at a lossless resonance, so that the limit comes out in place of NaN. */
const LEAST_PIVOT = 1e-30;

/**
 * Complex linear equations A·x = b, solved by LU factors with row pivoting. Vectors hold Re then Im. Row and column
 * `size` stand for ground: what is added there is never read, so no caller has to test for it.
 */
export class Equations {
  /** Row by row. After `factor`, L lies below the diagonal, U above, and one over U's diagonal on it. */
  readonly matrix: Float64Array;
  /** By row: how its entries count in the choice of a pivot. A full row spreads into every row below it, so it can wait. */
  readonly priorities: Float64Array;
  readonly #stride: number;
  /** Where each row starts in `matrix`, in pivot order. */
  readonly #rows: Int32Array;
  /** In pivot order, the offsets of each row's first and last entries that are not zero. A circuit's rows are mostly zeros. */
  readonly #starts: Int32Array;
  readonly #ends: Int32Array;
  readonly #work: Float64Array;
  /** No entry is further than this from the diagonal. Pivoting can double it above the diagonal. */
  #reach = 0;
  #swaps = 0;

  constructor(readonly size: number) {
    this.#stride = 2 * (size + 1);
    this.matrix = new Float64Array(this.#stride * (size + 1));
    this.priorities = new Float64Array(size).fill(1);
    this.#rows = new Int32Array(size);
    this.#starts = new Int32Array(size);
    this.#ends = new Int32Array(size);
    this.#work = new Float64Array(2 * size);
  }

  add(row: number, column: number, re: number, im: number): void {
    const at = row * this.#stride + 2 * column;
    this.matrix[at] += re;
    this.matrix[at + 1] += im;
    if (row < this.size && column < this.size) this.#reach = Math.max(this.#reach, Math.abs(row - column));
  }

  factor(): void {
    const { matrix: m, size } = this;
    const rows = this.#rows;
    for (let i = 0; i < size; i++) rows[i] = i * this.#stride;
    this.#swaps = 0;
    for (let k = 0; k < size; k++) {
      const column = 2 * k;
      const below = Math.min(size, k + this.#reach + 1);
      let pivot = k;
      let largest = 0;
      for (let i = k; i < below; i++) {
        const weight = Math.abs(m[rows[i] + column]) + Math.abs(m[rows[i] + column + 1]);
        if (weight > largest && weight * this.priorities[rows[i] / this.#stride] > largest) {
          largest = weight * this.priorities[rows[i] / this.#stride];
          pivot = i;
        }
      }
      const top = rows[pivot];
      if (pivot !== k) this.#swaps++;
      rows[pivot] = rows[k];
      rows[k] = top;
      const pivotRe = largest === 0 ? LEAST_PIVOT : m[top + column];
      const scale = 1 / (pivotRe * pivotRe + m[top + column + 1] ** 2);
      const inverseRe = pivotRe * scale;
      const inverseIm = -m[top + column + 1] * scale;
      m[top + column] = inverseRe;
      m[top + column + 1] = inverseIm;
      let end = 2 * Math.min(size - 1, k + 2 * this.#reach);
      while (end > column && m[top + end] === 0 && m[top + end + 1] === 0) end -= 2;
      this.#ends[k] = end;
      let start = 2 * Math.max(0, top / this.#stride - this.#reach);
      while (start < column && m[top + start] === 0 && m[top + start + 1] === 0) start += 2;
      this.#starts[k] = start;
      let next = column + 2;
      while (next < end && m[top + next] === 0 && m[top + next + 1] === 0) next += 2;
      for (let i = k + 1; i < below; i++) {
        const row = rows[i];
        if (m[row + column] === 0 && m[row + column + 1] === 0) continue;
        const re = m[row + column] * inverseRe - m[row + column + 1] * inverseIm;
        const im = m[row + column] * inverseIm + m[row + column + 1] * inverseRe;
        m[row + column] = re;
        m[row + column + 1] = im;
        for (let at = next; at <= end; at += 2) {
          m[row + at] -= re * m[top + at] - im * m[top + at + 1];
          m[row + at + 1] -= re * m[top + at + 1] + im * m[top + at];
        }
      }
    }
  }

  /** Replaces b with x: down through L, then up through U. */
  solve(vector: Float64Array): void {
    const { matrix: m, size } = this;
    const x = this.#work;
    for (let k = 0; k < size; k++) {
      const row = this.#rows[k];
      const own = (2 * row) / this.#stride;
      let re = vector[own];
      let im = vector[own + 1];
      for (let at = this.#starts[k]; at < 2 * k; at += 2) {
        re -= m[row + at] * x[at] - m[row + at + 1] * x[at + 1];
        im -= m[row + at] * x[at + 1] + m[row + at + 1] * x[at];
      }
      x[2 * k] = re;
      x[2 * k + 1] = im;
    }
    for (let k = size - 1; k >= 0; k--) {
      const row = this.#rows[k];
      let re = x[2 * k];
      let im = x[2 * k + 1];
      for (let at = this.#ends[k]; at > 2 * k; at -= 2) {
        re -= m[row + at] * vector[at] - m[row + at + 1] * vector[at + 1];
        im -= m[row + at] * vector[at + 1] + m[row + at + 1] * vector[at];
      }
      vector[2 * k] = re * m[row + 2 * k] - im * m[row + 2 * k + 1];
      vector[2 * k + 1] = re * m[row + 2 * k + 1] + im * m[row + 2 * k];
    }
    vector[2 * size] = vector[2 * size + 1] = 0;
  }

  /** The same for Aᵀ·x = b: down through Uᵀ, then up through Lᵀ. */
  solveTransposed(vector: Float64Array): void {
    const { matrix: m, size } = this;
    const x = this.#work;
    const spread = (row: number, from: number, to: number, re: number, im: number): void => {
      for (let at = from; at <= to; at += 2) {
        x[at] -= m[row + at] * re - m[row + at + 1] * im;
        x[at + 1] -= m[row + at] * im + m[row + at + 1] * re;
      }
    };
    for (let at = 0; at < x.length; at++) x[at] = vector[at];
    for (let k = 0; k < size; k++) {
      const row = this.#rows[k];
      const re = x[2 * k] * m[row + 2 * k] - x[2 * k + 1] * m[row + 2 * k + 1];
      x[2 * k + 1] = x[2 * k] * m[row + 2 * k + 1] + x[2 * k + 1] * m[row + 2 * k];
      x[2 * k] = re;
      spread(row, 2 * k + 2, this.#ends[k], re, x[2 * k + 1]);
    }
    for (let k = size - 1; k >= 0; k--) {
      const own = (2 * this.#rows[k]) / this.#stride;
      vector[own] = x[2 * k];
      vector[own + 1] = x[2 * k + 1];
      spread(this.#rows[k], this.#starts[k], 2 * k - 2, x[2 * k], x[2 * k + 1]);
    }
    vector[2 * size] = vector[2 * size + 1] = 0;
  }

  /** ln(det A), as ln|det A| + j·its angle. The determinant itself could overflow. */
  logDeterminant(): Phasor {
    let [re, im, logSize] = [this.#swaps % 2 ? -1 : 1, 0, 0];
    for (let k = 0; k < this.size; k++) {
      const at = this.#rows[k] + 2 * k;
      const next = re * this.matrix[at] - im * this.matrix[at + 1];
      im = re * this.matrix[at + 1] + im * this.matrix[at];
      re = next;
      if (k % 8 < 7 && k < this.size - 1) continue;
      const size = Math.sqrt(re * re + im * im);
      [re, im, logSize] = [re / size, im / size, logSize + Math.log(size)];
    }
    // The diagonal holds the pivots' reciprocals.
    return { re: -logSize, im: -Math.atan2(im, re) };
  }
}
