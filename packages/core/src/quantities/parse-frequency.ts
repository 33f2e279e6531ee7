import { InputError, quote } from "../errors.js";
import { scaleDecimal, splitQuantity } from "./parse-number.js";

// Case is ignored: nobody matches an antenna in millihertz.
const EXPONENTS = new Map([
  ["", 0],
  ["k", 3],
  ["m", 6],
  ["meg", 6],
  ["g", 9],
  ["t", 12],
]);

/** A bare number below this is likelier to mean MHz or GHz than Hz. */
const SMALLEST_BARE_HZ = 1e5;

/** Reads `2.4GHz`, `2400 MHz`, `2.4e9` or `2G4` as hertz. A bare `2.4` is refused as ambiguous. */
export function parseFrequency(text: string): number {
  const split = splitQuantity(text);
  const exponent = split && EXPONENTS.get(split.suffix.toLowerCase().replace(/hz$/, ""));
  if (!split || exponent === undefined) {
    throw new InputError(`${quote(text)} is not a frequency: write it like 2.4GHz, 868 MHz or 2.4e9`);
  }
  const hertz = split.sign * scaleDecimal(split.digits, exponent, text);
  if (hertz <= 0) throw new InputError(`frequency ${quote(text)} must be above zero`);
  if (split.suffix === "" && hertz < SMALLEST_BARE_HZ) {
    const { digits } = split;
    throw new InputError(
      `frequency ${quote(text)} is ambiguous without a unit: write ${digits}GHz, ${digits}MHz or ${digits}Hz`,
    );
  }
  return hertz;
}
