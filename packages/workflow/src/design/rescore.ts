import {
  checkOptionNames,
  type Goal,
  ladderParts,
  type Network,
  type PlacedLadder,
  type Problem,
  placeNetwork,
  recordedScore,
} from "@dualmatch/core";
import { finished, goalVerdict, toleranceSteps } from "@dualmatch/core/internal";
import { completed } from "./complete.js";

export interface RescoreOptions {
  /** For the yield. Default: the problem's goal, or else a gain within 0.5 dB of the nominal worst. */
  goal?: Goal;
  /** Monte Carlo trials. Default 1000. */
  trials?: number;
  /** Default 1. */
  seed?: number;
}

/** A dip shallower than this is rounding. */
const LEAST_DIP_DB = 0.001;

/** A network's figures worked out afresh. What only its origin could vouch for, such as `optimal`, is dropped. */
export function rescore(problem: Problem, given: PlacedLadder, options: RescoreOptions = {}): Network {
  checkOptionNames(options, { known: ["goal", "trials", "seed", "defaultTolerance"], slipsOnly: true });
  return finished(rescoreSteps(problem, given, options));
}

export function* rescoreSteps(
  problem: Problem,
  given: PlacedLadder,
  options: RescoreOptions,
): Generator<undefined, Network> {
  const placed = placeNetwork(given, problem.board);
  const network: Network = { ...placed, ...recordedScore(problem, placed) };
  const { worstGainDb: gainDb, worstFrequencyHz: frequencyHz } = goalVerdict(problem, placed).worst;
  if (gainDb < network.worstGainDb - LEAST_DIP_DB) network.dip = { frequencyHz, gainDb };
  if (ladderParts(placed.ladder).some((part) => part.tolerance))
    network.tolerance = yield* toleranceSteps(problem, placed, options);
  return completed(problem, network);
}
