import { InputError } from "@dualmatch/core";
import { significant } from "@dualmatch/core/internal";

/** A number with a plain exponent in steps of three, such as `2.2e-9`: SPICE misreads `4n7` and `1M`. */
export function spiceNumber(value: number, digits?: number): string {
  if (!Number.isFinite(value)) throw new InputError(`${value} cannot be written to a SPICE deck`);
  const rounded = digits === undefined ? value : significant(value, digits);
  const size = Math.abs(rounded);
  if (size === 0 || (size >= 1e-3 && size < 1e6)) return String(rounded);
  // The point is moved in the text, since dividing by a power of ten would change the last digit.
  const [mantissa, power] = size.toExponential().split("e");
  const shift = ((Number(power) % 3) + 3) % 3;
  const figures = mantissa.replace(".", "").padEnd(shift + 1, "0");
  const fraction = figures.slice(shift + 1);
  return `${value < 0 ? "-" : ""}${figures.slice(0, shift + 1)}${fraction && `.${fraction}`}e${Number(power) - shift}`;
}
