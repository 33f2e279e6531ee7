import {
  createDesign,
  cropTable,
  type Design,
  InputError,
  isReactive,
  PART_KINDS,
  type Part,
  type Problem,
  powerToDb,
  quote,
  rankingDb,
  type SearchSummary,
  statedGoal,
  TIE_DB,
} from "@dualmatch/core";
import {
  assess,
  bandSpan,
  checkCircuit,
  circuitBands,
  circuitOf,
  circuitStudy,
  type Fitting,
  fittedParts,
  type Holding,
  partHazards,
  type Solution,
  scoreSolution,
  significant,
  toleranceSteps,
  trialSettings,
} from "@dualmatch/core/internal";
import { type Catalogue, defaultKit } from "@dualmatch/parts";
import { checkOptions, type OptimizeOptions } from "../options.js";
import { Pacer, Stopped } from "../pacer.js";
import { checkPadRules, DEFAULT_TIME_LIMIT_SECONDS, searchedParts } from "../prepare-search.js";
import type { Extra } from "./checks.js";
import { CircuitSearch, type CircuitSettings, WORK_PER_SECOND } from "./circuit-search.js";
import type { Posed } from "./desk.js";
import type { Scored } from "./scorer.js";
import type { Picks } from "./slots.js";
import { MISSED } from "./sweeper.js";

/** The problem's feeds say how many parts each ladder may have, and its requirements any layout. */
type CircuitSearchOptions = Omit<OptimizeOptions, "maxParts" | "layout">;

/** Each solution costs a Monte Carlo, and a circuit of many slots is slow to solve, so it gets fewer of both. */
const SHOWN = [
  { mostSlots: 14, count: 4, trials: undefined },
  { mostSlots: 24, count: 3, trials: 250 },
  { mostSlots: Infinity, count: 2, trials: 200 },
];
/** The search is made again, with the frequencies at which its best failed, at most this often. */
const MOST_REFINEMENTS = 6;
/** A dip deeper than this is worth a search for a solution without it. */
const DEEP_DIP_DB = 0.2;

function catalogueFor(
  problem: Problem,
  given: Catalogue | undefined,
): { name: string; parts: Part[]; warnings: string[] } {
  const { feeds, sites } = circuitOf(problem);
  const resistors = sites.some(({ kind }) => kind === "R");
  const catalogue = given ?? defaultKit(problem, { resistors });
  const requirements = { reject: feeds.flatMap(({ reject = [] }) => reject) };
  const { parts, warnings } = searchedParts(
    { ...problem, requirements },
    catalogue,
    (part) => resistors || isReactive(part),
  );
  const lacking = sites.find(({ kind }) => kind && !parts.some((part) => part.kind === kind));
  if (lacking) {
    const kind = PART_KINDS[lacking.kind ?? "L"].noun;
    throw new InputError(
      `site ${quote(lacking.name)} needs ${kind}s, and ${quote(catalogue.name)} has none for these bands`,
      { option: "parts" },
    );
  }
  return { name: catalogue.name, parts: parts.toSorted((a, b) => a.value - b.value), warnings };
}

/** The best for each part count that beats all with fewer, best first. Of those that tie, the simplest stays. */
function worthShowing({ bests, isProven }: CircuitSearch): Scored[] {
  const kept: Scored[] = [];
  const least = Math.min(...[...bests.values()].map(({ cost }) => cost));
  // What is not proven may be short already, so less is given up for a part.
  const tieDb = isProven ? TIE_DB : TIE_DB / 2;
  const isTied = (cost: number, other: number): boolean => powerToDb(cost / other) < tieDb;
  for (const [, scored] of [...bests].sort(([a], [b]) => a - b)) {
    const last = kept[0]?.cost ?? Infinity;
    if (!isTied(last, least) && (!isTied(last, scored.cost) || isTied(scored.cost, least)))
      kept.unshift(scored);
  }
  return kept.filter(({ cost }, i) => i === 0 || cost < MISSED);
}

/** Where a fitting misses a limit or, with `dips`, dips deeply between the scored points. */
function faultsOf(problem: Problem, fitting: Fitting, corners: boolean, dips: boolean): Extra[] {
  const study = circuitStudy(problem, fitting);
  const limits = [...study.limits, ...(dips ? [{ ...study.limits[0], over: "known" as const }] : [])];
  const { verdicts } = assess({ ...study, limits }, { corners });
  const missed = verdicts
    .filter(({ met }) => !met)
    .map(({ frequencyHz }) => ({ hertz: frequencyHz, isScored: false }));
  const between = verdicts[study.limits.length];
  return between?.margin < verdicts[0].margin - DEEP_DIP_DB
    ? [...missed, { hertz: between.frequencyHz, isScored: true }]
    : missed;
}

