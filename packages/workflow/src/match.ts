import type { Design, Placement, Problem } from "@dualmatch/core";
import { poorMatch } from "@dualmatch/core";
import {
  describeCost,
  matchLimits,
  type OptimizeOptions,
  optimize,
  type Progress,
  UnmetRequirementsError,
} from "@dualmatch/optimize";
import type { Catalogue } from "@dualmatch/parts";
import { checkDesign, type DesignResult } from "./design/check-design.js";
import { PICK_OPTION } from "./design/pick.js";
import { withSafeNetwork } from "./design/with-safe-network.js";
import type { Log } from "./log.js";
import { type Input, readOptions, type Values } from "./options/read-options.js";
import { TOLERANCE_OPTIONS } from "./options/tolerance.js";
import { callback, flag, object, seconds, wholeNumber } from "./options/values.js";
import { openCatalogue } from "./parts/catalogue.js";
import { PARTS_OPTIONS } from "./parts/options.js";
import { PROBLEM_OPTIONS } from "./problem/options.js";
import { draftProblem } from "./problem/pose.js";

export const SEARCH_OPTIONS = {
  ...PARTS_OPTIONS,
  /** Default 4, or with a layout the number of its pads. */
  maxParts: wholeNumber(0, 8),
  /** Rank by the worst tolerance corner. */
  robust: flag,
  /** Seconds, after which the best found so far is given. Default 30. */
  timeLimit: seconds,
  /** Default: one a core. */
  threads: wholeNumber(1),
  ...TOLERANCE_OPTIONS,
  ...PICK_OPTION,
  /** Search again for what limits the match. Default: only if it is worse than −6 dB. */
  explain: flag,
  /** Ends the search early. The promise still resolves, with the best networks so far. */
  signal: object<AbortSignal>("an AbortSignal", "aborted"),
  onProgress: callback<Progress>(),
};

export const MATCH_OPTIONS = { ...PROBLEM_OPTIONS, ...SEARCH_OPTIONS };

export type MatchOptions = Input<typeof MATCH_OPTIONS>;

export interface MatchResult extends DesignResult {
  /** Sentences on what the requirements cost in gain, and on what limits a poor match. */
  notes: string[];
}

export const DEFAULT_SECONDS = 30;
/** Finding what limits a match takes a few more searches, so unless it is asked for it waits for one this bad. */
const VERY_POOR_DB = -6;

/**
 * Searches a posed problem, and checks what it finds after any `amend`, which is given the search's options and the
 * time that is left. Without a `layout`, a laid-out board gives it.
 */
export async function search(
  problem: Problem,
  catalogue: Catalogue | undefined,
  values: Values<typeof SEARCH_OPTIONS>,
  log: Log,
  layout?: Placement[],
  amend = async (design: Design, _rest: OptimizeOptions): Promise<Design> => design,
): Promise<MatchResult> {
  const {
    maxParts,
    robust,
    timeLimit = DEFAULT_SECONDS,
    threads,
    trials,
    seed,
    signal,
    onProgress,
    explain,
  } = values;
  const options = { catalogue, maxParts, layout, robust, threads, trials, seed, signal };
  const started = Date.now();
  const secondsLeft = (): number => timeLimit - (Date.now() - started) / 1000;
  const { design, warnings, requirementCost } = await optimize(problem, {
    ...options,
    onProgress,
    timeLimitSeconds: timeLimit,
  }).catch((error: unknown) => {
    if (error instanceof UnmetRequirementsError) log.warn(error.warnings);
    throw error;
  });
  log.warn(warnings);
  const cost = requirementCost && describeCost(requirementCost);
  const notes = cost ? [cost] : [];
  const [{ worstGainDb }] = design.networks;
  const timeLimitSeconds = secondsLeft();
  const explains = (explain ?? worstGainDb < VERY_POOR_DB) && timeLimitSeconds > 0 && !design.search?.stopped;
  const limits =
    explains && (await matchLimits(design.problem, { ...options, design, timeLimitSeconds })).summary;
  if (limits) notes.push(limits);
  else if (explain) notes.push("There was no time to find what limits the match.");
  else if (explain === undefined && poorMatch(design.problem, design.networks[0]))
    notes.push("For what limits this match, use --explain.");
  const said = { ...(cost && { requirementCost: cost }), ...(limits && { limits }) };
  const explained = { ...design, search: design.search && { ...design.search, ...said } };
  const safer = await withSafeNetwork(explained, { ...options, onProgress, timeLimitSeconds: timeLimit });
  const amended = await amend(safer, { ...options, timeLimitSeconds: secondsLeft() });
  return { ...checkDesign(amended, values.pick, log), notes };
}

/** `dualmatch optimize`: from the contents of files to the best networks of real parts, checked. */
export async function match(options: MatchOptions): Promise<MatchResult> {
  const [values, log] = readOptions(MATCH_OPTIONS, options);
  const { problem, parts, layout } = await draftProblem(values, log, {
    catalogue: openCatalogue(values, log),
    usesKit: true,
  });
  return search(problem as Problem, parts.catalogue, values, log, layout);
}
