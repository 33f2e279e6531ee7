// Whether the sweeps agree and, if not, which one mistake explains most.
import type { Culprit } from "@dualmatch/core";
import { explore, FULL_STEPS, refineAll } from "./best-fit.js";
import { canFit, type Evidence, fitPoints, scoutPoints, without } from "./evidence.js";
import type { Steps } from "./least-squares.js";
import { type Mistake, possibleMistakes, wrongValues } from "./mistakes.js";
import { byCost, type Fit, posteriorOf } from "./posterior.js";
import { DELAY, type Guess, PART } from "./unknowns.js";

/** Sweeps of one board on different days differ by up to about half of this, in Γ. */
const MOST_ERROR = 0.075;
/** A fit with less error is as near as noise and calibration allow, unless it needs an unlikely board. */
const CLEAN = { error: 0.012, priorCost: 35 };
/** Any one mistake is made about once in a hundred times, and −2·ln(0.01) is 9. Its own unknown adds a little. */
const MISTAKE_COST = 11;
/** A mistake is named if, even so, it is twenty times as likely as none. */
const DECISIVE_COST = 6;
/** Where errors are too large to be noise, any freedom lowers them. A real mistake leaves no more than this share. */
const EXPLAINED = 0.6;
/** An explanation that costs this much more than the best is twenty times less likely, and is dropped. */
const RIVAL_COST = 6;
/** One that costs this much more still has one chance in four. */
const EVEN_COST = 2;
const [MOST_SUSPECTS, LEAST_STRAIN] = [3, 3];
/** Every mistake is fitted roughly. Then the best so many go on for so many steps. */
const [FIRST_STEPS, SHORTLIST, SHORT_STEPS, FINALISTS] = [2, 6, 5, 3];

/** One way to account for the sweeps: as they were stated, or with a mistake allowed for. */
export interface Explanation extends Fit {
  evidence: Evidence;
  mistake?: Mistake;
}

export interface Judgement {
  agreed: boolean;
  culprit?: Culprit;
  /** The one to design for, then those that are nearly as likely. */
  explanations: Explanation[];
}

/** A fit without each sweep, where there can be one. */
export type LeftOut = readonly (Fit | undefined)[];

export function* fitsWithoutEach(evidence: Evidence, fit: Fit): Steps<LeftOut> {
  const { length } = evidence.observations;
  const fits: (Fit | undefined)[] = [];
  for (let k = 0; k < length; k++) {
    const rest = without(evidence, k);
    if (!canFit(rest)) fits.push(undefined);
    // One of a few sweeps can spoil the whole fit, so that the fit without it must start afresh.
    else if (length <= 4 && fit.error > CLEAN.error) fits.push((yield* explore(rest, [fit.guess], 1))[0]);
    else {
      const steps = length > 4 && fit.error < CLEAN.error ? 1 : SHORT_STEPS;
      fits.push(yield* posteriorOf(rest, scoutPoints(fitPoints(rest))).refine(fit.guess, steps));
    }
  }
  return fits;
}

/** A part whose prior has a variance of 1 is pulled to z and left with a variance of s. Free, it would gain z²/(1 − s). */
function strainedParts(evidence: Evidence, { guess }: Fit): string[] {
  const { unknowns, covariance } = posteriorOf(evidence, scoutPoints(fitPoints(evidence)));
  const left = covariance(guess).diag();
  return unknowns
    .map(({ name, kind }, j) => ({ name, kind, strain: (guess.get(name) ?? 0) ** 2 / (1 - left[j] + 1e-9) }))
    .filter(({ kind, strain }) => kind === PART && strain > LEAST_STRAIN)
    .sort((a, b) => b.strain - a.strain)
    .slice(0, MOST_SUSPECTS)
    .map(({ name }) => name);
}

/** A clean fit can hide only a part that is a little wrong. Otherwise any mistake may be in a sweep that fits ill. */
function suspicions(evidence: Evidence, fit: Fit, leftOut: LeftOut): Mistake[] {
  const errorWithout = (k: number): number => leftOut[k]?.error ?? 0;
  const worst = [...leftOut.keys()].sort((a, b) => errorWithout(a) - errorWithout(b)).slice(0, MOST_SUSPECTS);
  const isFew = leftOut.length <= MOST_SUSPECTS;
  const isClean = fit.error < CLEAN.error && !(isFew && fit.priorCost > CLEAN.priorCost);
  if (isFew && !isClean) return possibleMistakes(evidence, worst);
  const ill = worst.filter((k) => fit.error > MOST_ERROR || errorWithout(k) < EXPLAINED * fit.error);
  const strained = strainedParts(evidence, fit).flatMap((name) =>
    wrongValues(evidence, name, isFew ? worst : ill),
  );
  return [...strained, ...possibleMistakes(evidence, isClean ? [] : ill)];
}

