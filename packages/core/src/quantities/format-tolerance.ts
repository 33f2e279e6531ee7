import type { Part } from "../model/part.js";
import type { PartKind } from "../model/part-kinds.js";
import { type FormatOptions, formatPartValue, significant } from "./format.js";

const SMALLEST_BY_PERCENT: Record<PartKind, number> = { L: 5e-9, C: 5e-12, R: 0 };

/** Two significant digits, allowing for the rounding of a stored tolerance. */
function isRound(value: number): boolean {
  return Math.abs(significant(value, 2) / value - 1) < 1e-3;
}

/** A tolerance as it is ordered: `5%`, or `0.1 pF` where that is the round figure. Empty if there is none. */
export function formatTolerance(
  { kind, value, tolerance }: Part,
  { compact }: Pick<FormatOptions, "compact"> = {},
): string {
  if (!tolerance) return "";
  const percent = 100 * tolerance;
  // The smallest chips are graded in picofarads and nanohenries: nobody lists 0.2 pF as ±25%.
  const isTiny = percent > 7 && value < SMALLEST_BY_PERCENT[kind];
  if (isRound(tolerance * value) && (isTiny || !Number.isInteger(significant(percent, 3)))) {
    return formatPartValue({ kind, value: tolerance * value }, { digits: 2, compact });
  }
  return `${significant(percent, 3)}%`;
}
