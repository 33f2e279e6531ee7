import {
  type Goal,
  goalFor,
  InputError,
  type Ladder,
  type Problem,
  powerToDb,
  type ToleranceAnalysis,
} from "@dualmatch/core";
import { VariedLadder } from "./varied-ladder.js";
import { worstCorner } from "./worst-corner.js";

export interface ToleranceOptions {
  /** Default: the problem's goal, or else a gain within 0.5 dB of the nominal worst. */
  goal?: Goal;
  /** Default 1000, at most 1,000,000. */
  trials?: number;
  /** Any whole number. Default 1. */
  seed?: number;
  /** The tolerance, as a fraction, of parts that state none, such as ideal ones. Default 0. */
  defaultTolerance?: number;
}

const MOST_TRIALS = 1_000_000;
/** The standard normal deviate for a two-sided 95% interval. */
const Z_95 = 1.959964;

/** Fills the given places with independent uniform offsets in (−1, 1): a Weyl sequence through a mixer. */
function offsetSource(seed: number, places: readonly number[]): (offsets: Float64Array) => void {
  const mix = (input: number): number => {
    const first = Math.imul(input ^ (input >>> 16), 0x85ebca6b);
    const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
    return second ^ (second >>> 16);
  };
  const state = Int32Array.of(mix(seed ^ mix(Math.floor(seed / 2 ** 32))));
  return (offsets) => {
    for (let i = 0; i < places.length; i++) {
      state[0] += 0x9e3779b9;
      offsets[places[i]] = (mix(state[0]) + 0.5) / 2 ** 31;
    }
  };
}

function wilsonInterval(passes: number, trials: number): [number, number] {
  const z2 = Z_95 * Z_95;
  const centre = (passes + z2 / 2) / (trials + z2);
  const half = (Z_95 * Math.sqrt((passes * (trials - passes)) / trials + z2 / 4)) / (trials + z2);
  return [passes === 0 ? 0 : centre - half, passes === trials ? 1 : centre + half];
}

function sensitivitiesDb(ladder: VariedLadder, nominalDb: number): number[] {
  return Array.from({ length: ladder.partCount }, (_, index) => {
    const offsets = new Float64Array(ladder.partCount);
    const limits = [-1, 1].map((sign) => powerToDb(ladder.gainAt(offsets.fill(sign, index, index + 1))));
    return Math.max(0, nominalDb - Math.min(...limits));
  });
}

function runTrials(
  ladder: VariedLadder,
  { minGainDb = -Infinity, minReturnLossDb = -Infinity }: Goal,
  { trials, seed }: { trials: number; seed: number },
): { gains: Float64Array; passes: number } {
  const leastGain = 10 ** (minGainDb / 10);
  const mostReflection = 10 ** (-minReturnLossDb / 10);
  const draw = offsetSource(seed, ladder.toleranced);
  const offsets = new Float64Array(ladder.partCount);
  const gains = new Float64Array(trials);
  let passes = 0;
  for (let trial = 0; trial < trials; trial++) {
    draw(offsets);
    gains[trial] = ladder.gainAt(offsets);
    if (gains[trial] >= leastGain && ladder.flat.worstReflection <= mostReflection) passes++;
  }
  return { gains: gains.sort(), passes };
}

/**
 * Monte Carlo yield, the worst corner, and what each part costs. Each value is drawn independently and
 * uniformly between its limits; parasitics, source and loads stay as they are.
 */
export function analyzeTolerance(
  problem: Problem,
  ladder: Ladder,
  options: ToleranceOptions = {},
): ToleranceAnalysis {
  const { trials = 1000, seed = 1, defaultTolerance } = options;
  if (!Number.isInteger(trials) || trials < 1 || trials > MOST_TRIALS) {
    throw new InputError(`trials must be a whole number from 1 to ${MOST_TRIALS}, not ${trials}`);
  }
  if (!Number.isSafeInteger(seed)) throw new InputError(`the seed must be a whole number, not ${seed}`);

  const varied = new VariedLadder(problem, ladder, defaultTolerance);
  const nominalDb = powerToDb(varied.gainAt(new Float64Array(varied.partCount)));
  const stated = (options.goal?.minGainDb ?? options.goal?.minReturnLossDb) !== undefined;
  const goal = goalFor(stated ? { ...problem, goal: options.goal } : problem, { worstGainDb: nominalDb });
  const { gains, passes } = runTrials(varied, goal, { trials, seed });
  const percentile = (percent: number): number => powerToDb(gains[Math.ceil((trials * percent) / 100) - 1]);
  return {
    goal,
    trials,
    seed,
    yield: passes / trials,
    yieldInterval: wilsonInterval(passes, trials),
    gainPercentilesDb: { p5: percentile(5), p50: percentile(50), p95: percentile(95) },
    worstCorner: worstCorner(varied),
    sensitivitiesDb: sensitivitiesDb(varied, nominalDb),
  };
}