type Suspect = Explanation & { mistake: Mistake };

/** The likeliest mistakes, each with its fit, best first. */
function* fitMistakes(stated: Evidence, fit: Fit, leftOut: LeftOut): Steps<Suspect[]> {
  const points = fitPoints(stated);
  const few = scoutPoints(points);
  function* follow(mistake: Mistake, starts: Guess[], at: typeof points, steps: number): Steps<Suspect> {
    const evidence = { ...stated, observations: mistake.observations };
    const posterior = posteriorOf(evidence, at);
    const [start] = yield* refineAll(posterior, starts, 0);
    const found = yield* posterior.refine(start.guess, steps);
    return { ...found, evidence, mistake, cost: found.cost + MISTAKE_COST };
  }
  let suspects: Suspect[] = [];
  for (const mistake of suspicions(stated, fit, leftOut)) {
    // A mistake distorts the board, so the fit also starts from two that have learnt nothing from that sweep.
    const unspoilt = [
      leftOut[mistake.sweepIndex]?.guess ?? [],
      new Map([[DELAY, fit.guess.get(DELAY) ?? 0]]),
    ].flat();
    const tried: Suspect[] = [];
    for (const base of [fit.guess, ...unspoilt]) {
      const starts = mistake.trials.map((trial) => new Map([...base, ...trial]));
      tried.push(yield* follow(mistake, starts, few, FIRST_STEPS));
    }
    suspects.push(tried.sort(byCost)[0]);
  }
  for (const [count, at, steps] of [
    [SHORTLIST, few, SHORT_STEPS],
    [FINALISTS, points, FULL_STEPS],
  ] as const) {
    const best = suspects.sort(byCost).slice(0, count);
    suspects = [];
    for (const { mistake, guess } of best) suspects.push(yield* follow(mistake, [guess], at, steps));
  }
  return suspects.sort(byCost);
}

const ODD_SHARE = 0.4;

/** The sweep without which the rest agree, if just one is like that. */
function oddSweep({ observations }: Evidence, fit: Fit, leftOut: LeftOut): Culprit | undefined {
  const [first, second] = leftOut
    .flatMap((other, sweepIndex) => (other ? { sweepIndex, error: other.error } : []))
    .sort((a, b) => a.error - b.error);
  // Any two sweeps fit well, so among three a small error singles out none.
  const isPlain = fit.error > MOST_ERROR || (leftOut.length > MOST_SUSPECTS && fit.error > 0.8 * MOST_ERROR);
  if (!isPlain || !second || first.error > ODD_SHARE * Math.min(fit.error, second.error)) return undefined;
  const description = `${observations[first.sweepIndex].name}, since the others agree without it; the antenna or its surroundings may have changed`;
  return { kind: "sweep", ...first, description };
}

function named({ mistake, guess, error }: Suspect): Culprit | undefined {
  const description = mistake.describe(guess);
  return description ? { kind: mistake.kind, sweepIndex: mistake.sweepIndex, description, error } : undefined;
}

export function* judge(evidence: Evidence, valleys: readonly Fit[], leftOut: LeftOut): Steps<Judgement> {
  const suspects = yield* fitMistakes(evidence, valleys[0], leftOut);
  const [suspect] = suspects;
  // Before anyone is accused: the search for a mistake may have found a better valley, which needs none.
  const again = suspect?.cost < valleys[0].cost ? yield* explore(evidence, [suspect.guess], 1) : [];
  const innocent = [...again.filter(({ cost }) => cost < valleys[0].cost - 1), ...valleys].map((one) => ({
    ...one,
    evidence,
  }));
  const [fit] = innocent;
  const explains = ({ error }: Fit): boolean =>
    error < Math.max(CLEAN.error, Math.min(MOST_ERROR, EXPLAINED * fit.error));
  const withRivals = (first: Explanation): Explanation[] => [
    first,
    ...[...innocent, ...suspects.filter(explains)].filter(
      (one) => one !== first && one.cost < first.cost + RIVAL_COST,
    ),
  ];
  const culpritWithin = (cost: number): Culprit | undefined =>
    suspect?.cost < fit.cost + cost ? named(suspect) : undefined;
  if (suspect && explains(suspect) && suspect.cost < fit.cost - DECISIVE_COST) {
    const culprit = named(suspect);
    return { agreed: !culprit, culprit, explanations: withRivals(suspect) };
  }
  const odd = oddSweep(evidence, fit, leftOut);
  if (odd || fit.error > MOST_ERROR)
    return { agreed: false, culprit: odd ?? culpritWithin(0), explanations: [fit] };
  // A part is quick to check, so one that is about as likely to be wrong as right is pointed out.
  const culprit = suspect && explains(suspect) ? culpritWithin(EVEN_COST) : undefined;
  return { agreed: true, culprit, explanations: withRivals(fit) };
}
