import {
  type Design,
  evaluate,
  type Ladder,
  ladderParts,
  type Network,
  type Part,
  type Problem,
  type SearchSummary,
} from "@dualmatch/core";
import type { Verification } from "@dualmatch/verify";
import type { Analysis } from "./analyse.js";
import { newId } from "./inputs.js";

/** `rounded` is an exact network rebuilt in catalogue parts; `opened` came in a design file. */
export type Origin = "optimised" | "exact" | "rounded" | "opened" | "tuned" | "typed";

/** A row of the ranked list. What the design file has no place for is kept beside the network. */
export interface Entry {
  id: string;
  origin: Origin;
  network: Network;
  worstReturnLossDb: number;
  /** Whether tolerance and stability have been worked out for these very parts. */
  analysed: boolean;
  /** The entry that this one was tuned from. */
  parentId?: string;
  /** The analysis before the last step of tuning: its goal is kept, so that yields can be compared. */
  earlier?: Analysis;
  verification?: Verification;
}

/** The networks for one problem. */
export interface Result {
  /** The `inputsKey` of the form that it answers. */
  key: string;
  problem: Problem;
  search?: SearchSummary;
  entries: Entry[];
  warnings: string[];
  /** False until a search has ended or a design has been opened. */
  settled: boolean;
}

export function entryOf(problem: Problem, network: Network, origin: Origin): Entry {
  const { worstReturnLossDb } = evaluate(problem, network.ladder);
  const analysed = Boolean(network.tolerance && (network.deviceCheck || !problem.device));
  return { id: newId(), origin, network, worstReturnLossDb, analysed };
}

/** Only what is true of any ladder on these pads: no proof, no closed form, no earlier figures. */
export function scoredEntry(
  problem: Problem,
  { ladder, pads }: Pick<Network, "ladder" | "pads">,
  origin: Origin,
): Entry {
  const { worstGainDb, worstReturnLossDb } = evaluate(problem, ladder);
  const network = { ladder, worstGainDb, ...(pads && { pads }) };
  return { id: newId(), origin, network, worstReturnLossDb, analysed: false };
}

/** A recorded gain this far from the computed one was not rounded: the file was edited. */
const STALE_DB = 0.005;

/** A design file's networks. One that was edited by hand loses the figures that no longer hold. */
export function openedEntries({ problem, networks }: Design): { entries: Entry[]; warnings: string[] } {
  const warnings: string[] = [];
  const entries = networks.map((network, i) => {
    const scored = scoredEntry(problem, network, "opened");
    if (Math.abs(scored.network.worstGainDb - network.worstGainDb) <= STALE_DB) {
      return entryOf(problem, network, network.closedForm ? "exact" : "opened");
    }
    warnings.push(`network ${i + 1} does not give the gain that the file records, so it was scored afresh`);
    return scored;
  });
  return { entries, warnings };
}

function withPart(ladder: Ladder, partIndex: number, part: Part): Ladder {
  let index = 0;
  return ladder.map((branch) => ({
    ...branch,
    parts: branch.parts.map((old) => (index++ === partIndex ? part : old)),
  }));
}

export function isOwn({ origin }: Entry): boolean {
  return origin === "tuned" || origin === "typed";
}

/** The user's own networks change in place. Any other stays as it is, and a tuned copy joins the list. */
export function tunedEntry(problem: Problem, entry: Entry, partIndex: number, part: Part): Entry {
  const { ladder, pads, tolerance, deviceCheck } = shownNetwork(entry);
  const tuned = scoredEntry(problem, { ladder: withPart(ladder, partIndex, part), pads }, "tuned");
  const { id, origin, parentId } = entry;
  return {
    ...tuned,
    ...(isOwn(entry) ? { id, origin, parentId } : { parentId: id }),
    earlier: { tolerance, deviceCheck },
  };
}

/** While a new analysis is on its way the last one stays, so that the page does not jump. */
export function shownNetwork({ network, analysed, earlier }: Entry): Network {
  return analysed ? network : { ...earlier, ...network };
}

/** Entries scored afresh for another problem. One whose parts have no data in the new bands is dropped. */
export function carriedOver(entries: readonly Entry[], problem: Problem): Entry[] {
  return entries.flatMap(({ id, origin, network }) => {
    try {
      return [{ ...scoredEntry(problem, network, origin), id }];
    } catch {
      return [];
    }
  });
}

/** Of networks this close, the one with fewer parts ranks first. */
const TIE_DB = 0.01;

/** Of parts from no catalogue, and not the exact match that was asked for: it scores well for having no loss. */
function isIdealised({ ladder, closedForm }: Network): boolean {
  const parts = ladderParts(ladder);
  return !closedForm && parts.length > 0 && parts.every((part) => !part.model && !part.tolerance);
}

/**
 * Best first, but first place, which every export takes by default, goes to a network that can be built.
 * Ties keep the order given, which is the solver's own among exact networks.
 */
export function ranked({ entries, search }: Pick<Result, "entries" | "search">): Entry[] {
  const score = (entry: Entry): number => {
    const { tolerance, worstGainDb } = shownNetwork(entry);
    return search?.ranking === "robust" && tolerance ? tolerance.worstCorner.gainDb : worstGainDb;
  };
  // Exact networks differ in gain only by rounding.
  const rest = entries.toSorted((a, b) => Math.round(1e6 * score(b)) - Math.round(1e6 * score(a)));
  const size = ({ network }: Entry): number => (network.closedForm ? 0 : ladderParts(network.ladder).length);
  const order: Entry[] = [];
  while (rest.length > 0) {
    const tied = rest.filter((entry) => score(entry) >= score(rest[0]) - TIE_DB);
    const next = tied.reduce((best, entry) => (size(entry) < size(best) ? entry : best));
    order.push(...rest.splice(rest.indexOf(next), 1));
  }
  const first = order.findIndex(({ network }) => !isIdealised(network));
  return first > 0 ? [order[first], ...order.toSpliced(first, 1)] : order;
}

/** The design file: the list as it is ranked, so that a row's number is its `--pick`. */
export function designOf({ problem, search }: Result, entries: readonly Entry[]): Design {
  return { version: 1, problem, networks: entries.map((entry) => entry.network), ...(search && { search }) };
}
