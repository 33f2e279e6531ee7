import {
  type Amplifier,
  checkAmplifierProblem,
  checkOptionNames,
  checkProblem,
  createDesign,
  type Design,
  InputError,
  NoNetworkError,
  type Problem,
} from "@dualmatch/core";
import {
  amplifierOf,
  amplifierYieldSteps,
  hasGainMargin,
  significant,
  trialSettings,
  withStar,
} from "@dualmatch/core/internal";
import { checkOptions, type OptimizeOptions } from "../options.js";
import { Pacer } from "../pacer.js";
import { AmplifierSearch, type Offer } from "./amplifier-search.js";
import { biasNetwork } from "./bias-network.js";
import { FlatAmplifier } from "./flat-amplifier.js";
import { EMITTER, type Genome } from "./genome.js";
import { type Aim, LOSS, mainAim, NOISE } from "./judge.js";
import { explainShortfall } from "./shortfall.js";
import { amplifierStock } from "./stock.js";
import { Tables } from "./tables.js";

export interface AmplifierOptions extends Pick<OptimizeOptions, "seed" | "trials" | "signal" | "onProgress"> {
  /** With its resistors. Default: the built-in kit that suits the bands. */
  catalogue?: OptimizeOptions["catalogue"];
  /** In each of the two networks, from 0 to 8. Default 4; or 7 with bias, whose block, feed and bypass count. */
  maxParts?: number;
  /** The search ends by then, and its effort is in proportion. Default 30. */
  timeLimitSeconds?: number;
  /** Stability and the requirements hold, and the gain is counted, at every tolerance corner. Default false. */
  robust?: boolean;
  /** The search chooses the emitter's inductance between these, and records it in the design's problem. */
  emitterRangeHenries?: [low: number, high: number];
}

const OPTION_NAMES = [
  "catalogue",
  "maxParts",
  "timeLimitSeconds",
  "robust",
  "emitterRangeHenries",
  "seed",
  "trials",
  "signal",
  "onProgress",
];
/** Conditions for the main search, for each second of the time limit. */
const WORK_PER_SECOND = 100_000;
const MOST_SECONDS = 600;
/** Of the time limit. The rest is for the yields. */
const SEARCHING_SHARE = 0.85;
/** A block, a feed and its bypass. */
const BIAS_PARTS = 3;
const EMITTER_STEPS = 8;
/** Decibels of gain that a decibel of noise figure is worth, for the quieter designs. */
const NOISE_PRICES = [4, 16];
/** A quieter design is offered if it is this much quieter than the one before. */
const LEAST_QUIETER_DB = 0.05;
/** The efforts of the stages after the main search's 1. */
const POLISH = 0.2;
const TRADE = 0.15;
const MARGIN = 0.3;
/** A requirement that lets the gain fall below this has made an attenuator. */
const USELESS_GAIN_DB = 0;

function emitterValues(
  problem: Problem,
  range: AmplifierOptions["emitterRangeHenries"],
): (number | undefined)[] {
  if (!range) return [amplifierOf(problem).emitterHenries];
  const [low, high] = range;
  if (!(low <= high))
    throw new InputError("the emitter's range must give its lower end first", { option: "emitter" });
  for (const emitterHenries of range)
    checkAmplifierProblem({ ...problem, amplifier: { ...amplifierOf(problem), emitterHenries } });
  // Two digits are all that a via or a track can be made to.
  const steps = Array.from({ length: EMITTER_STEPS - 1 }, (_, i) =>
    significant(low + ((high - low) * (i + 1)) / EMITTER_STEPS, 2),
  );
  return [...new Set([low, ...steps.filter((value) => value > low && value < high), high])];
}

/**
 * The best design for the aim, and one that holds at every corner. The latter is what gets built, so it is sought
 * straight after the first rough search, before time can run out, and it settles the emitter for all the rest.
 */
async function findBest(
  search: AmplifierSearch,
  aim: Aim,
  marginEffort: number,
): Promise<{ best: Offer; safe?: Offer; seeds: Genome[] }> {
  const first = await search.seek({ ...aim, robust: false }, { effort: 1 });
  const leaders = [...first.finds.slice(0, 3).map(({ genome }) => genome), ...first.last];
  const robust = { ...aim, robust: true };
  const held =
    marginEffort > 0
      ? await search.seek(robust, { effort: marginEffort, seeds: leaders })
      : { finds: [], last: [] };
  const safe = await search.best(robust, held.finds);
  const seeds = safe ? [safe.genome, ...leaders] : leaders;
  search.emitter = (safe ?? first.finds[0])?.genome[EMITTER];
  if (aim.robust && safe) return { best: safe, seeds };

  const polished = aim.robust ? [] : (await search.seek(aim, { effort: POLISH, seeds })).finds;
  const alike = first.finds.filter(({ genome }) => !aim.robust && genome[EMITTER] === search.emitter);
  let finds = [...polished, ...alike].sort((a, b) => a.cost - b.cost);
  if (finds.length === 0 && !safe) {
    const rescued = await explainShortfall(search, aim, first.last);
    finds = [
      ...(await search.seek(aim, { effort: POLISH, seeds: rescued.map(({ genome }) => genome) })).finds,
      ...rescued,
    ];
  }
  const best = (await search.best(aim, finds)) ?? safe;
  if (!best)
    throw new NoNetworkError("no amplifier was found that stays stable wherever its parts have data");
  search.emitter = best.genome[EMITTER];
  return { best, safe, seeds: [best.genome, ...seeds] };
}

