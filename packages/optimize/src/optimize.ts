import {
  checkProblem,
  type Design,
  evaluate,
  InputError,
  type Part,
  type Problem,
  quote,
  type SearchSummary,
} from "@dualmatch/core";
import { defaultKit, usableParts } from "@dualmatch/parts";
import { checkOptions, type OptimizeOptions } from "./options.js";
import { Pacer, Stopped } from "./pacer.js";
import { Kernel } from "./proof/kernel.js";
import { DipFinder } from "./result/dip-finder.js";
import { rankCandidates } from "./result/rank-candidates.js";
import { dipWarnings, proofWarnings } from "./result/search-warnings.js";
import { toNetwork } from "./result/to-network.js";
import { Search, type SearchSettings } from "./search.js";
import { decodeLadder } from "./space/branch-code.js";
import { preferred } from "./space/margin.js";
import { sortParts } from "./space/space.js";
import { analyzeTolerance } from "./tolerance/analyze-tolerance.js";

export interface OptimizeResult {
  design: Design;
  warnings: string[];
}

/** A dip deeper than this could change which network wins, so its frequency is scored and the search made again. */
const REFINED_DIP_DB = 0.2;
const MOST_REFINEMENTS = 5;

/** The frequencies of the winners' deep dips. The bare load counts only if it is what would be recommended. */
function deepDips({ problem, pool }: Search, parts: readonly Part[], dips: DipFinder): number[] {
  const winners = pool.winners();
  const frequencies = winners
    .filter((winner) => winner.partCount > 0 || winner === preferred(winners))
    .flatMap(({ codes }) => {
      const { worstGainDb } = evaluate(problem, decodeLadder(codes, parts));
      return dips.lowestPoints(codes).filter(({ gainDb }) => gainDb < worstGainDb - REFINED_DIP_DB);
    })
    .map(({ frequencyHz }) => frequencyHz);
  return [...new Set(frequencies)];
}

/** Runs a search to its end, or until it shows deep dips; then returns the problem with those scored too. */
async function runUntilDip(search: Search, findDeep: () => number[]): Promise<Problem | undefined> {
  const { problem } = search;
  for await (const _ of search.run()) {
    const deep = findDeep();
    const extraFrequenciesHz = [...(problem.extraFrequenciesHz ?? []), ...deep].sort((a, b) => a - b);
    if (deep.length > 0) return { ...problem, extraFrequenciesHz };
  }
  return undefined;
}

/**
 * The networks of catalogue parts with the highest worst in-band transducer gain: the best for each part
 * count, zero included, and a few runners-up. `networks[0]` is the best; of networks within 0.01 dB, the
 * one with fewer parts. The result depends only on the arguments, unless the search is stopped early.
 */
export async function optimize(problem: Problem, options: OptimizeOptions = {}): Promise<OptimizeResult> {
  checkProblem(problem);
  checkOptions(options);
  const { layout, robust, threads, trials, signal, onProgress, timeLimitSeconds = 30, seed = 1 } = options;
  // A bad seed or number of trials should be refused before the search, not after it.
  analyzeTolerance(problem, [], { trials, seed });
  const report = (): void => onProgress?.(search.progress);
  const pacer = new Pacer(timeLimitSeconds, signal, report);

  const { catalogue, warnings } = usableParts(options.catalogue ?? defaultKit(problem), problem);
  const parts = sortParts(catalogue.parts);
  if (parts.length === 0) {
    const cause = warnings.length > 0 ? `: ${warnings[0]}` : "";
    throw new InputError(`${quote(catalogue.name)} has no parts that can be used in these bands${cause}`);
  }
  if (robust && !parts.some((part) => part.tolerance)) {
    warnings.push("no part has a tolerance, so robust ranking is the same as nominal");
  }
  const maxParts = Math.min(options.maxParts ?? layout?.length ?? 4, layout?.length ?? Infinity);
  const settings: SearchSettings = {
    parts,
    maxParts,
    layout,
    robust,
    threads,
    timeLimitSeconds,
    seed,
    pacer,
    kernel: new Kernel(),
    onStage: report,
  };

  const dips = new DipFinder(problem, parts);
  let search = new Search(problem, settings);
  let stopped: SearchSummary["stopped"];
  try {
    for (let round = 0; ; round++) {
      const refined = await runUntilDip(search, () =>
        round < MOST_REFINEMENTS ? deepDips(search, parts, dips) : [],
      );
      if (!refined) break;
      search = new Search(refined, settings, search);
    }
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    stopped = error.reason;
  }

  const summary: SearchSummary = {
    catalogue: catalogue.name,
    catalogueSize: parts.length,
    maxParts,
    provenParts: search.provenParts,
    ranking: robust ? "robust" : "nominal",
    ...(stopped && { stopped }),
  };
  const networks = rankCandidates(search.pool, search.ceilings, maxParts).map((candidate) =>
    toNetwork(search.problem, candidate, { parts, layout: search.space.layout, dips, trials, seed }),
  );
  const design: Design = { version: 1, problem: search.problem, networks, search: summary };
  const addedHz = search.problem.extraFrequenciesHz?.filter(
    (hertz) => !problem.extraFrequenciesHz?.includes(hertz),
  );
  warnings.push(...proofWarnings(summary, search.unprovenSeconds), ...dipWarnings(design, addedHz ?? []));
  return { design, warnings };
}
