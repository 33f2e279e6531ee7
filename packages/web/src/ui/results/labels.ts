// What is said of a row, in the list and on its card.
import { AMPLIFIER_PURPOSES, formatCount, formatList, formatPartValue, type Problem } from "@dualmatch/core";
import type { Offer } from "@dualmatch/core/internal";
import { type KeyFigure, keyFiguresOf } from "@dualmatch/report/internal";
import { partsLacking, partsOf } from "../../model/builds.js";
import type { Entry, Origin } from "../../model/entries.js";
import { prepared } from "../../state/store.js";

const ORIGINS: Record<Origin, string> = {
  optimised: "Best found",
  exact: "Exact, in ideal parts",
  rounded: "Exact, in real parts",
  nearest: "Nearest to the requirements",
  earlier: "From the last search",
  opened: "From file",
  tuned: "Adjusted",
  typed: "Typed",
};

/** Where a row came from, and no more than is known of how good it is. The search lists the better first. */
export function kindOf(entry: Entry, all: readonly Entry[]): string {
  const { network, origin } = entry;
  if ("input" in network)
    return `${ORIGINS[origin]}${network.purpose ? `: ${AMPLIFIER_PURPOSES[network.purpose]}` : ""}`;
  const size = partsOf(network).length;
  if (size === 0) return "No parts";
  if (network.optimal) return `Best of ${formatCount(size, "part")}, proven`;
  if (origin !== "optimised") return ORIGINS[origin];
  const isBeaten = all.slice(0, all.indexOf(entry)).some((other) => partsOf(other.network).length <= size);
  return isBeaten ? "Runner-up" : `Best found of ${formatCount(size, "part")}`;
}

const known = new WeakMap<Offer, KeyFigure[]>();

/** An offer is scored for one problem, so its figures are worked out once. */
export function figuresOf(problem: Problem, offer: Offer): KeyFigure[] {
  const figures = known.get(offer) ?? keyFiguresOf(problem, offer);
  known.set(offer, figures);
  return figures;
}

/** An exact network is of ideal parts, and says so already. */
export function stockWarning({ origin, network }: Entry): string | undefined {
  const catalogue = origin === "exact" ? undefined : prepared.value?.catalogue;
  const values = catalogue ? partsLacking(catalogue, network).map((part) => formatPartValue(part)) : [];
  return values.length > 0 ? `not among the parts of ${catalogue?.name}: ${formatList(values)}` : undefined;
}