async function findQuieter(
  search: AmplifierSearch,
  aim: Aim,
  best: Offer,
  seeds: Genome[],
): Promise<Offer[]> {
  const offers = [best];
  for (const price of NOISE_PRICES) {
    const before = offers[offers.length - 1];
    const priced = { ...aim, weights: aim.weights.with(NOISE, price) };
    const { finds } = await search.seek(priced, { effort: TRADE, seeds: [before.genome, ...seeds] });
    const mostDb = (before.amplifier.noiseFigureDb ?? 0) - LEAST_QUIETER_DB;
    const quieter = await search.best(
      priced,
      finds.filter(({ figures }) => figures[NOISE] < mostDb),
    );
    if (quieter) offers.push({ ...quieter, amplifier: { ...quieter.amplifier, purpose: "noise" } });
  }
  return offers.slice(1);
}

/**
 * Both networks round a transistor, chosen together for the highest worst in-band gain among those that are
 * unconditionally stable and meet the requirements; or, given a least gain and no limit on noise, for the least noise.
 * A few quieter designs follow, and one that holds at every tolerance corner. They are the best found, not proven.
 * Throws a `NoNetworkError` that says what binds.
 */
export async function designAmplifier(
  given: Problem,
  options: AmplifierOptions = {},
): Promise<{ design: Design; warnings: string[] }> {
  checkProblem(given);
  checkAmplifierProblem(given);
  checkOptionNames(options, { known: OPTION_NAMES, confused: { parts: "catalogue" } });
  checkOptions(options);
  const biasParts = amplifierOf(given).bias ? BIAS_PARTS : 0;
  const { maxParts = 4 + biasParts, timeLimitSeconds = 30, robust = false, signal, onProgress } = options;
  if (maxParts < biasParts)
    throw new InputError(
      `bias takes ${BIAS_PARTS} parts a side, a block, a feed and its bypass, but at most ${maxParts} may be used`,
      { option: "maxParts" },
    );
  const { trials, seed } = trialSettings(options);
  const { name, parts, bypasses, warnings } = amplifierStock(given, options.catalogue);
  const tables = new Tables(given, parts, emitterValues(given, options.emitterRangeHenries));
  const flat = new FlatAmplifier(tables);
  const aim = mainAim(given, robust, tables.hasNoise);
  const seeksGain = aim.weights[NOISE] < aim.weights[LOSS];
  const isBuilt = hasGainMargin(tables.problemWith(0));
  const marginEffort = robust || isBuilt ? 1 : parts.some(({ tolerance }) => tolerance) ? MARGIN : 0;
  const trades = seeksGain && tables.hasNoise;
  const totalEffort = 1 + marginEffort + (robust ? 0 : POLISH) + (trades ? NOISE_PRICES.length * TRADE : 0);
  const work = WORK_PER_SECOND * Math.min(timeLimitSeconds, MOST_SECONDS);
  let bestGainDb = -Infinity;
  const pacer: Pacer = new Pacer(timeLimitSeconds, signal, () => {
    bestGainDb = Math.max(bestGainDb, -(search.annealer?.finds.at(-1)?.figures[LOSS] ?? Infinity));
    const [fraction, { elapsedSeconds }] = [Math.min(1, flat.work / work / totalEffort), pacer];
    onProgress?.({
      stage: "exploring",
      partCount: 2 * maxParts,
      fraction,
      provenParts: 0,
      bestGainDb,
      elapsedSeconds,
    });
  });
  const endSeconds = SEARCHING_SHARE * timeLimitSeconds;
  const search: AmplifierSearch = new AmplifierSearch(given, {
    flat,
    bypasses,
    maxParts,
    work,
    totalEffort,
    endSeconds,
    seed,
    pacer,
  });

  const { best, safe, seeds } = await findBest(search, aim, marginEffort);
  const offers = [best, ...(trades ? await findQuieter(search, aim, best, seeds) : [])];
  if (safe && !offers.some(({ amplifier }) => amplifier.worstGainDb === safe.amplifier.worstGainDb))
    offers.push({ ...safe, amplifier: { ...safe.amplifier, purpose: "margin" } });
  const stopped = pacer.stopReason ?? (search.wasHurried ? "time-limit" : undefined);
  if (stopped)
    warnings.push(
      `${stopped === "aborted" ? "the search was stopped" : "the time limit ran out"}: these are the best found by then`,
    );

  const problem = tables.problemWith(best.genome[EMITTER]);
  const merit = ({ amplifier }: Offer): number =>
    seeksGain ? amplifier.worstGainDb : -(amplifier.noiseFigureDb ?? 0);
  const amplifiers: Amplifier[] = [];
  for (const { amplifier, assessor } of offers.sort((a, b) => merit(b) - merit(a))) {
    // A later stage may have beaten the first at its own aim.
    const purpose = amplifiers.length > 0 ? amplifier.purpose : seeksGain ? "gain" : "noise";
    if (!purpose) continue;
    const shouldStop = (): boolean => pacer.stopReason !== undefined;
    const tolerance = await pacer.finish(amplifierYieldSteps(assessor, { trials, seed, shouldStop }));
    const bias = biasNetwork(problem, amplifier, options.catalogue);
    amplifiers.push({
      ...amplifier,
      purpose,
      ...(tolerance && { tolerance }),
      ...(bias && { biasNetwork: bias }),
    });
  }
  if (amplifiers[0].worstGainDb < USELESS_GAIN_DB)
    warnings.push("even the best amplifier loses more than it gains: relax a requirement");
  const ranking = robust ? ("robust" as const) : ("nominal" as const);
  const summary = { catalogue: name, catalogueSize: parts.length, maxParts, provenParts: 0, ranking };
  const design = createDesign({
    problem,
    networks: [],
    amplifiers,
    search: { ...summary, ...(stopped && { stopped }) },
  });
  return { design: withStar(design), warnings };
}
