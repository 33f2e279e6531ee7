// The paper leaves the midpoint of a T or π to the designer. docs/method.md shows why these hold one that works.
// Written for a T; a π is its dual, with impedance and admittance exchanged.
import { type Phasor, reciprocal } from "../model/phasor.js";
import type { Both } from "./resonator.js";
import type { Transformation } from "./stage.js";

export type TwoStageType = "t" | "pi";

/** The impedances at the source end and the load end, at one frequency. */
type Ends = Both<Phasor>;

/** Multiples of the least level that has roots. Higher ones narrow the band. */
const LEVELS = [1.05, 1.5, 3, 8];

/** Further levels, and Q of the midpoint, for a topology that none of the first suit. */
const WIDER_LEVELS = [1.05, 2, 5, 30, 300];
const WIDER_QS = [0, -0.5, 0.5, -3, 3];

/** Above |Z|²/R of both ends, each branch takes the sign of its stage's root. */
function sureLevel(ends: Ends): number {
  return 1.25 / Math.min(reciprocal(ends[0]).re, reciprocal(ends[1]).re);
}

/** Both stages have roots once the midpoint's parallel resistance is above both ends' resistance. */
function grid(ends: Ends, wider: boolean): Phasor[] {
  const least = Math.max(ends[0].re, ends[1].re);
  const levels = (wider ? WIDER_LEVELS : LEVELS).map((factor) => factor * least).concat(sureLevel(ends));
  return levels.flatMap((level) =>
    (wider ? WIDER_QS : [0]).map((q) => reciprocal({ re: 1 / level, im: q / level })),
  );
}

/**
 * For two series LCs in the middle. Together they must be inductive at f1 and capacitive at f2, which neither
 * is alone, so the midpoint's susceptance makes one inductive at both frequencies and the other capacitive.
 */
function splitMidpoint(ends: Both<Ends>, ratio: number): Both<Phasor> {
  const g = ends.map((pair) => 1 / sureLevel(pair));
  const [lower, upper] = ends.map((pair, i) => pair.map(({ re }) => Math.sqrt(g[i] / re - g[i] * g[i])));
  return [
    reciprocal({ re: g[0], im: lower[1] + (upper[0] + upper[1]) / (2 * ratio) }),
    reciprocal({ re: g[1], im: upper[0] + (lower[0] + lower[1]) / (2 * ratio) }),
  ];
}

/** Midpoint impedances to try. The `wider` set is larger and holds complex ones. */
export function sampleMidpoints(type: TwoStageType, job: Transformation, wider: boolean): Both<Phasor>[] {
  const dual = (z: Phasor): Phasor => (type === "t" ? z : reciprocal(z));
  const endsAt = (i: number): Ends => [dual(job.input[i]), dual(job.load[i])];
  const upper = grid(endsAt(1), wider);
  const pairs = grid(endsAt(0), wider).flatMap((first) =>
    upper.map((second): Both<Phasor> => [first, second]),
  );
  if (wider) pairs.push(splitMidpoint([endsAt(0), endsAt(1)], job.omegas[1] / job.omegas[0]));
  return pairs.map(([first, second]) => [dual(first), dual(second)]);
}
