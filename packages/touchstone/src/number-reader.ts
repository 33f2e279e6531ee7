import { InputError, quote } from "@dualmatch/core";
import type { DecimalMark } from "./read-options.js";

const PLAIN = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[ed][+-]?\d+)?$/i;
/** Nearly every number is of this kind, which `Number` reads as it stands. */
const ORDINARY = /^[+-]?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const GROUPED: Record<DecimalMark, RegExp> = {
  point: /^[+-]?[1-9]\d{0,2}(?:[,' ’]\d{2,3}){0,5}[,' ’]\d{3}(?:\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}(?:[.' ’]\d{3}){1,6}(?:,\d*)?$/,
};
/** What 20·log10(0) is printed as. */
const MINUS_INFINITY = /^-(?:inf|infinity|∞|1\.#inf0*)$/i;

/** The value if `mark` is the decimal mark and the other one groups thousands; otherwise NaN. */
function valueWith(mark: DecimalMark, text: string): number {
  const other = mark === "point" ? "," : ".";
  const plain = PLAIN.test(text) && !text.includes(other);
  if (!plain && !GROUPED[mark].test(text)) return MINUS_INFINITY.test(text) ? -Infinity : Number.NaN;
  const digits = plain ? text : text.replaceAll(other, "").replace(/[' ’]/g, "");
  return Number(digits.replace(",", ".").replace(/d/i, "e"));
}

export function isNumber(text: string): boolean {
  return (
    ORDINARY.test(text) || !Number.isNaN(valueWith("point", text)) || !Number.isNaN(valueWith("comma", text))
  );
}

/** The decimal mark, if this number can be read with only one of the two: `0,5` can, and `1,500` cannot. */
function markShownBy(text: string): DecimalMark | undefined {
  const point = !Number.isNaN(valueWith("point", text));
  const comma = !Number.isNaN(valueWith("comma", text));
  if (point === comma) return undefined;
  return point ? "point" : "comma";
}

/** Reads the numbers of one file, whose decimal mark is shown by the first of `samples` that can show it. */
export class NumberReader {
  readonly mark: DecimalMark;
  readonly #given: DecimalMark | undefined;
  readonly #samples: () => Iterable<string>;
  #groupsThousands: boolean | undefined;

  constructor(samples: () => Iterable<string>, given: DecimalMark | undefined) {
    let shown: DecimalMark | undefined;
    for (const sample of samples()) {
      shown = markShownBy(sample);
      if (shown) break;
    }
    this.mark = shown ?? given ?? "point";
    this.#given = given;
    this.#samples = samples;
  }

  #hasOtherMark(text: string): boolean {
    return text.includes(this.mark === "point" ? "," : ".");
  }

  read(text: string, line: number): number {
    if (this.mark === "point" && ORDINARY.test(text)) return Number(text);
    const value = valueWith(this.mark, text);
    const foreign = this.#hasOtherMark(text) && PLAIN.test(text);
    if (!foreign) {
      if (Number.isNaN(value)) throw new InputError(`${quote(text)} is not a number`, { line });
      return value;
    }
    // The other mark, once: either a stray decimal mark or a thousands separator.
    const decimal = valueWith(this.mark === "point" ? "comma" : "point", text);
    if (Number.isNaN(value)) return decimal;
    // A number such as `1,800.25` or `1,000,000` proves that the file groups its thousands.
    this.#groupsThousands ??= [...this.#samples()].some(
      (sample) => this.#hasOtherMark(sample) && markShownBy(sample) === this.mark,
    );
    if (this.#groupsThousands) return value;
    if (this.#given) return this.#given === this.mark ? value : decimal;
    const message = `${quote(text)} may be ${decimal} or ${value}, depending on the decimal mark`;
    throw new InputError(message, { line, option: "decimalMark" });
  }
}
