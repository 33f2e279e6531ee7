import type { Refined } from "./refiner.js";
import { topologyOf } from "./sketch.js";

/** Topologies kept for each part count. */
const CAPACITY = 300;

/** The best sketch of each of the best topologies with one number of parts. */
export class Elite {
  /** Best first. */
  readonly ranked: Refined[] = [];
  private readonly byTopology = new Map<string, Refined>();

  /** Returns whether the sketch is the new best of all. */
  offer(refined: Refined): boolean {
    const { ranked, byTopology } = this;
    if (ranked.length === CAPACITY && refined.excess >= ranked[CAPACITY - 1].excess) return false;
    const topology = topologyOf(refined.sketch);
    const known = byTopology.get(topology);
    if (known && known.excess <= refined.excess) return false;
    if (known) ranked.splice(ranked.indexOf(known), 1);
    const rank = ranked.findLastIndex(({ excess }) => excess <= refined.excess) + 1;
    ranked.splice(rank, 0, refined);
    byTopology.set(topology, refined);
    for (const { sketch } of ranked.splice(CAPACITY)) byTopology.delete(topologyOf(sketch));
    return rank === 0;
  }
}
