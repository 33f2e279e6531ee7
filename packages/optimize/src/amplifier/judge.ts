// What an amplifier costs the annealer: its loss and noise, plus a penalty for each limit that it misses. This only
// steers the search. Whether a limit is met is for core's assessment to say.
import type { Problem } from "@dualmatch/core";
import type { FlatAmplifier } from "./flat-amplifier.js";
import { EMITTER, type Genome, HALF, placesOf, roleOf, UNUSED } from "./genome.js";
import type { Condition } from "./tables.js";
import { harshCorners, weakestConditions } from "./weak-points.js";

/** The figures that are limited, as places in an array. Rejections follow, one each. Higher is worse. */
const INSTABILITY = 0;
export const NOISE = 1;
export const REFLECTION = 2;
export const RIPPLE = 3;
/** The worst gain, negated. */
export const LOSS = 4;
export const FIRST_REJECTION = 5;

/** What is sought. */
export interface Aim {
  /** The cost is each figure in dB times its weight. */
  weights: number[];
  /** The most that each figure may be, in dB. Infinite where there is no limit. */
  limits: number[];
  /** Judge at every tolerance corner too. */
  robust: boolean;
}

/** A condition, with the parts at one corner or, without `levels`, at their nominal values. */
interface Trial {
  condition: Condition;
  levels: Uint8Array | undefined;
}

/** The price of a part, in dB: enough to drop one that does nothing. */
const PART_COST = 0.01;
/** Prices start mild, so that candidates can cross from one allowed region to another. Any further rejection's is the first's. */
const FIRST_PRICES = [3, 2, 0.5, 0.5, 1, 0.5];
/** After each stage a limit gets dearer if more than this share of the leaders miss it, and otherwise cheaper. */
const MOST_MISSING = 0.8;
const DEARER = 1.3;
const CHEAPER = 0.95;
/** When noise is the aim: it spans far fewer decibels than gain, which then only breaks ties. */
const NOISE_WEIGHT = 4;
export const TIE_WEIGHT = 0.02;
/** Margins that cover the peaks between the tabulated frequencies. */
const LEAST_ROLLETT = 1.003;
const MOST_LOOP = 0.99 ** 2;
/** A port that accepts less is, to working precision, as likely to give power back. */
const LEAST_ACCEPTED = 1e-9;
/** Costs this close are the same. */
const SLACK = 1e-9;
/** The trials that are kept, in band and out of it. The one that has been of use least lately gives way. */
const MOST_TRIALS = 40;
/** Stability trials to start with, spread over the range. */
const FIRST_TRIALS = 8;

const toDb = (ratio: number): number => (10 / Math.LN10) * Math.log(ratio);

/** The most gain that meets the requirements; or given a least gain and no limit on noise, the least noise. */
export function mainAim({ amplifier, requirements }: Problem, robust: boolean, hasNoise: boolean): Aim {
  const limits = [
    0,
    amplifier?.maxNoiseFigureDb ?? Infinity,
    -(requirements?.minReturnLossDb ?? -Infinity),
    amplifier?.maxRippleDb ?? Infinity,
    -(amplifier?.minGainDb ?? -Infinity),
    ...(requirements?.reject ?? []).map(({ attenuationDb }) => -attenuationDb),
  ];
  const none = limits.map(() => 0);
  const seeksQuiet = hasNoise && limits[LOSS] < Infinity && limits[NOISE] === Infinity;
  return {
    weights: seeksQuiet ? none.with(NOISE, NOISE_WEIGHT).with(LOSS, TIE_WEIGHT) : none.with(LOSS, 1),
    limits,
    robust,
  };
}

/**
 * Judges on a few trials, so that most candidates are turned down after one or two. Whatever would be the new
 * best is judged on all of them, and the trial that is hardest on it joins the few.
 */
export class Judge {
  /** For each figure, what a unit beyond its limit costs. */
  private readonly prices: Float64Array;
  /** After `cost`: the penalty, which is 0 if every limit is met. */
  penalty = Number.NaN;
  /** After `cost`: each figure in dB. */
  readonly figures: Float64Array;
  /** The worst so far of each figure as a power ratio; for the ripple, the highest gain. */
  private readonly worst: Float64Array;
  private readonly nominalTrials: Trial[];
  private readonly inBand: Trial[];
  private readonly outOfBand: Trial[];

  constructor(
    readonly flat: FlatAmplifier,
    readonly aim: Aim,
  ) {
    const nominal = (condition: Condition): Trial => ({ condition, levels: undefined });
    const all = flat.tables.conditions.filter(({ kind }) => kind !== "margin").map(nominal);
    const [passband, others] = [true, false].map((is) =>
      all.filter(({ condition }) => (condition.kind === "passband") === is),
    );
    this.nominalTrials = all;
    this.inBand = [passband[passband.length - 1], passband[0]];
    this.outOfBand = others.filter((_, i) => i % Math.ceil(others.length / FIRST_TRIALS) === 0);
    this.figures = new Float64Array(aim.limits.length);
    this.worst = new Float64Array(aim.limits.length);
    this.prices = this.worst.map((_, i) => FIRST_PRICES[Math.min(i, FIRST_PRICES.length - 1)]);
  }