/** What to search for next if the best is not safe to solder, or dips: every limit at every corner, from parts that can be trusted. */
function saferThan({ posed, desk }: CircuitSearch, { state }: Scored): Posed | undefined {
  const { problem: given, parts, extras } = posed;
  const problem = {
    ...given,
    requirements: { ...given.requirements, minReturnLossDb: statedGoal(given)?.minReturnLossDb },
  };
  const fitting = desk.slots.fitting(state);
  const faults = faultsOf(problem, fitting, true, true);
  const isHazard = (part: Part): boolean => partHazards(problem, part).length > 0;
  const shunned = [...parts.keys()].filter((i) => isHazard(parts[i]));
  const canShun = parts.every(({ kind }) =>
    parts.some((part, i) => part.kind === kind && !shunned.includes(i)),
  );
  const mustShun = fittedParts(circuitOf(problem), fitting).some(({ part }) => isHazard(part));
  const isShort =
    given.goal !== undefined &&
    !posed.robust &&
    !assess(circuitStudy(given, fitting, { goal: given.goal }), { corners: true }).met;
  if (mustShun ? !canShun : faults.length === 0 && !isShort) return undefined;
  const robust = posed.robust || isShort || mustShun || faults.some(({ isScored }) => !isScored);
  return { problem, parts, shunned: canShun ? shunned : [], robust, extras: [...extras, ...faults] };
}

/** A search, made again for as long as the one judge finds its best to fail between the points that it looked at. */
class Refinement {
  search: CircuitSearch;

  constructor(
    posed: Posed,
    private readonly settings: CircuitSettings,
    /** It is for something safe to solder: deep dips count as failing, and no long proof is made. */
    private readonly isForStar: boolean,
  ) {
    this.search = new CircuitSearch(posed, settings);
  }

