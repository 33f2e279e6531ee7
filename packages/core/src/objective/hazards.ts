import { assess } from "../assess/assess.js";
import { statedGoal } from "../design/design.js";
import type { Part } from "../model/part.js";
import type { Problem } from "../model/problem.js";
import { partRatings } from "../model/ratings.js";
import type { RequirementCheck } from "../model/requirements.js";
import { isMeasured, resonanceBelow } from "../model/self-resonance.js";
import { type Offer, offerParts, offerStudy } from "./offer.js";

export type Hazard =
  /** The transistor's other port has negative resistance. */
  | { code: "oscillation" }
  /** A requirement, the user's goal or stability fails in some builds. `yield` is the share that meet it. */
  | { code: "limit"; check: RequirementCheck & { yield?: number } }
  /** A model with one winding capacitance says nothing true past its resonance, which is below a reject band's top. */
  | { code: "resonance"; part: Part; resonanceHz: number }
  /** A power is stated, and nothing says what this part can take. */
  | { code: "unrated"; part: Part };

/** What speaks against a part in this problem, whatever the network. */
export function partHazards({ requirements = {}, circuit }: Problem, part: Part): Hazard[] {
  const rejections = (circuit?.feeds ?? [requirements]).flatMap(({ reject = [] }) => reject);
  const topHz = Math.max(0, ...rejections.map(({ band }) => band.highHz));
  const resonanceHz = isMeasured(part) ? undefined : resonanceBelow(part, topHz);
  if (resonanceHz !== undefined) return [{ code: "resonance", part, resonanceHz }];
  return requirements.powerWatts !== undefined && !partRatings(part) ? [{ code: "unrated", part }] : [];
}

/** Each limit at its worst tolerance corner. Where the design does not record that, it is worked out. */
function limitsAtCorners(problem: Problem, offer: Offer): (RequirementCheck & { yield?: number })[] {
  if (offer.tolerance?.limits) return offer.tolerance.limits;
  const goal = statedGoal(problem);
  if ("ladder" in offer && !(goal ?? problem.requirements)) return offer.requirements ?? [];
  return assess(offerStudy(problem, offer, { goal }), { corners: true }).checks;
}

/** Why it is not safe to solder. Empty if it is. */
export function hazards(problem: Problem, offer: Offer): Hazard[] {
  const oscillates = "deviceCheck" in offer && offer.deviceCheck?.negativeResistance.length;
  // A notch can make a build within the limits worse than any corner, so the trials count too.
  const missed = limitsAtCorners(problem, offer).filter((check) => !check.met || (check.yield ?? 1) < 1);
  return [
    ...(oscillates ? [{ code: "oscillation" } as const] : []),
    ...missed.map((check): Hazard => ({ code: "limit", check })),
    ...offerParts(problem, offer).flatMap((part) => partHazards(problem, part)),
  ];
}

export const isSafe = (problem: Problem, offer: Offer): boolean => hazards(problem, offer).length === 0;