  /** Keeps the leaders close to every limit. At fixed prices, all of them can settle just beyond a limit that is worth much gain. */
  reprice(leaders: readonly Genome[]): void {
    const misses = this.prices.map(() => 0);
    for (const genome of leaders) {
      this.cost(genome);
      for (let i = 0; i < misses.length; i++) if (!(this.figures[i] <= this.aim.limits[i])) misses[i]++;
    }
    for (let i = 0; i < misses.length; i++)
      this.prices[i] *= misses[i] > MOST_MISSING * leaders.length ? DEARER : CHEAPER;
  }

  private reset(): void {
    for (let i = 0; i < this.worst.length; i++) {
      this.worst[i] = 0;
      this.figures[i] = -Infinity;
    }
    this.worst[INSTABILITY] = 1;
    this.figures[INSTABILITY] = 0;
  }

  private raise(figure: number, ratio: number): boolean {
    if (ratio <= this.worst[figure]) return false;
    this.worst[figure] = ratio;
    // Instability is kept on a gentler scale, so that one hopeless frequency does not swamp all else.
    this.figures[figure] = figure === INSTABILITY ? Math.log(ratio) : toDb(ratio);
    return true;
  }

  /** Takes one more trial into the figures. Returns whether any of them got worse. */
  private include(genome: Genome, { condition, levels }: Trial): boolean {
    const { flat } = this;
    flat.levels = levels;
    flat.evaluate(genome, condition);
    const { gain, accepted } = flat;
    const lacking = accepted > LEAST_ACCEPTED ? 0 : 0.1 - accepted;
    let worse = this.raise(
      INSTABILITY,
      1 + Math.max(LEAST_ROLLETT - flat.rollett, flat.loop - MOST_LOOP, lacking),
    );
    if (condition.kind === "reject")
      return this.raise(FIRST_REJECTION + condition.rejectIndex, gain) || worse;
    if (condition.kind !== "passband") return worse;
    worse = this.raise(LOSS, 1 / gain) || worse;
    if (this.aim.limits[RIPPLE] < Infinity || this.aim.weights[RIPPLE] > 0) {
      worse = this.raise(RIPPLE, gain) || worse;
      this.figures[RIPPLE] = toDb(this.worst[RIPPLE] * this.worst[LOSS]);
    }
    worse = this.raise(NOISE, flat.noiseFactor) || worse;
    return this.raise(REFLECTION, 1 - accepted) || worse;
  }

  private total(genome: Genome): number {
    const { figures } = this;
    const { weights, limits } = this.aim;
    let cost = PART_COST * (genome[0] + genome[HALF]);
    if (this.flat.tables.problem.board?.sites)
      for (const at of placesOf(genome)) if (at < EMITTER && roleOf(genome[at]) === UNUSED) cost -= PART_COST;
    let penalty = 0;
    for (let i = 0; i < figures.length; i++) {
      if (weights[i] > 0 && figures[i] > -Infinity) cost += weights[i] * figures[i];
      if (!(figures[i] <= limits[i])) penalty += this.prices[i] * (figures[i] - limits[i]);
    }
    this.penalty = penalty;
    return cost + penalty;
  }

  /** The cost on the few trials, or Infinity as soon as it is plain that it exceeds `ceiling`. */
  cost(genome: Genome, ceiling = Infinity): number {
    this.reset();
    let cost = 0;
    for (let trials = this.inBand; ; trials = this.outOfBand) {
      for (let i = 0; i < trials.length; i++) {
        const trial = trials[i];
        if (!this.include(genome, trial)) continue;
        cost = this.total(genome);
        if (cost <= ceiling) continue;
        // It moves up, since the next candidate is much like this one.
        trials[i] = trials[i >> 1];
        trials[i >> 1] = trial;
        return Infinity;
      }
      if (trials === this.outOfBand) return cost;
    }
  }

  /** Of some trials, the last to raise the cost above what it was with those before. */
  private hardest(genome: Genome, trials: readonly Trial[]): Trial | undefined {
    let cost = this.total(genome);
    let hardest: Trial | undefined;
    for (const trial of trials) {
      if (!this.include(genome, trial) || !(this.total(genome) > cost + SLACK)) continue;
      cost = this.total(genome);
      hardest = trial;
    }
    return hardest;
  }

  private cornerTrials(genome: Genome): Trial[] {
    return weakestConditions(this.flat, genome).flatMap((condition) =>
      harshCorners(this.flat, genome, condition).map((levels) => ({ condition, levels })),
    );
  }

  /** Whether the few trials tell the whole truth about a genome. If not, the hardest of the rest joins them. */
  confirm(genome: Genome): boolean {
    this.cost(genome);
    const hardest = this.hardest(genome, this.aim.robust ? this.cornerTrials(genome) : this.nominalTrials);
    if (!hardest) return true;
    const trials = hardest.condition.kind === "passband" ? this.inBand : this.outOfBand;
    trials.splice(MOST_TRIALS - 1);
    trials.unshift(hardest);
    return false;
  }
}
