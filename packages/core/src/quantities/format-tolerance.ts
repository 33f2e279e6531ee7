import type { Part } from "../model/part.js";
import { type FormatOptions, formatPartValue } from "./format.js";

/** Two significant digits, allowing for the rounding of a stored tolerance. */
function isRound(value: number): boolean {
  return Math.abs(Number(value.toPrecision(2)) / value - 1) < 1e-3;
}

/** A tolerance as it is ordered: `5%`, or `0.1 pF` where that is the round figure. Empty if there is none. */
export function formatTolerance(
  { kind, value, tolerance }: Part,
  { compact }: Pick<FormatOptions, "compact"> = {},
): string {
  if (!tolerance) return "";
  const percent = 100 * tolerance;
  if (isRound(tolerance * value) && !Number.isInteger(Number(percent.toPrecision(3)))) {
    return formatPartValue({ kind, value: tolerance * value }, { digits: 2, compact });
  }
  return `${Number(percent.toPrecision(3))}%`;
}
