import { powerToDb, type ToleranceAnalysis } from "@dualmatch/core";
import type { VariedLadder } from "./varied-ladder.js";

/** With more toleranced parts than this, corners are searched in place of all being tried. */
const MOST_EXHAUSTIVE = 14;

/** The lowest gain over all corners, or over a descent that moves one part at a time. */
export function worstCorner(ladder: VariedLadder): ToleranceAnalysis["worstCorner"] {
  const { toleranced } = ladder;
  const offsets = new Float64Array(ladder.partCount);
  // The nominal network counts too: at the bottom of a notch, every corner is better than it.
  let gain = ladder.gainAt(offsets);
  const signs = offsets.slice();
  const keepIfWorse = (): boolean => {
    const candidate = ladder.gainAt(offsets);
    if (!(candidate < gain)) return false;
    gain = candidate;
    signs.set(offsets);
    return true;
  };

  if (toleranced.length <= MOST_EXHAUSTIVE) {
    for (let corner = 0; corner < 2 ** toleranced.length; corner++) {
      for (let bit = 0; bit < toleranced.length; bit++)
        offsets[toleranced[bit]] = (corner >> bit) & 1 ? 1 : -1;
      keepIfWorse();
    }
  } else {
    for (let moved = true; moved; ) {
      moved = false;
      for (const index of toleranced) {
        for (const sign of [-1, 1]) {
          offsets.set(signs);
          offsets[index] = sign;
          moved = keepIfWorse() || moved;
        }
      }
    }
  }
  return { gainDb: powerToDb(gain), signs: [...signs] };
}
