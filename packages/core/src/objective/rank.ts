import type { Design, Network, SearchSummary, Solution } from "../design/design.js";
import { isSafe } from "./hazards.js";
import { type Offer, offerParts, offersOf } from "./offer.js";

/** Scores closer than this count as equal: it is the proof's margin, and the price of one more part. */
export const TIE_DB = 0.01;

/** What a part has to add to be worth fitting. */
export const WORTHWHILE_DB = 0.1;

/** The figure that a network is ranked by: its score, which under robust ranking is at its worst corner. */
export function rankingDb(
  { worstGainDb, scoreDb, tolerance }: Pick<Network, "worstGainDb" | "scoreDb" | "tolerance">,
  ranking: SearchSummary["ranking"] = "nominal",
): number {
  const corner = ranking === "robust" ? tolerance?.worstCorner : undefined;
  return corner ? (corner.scoreDb ?? corner.gainDb) : (scoreDb ?? worstGainDb);
}

/** Best first; of those within `TIE_DB` of the best that is left, the one with fewest parts comes next. */
export function rankByScore<T>(
  items: readonly T[],
  of: (item: T) => { scoreDb: number; partCount: number },
): T[] {
  const rest = items.map((item) => ({ item, ...of(item) })).sort((a, b) => b.scoreDb - a.scoreDb);
  const ranked: T[] = [];
  while (rest.length > 0) {
    const tied = rest.filter(({ scoreDb }) => scoreDb >= rest[0].scoreDb - TIE_DB);
    const next = tied.reduce((best, one) => (one.partCount < best.partCount ? one : best), rest[0]);
    ranked.push(rest.splice(rest.indexOf(next), 1)[0].item);
  }
  return ranked;
}

/** Those that pass, unless none does. */
function prefer<T>(items: T[], passes: (item: T) => boolean): T[] {
  return items.some(passes) ? items.filter(passes) : items;
}

/** The price of a yield of zero against the user's own limits: a tenth of the builds is worth 0.3 dB. */
const FAILED_BUILDS_DB = 3;

/** The score that 19 boards in 20 reach, less `WORTHWHILE_DB` for each part and a price on the builds that fail. */
export function meritDb(
  { problem, search }: Design,
  offer: Network | Solution,
  { failureDb = problem.goal || problem.requirements ? FAILED_BUILDS_DB : 0 } = {},
): number {
  const { worstGainDb, dip, tolerance } = offer;
  const likelyDb = search?.ranking === "robust" ? undefined : tolerance?.gainPercentilesDb.p5;
  const lostDb = worstGainDb - Math.min(worstGainDb, dip?.gainDb ?? Infinity, likelyDb ?? Infinity);
  const priceDb =
    WORTHWHILE_DB * offerParts(problem, offer).length + failureDb * (1 - (tolerance?.yield ?? 1));
  return rankingDb(offer, search?.ranking) - lostDb - priceDb;
}

/** Yields closer than this are not worth giving up gain for. */
const YIELD_TIE = 0.05;

/**
 * What an engineer would build, counted from 1: the best of those that are safe to solder or, if none is, the nearest.
 * That is stable and meets the requirements if any does. Networks then go by `meritDb`, amplifiers by their yield and
 * then their gain, and exact networks by the solver's order.
 */
export function recommendedPick(design: Design): number {
  const offers = offersOf(design);
  let left = prefer(offers, (offer) => isSafe(design.problem, offer));
  left = prefer(left, (offer) => !("deviceCheck" in offer && offer.deviceCheck?.negativeResistance.length));
  left = prefer(left, ({ requirements = [] }) => requirements.every(({ met }) => met));
  left = prefer(left, (offer) => "input" in offer && offer.tolerance?.stableYield === 1);
  // Tuning has already weighed its first network against doubts that the design does not hold.
  if (design.tuning && left[0] === offers[0]) return 1;
  const bestYield = Math.max(...left.map(({ tolerance }) => tolerance?.yield ?? 0));
  const worth = (offer: Offer): number => {
    if ("input" in offer) return Number((offer.tolerance?.yield ?? 0) >= bestYield - YIELD_TIE);
    return left.every((one) => "closedForm" in one && one.closedForm) ? 0 : meritDb(design, offer);
  };
  return offers.indexOf(left.reduce((best, one) => (worth(one) > worth(best) ? one : best))) + 1;
}

/** The design with `recommended` set if anything in it is safe to solder, and otherwise without it. */
export function withStar(design: Design): Design {
  const { recommended: _, ...rest } = design;
  const pick = recommendedPick(rest);
  return isSafe(design.problem, offersOf(design)[pick - 1]) ? { ...rest, recommended: pick } : rest;
}
