import type { Design } from "@dualmatch/core";
import { isSafe, offersOf, withCurrentOffers, withStar } from "@dualmatch/core/internal";

/** The design without whatever an edit has made false, and with a star only where there is a choice. */
export function current(saved: Design): Design {
  const design = withCurrentOffers(saved);
  const offers = offersOf(design);
  if (offers.length === 1) return { ...design, recommended: undefined };
  if (!design.recommended) return withStar(design);
  // An earlier release may have starred what is not safe.
  return isSafe(design.problem, offers[design.recommended - 1])
    ? design
    : { ...design, recommended: undefined };
}
