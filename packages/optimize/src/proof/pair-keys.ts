import type { Space } from "../space/space.js";
import { LANES } from "./kernel.js";
import type { Key } from "./keys.js";

/** About how far a source half's point moves, in hyperbolic distance, for a unit change in ln f. */
const TYPICAL_DISPERSION = 6;

/** How much further apart the load is at two keys than a source half is likely to be. */
function tension({ loadOhms, frequenciesHz }: Space, a: Key, b: Key): number {
  const [r1, x1] = loadOhms.subarray(2 * a.sample);
  const [r2, x2] = loadOhms.subarray(2 * b.sample);
  const [f1, f2] = [a, b].map(({ sample }) => frequenciesHz[sample % frequenciesHz.length]);
  const spread = 2 * Math.asinh(Math.hypot(r1 - r2, x1 - x2) / (2 * Math.sqrt(r1 * r2)));
  return spread - TYPICAL_DISPERSION * Math.abs(Math.log(f1 / f2));
}

/**
 * The keys in the kernel's lanes. It bounds neighbouring lanes jointly, so keys that are hard to serve
 * together are put side by side. Some are repeated to fill the last group.
 */
export function pairKeys(space: Space, keys: readonly Key[]): Key[] {
  const pairs = keys
    .flatMap((a, i) => keys.slice(i + 1).map((b) => ({ a, b, tension: tension(space, a, b) })))
    .sort((one, other) => other.tension - one.tension);
  const lanes: Key[] = [];
  for (const { a, b } of pairs) if (!lanes.includes(a) && !lanes.includes(b)) lanes.push(a, b);
  for (const key of keys.filter((single) => !lanes.includes(single))) {
    const { a = key, b = key } = pairs.find((pair) => pair.a === key || pair.b === key) ?? {};
    lanes.push(a, b);
  }
  if (lanes.length % LANES !== 0) lanes.push(lanes[0], keys[keys.length - 1]);
  return lanes;
}
