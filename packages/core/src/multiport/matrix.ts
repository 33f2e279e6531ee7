import { Complex } from "complex.js";

/** The `index`th complex number of a flat `re, im, re, im…` array. */
export function complexAt(values: Float64Array, index: number): Complex {
  return new Complex(values[2 * index], values[2 * index + 1]);
}

export function setComplex(values: Float64Array, index: number, { re, im }: Complex): void {
  values[2 * index] = re;
  values[2 * index + 1] = im;
}

/** |z|². */
export function norm({ re, im }: Complex): number {
  return re * re + im * im;
}

/** Column `to` −= (re + j·im) · column `from`. */
function subtractColumn(m: Float64Array, n: number, to: number, from: number, re: number, im: number): void {
  for (let row = 0; row < 2 * n * n; row += 2 * n) {
    const [x, y] = [m[row + 2 * from], m[row + 2 * from + 1]];
    m[row + 2 * to] -= re * x - im * y;
    m[row + 2 * to + 1] -= re * y + im * x;
  }
}

function scaleColumn(m: Float64Array, n: number, column: number, re: number, im: number): void {
  for (let at = 2 * column; at < 2 * n * n; at += 2 * n) {
    const x = m[at];
    m[at] = re * x - im * m[at + 1];
    m[at + 1] = re * m[at + 1] + im * x;
  }
}

function swapColumns(m: Float64Array, n: number, first: number, second: number): void {
  for (let row = 0; row < 2 * n * n; row += 2 * n) {
    for (let at = row; at < row + 2; at++) {
      const held = m[at + 2 * first];
      m[at + 2 * first] = m[at + 2 * second];
      m[at + 2 * second] = held;
    }
  }
}

/**
 * Replaces `b` with B·A⁻¹, by Gauss-Jordan elimination on columns with pivoting, and spoils `a`.
 * Both are flat n × n complex matrices, row by row. False if A is singular.
 */
export function divideRight(b: Float64Array, a: Float64Array, n: number): boolean {
  for (let k = 0; k < n; k++) {
    const row = 2 * k * n;
    let pivot = k;
    let largest = 0;
    for (let column = k; column < n; column++) {
      const size = a[row + 2 * column] ** 2 + a[row + 2 * column + 1] ** 2;
      if (size <= largest) continue;
      largest = size;
      pivot = column;
    }
    const re = a[row + 2 * pivot] / largest;
    const im = -a[row + 2 * pivot + 1] / largest;
    swapColumns(b, n, k, pivot);
    swapColumns(a, n, k, pivot);
    scaleColumn(b, n, k, re, im);
    scaleColumn(a, n, k, re, im);
    for (let column = 0; column < n; column++) {
      if (column === k) continue;
      subtractColumn(b, n, column, k, a[row + 2 * column], a[row + 2 * column + 1]);
      subtractColumn(a, n, column, k, a[row + 2 * column], a[row + 2 * column + 1]);
    }
  }
  return b.every(Number.isFinite);
}
