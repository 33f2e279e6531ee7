// The rows of the list, and the answer that holds them.
import { createDesign, type Design } from "@dualmatch/core";
import { type Offer, offersOf, withOffers } from "@dualmatch/core/internal";
import { buildText } from "./builds.js";
import type { Remarks } from "./request.js";

/**
 * `rounded` is an exact network rebuilt in catalogue parts, `nearest` comes from a search that could not meet the
 * requirements, `earlier` was found for another form, and `tuned` has been stepped by hand.
 */
export type Origin = "optimised" | "exact" | "rounded" | "nearest" | "earlier" | "opened" | "tuned" | "typed";

/** A row of the list: a match's network, an amplifier or a circuit's solution. */
export interface Entry {
  id: string;
  origin: Origin;
  network: Offer;
  warnings?: string[];
  /** While the network has only the figures that can be worked out at once. */
  pending?: boolean;
}

/** What a search found, or a design file held. */
export interface Answer {
  /** The `requestKey` of the form that it answers. */
  key: string;
  /** The design but for its rows. Absent if there are none. */
  base?: Omit<Design, "version" | "networks" | "amplifiers" | "solutions">;
  entries: Entry[];
  /** Where nothing is safe to solder: why, and the number of the row that comes nearest. */
  noStar?: { reason: string; nearest: number };
  warnings?: string[];
  notes?: string[];
  /** Why the search found nothing, and the field at fault if there is one. */
  failure?: string;
  remarks?: Remarks;
  cancelled?: boolean;
}

/** Its id is unique in its list, and is never that of another network in another list. */
export function entryOf(network: Offer, index: number, origin: Origin): Entry {
  const isExact = "closedForm" in network && network.closedForm;
  return { id: `${index} ${buildText(network)}`, origin: isExact ? "exact" : origin, network };
}

export function rowsOf(design: Design, origin: Origin): Required<Pick<Answer, "base" | "entries">> {
  const { version: _, networks: __, amplifiers: ___, solutions: ____, ...base } = design;
  return { base, entries: offersOf(design).map((offer, i) => entryOf(offer, i, origin)) };
}

/** Undefined if there is nothing to build. */
export function designOf(base: Answer["base"], offers: readonly Offer[]): Design | undefined {
  if (!base || offers.length === 0) return undefined;
  return createDesign(withOffers(base, offers));
}
