/** A sum of a few columns, each with a positive weight. */
export interface PositiveFit {
  /** Weights by column index. */
  weights: Map<number, number>;
  /** Length of what is left of the target. */
  residual: number;
}

/** A column that keeps less of its length than this, once the others are taken out, adds nothing new. */
const DEPENDENT = 1e-9;

/** A further term must cut the residual to this share to earn its place. */
const WORTHWHILE = 0.9;

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Takes the unit vectors out of `vector`, in place, and returns how much of each there was. */
function project(vector: Float64Array, units: readonly Float64Array[]): number[] {
  return units.map((unit) => {
    const share = dot(unit, vector);
    for (let i = 0; i < vector.length; i++) vector[i] -= share * unit[i];
    return share;
  });
}

/** Least squares by modified Gram–Schmidt. Columns whose weight comes out negative are dropped. */
function solve(
  columns: readonly Float64Array[],
  chosen: number[],
  target: Float64Array,
): PositiveFit | undefined {
  const units: Float64Array[] = [];
  const upper: number[][] = [];
  for (const index of chosen) {
    const rest = columns[index].slice();
    const shares = project(rest, units);
    const length = Math.sqrt(dot(rest, rest));
    if (!(length > DEPENDENT * Math.hypot(...shares))) return undefined;
    upper.push([...shares, length]);
    for (let i = 0; i < rest.length; i++) rest[i] /= length;
    units.push(rest);
  }
  const rest = target.slice();
  const weights = project(rest, units);
  for (let k = chosen.length - 1; k >= 0; k--) {
    weights[k] /= upper[k][k];
    for (let i = 0; i < k; i++) weights[i] -= upper[k][i] * weights[k];
  }
  if (!(weights[0] > 0)) return undefined;
  const positive = chosen.filter((_, k) => weights[k] > 0);
  if (positive.length < chosen.length) return solve(columns, positive, target);
  return {
    weights: new Map(chosen.map((index, k) => [index, weights[k]])),
    residual: Math.sqrt(dot(rest, rest)),
  };
}

/**
 * Sparse non-negative least squares. It starts from column 0, which always stays, and then adds or swaps
 * one column at a time. Undefined if column 0 cannot be given a positive weight.
 */
export function positiveFit(
  columns: readonly Float64Array[],
  target: Float64Array,
  { maxTerms, goodEnough }: { maxTerms: number; goodEnough: number },
): PositiveFit | undefined {
  // Above its self-resonance a part's main element alone has the wrong sign, and needs a partner.
  let best: PositiveFit | undefined;
  for (let index = 0; !best && index < columns.length; index++) {
    best = solve(columns, [...new Set([0, index])], target);
  }
  while (best && best.residual > goodEnough) {
    const chosen = [...best.weights.keys()];
    const improve = (bases: number[][], start: PositiveFit): PositiveFit => {
      let next = start;
      for (const base of bases) {
        for (let index = 1; index < columns.length; index++) {
          const trial = chosen.includes(index) ? undefined : solve(columns, [...base, index], target);
          if (trial && trial.residual < next.residual) next = trial;
        }
      }
      return next;
    };
    const wanted = WORTHWHILE * best.residual;
    let next = improve(chosen.length < maxTerms ? [chosen] : [], best);
    if (next.residual > wanted)
      next = improve(
        chosen.slice(1).map((_, k) => chosen.toSpliced(k + 1, 1)),
        next,
      );
    if (next.residual > wanted) break;
    best = next;
  }
  return best;
}
