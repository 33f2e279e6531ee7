import type { PartKind } from "@dualmatch/core";
import { CHIP_UNIT } from "@dualmatch/core/internal";
import { fromChipUnits } from "../part-value.js";

export type Range = readonly [low: number, high: number];

/** IEC 60063, in tenths. E12 and E6 are every second and every fourth of them. */
const E24 = [10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91];
/** Below 1 nH and 1 pF, parts are sold in steps of 0.1. */
const TENTHS = [1, 2, 3, 4, 5, 6, 7, 8, 9];

/** The values that are sold within a range, ends included, ascending, in henries or farads. */
export function preferredValues(kind: PartKind, [low, high]: Range, perDecade: number): number[] {
  const mantissas = E24.filter((_, i) => i % (E24.length / perDecade) === 0);
  const counts = TENTHS.map((tenths) => tenths / 10);
  for (let decade = 1; decade * CHIP_UNIT[kind] <= high * 10; decade *= 10) {
    counts.push(...mantissas.map((tenths) => (tenths * decade) / 10));
  }
  return counts.map((count) => fromChipUnits(kind, count)).filter((value) => value >= low && value <= high);
}
