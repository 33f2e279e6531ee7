import type { Branch } from "../model/ladder.js";
import type { Part } from "../model/part.js";
import type { Network } from "./design.js";

/** One footprint on the board, under the reference that every export gives it. */
export type BoardItem =
  | { reference: string; fitting: "part"; part: Part }
  /** A 0 Ω link on a series pad, or a shunt pad with nothing fitted. */
  | { reference: string; fitting: "link" | "empty" };

export interface BoardBranch extends Omit<Branch, "parts"> {
  items: BoardItem[];
}

/**
 * The network as it is built, from source to load, unused pads included. Inductors are L1, L2…,
 * capacitors C1…, links R1… and empty pads Z1…, so no part's reference depends on the unused pads.
 */
export function boardBranches({ ladder, pads }: Pick<Network, "ladder" | "pads">): BoardBranch[] {
  const counts = { L: 0, C: 0, R: 0, Z: 0 };
  const next = (letter: keyof typeof counts): string => `${letter}${++counts[letter]}`;
  const fitted = ladder.map(
    ({ placement, connection, parts }): BoardBranch => ({
      placement,
      connection,
      items: parts.map((part) => ({ reference: next(part.kind), fitting: "part", part })),
    }),
  );
  if (!pads) return fitted;
  return pads.map(({ placement, branchIndex }): BoardBranch => {
    if (branchIndex !== undefined) return fitted[branchIndex];
    const item: BoardItem =
      placement === "series"
        ? { reference: next("R"), fitting: "link" }
        : { reference: next("Z"), fitting: "empty" };
    return { placement, connection: "series", items: [item] };
  });
}

/** Each part's reference, in the order of `ladderParts`. */
export function partReferences(network: Pick<Network, "ladder">): string[] {
  return boardBranches({ ladder: network.ladder }).flatMap(({ items }) =>
    items.map((item) => item.reference),
  );
}
