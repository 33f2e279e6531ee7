import {
  checkRequirements,
  evaluate,
  ladderParts,
  type PlacedLadder,
  type Problem,
  rankingDb,
  stateProblems,
} from "@dualmatch/core";
import type { Catalogue } from "@dualmatch/parts";
import { choicesFor, contents, hasData, restuffed } from "./pad-contents.js";

export interface ChangeOptions {
  catalogue: Catalogue;
  /** Networks that score less are of no interest. */
  leastScoreDb: number;
  /** Default: as many as there are pads. */
  maxParts?: number;
}

function scoreDb(problem: Problem, network: PlacedLadder): number {
  return rankingDb(evaluate(problem, network));
}

/** The networks within one part of the soldered one, itself included, that meet the requirements. Best first. */
export function smallChanges(
  problem: Problem,
  soldered: Required<PlacedLadder>,
  options: ChangeOptions,
): PlacedLadder[] {
  const { catalogue, leastScoreDb, maxParts = Infinity } = options;
  const { ladder, pads } = soldered;
  if (!ladderParts(ladder).every((part) => hasData(problem, part))) return [];
  // The score is the worst of all samples, so a few of them rule out most networks cheaply.
  const rough = { ...stateProblems(problem)[0], pointsPerBand: 2, extraFrequenciesHz: undefined };
  const own = contents(soldered);
  const changed = choicesFor(problem, catalogue, soldered).flatMap((choices, pad) =>
    choices.filter((one) => one !== own[pad]).map((one) => restuffed({ ladder, pads }, own.with(pad, one))),
  );
  return [{ ladder, pads }, ...changed]
    .filter(
      (network) => ladderParts(network.ladder).length <= maxParts && scoreDb(rough, network) >= leastScoreDb,
    )
    .map((network) => ({ network, score: scoreDb(problem, network) }))
    .filter(
      ({ network, score }) =>
        score >= leastScoreDb && checkRequirements(problem, network).every(({ met }) => met),
    )
    .sort((a, b) => b.score - a.score)
    .map(({ network }) => network);
}
