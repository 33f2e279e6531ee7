// A linear circuit as the waves that leave its ports, b = S·a. The search tries parts in this form because a link
// and an open site are as ordinary as any part, with Γ = −1 and 1, where admittances would be singular.
import { conjugate, type Phasor, product, type Solver } from "@dualmatch/core/internal";

/** What the waves at sites and between circuits are against. */
export const WAVE_OHMS = 50;

/** Row by row, each entry as re, im. Rows are outgoing waves, and columns incoming ones. */
export interface Waves {
  cells: Float64Array;
  columns: number;
}

/** S of the first `count` ports of a solved circuit, in power waves: b = (V − Z*·I)/2√R. */
export function scattering(solver: Solver, count: number): number[] {
  const cells: number[] = [];
  for (let row = 0; row < count; row++) {
    for (let column = 0; column < count; column++) {
      const { volts, amps } = solver.atPort(solver.drive(column), row);
      const drop = product(conjugate(solver.portOhms[row]), amps);
      cells.push((volts.re - drop.re) / solver.emf(row), (volts.im - drop.im) / solver.emf(row));
    }
  }
  return cells;
}

/** A pivot this far below the first is rounding. */
const LEAST_PIVOT = 1e-13;

/**
 * The power that some elements and the ports after the first `count` take is a Hermitian form aᴴ·Q·a. Factored as
 * Q = Σ weight·rowᴴ·row, it is a weighted sum of |row·a|², so each row can be carried along like a port's own wave.
 */
export function powerRows(
  solver: Solver,
  count: number,
  terminals: readonly [element: number, port: number][],
): { cells: number[]; weights: number[] } {
  const sinks = Array.from({ length: count }, (_, driven) => {
    const x = solver.drive(driven);
    const loads = solver.portOhms.slice(count).map((_ohms, i) => {
      const { volts, amps } = solver.atPort(x, count + i);
      return { volts, amps: { re: -amps.re, im: -amps.im } };
    });
    return [...loads, ...terminals.map(([element, port]) => solver.atElement(x, element, port))];
  });
  const q = sinks.map((first) =>
    sinks.map((second): Phasor => {
      const entry = { re: 0, im: 0 };
      first.forEach(({ volts, amps }, i) => {
        for (const term of [
          product(conjugate(volts), second[i].amps),
          product(conjugate(amps), second[i].volts),
        ]) {
          entry.re += term.re / 2;
          entry.im += term.im / 2;
        }
      });
      return entry;
    }),
  );
  const [cells, weights]: number[][] = [[], []];
  while (weights.length < count) {
    const sizes = q.map((row, i) => Math.abs(row[i].re));
    const pivot = sizes.indexOf(Math.max(...sizes));
    const weight = q[pivot][pivot].re;
    if (!(Math.abs(weight) > LEAST_PIVOT * Math.abs(weights[0] ?? 0))) break;
    const row = q[pivot].map(({ re, im }) => ({ re: re / weight, im: im / weight }));
    q.forEach((entries, i) => {
      entries.forEach((entry, j) => {
        const { re, im } = product(conjugate(row[i]), row[j]);
        entry.re -= weight * re;
        entry.im -= weight * im;
      });
    });
    cells.push(...row.flatMap(({ re, im }) => [re, im]));
    weights.push(weight);
  }
  return { cells, weights };
}

/** Room for the live columns of the row that is fed back, and for where they are. */
let [places, fed] = [new Int32Array(0), new Float64Array(0)];

/**
 * Sends γ times the wave of one row back in at one column, on top of whatever else enters there. Mason's rule for
 * that one loop is S′ᵢⱼ = Sᵢⱼ + Sᵢc·γ·Sᵣⱼ/(1 − γ·Sᵣc). It ends a port in a part, changes a part by γ = Γ′ − Γ, and
 * joins two ports, each way, by γ = 1. Only the listed rows and columns are kept up.
 */
export function feedBack(
  { cells, columns }: Waves,
  live: { rows: readonly number[]; columns: readonly number[] },
  row: number,
  column: number,
  gamma: Phasor,
): void {
  const from = 2 * row * columns;
  const loopRe = 1 - gamma.re * cells[from + 2 * column] + gamma.im * cells[from + 2 * column + 1];
  const loopIm = -gamma.re * cells[from + 2 * column + 1] - gamma.im * cells[from + 2 * column];
  const size = loopRe * loopRe + loopIm * loopIm;
  const gainRe = (gamma.re * loopRe + gamma.im * loopIm) / size;
  const gainIm = (gamma.im * loopRe - gamma.re * loopIm) / size;
  const count = live.columns.length;
  if (places.length < count) [places, fed] = [new Int32Array(count), new Float64Array(2 * count)];
  const [at, waves] = [places, fed];
  for (let k = 0; k < count; k++) {
    const j = 2 * live.columns[k];
    at[k] = j;
    waves[2 * k] = gainRe * cells[from + j] - gainIm * cells[from + j + 1];
    waves[2 * k + 1] = gainRe * cells[from + j + 1] + gainIm * cells[from + j];
  }
  for (const own of live.rows) {
    const to = 2 * own * columns;
    const re = cells[to + 2 * column];
    const im = cells[to + 2 * column + 1];
    for (let k = 0; k < count; k++) {
      const cell = (to + at[k]) | 0;
      const waveRe = waves[2 * k];
      const waveIm = waves[2 * k + 1];
      cells[cell] += re * waveRe - im * waveIm;
      cells[cell + 1] += re * waveIm + im * waveRe;
    }
  }
}
