// Which starts to follow, and how far, for the deepest valleys of the cost.
import { seededRandom } from "@dualmatch/core";
import { canFit, type Evidence, fitPoints, networkCount, scoutPoints } from "./evidence.js";
import type { Steps } from "./least-squares.js";
import { byCost, type Fit, type Posterior, posteriorOf } from "./posterior.js";
import { aliases, randomStarts } from "./starts.js";
import type { Guess } from "./unknowns.js";

export const FULL_STEPS = 30;
/** With more error than this, in Γ, or a less likely board and load, another valley may be deeper. */
const SETTLED = { error: 0.006, priorCost: 30 };
/** So many networks leave no second valley as deep as the true one. */
const DECISIVE_NETWORKS = 3;
const STARTS = 150;
/** A pair of sweeps is cheap to fit, and hides its true valley best. */
const MOST_ROUNDS = { pair: 6, more: 3 };
/** The starts are priced. Then the best so many go on for so many steps, and again. */
const HEATS: [count: number, steps: number][] = [
  [20, 2],
  [7, 4],
];
const [FINALISTS, ALIAS_STEPS] = [3, 5];
/** A start that is still this far behind the leader will not catch up. */
const HOPELESS_COST = 30;

/** These guesses once each has gone downhill for so many steps, best first. */
export function* refineAll(posterior: Posterior, guesses: readonly Guess[], steps: number): Steps<Fit[]> {
  const fits: Fit[] = [];
  for (const guess of guesses) fits.push(yield* posterior.refine(guess, steps));
  return fits.sort(byCost);
}

const guessesOf = (fits: readonly Fit[], count: number): Guess[] =>
  fits.slice(0, count).map(({ guess }) => guess);

/** Fits whose unknowns all differ by less than this are in one valley. */
const SAME_VALLEY = 0.5;

function distinct(fits: readonly Fit[]): Fit[] {
  const isNear = (a: Fit, b: Fit): boolean =>
    [...a.guess].every(([name, value]) => Math.abs(value - (b.guess.get(name) ?? 0)) < SAME_VALLEY);
  return fits.filter((fit, i) => !fits.slice(0, i).some((better) => isNear(better, fit)));
}

/** The valleys that are found from `hints` and from random starts, deepest first. The sweeps must overlap. */
export function* explore(evidence: Evidence, hints: readonly Guess[], mostRounds: number): Steps<Fit[]> {
  const points = fitPoints(evidence);
  // A shunt capacitor resonates with its via above the bands. A fit cannot slide that notch past a point, so every
  // other round scouts without those points.
  const below = points.filter(({ frequencyHz }) => frequencyHz <= evidence.start.topHz);
  const [full, ...scouts] = [points, scoutPoints(points), scoutPoints(below)].map((at) =>
    posteriorOf(evidence, at),
  );
  const random = seededRandom(1);
  let found = yield* refineAll(full, hints, FULL_STEPS);
  // Two networks fit well in several valleys, so a good fit to them proves nothing.
  const networks = networkCount(evidence);
  const leastRounds = networks < DECISIVE_NETWORKS ? 2 : 0;
  const isSettled = (fit?: Fit): boolean =>
    fit !== undefined &&
    fit.error < SETTLED.error &&
    (networks > DECISIVE_NETWORKS || fit.priorCost < SETTLED.priorCost);
  function* follow(fits: Fit[]): Steps<void> {
    // On all the points a notch cannot hide.
    const priced = yield* refineAll(full, guessesOf(fits, Infinity), 0);
    const finalists = distinct(priced).filter(
      ({ cost }) => cost < Math.min(priced[0].cost, found[0]?.cost ?? Infinity) + HOPELESS_COST,
    );
    found = [...found, ...(yield* refineAll(full, guessesOf(finalists, FINALISTS), FULL_STEPS))].sort(byCost);
  }
  for (let round = 0; round < mostRounds && (round < leastRounds || !isSettled(found[0])); round++) {
    const scout = scouts[below.length > 0 ? round % 2 : 0];
    let fits = yield* refineAll(
      scout,
      randomStarts(evidence, scout.unknowns, STARTS, random, found[0]?.guess),
      0,
    );
    for (const [count, steps] of HEATS) fits = yield* refineAll(scout, guessesOf(fits, count), steps);
    yield* follow(fits);
    yield* follow(yield* refineAll(scout, aliases(evidence, found[0].guess), ALIAS_STEPS));
  }
  return distinct(found);
}

/** The valleys of the fit to all the sweeps. Many sweeps start from the fit to the first few, which is far cheaper. */
export function* findValleys(evidence: Evidence): Steps<Fit[]> {
  const { observations } = evidence;
  const first = { ...evidence, observations: observations.slice(0, DECISIVE_NETWORKS) };
  if (observations.length <= DECISIVE_NETWORKS || !canFit(first))
    return yield* explore(evidence, [], observations.length === 2 ? MOST_ROUNDS.pair : MOST_ROUNDS.more);
  const scout = posteriorOf(evidence, scoutPoints(fitPoints(evidence)));
  const early = yield* explore(first, [], MOST_ROUNDS.more);
  const priced = yield* refineAll(scout, guessesOf(early, FINALISTS), 0);
  return yield* explore(evidence, guessesOf(yield* refineAll(scout, guessesOf(priced, 1), 4), 1), 1);
}
