import type { Band } from "../model/band.js";
import { PART_KINDS, type PartKind } from "../model/part-kinds.js";

const PREFIXES = ["f", "p", "n", "µ", "m", "", "k", "M", "G", "T"];
const UNPREFIXED = 5;

export interface FormatOptions {
  /** Significant digits; trailing zeros are dropped. Default 4, and 7 for frequencies. */
  digits?: number;
  /** `2.2uH`, as in schematics and decks, in place of `2.2 µH`: no space, ASCII prefixes. Default false. */
  compact?: boolean;
}

/** Rounded to so many significant digits. */
export function significant(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

function withPrefix(value: number, unit: string, options: FormatOptions, lowestStep: number): string {
  const { digits = 4, compact = false } = options;
  const rounded = significant(value, digits);
  const natural = rounded === 0 ? 0 : Math.floor(Math.log10(Math.abs(rounded)) / 3 + 1e-12);
  const step = Number.isFinite(natural) ? Math.max(lowestStep, Math.min(4, natural)) : 0;
  const number = significant(rounded / 10 ** (3 * step), digits);
  const prefix = PREFIXES[step + UNPREFIXED];
  return compact ? `${number}${prefix.replace("µ", "u")}${unit}` : `${number} ${prefix}${unit}`;
}

/** A value in engineering notation: `formatQuantity(1.2e-10, "s")` is `120 ps`. */
export function formatQuantity(value: number, unit: string, options: FormatOptions = {}): string {
  return withPrefix(value, unit, options, -UNPREFIXED);
}

export function formatFrequency(hertz: number, options: FormatOptions = {}): string {
  return withPrefix(hertz, "Hz", { digits: 7, ...options }, 0);
}

/** `0.5 pF` and `0.8 nH`, as catalogues list them, rather than `500 fF` and `800 pH`. */
export function formatPartValue(
  part: { kind: PartKind; value: number },
  options: FormatOptions = {},
): string {
  const { unit, smallestPrefixPower } = PART_KINDS[part.kind];
  const spelt = options.compact ? unit.replace("Ω", "R") : unit;
  return withPrefix(part.value, spelt, options, smallestPrefixPower);
}

/** `25 − j172.6 Ω`, or `50 Ω` where the reactance is too small to show. */
export function formatImpedance(ohms: { re: number; im: number }, options: FormatOptions = {}): string {
  const { digits = 4, compact = false } = options;
  const re = significant(ohms.re, digits);
  const im = significant(Math.abs(ohms.im), digits);
  const negligible = im <= Math.abs(re) * 10 ** -(digits + 1);
  if (compact) return negligible ? `${re}` : `${re}${ohms.im < 0 ? "-" : "+"}j${im}`;
  return negligible ? `${re} Ω` : `${re} ${ohms.im < 0 ? "−" : "+"} j${im} Ω`;
}

/** `791 MHz..861 MHz`, or one frequency for a band of no width. `parseBand` reads it back. */
export function formatBand(band: Band, options: FormatOptions = {}): string {
  const low = formatFrequency(band.lowHz, options);
  return band.lowHz === band.highHz ? low : `${low}..${formatFrequency(band.highHz, options)}`;
}
