// Levenberg–Marquardt with a Gaussian prior. Curve-fitting libraries take neither a prior nor a noise level that is
// fitted with the rest, so only the linear algebra is a library's.
import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { dot } from "./prior.js";

/** Work that pauses often, so that whoever runs it can show progress or give it up. */
export type Steps<Result> = Generator<undefined, Result>;

/** The residuals at some values of the unknowns. */
export interface Misfit {
  residuals: readonly number[];
  /** Their derivatives. */
  linearize(): Linear;
}

/** J, as a column for each unknown, and JᵀJ. */
export interface Linear {
  columns: Float64Array[];
  products: number[][];
}

/** What a sum of squared residuals costs, as −2·ln(likelihood), and the derivative of that. */
export type Price = (sumOfSquares: number) => { cost: number; weight: number };

export interface LeastSquares<At extends Misfit> {
  at(values: readonly number[]): At;
  price: Price;
  /** The inverse of the prior's covariance. */
  precision: readonly number[][];
  /** The prior's mean. Default 0. */
  centres?: readonly number[];
}

export interface Trial<At> {
  values: readonly number[];
  at: At;
  /** The residuals' cost and the prior's. */
  cost: number;
  priorCost: number;
  /** Half the gradient of the prior's cost. */
  pull: number[];
  sumOfSquares: number;
  weight: number;
}

function inner(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

export function linearFrom(columns: Float64Array[]): Linear {
  const products = columns.map((column, j) => columns.map((other, k) => (k > j ? 0 : inner(column, other))));
  products.forEach((row, j) => {
    for (let k = j + 1; k < row.length; k++) row[k] = products[k][j];
  });
  return { columns, products };
}

export function assess<At extends Misfit>(
  problem: LeastSquares<At>,
  values: readonly number[],
  at = problem.at(values),
): Trial<At> {
  const sumOfSquares = dot(at.residuals, at.residuals);
  const { cost, weight } = problem.price(sumOfSquares);
  const offsets = values.map((value, j) => value - (problem.centres?.[j] ?? 0));
  const pull = problem.precision.map((row) => dot(row, offsets));
  const priorCost = dot(pull, offsets);
  // A board so wild that its circuit overflows is only a very bad one.
  return { values, at, sumOfSquares, weight, pull, priorCost, cost: cost + priorCost || Infinity };
}

/** Half the cost's curvature, weight·JᵀJ + P, factorised. Damping adds more of the prior's P, and shortens the step. */
export function curvatureOf(
  { products }: Linear,
  precision: readonly number[][],
  weight: number,
  damping = 0,
): CholeskyDecomposition {
  return new CholeskyDecomposition(
    products.map((row, j) =>
      row.map((entry, k) => weight * entry + (1 + damping) * (k > j ? precision[k][j] : precision[j][k])),
    ),
  );
}

/**
 * One damped step. The valleys are narrow and curved, so the step is then bent: the part of the new residuals
 * that the derivatives did not foresee is stepped against too (Transtrum's geodesic acceleration).
 */
function step<At extends Misfit>(
  problem: LeastSquares<At>,
  from: Trial<At>,
  linear: Linear,
  damping: number,
): Trial<At> {
  const { values, pull, weight } = from;
  const { columns } = linear;
  const factors = curvatureOf(linear, problem.precision, weight, damping);
  if (!factors.isPositiveDefinite()) return from;
  const against = (seen: Float64Array): [moves: number[], Trial<At>] => {
    const gradient = pull.map((prior, j) => prior + weight * inner(columns[j], seen));
    const moves = factors.solve(Matrix.columnVector(gradient)).to1DArray();
    return [
      moves,
      assess(
        problem,
        values.map((value, j) => value - moves[j]),
      ),
    ];
  };
  const [moves, straight] = against(new Float64Array(from.at.residuals));
  const unforeseen = new Float64Array(straight.at.residuals);
  columns.forEach((column, j) => {
    for (let i = 0; i < column.length; i++) unforeseen[i] += moves[j] * column[i];
  });
  const [, bent] = against(unforeseen);
  return bent.cost < straight.cost ? bent : straight;
}

const MOST_DAMPING = 1e5;
/** A step that gains less than this has moved by a small part of one standard deviation. */
const SETTLED_COST = 0.02;

export function* minimize<At extends Misfit>(
  problem: LeastSquares<At>,
  start: Trial<At>,
  mostSteps: number,
  firstDamping = 1,
): Steps<Trial<At>> {
  let best = start;
  let damping = firstDamping;
  for (let steps = 0; steps < mostSteps && best.cost < Infinity; steps++) {
    const from = best;
    const linear = from.at.linearize();
    while (best === from && damping < MOST_DAMPING) {
      yield;
      const trial = step(problem, from, linear, damping);
      if (trial.cost < from.cost) best = trial;
      damping = best === from ? 8 * damping + 1 : damping / 4;
    }
    if (!(from.cost - best.cost > SETTLED_COST)) break;
  }
  return best;
}
