import { createDesign, type Design, type Network, type Problem, type SearchSummary } from "@dualmatch/core";
import { trialSettings } from "@dualmatch/core/internal";
import { type RequirementCost, requirementCost } from "./explain/requirement-cost.js";
import { findShortfall } from "./explain/shortfall.js";
import { UnmetRequirementsError } from "./explain/unmet-requirements-error.js";
import { checkOptions, type OptimizeOptions } from "./options.js";
import { Pacer } from "./pacer.js";
import { DEFAULT_TIME_LIMIT_SECONDS, prepareSearch } from "./prepare-search.js";
import { rankCandidates } from "./result/rank-candidates.js";
import { proofWarnings, recheckWarnings, yieldWarnings } from "./result/search-warnings.js";
import { toNetwork } from "./result/to-network.js";
import { runSearch } from "./run-search.js";
import type { Search } from "./search.js";

/** Once a search is cancelled, further networks are listed for only so long: their corners take time. */
const LISTING_SECONDS = 0.15;

export interface OptimizeResult {
  design: Design;
  warnings: string[];
  /** Present if the problem has requirements that could refuse a network, and there was time to find it. */
  requirementCost?: RequirementCost;
}

/**
 * The networks of catalogue parts that meet the problem's requirements and score highest on its board: the
 * best for each part count, and a few runners-up. `networks[0]` is the best; of networks within 0.01 dB, the
 * one with fewer parts. The result depends only on the arguments, unless the search is stopped early.
 *
 * Throws an `UnmetRequirementsError` if it finds no network that meets the requirements.
 */
export async function optimize(problem: Problem, options: OptimizeOptions = {}): Promise<OptimizeResult> {
  checkOptions(options);
  const { signal, onProgress, timeLimitSeconds = DEFAULT_TIME_LIMIT_SECONDS } = options;
  const { trials, seed } = trialSettings(options);
  let current: Search | undefined;
  const report = (): void => current && onProgress?.(current.progress);
  const pacer = new Pacer(timeLimitSeconds, signal, report);
  const { settings, catalogueName, warnings, problem: posed } = prepareSearch(problem, options, pacer);
  const onStage = (search: Search): void => {
    current = search;
    report();
  };

  const finished = await runSearch(posed, { ...settings, wanted: "each count", onStage });
  const { search, rechecker, stopped } = finished;
  if (search.pool.winners().length === 0)
    throw new UnmetRequirementsError(await findShortfall(finished, settings), warnings);

  const summary: SearchSummary = {
    catalogue: catalogueName,
    catalogueSize: settings.parts.length,
    maxParts: settings.maxParts,
    provenParts: search.provenParts,
    ranking: settings.robust ? "robust" : "nominal",
    ...(stopped && { stopped }),
  };
  const networks: Network[] = [];
  const listedBy = pacer.elapsedSeconds + LISTING_SECONDS;
  for (const candidate of rankCandidates(
    search.pool,
    search.ceilings,
    settings.maxParts,
    ({ codes }) => !signal?.aborted && rechecker.figures(codes).missedHz.length === 0,
  )) {
    if (signal?.aborted && networks.length > 0 && pacer.elapsedSeconds > listedBy) {
      summary.stopped ??= "aborted";
      break;
    }
    networks.push(
      await toNetwork(search, candidate, { figures: rechecker.figures(candidate.codes), trials, seed }),
    );
  }
  const design = createDesign({ problem: search.problem, networks, search: summary });
  warnings.push(
    ...proofWarnings(summary, search.unprovenSeconds),
    ...recheckWarnings(design, problem),
    ...yieldWarnings(design, trials),
  );
  const cost = await requirementCost(search, settings);
  return { design, warnings, ...(cost && { requirementCost: cost }) };
}
