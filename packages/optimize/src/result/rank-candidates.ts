import { MARGIN, preferred } from "../space/margin.js";
import type { Candidate, Pool } from "../space/pool.js";

export interface Ranked extends Candidate {
  optimal: boolean;
}

const RUNNERS_UP = 3;

/** Other topologies, each clearly better than anything with fewer parts, so that none has an idle part. */
function runnersUp(pool: Pool): Candidate[] {
  let simpler = 0;
  return pool
    .winners()
    .flatMap(({ partCount, score }) => {
      const worthy = pool.ranked(partCount).filter((other) => other.score > simpler * MARGIN);
      simpler = Math.max(simpler, score);
      return worthy.filter((other) => other !== pool.best(partCount));
    })
    .sort((a, b) => b.score - a.score)
    .slice(0, RUNNERS_UP);
}

/**
 * The best for each part count and a few runners-up, best first; within the margin, fewer parts come first.
 * `ceilings` holds, for each proven part count, a score that nothing with that many parts or fewer exceeds.
 */
export function rankCandidates(pool: Pool, ceilings: readonly number[], maxParts: number): Ranked[] {
  const left = new Set([...pool.winners(), ...runnersUp(pool)]);
  const ranked: Ranked[] = [];
  while (left.size > 0) {
    const next = preferred([...left]);
    left.delete(next);
    // The first network is the answer to the whole question, so it is held to the whole space.
    const ceiling = ceilings[ranked.length === 0 ? maxParts : next.partCount] ?? Infinity;
    ranked.push({ ...next, optimal: next === pool.best(next.partCount) && next.score * MARGIN >= ceiling });
  }
  return ranked;
}
