import {
  type Branch,
  isReactive,
  type Part,
  type PlacedLadder,
  type Problem,
  partCovers,
} from "@dualmatch/core";
import { type Catalogue, usableParts } from "@dualmatch/parts";

export type Placed = Required<PlacedLadder>;

/** The branch on each pad. Undefined stands for a link or an empty pad. */
export type Contents = (Branch | undefined)[];

export function contents({ ladder, pads }: Placed): Contents {
  return pads.map(({ branchIndex = -1 }) => ladder[branchIndex]);
}

/** The network with these branches on its pads. */
export function restuffed<T extends Placed>(network: T, branches: Contents): T {
  const ladder: Branch[] = [];
  const pads = network.pads.map(({ branchIndex: _, ...pad }, i) => {
    const branch = branches[i];
    return branch ? { ...pad, branchIndex: ladder.push({ ...branch, placement: pad.placement }) - 1 } : pad;
  });
  return { ...network, ladder, pads };
}

/** Whether the part can be scored in all of the problem's bands. */
export function hasData({ bands, requirements }: Problem, part: Part): boolean {
  const all = [...bands, ...(requirements?.reject ?? []).map(({ band }) => band)];
  return all.every(({ lowHz, highHz }) => partCovers(part, lowHz) && partCovers(part, highHz));
}

/** What each of a network's pads could hold: nothing, or any one part. */
export function choicesFor(problem: Problem, catalogue: Catalogue, { pads }: Placed): Contents[] {
  const parts = usableParts(catalogue, problem).catalogue.parts.filter(isReactive);
  return pads.map(({ placement }) => [
    undefined,
    ...parts.map((part): Branch => ({ placement, connection: "series", parts: [part] })),
  ]);
}
