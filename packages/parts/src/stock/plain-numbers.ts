import { InputError, quote } from "@dualmatch/core";
import type { DecimalMark } from "@dualmatch/touchstone";

/**
 * What settles whether `1,200` and `1.200` are grouped thousands. Under `likely-point` only the first
 * is in doubt, and under `unknown` both are.
 */
export type Convention = DecimalMark | "likely-point" | "unknown";

export const BARE_NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const MAYBE_GROUPED = /(?<![\d.,])[1-9]\d{0,2}(?:([.,])\d{3})+(?!\d|e[+-]?\d)/i;

function marksIn(cells: readonly string[]): DecimalMark[] {
  const telling = cells.map((cell) => cell.replace(MAYBE_GROUPED, "0"));
  const shows = (pattern: RegExp): boolean => telling.some((cell) => pattern.test(cell));
  return [...(shows(/\.\d/) ? ["point" as const] : []), ...(shows(/,\d/) ? ["comma" as const] : [])];
}

/**
 * Plain numbers tell most, since the spreadsheet wrote them; a cell with a unit is as it was typed.
 * Semicolons come from the locales that group with points.
 */
export function findConvention(cells: readonly string[], delimiter: string): Convention {
  const written = marksIn(cells.filter((cell) => /^[\d.,e+-]+$/i.test(cell)));
  if (written.length === 1) return written[0];
  const typed = marksIn(cells);
  if (typed.includes("comma")) return typed.length === 1 ? "comma" : "unknown";
  if (delimiter === ";") return "unknown";
  return typed[0] ?? "likely-point";
}

/** The cell with a decimal point and no grouping, and without the signs and words that datasheets add. */
export function plainNumbers(cell: string, convention: Convention): string {
  const text = cell
    .normalize("NFKC")
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/^(?:±|\+\/?-|[<>]=?|[≤≥~≈]) ?| ?\(?\b(?:min|typ|max)\.?\)?$/gi, "")
    .replace(/(?<=\d)[ '’](?=\d{3}(?!\d))/g, "");
  const grouped = MAYBE_GROUPED.exec(text);
  if (!grouped) return text.replace(/,(?=\d)/g, ".");
  const [digits, separator] = grouped;
  const joined = digits.replaceAll(separator, "");
  const rest = text.slice(grouped.index + digits.length);
  const certain = digits.length - joined.length > 1 || /^[.,]\d/.test(rest);
  if (!certain && (convention === "unknown" || (convention === "likely-point" && separator === ","))) {
    throw new InputError(`${quote(cell)} is ambiguous: it may be ${joined} or ${digits.replace(",", ".")}`, {
      option: "decimalMark",
    });
  }
  const isGrouping = certain || (convention === "comma") === (separator === ".");
  return (isGrouping ? text.replace(digits, joined) : text).replace(/,(?=\d)/g, ".");
}
