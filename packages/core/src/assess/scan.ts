// Finds the lowest that some curves fall in a band. No even grid can: a resonance may be far narrower than its step.
// So the circuit itself is asked where its resonances are, points are added there, and each dip is followed down.
import type { Build, Solver } from "../circuit/solver.js";
import type { Phasor } from "../model/phasor.js";

export interface Curve {
  /** A figure of the solved circuit, of which more is better. */
  read(): number;
  /** What it counts as where it is NaN, or the circuit has no data. */
  unknown: number;
}

export interface Low {
  value: number;
  frequencyHz: number;
  /** How far this lies below all that the grid itself showed. */
  hidden?: number;
}

export interface ScanOptions {
  /** Ascending. */
  gridHz: readonly number[];
  /** Neighbours whose ratio is above this are separate windows, with nothing sought between. */
  reach: number;
}

interface Point {
  hertz: number;
  values: number[];
  /** Absent where there is no data, or no need. */
  resonance: Phasor | undefined;
}

/** A resonance turns the angle by π, so it gets at least eight points. */
const MOST_TURN = 0.4;
/** Two resonances in one step turn the angle full circle, but they bend the size more than ω⁸ does. */
const MOST_SLOPE = 8;
const MOST_RISE = 0.5;
/** Relative. It ends the halving at a step in the data, or at a resonance with no loss at all. */
const NARROWEST = 1e-9;
/** Noisy data has a dip at every other row. One is followed if falling this many times its own depth would make it the lowest. */
const MOST_DIPS = 12;
const MOST_FALL = 10;
const MOST_STEPS = 20;
/** A dip is followed until a parabola through it promises less than this. */
const LEAST_FALL = 1e-7;

function isRough(low: Point, high: Point): boolean {
  if (!low.resonance || !high.resonance) return false;
  const turn = Math.abs(high.resonance.im - low.resonance.im) % (2 * Math.PI);
  const rise = Math.abs(high.resonance.re - low.resonance.re);
  return (
    Math.min(turn, 2 * Math.PI - turn) > MOST_TURN ||
    rise > MOST_RISE + MOST_SLOPE * (high.hertz / low.hertz - 1)
  );
}

/** Halves each rough step and the steps beside it, until none is left. */
function resolved(grid: Point[], reach: number, pointAt: (hertz: number) => Point): Point[] {
  for (let points = grid; ; ) {
    const isOpen = (i: number): boolean => {
      const ratio = points[i + 1]?.hertz / points[i]?.hertz;
      return ratio <= reach && ratio > 1 + NARROWEST;
    };
    const rough = points.map((point, i) => isOpen(i) && isRough(point, points[i + 1]));
    if (!rough.includes(true)) return points;
    points = points.flatMap((point, i) =>
      (rough[i - 1] || rough[i] || rough[i + 1]) && isOpen(i)
        ? [point, pointAt((point.hertz + points[i + 1].hertz) / 2)]
        : point,
    );
  }
}

/** Successive parabolas through the lowest point and the two that bracket it. */
function bottom(valueAt: (hertz: number) => number, bracket: Low[]): Low {
  let [left, low, right] = bracket;
  for (let step = 0; step < MOST_STEPS; step++) {
    const [before, after] = [left.frequencyHz - low.frequencyHz, right.frequencyHz - low.frequencyHz];
    const curvature =
      ((right.value - low.value) / after - (left.value - low.value) / before) / (after - before);
    const shift = (after - (right.value - low.value) / after / curvature) / 2;
    if (!(curvature * shift * shift > LEAST_FALL) && step > 0) break;
    // A tiny step would say little of a lopsided dip, so the wider side is tried instead.
    const wider = after > -before ? after : before;
    const frequencyHz = low.frequencyHz + (Math.abs(shift) > Math.abs(wider) / 100 ? shift : wider / 20);
    const next = { value: valueAt(frequencyHz), frequencyHz };
    const isAbove = frequencyHz > low.frequencyHz;
    if (next.value < low.value) [left, low, right] = isAbove ? [low, next, right] : [left, next, low];
    else if (isAbove) right = next;
    else left = next;
  }
  return low;
}

/** How far inside a band's edge the curve is tried, as a share of the first step, to see which way it slopes. */
const EDGE_SHARE = 0.02;

/** A curve's lowest on a grid, with nothing sought between its points. */
export function lowestOn(
  solver: Solver,
  build: Build | undefined,
  curve: Curve,
  gridHz: readonly number[],
): Low | undefined {
  let value = Infinity;
  let frequencyHz = Number.NaN;
  for (const hertz of gridHz) {
    const here = curveValue(curve, solver.solve(hertz, build));
    if (here >= value) continue;
    value = here;
    frequencyHz = hertz;
  }
  return value < Infinity ? { value, frequencyHz, hidden: 0 } : undefined;
}

/** The bottom of a dip, from its lowest point and those beside it. */
function followed(valueAt: (hertz: number) => number, low: Low, sides: Low[]): Low {
  if (sides.length === 2) return bottom(valueAt, [sides[0], low, sides[1]]);
  const frequencyHz = low.frequencyHz + EDGE_SHARE * (sides[0].frequencyHz - low.frequencyHz);
  const inner = { value: valueAt(frequencyHz), frequencyHz };
  const bracket = [low, inner, sides[0]].sort((a, b) => a.frequencyHz - b.frequencyHz);
  return inner.value < low.value ? bottom(valueAt, bracket) : low;
}

/** For each curve, its dips, lowest first. A band's edge counts as one if the curve falls towards it. */
export function scan(
  solver: Solver,
  build: Build | undefined,
  curves: readonly Curve[],
  { gridHz, reach }: ScanOptions,
): Low[][] {
  const pointAt = (hertz: number): Point => {
    const hasData = solver.solve(hertz, build);
    return {
      hertz,
      values: curves.map((curve) => curveValue(curve, hasData)),
      resonance: hasData ? solver.resonance() : undefined,
    };
  };
  const grid = gridHz.map(pointAt);
  const points = resolved(grid, reach, pointAt);
  return curves.map((curve, c) => {
    const value = (i: number): number => points[i]?.values[c] ?? Infinity;
    const lowAt = (i: number): Low => ({ value: value(i), frequencyHz: points[i].hertz });
    const lowest = [...points.keys()].filter((i) => value(i) < value(i - 1) && value(i) <= value(i + 1));
    const shown = grid.reduce((least, { values }) => Math.min(least, values[c]), Infinity);
    let least = Infinity;
    const dips = lowest
      .sort((a, b) => value(a) - value(b) || 0)
      .slice(0, MOST_DIPS)
      .map((i) => {
        const isBeside = (j: number): boolean =>
          value(j) < Infinity && points[Math.max(i, j)].hertz <= reach * points[Math.min(i, j)].hertz;
        const sides = [i - 1, i + 1].filter(isBeside).map(lowAt);
        const couldWin = sides.some((side) => value(i) - MOST_FALL * (side.value - value(i)) < least);
        const valueAt = (hertz: number): number => curveValue(curve, solver.solve(hertz, build));
        const dip = couldWin && value(i) > -Infinity ? followed(valueAt, lowAt(i), sides) : lowAt(i);
        least = Math.min(least, dip.value);
        return { value: dip.value, frequencyHz: dip.frequencyHz, hidden: shown - dip.value || 0 };
      });
    return dips.sort((a, b) => a.value - b.value || 0);
  });
}

function curveValue(curve: Curve, hasData: boolean): number {
  const value = hasData ? curve.read() : Number.NaN;
  return Number.isNaN(value) ? curve.unknown : value;
}
