import { InputError } from "../errors.js";
import { type Ladder, ladderParts, mapParts } from "../model/ladder.js";

/** With more toleranced parts than this, there are too many corners to try them all. */
export const MOST_CORNERED_PARTS = 14;

/** The ladder with each part moved by its offset, in the order of `ladderParts`: −1 is low, and 1 high. */
export function ladderAtCorner(ladder: Ladder, offsets: ArrayLike<number>): Ladder {
  let index = 0;
  return mapParts(ladder, (part) => ({
    ...part,
    value: part.value * (1 + offsets[index++] * (part.tolerance ?? 0)),
  }));
}

/** The nominal ladder, then every way to put its toleranced parts at their limits. */
export function cornerLadders(ladder: Ladder): Ladder[] {
  const parts = ladderParts(ladder);
  const toleranced = [...parts.keys()].filter((index) => parts[index].tolerance);
  if (toleranced.length > MOST_CORNERED_PARTS) {
    throw new InputError(
      `${toleranced.length} parts have a tolerance, and corners are tried for at most ${MOST_CORNERED_PARTS}`,
    );
  }
  const corners = Array.from({ length: toleranced.length > 0 ? 2 ** toleranced.length : 0 }, (_, bits) =>
    ladderAtCorner(
      ladder,
      parts.map((_part, index) => ((bits >> toleranced.indexOf(index)) & 1 ? 1 : -1)),
    ),
  );
  return [ladder, ...corners];
}
