// A design as it is now, whatever its file records.
import { evaluateAmplifier } from "../amplifier/evaluate-amplifier.js";
import { scoreSolution } from "../circuit-job/solution.js";
import type { Design } from "../design/design.js";
import type { Problem } from "../model/problem.js";
import { checkDevice } from "../multiport/check-device.js";
import { checkRequirements } from "./check-requirements.js";
import { recordedScore } from "./evaluate.js";
import { type Assembly, type Offer, offersOf, withOffers } from "./offer.js";
import { withStar } from "./rank.js";
import { isOfferStale } from "./stale.js";

/** Its figures and verdicts at nominal values. It has no proof and no yield. */
export function scoreOffer(problem: Problem, offer: Assembly): Offer {
  if ("feeds" in offer) return scoreSolution(problem, offer);
  if ("input" in offer)
    return { input: offer.input, output: offer.output, ...evaluateAmplifier(problem, offer) };
  const { ladder, pads } = offer;
  const checks = {
    deviceCheck: checkDevice(problem, offer),
    requirements: checkRequirements(problem, offer),
  };
  return { ladder, pads, ...recordedScore(problem, offer), ...checks };
}

/** The design with each edited offer scored afresh, and the star given again. The same design if none was edited. */
export function withCurrentOffers(
  design: Design,
  score: (problem: Problem, offer: Offer) => Offer = scoreOffer,
): Design {
  const [{ problem }, recorded] = [design, offersOf(design)];
  const offers = recorded.map((offer) => (isOfferStale(problem, offer) ? score(problem, offer) : offer));
  return offers.some((offer, i) => offer !== recorded[i]) ? withStar(withOffers(design, offers)) : design;
}
