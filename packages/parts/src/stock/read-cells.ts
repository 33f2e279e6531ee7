import {
  InputError,
  type PartKind,
  parseFrequency,
  parsePartValue,
  quote,
  type Ratings,
} from "@dualmatch/core";
import { CHIP_UNIT, fromMetric, METRIC_CODES, significant } from "@dualmatch/core/internal";
import { absoluteTolerance, letterTolerance, WIDEST } from "../graded-tolerance.js";
import type { PartValue } from "../part-value.js";
import { BARE_NUMBER } from "./plain-numbers.js";

/** A number with no unit is in henries or farads below this, and could be in anything above it. */
const LARGEST_BARE_VALUE = 1e-4;

/** A cell's own unit wins over its heading's. */
export function withUnit(text: string, unit: string): string {
  return BARE_NUMBER.test(text) ? text + unit : text;
}

export function readValue(text: string, unit: string, kind: PartKind | undefined): PartValue {
  if (kind === "R") return parsePartValue(withUnit(text, unit), kind);
  if (!BARE_NUMBER.test(text)) return parsePartValue(text, kind);
  if (/^[hf]?$/i.test(unit)) {
    if (Number(text) >= LARGEST_BARE_VALUE) {
      const example = `${text}${kind === "C" ? "pF" : "nH"}`;
      throw new InputError(
        `value ${quote(text)} has no unit: write it like ${example}, or add a "unit" column`,
      );
    }
    // A bare F would be read as femto.
    return parsePartValue(
      Number(text).toExponential(),
      kind ?? { H: "L" as const, F: "C" as const }[unit.toUpperCase()],
    );
  }
  return parsePartValue(text + unit, kind);
}

export function readFrequency(text: string, unit: string): number {
  return parseFrequency(withUnit(text, unit));
}

/** `45`, or `45 @ 250 MHz` with the frequency at which it holds. */
export function readQ(text: string): { q: number; atHz?: number } {
  const [number, frequency] = text.split(/\s*(?:@|\bat\b)\s*/i);
  const q = Number(number);
  if (!BARE_NUMBER.test(number) || !(q > 0 && Number.isFinite(q))) {
    throw new InputError(`Q ${quote(text)} must be a number above zero, like 45 or 45 @ 250MHz`);
  }
  return { q, atHz: frequency === undefined ? undefined : parseFrequency(frequency) };
}

export function readOhms(text: string, unit: string): number {
  const match = /^([\d.]+(?:e[+-]?\d+)?) ?(m?)(?:ohms?|Ω)?$/iu.exec(withUnit(text, unit));
  const ohms = Number(match?.[1]) * (match?.[2] ? 1e-3 : 1);
  if (Number.isFinite(ohms)) return ohms;
  throw new InputError(`ESR ${quote(text)} is not a resistance: write it like 0.15 or 150 mohm`);
}

/**
 * `5%`, `0.1pF` or a letter such as `J`. A bare number is a percentage from 1 up. Below 1 it is `guessed`
 * to be a fraction, which is how a spreadsheet holds a percentage.
 */
export function readTolerance(
  text: string,
  unit: string,
  part: PartValue,
): { tolerance: number; guessed: boolean } {
  // Grade Z is −20%, +80%. A part is given the wider side.
  const sides = /^([+-])\s?([\d.]+) ?%?[\s,;/~]*(?:to )?(?!\1)[+-]\s?([\d.]+) ?%$/.exec(
    /^z$/i.test(text) ? "-20/+80%" : text,
  );
  const wider = Math.max(Number(sides?.[2]), Number(sides?.[3]));
  if (wider >= 0) return { tolerance: Math.min(WIDEST, significant(wider / 100, 12)), guessed: false };
  const lettered = letterTolerance(part, text);
  if (lettered !== undefined) return { tolerance: lettered, guessed: false };
  const full = withUnit(text, unit.replace(/pct|percent/i, "%"));
  if (/\d ?[fpnuμ][hf]?$/i.test(full)) {
    const { value } = parsePartValue(full, part.kind);
    return { tolerance: absoluteTolerance(part, value / CHIP_UNIT[part.kind]), guessed: false };
  }
  const digits = full.replace(/ ?%$/, "");
  const number = BARE_NUMBER.test(digits) ? Number(digits) : Number.NaN;
  if (!(number >= 0 && number < 100)) {
    throw new InputError(`tolerance ${quote(text)} must be like 5%, 0.1pF or J, and below 100%`);
  }
  const guessed = digits === full && number > 0 && number < 1;
  return { tolerance: guessed ? number : significant(number / 100, 12), guessed };
}

const SIZE_CELL = /^(?:[LCR]|SMD|EIA|IND|CAP|RES)?[ _-]?(\d{3,6})(?:[.,]0+)?[A-C]?(?![\d.,])(.*)$/i;

/**
 * The imperial size that a cell gives, if it is a chip size. Spreadsheets turn `0402` into `402`; distributors
 * write `0402 (1005 Metric)`, `1005 (0402)` or `C0402`. A code that both systems have is imperial unless it says not.
 */
export function readSize(cell: string, isMetric = false): string | undefined {
  const [, digits, rest] = SIZE_CELL.exec(cell) ?? [];
  if (!digits) return undefined;
  const code = digits.padStart(4, "0");
  const other = /\d{4,6}/.exec(rest)?.[0];
  if (other && fromMetric(code) === other) return other;
  if (other && fromMetric(other) === code) return code;
  if (/^[ _([]*(?:m|mm|metric)[)\]]?$/i.test(rest) || (isMetric && rest === "")) return fromMetric(code);
  if (!/^(?:_[LCR]| ?in(?:ch)?| ?\(.*\))?$/i.test(rest)) return undefined;
  return METRIC_CODES.has(code) ? code : (fromMetric(code) ?? code);
}

const RATING =
  /^(\d+(?:\.\d+)?|\.\d+)(?:\/(\d+))? ?([mk]?)(?:(v)(?:olts?)?|(a)(?:mps?)?|(w)(?:atts?)?)(?: ?(?:dc|(ac|rms|~)))?(?![a-z\d])/i;

/**
 * `50 V`, `300mA` or `1/16W`, in peak volts, amperes or watts. An AC voltage is RMS, so its peak is √2 times
 * that. No matching part is rated in megawatts, so M is milli.
 */
export function readRating(text: string): { rating: keyof Ratings; value: number } | undefined {
  const [, number, divisor = "1", prefix, volts, amps, , alternating] = RATING.exec(text) ?? [];
  const value = significant(
    (Number(number) / Number(divisor)) * (prefix ? (/k/i.test(prefix) ? 1e3 : 1e-3) : 1),
    12,
  );
  if (!(value > 0 && Number.isFinite(value))) return undefined;
  return {
    rating: volts ? "volts" : amps ? "amps" : "watts",
    value: volts && alternating ? significant(value * Math.SQRT2, 4) : value,
  };
}
