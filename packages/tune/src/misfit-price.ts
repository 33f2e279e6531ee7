// What a misfit costs. Nobody says how good their sweeps are, so the level of their errors is judged from the misfit.
import type { Price } from "./least-squares.js";

/** What the circuit lacks is smooth in frequency, so a sweep counts as only this many separate readings. */
const INDEPENDENT_POINTS = 14;
/** In each part of Γ. No calibration is better, however well the sweeps seem to fit. */
const LEAST_ERROR = 0.003;
/** About what an antenna drifts between two days, in each part of Γ. */
const DRIFT = 0.01;
/** The board can take up most of a smooth error in one pair of sweeps: this many times the variance that it leaves. */
const HIDDEN_BY_A_PAIR = 4.5;

/**
 * `comparisons` counts, at each of the `points`, the sweeps beyond the one that the load takes up.
 *
 * With v the variance that is left, the true one is taken as s(v) = least² + v + min(drift², hidden·v). Each of n
 * readings then weighs 1/s, so the cost is n·∫dv/s: one logarithm up to the knee of s, and another beyond it.
 */
export function misfitPrice(comparisons: number, points: number): Price {
  const pairs = comparisons / points;
  const readings = 2 * INDEPENDENT_POINTS * pairs;
  const hidden = HIDDEN_BY_A_PAIR / pairs ** 2;
  const knee = DRIFT ** 2 / hidden;
  const trueVariance = (left: number): number => LEAST_ERROR ** 2 + left + hidden * Math.min(left, knee);
  return (sumOfSquares) => {
    const left = sumOfSquares / (2 * comparisons);
    const [whole, toKnee] = [trueVariance(left), trueVariance(Math.min(left, knee))];
    return {
      cost: readings * (Math.log(toKnee) / (1 + hidden) + Math.log(whole / toKnee)),
      weight: readings / (2 * comparisons * whole),
    };
  };
}
