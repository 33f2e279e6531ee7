import { type Band, inBand } from "@dualmatch/core";
import { type BranchCode, type Codes, firstPart, NO_PART, secondPart, sideOf } from "../space/branch-code.js";
import { NOMINAL, type Scorer } from "../space/scorer.js";
import { type Space, writeBranch } from "../space/space.js";

/**
 * One of the few gains on which the proof's bounds are built. Each is among those whose lowest is the
 * score, so any choice of keys is sound; a good choice is only faster.
 */
export interface Key {
  sample: number;
  /** `NOMINAL`, or a bit for each of series L, shunt L, series C and shunt C: set where those are high. */
  limits: number;
}

export const MAX_KEYS = 16;
const LIMIT_PATTERNS = 16;
/** Above this many bands, each starts with one key instead of two. */
const FEW_BANDS = 4;

function isHigh(space: Space, { limits }: Key, side: number, part: number): number {
  return (limits >> (side + (part < space.inductors ? 0 : 2))) & 1;
}

/** `writeBranch` with the branch's parts as the key has them. */
export function writeBranchAtKey(
  space: Space,
  code: BranchCode,
  key: Key,
  out: Float64Array,
  at: number,
): void {
  const frequencies = space.frequenciesHz.length;
  const nominal = key.sample % frequencies;
  if (key.limits === NOMINAL) {
    writeBranch(space, code, nominal, nominal, out, at);
    return;
  }
  const first = nominal + frequencies * (1 + isHigh(space, key, sideOf(code), firstPart(code)));
  const second = nominal + frequencies * (1 + isHigh(space, key, sideOf(code), secondPart(code)));
  writeBranch(space, code, first, second, out, at);
}

function gainAtKey(scorer: Scorer, codes: Codes, key: Key): number {
  if (key.limits === NOMINAL) return scorer.gainAt(codes, key.sample, NOMINAL);
  let corner = 0;
  for (const code of codes) {
    for (const part of [secondPart(code), firstPart(code)]) {
      if (part !== NO_PART) corner = (corner << 1) | isHigh(scorer.space, key, sideOf(code), part);
    }
  }
  return scorer.gainAt(codes, key.sample, corner);
}

/** Every key at the given frequency indices. */
function keysAt(space: Space, frequencies: readonly number[]): Key[] {
  const count = space.frequenciesHz.length;
  const patterns = space.limits > 1 ? Array.from({ length: LIMIT_PATTERNS }, (_, i) => i) : [NOMINAL];
  return Array.from({ length: space.samples / count }).flatMap((_, load) =>
    frequencies.flatMap((frequency) =>
      patterns.map((limits) => ({ sample: load * count + frequency, limits })),
    ),
  );
}

/** The band edges, each with the load and the limits that are hardest on a good ladder. */
export function firstKeys(scorer: Scorer, bands: readonly Band[], good: Codes): Key[] {
  const { space } = scorer;
  const groups = bands.flatMap((band) => {
    const low = space.frequenciesHz.findIndex((hertz) => inBand(band, hertz));
    const high = space.frequenciesHz.findLastIndex((hertz) => inBand(band, hertz));
    return bands.length > FEW_BANDS ? [[low, high]] : [[low], [high]];
  });
  const hardest = (a: Key, b: Key): Key => (gainAtKey(scorer, good, b) < gainAtKey(scorer, good, a) ? b : a);
  return mergeKeys(
    [],
    groups.map((group) => keysAt(space, group).reduce(hardest)),
  );
}

/** The key that rejects most of the ladders which the present keys let through, if it rejects enough. */
export function missingKey(scorer: Scorer, misses: readonly Codes[], floor: number): Key | undefined {
  const { space } = scorer;
  let best: Key | undefined;
  let most = misses.length / 4;
  for (const key of keysAt(space, [...space.frequenciesHz.keys()])) {
    // The fraction breaks ties in favour of the key that rejects by more.
    let rejected = 0;
    for (const codes of misses) {
      const gain = gainAtKey(scorer, codes, key);
      if (gain < floor * (1 - 1e-4)) rejected += 2 - gain / floor;
    }
    if (rejected > most) [best, most] = [key, rejected];
  }
  return best;
}

export function mergeKeys(keys: readonly Key[], more: readonly Key[]): Key[] {
  const same = (a: Key, b: Key): boolean => a.sample === b.sample && a.limits === b.limits;
  return [...keys, ...more]
    .filter((key, i, all) => all.findIndex((other) => same(key, other)) === i)
    .slice(0, MAX_KEYS);
}