  async run(starts: Picks[]): Promise<void> {
    try {
      await this.search.run(starts, false);
      for (let round = 0; round < MOST_REFINEMENTS; round++) {
        if (await this.#refine(round)) continue;
        const { best } = this.search;
        if (!this.isForStar) await this.search.proveAtLength();
        if (this.search.best === best || !(await this.#refine(round))) return;
      }
    } finally {
      this.search.close();
    }
  }

  /** False if the best has no new fault. */
  async #refine(round: number): Promise<boolean> {
    const { posed, desk } = this.search;
    const states = worthShowing(this.search).flatMap(({ state, cost }) => (cost < MISSED ? state : []));
    const isNew = (fault: Extra): boolean =>
      !posed.extras.some(({ hertz, isScored }) => hertz === fault.hertz && isScored === fault.isScored);
    const faults = states
      .slice(0, 1)
      .flatMap((state) =>
        faultsOf(posed.problem, desk.slots.fitting(state), posed.robust, this.isForStar).filter(isNew),
      );
    if (faults.length === 0) return false;
    this.search.close();
    this.search = new CircuitSearch({ ...posed, extras: [...posed.extras, ...faults] }, this.settings);
    for (const state of states) this.search.offer(this.search.desk.score(state, Infinity));
    await this.search.run(states, round > 0);
    return true;
  }
}

/** Past the default limit, about half of the time is planned for. */
function effortFor(timeLimitSeconds: number): number {
  const ratio = Math.min(timeLimitSeconds, 86_400) / DEFAULT_TIME_LIMIT_SECONDS;
  return ratio <= 1 ? Math.min(1, 3 * ratio) : 4 * ratio - 3;
}

function unprovenWarning(
  { unprovenWork, isProven, best }: CircuitSearch,
  stopped: SearchSummary["stopped"],
): string[] {
  if (isProven)
    return best && best.cost < MISSED ? [] : ["no choice of these parts meets every limit: that is proven"];
  if (stopped)
    return [
      `${stopped === "aborted" ? "the search was stopped" : "the time limit ran out"}: these are the best found so far`,
    ];
  const limit = significant(DEFAULT_TIME_LIMIT_SECONDS + (6 * unprovenWork) / WORK_PER_SECOND, 1);
  return limit < 3600
    ? [`the best found is not proven: a proof would need a time limit of roughly ${limit} s`]
    : [];
}

/**
 * The ladders and parts that give a circuit its highest score within its limits, and a few with fewer parts. If nothing
 * that was found meets the limits, the nearest is given, and its `requirements` say what it misses.
 */
export async function designCircuit(
  problem: Problem,
  options: CircuitSearchOptions = {},
): Promise<{ design: Design; warnings: string[] }> {
  checkOptions(options);
  const {
    signal,
    onProgress,
    robust = false,
    threads,
    timeLimitSeconds = DEFAULT_TIME_LIMIT_SECONDS,
  } = options;
  const { seed } = trialSettings(options);
  const posed = circuitOf(problem);
  const maxParts = Math.max(...posed.feeds.map((feed) => feed.maxParts));
  const warnings = checkCircuit(problem);
  for (const feed of posed.feeds) if (feed.maxParts > 0) checkPadRules(problem, feed.maxParts);
  const { name, parts, warnings: unusable } = catalogueFor(problem, options.catalogue);
  const pacer = new Pacer(timeLimitSeconds, signal, () => {
    const { cost = Infinity } = main.search.best ?? {};
    const bestGainDb = cost < MISSED ? -powerToDb(cost) : -Infinity;
    onProgress?.({
      ...(safe ?? main).search.status,
      partCount: maxParts,
      provenParts: 0,
      bestGainDb,
      elapsedSeconds: pacer.elapsedSeconds,
    });
  });
  const settings = { seed, threads, pacer, effort: effortFor(timeLimitSeconds) };
  const main = new Refinement({ problem, parts, robust, extras: [] }, settings, false);
  let safe: Refinement | undefined;
  let stopped: SearchSummary["stopped"];
  try {
    await main.run([]);
    const shown = worthShowing(main.search);
    const safer = shown[0].cost < MISSED && saferThan(main.search, shown[0]);
    if (safer) {
      safe = new Refinement(safer, { ...settings, effort: settings.effort / 3 }, true);
      await safe.run(shown.map(({ state }) => state));
    }
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    stopped = error.reason;
  }

  const { search } = main;
  const { slots } = search.desk;
  if (!search.best) search.offer(search.desk.score(slots.plainest(), Infinity));
  const shown = worthShowing(search);
  const safest = (safe ? worthShowing(safe.search) : []).filter(({ cost }) => cost < MISSED).slice(0, 2);
  const states = new Map([shown[0], ...safest, ...shown].map(({ state }) => [slots.key(state), state]));
  const { lowHz, highHz } = bandSpan(circuitBands(posed));
  const range = { lowHz: lowHz / 2, highHz: 2 * highHz };
  const [size] = SHOWN.filter(({ mostSlots }) => slots.most <= mostSlots);
  const { trials = size.trials } = options;
  const solutions: Solution[] = [];
  for (const state of [...states.values()].slice(0, size.count)) {
    // Copies, since a caller who edits one solution must not change another.
    const own = (held: Holding): Holding =>
      typeof held === "string"
        ? held
        : { ...held, ...(held.model?.kind === "table" && { model: cropTable(held.model, range) }) };
    const solution = scoreSolution(problem, slots.fitting(state, own));
    if (solutions.length > 0 && solution.requirements?.some(({ met }) => !met)) continue;
    const shouldStop = (): boolean => pacer.stopReason !== undefined;
    solutions.push({
      ...solution,
      tolerance: await pacer.finish(toleranceSteps(problem, solution, { trials, seed, shouldStop })),
    });
  }
  const ranking = robust ? "robust" : "nominal";
  const isMet = ({ requirements = [] }: Solution): boolean => requirements.every(({ met }) => met);
  // `worthShowing` has let the simpler of two ties win. To do so again could cost 0.02 dB.
  const meritOf = (one: Solution): number => rankingDb(one, ranking) - (isMet(one) ? 0 : 1000);
  const ranked = solutions.sort((a, b) => meritOf(b) - meritOf(a));
  // The proof is of the search's own costs, so the claim is made only if the one judge agrees with them.
  const ceilingDb = search.provenWithinDb - powerToDb(search.best?.cost ?? 0) - 1e-6;
  const isProven = search.isProven && !problem.board?.partEffects;
  for (const one of ranked)
    if (isProven && isMet(one) && rankingDb(one, ranking) >= ceilingDb - TIE_DB) one.optimal = true;
  const summary: SearchSummary = {
    catalogue: name,
    catalogueSize: parts.length,
    maxParts,
    provenParts: isProven ? maxParts : -1,
    ranking,
    ...(stopped && { stopped }),
  };
  return {
    design: createDesign({ problem, networks: [], solutions: ranked, search: summary }),
    warnings: [...warnings, ...unusable, ...unprovenWarning(search, stopped)],
  };
}
