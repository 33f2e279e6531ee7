import { InputError, quote } from "@dualmatch/core";
import type { DecimalMark } from "./read-options.js";

const PLAIN = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[ed][+-]?\d+)?$/i;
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
  return !Number.isNaN(valueWith("point", text)) || !Number.isNaN(valueWith("comma", text));
}

/** The decimal mark, if this number can be read with only one of the two: `0,5` can, and `1,500` cannot. */
export function markShownBy(text: string): DecimalMark | undefined {
  const point = !Number.isNaN(valueWith("point", text));
  const comma = !Number.isNaN(valueWith("comma", text));
  if (point === comma) return undefined;
  return point ? "point" : "comma";
}

/**
 * Reads the numbers of one file. A number such as `1,500` takes its meaning from the first of `samples` that
 * shows the decimal mark; failing that from the caller, and failing that a point is a decimal point.
 */
export class NumberReader {
  readonly mark: DecimalMark | undefined;
  readonly #given: DecimalMark | undefined;

  constructor(samples: Iterable<string>, given: DecimalMark | undefined) {
    this.#given = given;
    for (const sample of samples) {
      this.mark = markShownBy(sample);
      if (this.mark) break;
    }
  }

  read(text: string, line: number): number {
    const mark = this.mark ?? this.#given;
    const value = valueWith(mark ?? "point", text);
    const other =
      mark === "point" && !text.includes(",")
        ? Number.NaN
        : valueWith(mark === "comma" ? "point" : "comma", text);
    if (Number.isNaN(value)) {
      if (Number.isNaN(other) && !isNumber(text))
        throw new InputError(`${quote(text)} is not a number`, { line });
      throw new InputError(
        `${quote(text)} does not have the decimal ${mark ?? "point"} of the other numbers`,
        { line },
      );
    }
    // `1.500` among decimal commas is as likely a frequency that kept its point as a thousand and a half.
    const doubtful = mark === "comma" ? text.includes(".") : text.includes(",");
    if (doubtful && !this.#given && !Number.isNaN(other) && other !== value) {
      throw new InputError(`${quote(text)} may be ${other} or ${value}: say which mark is the decimal one`, {
        line,
        option: "decimalMark",
      });
    }
    return this.#given && this.#given !== mark && doubtful && !Number.isNaN(other) ? other : value;
  }
}
