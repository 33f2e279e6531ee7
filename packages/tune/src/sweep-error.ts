import {
  bandGrid,
  type CircuitElement,
  difference,
  type FittedSweep,
  ladderParts,
  type Sweep,
} from "@dualmatch/core";
import { type Evidence, type Observation, type Point, pointsAt } from "./evidence.js";
import { circuitsOf } from "./fitted-boards.js";
import type { Explanation, LeftOut } from "./judge.js";
import { norm, reflectionThrough, solveLoads } from "./solve-load.js";
import { ladderOf, reader } from "./unknowns.js";

/** The points without one sweep. */
function pointsWithout(points: readonly Point[], index: number): Point[] {
  return points
    .map(({ frequencyHz, sweeps, measured }) => ({
      frequencyHz,
      sweeps: sweeps.filter((k) => k !== index),
      measured: measured.filter((_, i) => sweeps[i] !== index),
    }))
    .filter(({ sweeps }) => sweeps.length > 0);
}

/**
 * The RMS of |Γ measured − Γ predicted| of each of `targets`, at the points that it shares with another sweep.
 * The load is taken from the sweeps at `points`, which need not include the target.
 */
function sweepErrors(
  observations: readonly Observation[],
  circuits: CircuitElement[][],
  points: readonly Point[],
  targets: readonly number[],
): (number | undefined)[] {
  const { loads } = solveLoads(circuits, points);
  return targets.map((k) => {
    const squares = points.flatMap(({ frequencyHz, sweeps }, p) => {
      const measured = observations[k].curve(frequencyHz);
      if (!measured || sweeps.every((other) => other === k)) return [];
      return norm(difference(measured, reflectionThrough(circuits[k], frequencyHz, loads[p])));
    });
    return squares.length > 0 ? Math.sqrt(squares.reduce((a, b) => a + b) / squares.length) : undefined;
  });
}

const ERROR_POINTS = 11;

/** Each sweep's errors, for the network that was stated. `asGiven` are their circuits on the starting board. */
export function withErrors(
  sweeps: readonly Sweep[],
  stated: Evidence,
  asGiven: CircuitElement[][],
  { evidence, guess }: Explanation,
  leftOut: LeftOut,
): FittedSweep[] {
  const { start, bands, observations } = stated;
  const points = pointsAt(
    observations,
    bands.flatMap((band) => bandGrid(band, ERROR_POINTS)),
  ).filter((point) => point.sweeps.length > 0);
  const all = [...sweeps.keys()];
  const before = sweepErrors(observations, asGiven, points, all);
  const after = sweepErrors(observations, circuitsOf(evidence, guess), points, all);
  return sweeps.map((sweep, k) => {
    const [errorLeftOut] = leftOut[k]
      ? sweepErrors(observations, circuitsOf(stated, leftOut[k].guess), pointsWithout(points, k), [k])
      : [];
    const errors = { errorBefore: before[k], errorAfter: after[k], errorLeftOut };
    return {
      ...sweep,
      fittedValues: ladderParts(ladderOf(start, observations[k], reader(guess))).map(({ value }) => value),
      ...Object.fromEntries(Object.entries(errors).filter(([, error]) => error !== undefined)),
    };
  });
}
