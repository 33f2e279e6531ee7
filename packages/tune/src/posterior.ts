// How likely a guess is, given the sweeps: the likeliest near a guess, and others that the sweeps allow.
import { inBand, type Phasor, type Random } from "@dualmatch/core";
import { Matrix } from "ml-matrix";
import type { Evidence, Point } from "./evidence.js";
import { jacobianOf } from "./jacobian.js";
import {
  assess,
  curvatureOf,
  type LeastSquares,
  linearFrom,
  type Misfit,
  minimize,
  type Steps,
} from "./least-squares.js";
import { misfitPrice } from "./misfit-price.js";
import { drawFromPrior, gaussian, precisionOf } from "./prior.js";
import { norm, solveLoads } from "./solve-load.js";
import type { SweepModel, Unknown } from "./sweep-model.js";
import { DELAY, type Guess } from "./unknowns.js";

export interface Fit {
  guess: Guess;
  /** −2·ln of its probability, but for a constant. */
  cost: number;
  /** How much of that is for an unlikely board or load. */
  priorCost: number;
  /** The RMS misfit in Γ, for each sweep beyond the one that the load takes up. */
  error: number;
}

export const byCost = (a: { cost: number }, b: { cost: number }): number => a.cost - b.cost;

export interface Posterior {
  unknowns: Unknown[];
  /** Goes downhill from a guess for at most so many steps. With none, it only prices the guess. */
  refine(guess: Guess, mostSteps: number): Steps<Fit>;
  /** Pairs of guesses on opposite sides of a fit, `reach` times as far from it as a random draw would be. */
  draw(guess: Guess, pairs: number, reach: number, random: Random): Steps<Guess[]>;
  /** Of the unknowns near a guess, in their order. */
  covariance(guess: Guess): Matrix;
}

/**
 * Some valleys explain the sweeps by a load with almost no resistance, which networks that almost hide it then
 * magnify. A load with 1 − |Γ|² = a has to be finely set to do that: its chance goes as a², for each of about two
 * separate readings in the bands. That is a cost of −8·ln(a).
 */
const LOAD_COST = 8;
const LEAST_ACCEPTED = 1e-3;
/**
 * Other valleys cancel a large launch with a feed of negative length. That takes a port extension that was overdone,
 * say one time in twenty: a cost of 6, reached at a third of the delay's scale.
 */
const overdoneCost = (delay: number): number => 6 * Math.min(1, (3 * Math.min(0, delay)) ** 2);

export function posteriorOf(
  { bands, observations }: Pick<Evidence, "bands"> & { observations: readonly { model: SweepModel }[] },
  points: readonly Point[],
): Posterior {
  const models = observations.map(({ model }) => model);
  const unknowns = [
    ...new Map(models.flatMap((model) => model.unknowns).map((one) => [one.name, one])).values(),
  ];
  const columns = new Map(unknowns.map(({ name }, j) => [name, j]));
  const places = models.map((model) => model.unknowns.map(({ name }) => columns.get(name) as number));
  const toValues = (guess: Guess): number[] => unknowns.map(({ name }) => guess.get(name) ?? 0);
  const toGuess = (values: readonly number[]): Guess =>
    new Map(unknowns.map(({ name }, j) => [name, values[j]]));

  const comparisons = points.reduce((total, { sweeps }) => total + sweeps.length - 1, 0);
  const problem: LeastSquares<Misfit & { loads: Phasor[] }> = {
    at(values) {
      const circuits = models.map(({ circuit }, k) => circuit(places[k].map((j) => values[j])));
      const solution = solveLoads(circuits, points);

      return {
        residuals: solution.residuals,
        loads: solution.loads,
        linearize: () => linearFrom(jacobianOf(models, places, values, points, solution)),
      };
    },
    price: misfitPrice(comparisons, points.length),
    precision: precisionOf(unknowns),
  };

  const inBands = [...points.keys()].filter((p) => bands.some((band) => inBand(band, points[p].frequencyHz)));
  // It changes little within a valley, so it only chooses between them.
  const loadCost = (loads: readonly Phasor[]): number =>
    inBands.reduce((total, p) => {
      const accepted = Math.max(LEAST_ACCEPTED, 1 - norm(loads[p]) || 0);
      return total - (LOAD_COST * Math.log(accepted)) / inBands.length;
    }, 0);

  return {
    unknowns,
    *refine(guess, mostSteps) {
      yield;
      const { values, at, cost, priorCost, sumOfSquares } = yield* minimize(
        problem,
        assess(problem, toValues(guess)),
        mostSteps,
      );
      const oddness = loadCost(at.loads) + overdoneCost(values[columns.get(DELAY) ?? -1] ?? 0);
      const error = Math.sqrt(sumOfSquares / comparisons);
      return { guess: toGuess(values), cost: cost + oddness, priorCost: priorCost + oddness, error };
    },
    // Fitting again, with noise added to the data and to the prior's mean, follows a curved valley of good fits.
    *draw(guess, pairs, reach, random) {
      const { values, at, weight } = assess(problem, toValues(guess));
      const linear = at.linearize();
      // The more sweeps there are, the shorter and straighter the valley is.
      const steps = Math.max(1, 5 - models.length);
      const drawn: Guess[] = [];
      while (drawn.length < 2 * pairs) {
        const noise = at.residuals.map(() => gaussian(random) / Math.sqrt(weight));
        const centres = drawFromPrior(unknowns, random);
        for (const factor of [reach, -reach]) {
          const shake = ({ residuals, linearize }: Misfit): Misfit => ({
            residuals: residuals.map((residual, i) => residual + factor * noise[i]),
            linearize,
          });
          const shaken: LeastSquares<Misfit> = {
            at: (moved) => shake(problem.at(moved)),
            price: (squares) => ({ cost: weight * squares, weight }),
            precision: problem.precision,
            centres: centres.map((centre) => factor * centre),
          };
          const from = assess(shaken, values, shake({ ...at, linearize: () => linear }));
          drawn.push(toGuess((yield* minimize(shaken, from, steps, 0)).values));
        }
      }
      return drawn;
    },
    covariance(guess) {
      const { values, at, weight } = assess(problem, toValues(guess));
      return curvatureOf(at.linearize(), problem.precision, weight).solve(Matrix.eye(values.length));
    },
  };
}
