import { SERIES, SHUNT } from "../space/branch-code.js";
import { assignPads, type Space } from "../space/space.js";
import { type Chunk, chunkSize, cutIntoChunks, type Shape, type Slot, wholeShape } from "./slots.js";

/** Every ladder made of one of the source halves, one of the middle branches and one of the load halves. */
export interface Join {
  source: Chunk;
  /** Shapes of one slot, all on one side. */
  middle: Chunk;
  load: Chunk;
}

export interface PlanOptions {
  /** The most halves in a chunk. Default: chosen. */
  chunkLimit?: number;
  /** Use only every so many parts, which proves nothing but is a good heuristic. Default: all. */
  thinning?: { stride: number; offset: number };
}

/** A join before it is cut into chunks. */
interface Family {
  source: Shape[];
  middle: Slot;
  load: Shape[];
}

/** Halves in a chunk. It bounds the memory, and is the unit of work for a thread. */
const CHUNK_LIMIT = 400_000;
/** Where both sides are cut, each chunk is listed once for every chunk of the other, so fewer pay. */
const LARGE_CHUNK_LIMIT = 800_000;
/** Listing and sorting one half takes about as long as this many bounds. */
const WORK_PER_HALF = 4;
/** A proof of more joins than this would run for days. */
const MAX_JOINS = 50_000;

/** Neighbours on one side commute, so they are listed only in the order of `slots`. */
function shapes(slots: readonly Slot[], parts: number): Shape[] {
  if (parts <= 0) return parts === 0 ? [[]] : [];
  return slots.flatMap((first, rank) =>
    shapes(slots, parts - (first.second ? 2 : 1))
      .filter(([next]) => next?.side !== first.side || slots.indexOf(next) >= rank)
      .map((rest) => [first, ...rest]),
  );
}

/** The middle branch is the one that holds the middle part, so neither half is longer than half the ladder. */
function families(
  { inductors, partCount, layout }: Space,
  parts: number,
  { thinning }: PlanOptions,
): Family[] {
  const { stride = 1, offset = 0 } = thinning ?? {};
  const before = (parts - 1) >> 1;
  const after = parts - 1 - before;
  const singles = [SERIES, SHUNT].map((side): Slot => ({ side, first: [offset, partCount], stride }));
  if (layout) {
    return singles.flatMap((middle) =>
      shapes(singles, before).map((source) => {
        const sides = (load: Shape): number[] =>
          [...source, middle, ...load.toReversed()].map(({ side }) => side);
        const load = shapes(singles, after).filter((shape) => assignPads(layout, sides(shape)));
        return { source: [source], middle, load };
      }),
    );
  }
  const resonators = [SERIES, SHUNT].map(
    (side): Slot => ({ side, first: [offset, inductors], second: [inductors + offset, partCount], stride }),
  );
  const halves = Array.from({ length: after + 1 }, (_, size) => shapes([...singles, ...resonators], size));
  return [SERIES, SHUNT].flatMap((side) => [
    { source: halves[before], middle: singles[side], load: halves[after] },
    { source: halves[before - 1] ?? [], middle: resonators[side], load: halves[after] },
    { source: halves[before], middle: resonators[side], load: halves[after - 1] ?? [] },
  ]);
}

/**
 * Joins that together hold every ladder of exactly `parts` parts, in batches that share their load
 * halves. Undefined if there are far too many.
 */
export function planProof(space: Space, parts: number, options: PlanOptions = {}): Join[][] | undefined {
  const all = families(space, parts, options);
  const bothCut = all.some(({ source }) => chunkSize(source.map(wholeShape)) > CHUNK_LIMIT);
  const limit = options.chunkLimit ?? (bothCut ? LARGE_CHUNK_LIMIT : CHUNK_LIMIT);
  const count = (halves: readonly Shape[]): number => Math.ceil(chunkSize(halves.map(wholeShape)) / limit);
  const joins = all.reduce(
    (sum, one) => sum + count(one.source) * count([[one.middle]]) * count(one.load),
    0,
  );
  if (joins > MAX_JOINS) return undefined;

  const chunks = new Map<readonly Shape[], Chunk[]>();
  const cut = (halves: readonly Shape[]): Chunk[] => {
    const known = chunks.get(halves) ?? cutIntoChunks(halves, limit);
    chunks.set(halves, known);
    return known;
  };
  const batches = new Map<string, Join[]>();
  for (const family of all) {
    const middles = cut([[family.middle]]);
    for (const load of cut(family.load)) {
      cut(family.source).forEach((source, i) => {
        middles.forEach((middle, j) => {
          const name = JSON.stringify([family.middle.side, i, j, load]);
          batches.set(name, [...(batches.get(name) ?? []), { source, middle, load }]);
        });
      });
    }
  }
  // A chunk is cut only between choices for its first slot, so a long half of many parts may not fit.
  const oversized = [...chunks.values()].flat().some((chunk) => chunkSize(chunk) > 3 * LARGE_CHUNK_LIMIT);
  return oversized ? undefined : [...batches.values()];
}

/** The work of listing and sorting the batches' halves, which is known beforehand. */
export function listingWork(batches: readonly Join[][]): number {
  let halves = 0;
  for (const joins of batches) {
    halves += chunkSize(joins[0].load);
    for (const { source, middle } of joins) halves += chunkSize(source) + chunkSize(middle);
  }
  return halves * WORK_PER_HALF;
}
