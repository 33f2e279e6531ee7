// Scoring and warnings for whatever a design offers: a match's network, an amplifier or a circuit's solution.
import { amplifierWarnings, createDesign, type Problem } from "@dualmatch/core";
import {
  cautions,
  finished,
  type Offer,
  scoreSolution,
  solutionWarnings,
  toleranceSteps,
  withOffers,
} from "@dualmatch/core/internal";
import { rescoreAmplifier } from "@dualmatch/optimize/internal";
import type { Catalogue } from "@dualmatch/parts";
import { networkWarnings } from "./network-warnings.js";
import { type RescoreOptions, rescore } from "./rescore.js";

/** Its figures and its yield, worked out afresh. `goal` is for a match's yield, and `catalogue` for an amplifier's bias resistors. */
export function rescoreOffer(
  problem: Problem,
  offer: Offer,
  { catalogue, ...options }: RescoreOptions & { catalogue?: Catalogue } = {},
): Offer {
  if ("ladder" in offer) return rescore(problem, offer, options);
  if ("input" in offer) return rescoreAmplifier(problem, offer, { catalogue, ...options });
  const solution = scoreSolution(problem, offer);
  return { ...solution, tolerance: finished(toleranceSteps(problem, solution, options)) };
}

/** What anyone who is about to build it should know, with why it is not safe first. */
export function offerWarnings(problem: Problem, offer: Offer): string[] {
  const own =
    "ladder" in offer
      ? networkWarnings(problem, offer)
      : "input" in offer
        ? amplifierWarnings(problem, offer)
        : solutionWarnings(problem, offer);
  return [...new Set([...cautions(createDesign(withOffers({ problem }, [offer]))), ...own])];
}
