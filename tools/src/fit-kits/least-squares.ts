/** Solves a symmetric positive-definite system, given with its right-hand side as the last column. */
function solve(augmented: number[][]): number[] {
  let rows = augmented;
  for (let pivot = 0; pivot < rows.length; pivot++) {
    const unit = rows[pivot].map((entry, _, row) => entry / row[pivot]);
    rows = rows.map((row, i) => (i === pivot ? unit : row.map((entry, j) => entry - row[pivot] * unit[j])));
  }
  return rows.map((row) => row[rows.length]);
}

function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, entry, i) => sum + entry * b[i], 0);
}

const STEP = 1e-6;

/** The parameters with the least sum of squared residuals, by Levenberg–Marquardt from `start`. */
export function leastSquares(residualsAt: (parameters: number[]) => number[], start: number[]): number[] {
  let parameters = start;
  let residuals = residualsAt(parameters);
  // The damping runs away once no step helps any more.
  for (let damping = 1, steps = 0; damping < 1e12; steps++) {
    if (steps > 2000) throw new Error("the fit does not converge");
    const columns = parameters.map((value, i) => {
      const [above, below] = [STEP, -STEP].map((step) => residualsAt(parameters.with(i, value + step)));
      return above.map((residual, k) => (residual - below[k]) / (2 * STEP));
    });
    const step = solve(
      columns.map((a, i) => [
        ...columns.map((b, j) => dot(a, b) + (i === j ? damping : 0)),
        dot(a, residuals),
      ]),
    );
    const trial = parameters.map((value, i) => value - step[i]);
    const trialResiduals = residualsAt(trial);
    const better = dot(trialResiduals, trialResiduals) < dot(residuals, residuals);
    if (better) [parameters, residuals] = [trial, trialResiduals];
    damping *= better ? 0.3 : 10;
  }
  return parameters;
}
