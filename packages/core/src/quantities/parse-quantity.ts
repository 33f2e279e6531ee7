import { InputError, quote } from "../errors.js";
import type { PartKind } from "../model/part-kinds.js";
import { foldTypography, scaleDecimal, splitQuantity } from "./parse-number.js";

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
  V: { what: "a voltage", example: "3.3V", exponents: spellings("v", false) },
  A: { what: "a current", example: "10mA", exponents: spellings("a", false) },
  s: { what: "a time", example: "120ps", exponents: spellings("s", true) },
  m: { what: "a length", example: "12mm", exponents: spellings("m", false).set("cm", -2) },
};
const IMPERIAL_METRES = new Map([
  ...["mil", "mils", "thou"].map((name): [string, number] => [name, 25.4e-6]),
  ...["in", "inch", "inches"].map((name): [string, number] => [name, 0.0254]),
  ...["ft", "foot", "feet"].map((name): [string, number] => [name, 0.3048]),
  ["yd", 0.9144],
]);

/**
 * Reads `2.2nH`, `4n7`, `120 ps` or `12mm` in the SI unit given. A number with no unit is taken only
 * with an exponent (`2.2e-9`) or as zero, since a bare `2.2` could be in any prefix.
 */
export function parseQuantity(text: string, unit: "H" | "F" | "V" | "A" | "s" | "m"): number {
  const { what, example, exponents } = UNITS[unit];
  const spelt = text.replace(/["”″]\s*$/, "in").replace(/['’′]\s*$/, "ft");
  const split = splitQuantity(unit === "m" ? spelt : text);
  if (split) {
    const suffix = split.suffix.toLowerCase();
    const value = split.sign * scaleDecimal(split.digits, exponents.get(suffix) ?? 0, text);
    if (suffix === "" && value !== 0 && !/e/i.test(split.digits)) {
      throw new InputError(`${quote(text)} is ambiguous without a unit: write ${what} like ${example}`);
    }
    if (suffix === "" || exponents.has(suffix)) return value;
    const metres = unit === "m" ? IMPERIAL_METRES.get(suffix) : undefined;
    if (metres) return value * metres;
  }
  throw new InputError(`${quote(text)} is not ${what}: write it like ${example}`);
}

const WATT_EXPONENTS = new Map(Object.entries({ uw: -6, mw: -3, w: 0, kw: 3 }));
const DB_OVER_WATT = new Map(Object.entries({ dbm: -30, dbw: 0 }));

/** Reads `100W`, `500 mW`, `1.5kW` or `20dBm` as watts. */
export function parsePower(text: string): number {
  const split = splitQuantity(text);
  const suffix = split?.suffix.toLowerCase() ?? "";
  const [exponent, offsetDb] = [WATT_EXPONENTS.get(suffix), DB_OVER_WATT.get(suffix)];
  if (!split || (exponent ?? offsetDb) === undefined) {
    throw new InputError(`${quote(text)} is not a power: write it like 100W, 500mW or 20dBm`);
  }
  const number = split.sign * scaleDecimal(split.digits, exponent ?? 0, text);
  return offsetDb === undefined ? number : 10 ** ((number + offsetDb) / 10);
}

const OHM_EXPONENTS = new Map(Object.entries({ "": 0, r: 0, R: 0, m: -3, k: 3, K: 3, M: 6 }));

/** Reads `47`, `47R`, `4R7`, `4k7` or `1 kΩ` as ohms. */
function parseResistance(text: string): number {
  const split = splitQuantity(foldTypography(text).replace(/\s*(Ω|ohms?)$/i, ""));
  const exponent = split && OHM_EXPONENTS.get(split.suffix.replace(/(?<=.)R$/i, ""));
  if (split && exponent !== undefined) return split.sign * scaleDecimal(split.digits, exponent, text);
  throw new InputError(`${quote(text)} is not a resistance: write it like 47R or 1.2kΩ`);
}

const VALUE_READERS: Record<PartKind, { spelling: RegExp; read: (text: string) => number }> = {
  L: { spelling: /h$/i, read: (text) => parseQuantity(text, "H") },
  C: { spelling: /f$/i, read: (text) => parseQuantity(text, "F") },
  R: { spelling: /(Ω|ohms?|[\d\sk]R\d*|\dk\d*)$/i, read: parseResistance },
};

/** Reads `2.2nH`, `1p5F` or `47R`. With `kind` given, the unit's letter may be left out: `4n7`. */
export function parsePartValue(text: string, kind?: PartKind): { kind: PartKind; value: number } {
  const folded = foldTypography(text);
  const kinds = /^[\d.,+-]/.test(folded) ? (Object.keys(VALUE_READERS) as PartKind[]) : [];
  // A prefix may stand for the point, as in 1H5, so the suffix is looked at as well as the text.
  const spelt = [folded, splitQuantity(text)?.suffix ?? ""];
  const resolved = kind ?? kinds.find((one) => spelt.some((form) => VALUE_READERS[one].spelling.test(form)));
  if (!resolved) {
    throw new InputError(
      `${quote(text)} is not an inductor or a capacitor, nor a resistor: write it like 2.2nH, 1.5pF or 47R`,
    );
  }
  const value = VALUE_READERS[resolved].read(text);
  if (value <= 0) throw new InputError(`part value ${quote(text)} must be above zero`);
  return { kind: resolved, value };
}
