import { InputError, quote } from "../errors.js";
import type { PartKind } from "../model/part.js";
import { scaleDecimal, splitQuantity } from "./parse-number.js";

const SMALL_PREFIXES = { f: -15, p: -12, n: -9, u: -6, m: -3 };

/** Each way to write a unit, in lower case, with its power of ten. */
function spellings(unit: string, bare: boolean): Map<string, number> {
  const prefixed = Object.entries(SMALL_PREFIXES);
  return new Map([
    ...(bare ? prefixed : []),
    ...prefixed.map(([prefix, exponent]): [string, number] => [prefix + unit, exponent]),
    [unit, 0],
  ]);
}

const UNITS = {
  H: { what: "an inductance", example: "2.2nH", exponents: spellings("h", true) },
  F: { what: "a capacitance", example: "1.5pF", exponents: spellings("f", true) },
  s: { what: "a time", example: "120ps", exponents: spellings("s", true) },
  m: { what: "a length", example: "12mm", exponents: spellings("m", false).set("cm", -2) },
};
const INCHES = new Map([
  ["in", 0.0254],
  ["mil", 25.4e-6],
]);

/**
 * Reads `2.2nH`, `4n7`, `120 ps` or `12mm` in the SI unit given. A number with no unit is taken only
 * with an exponent (`2.2e-9`) or as zero, since a bare `2.2` could be in any prefix.
 */
export function parseQuantity(text: string, unit: "H" | "F" | "s" | "m"): number {
  const { what, example, exponents } = UNITS[unit];
  const split = splitQuantity(text);
  if (split) {
    const suffix = split.suffix.toLowerCase();
    const value = split.sign * scaleDecimal(split.digits, exponents.get(suffix) ?? 0, text);
    if (suffix === "" && value !== 0 && !/e/i.test(split.digits)) {
      throw new InputError(`${quote(text)} is ambiguous without a unit: write ${what} like ${example}`);
    }
    if (suffix === "" || exponents.has(suffix)) return value;
    const metres = unit === "m" ? INCHES.get(suffix) : undefined;
    if (metres) return value * metres;
  }
  throw new InputError(`${quote(text)} is not ${what}: write it like ${example}`);
}

/** Reads `2.2nH` or `1p5F`. With `kind` given, the unit's letter may be left out: `4n7`. */
export function parsePartValue(text: string, kind?: PartKind): { kind: PartKind; value: number } {
  const suffix = splitQuantity(text)?.suffix ?? "";
  const resolved = kind ?? (/h$/i.test(suffix) ? "L" : /f$/i.test(suffix) ? "C" : undefined);
  if (!resolved) {
    throw new InputError(`${quote(text)} is not an inductor or a capacitor: write it like 2.2nH or 1.5pF`);
  }
  const value = parseQuantity(text, resolved === "L" ? "H" : "F");
  if (value <= 0) throw new InputError(`part value ${quote(text)} must be above zero`);
  return { kind: resolved, value };
}
