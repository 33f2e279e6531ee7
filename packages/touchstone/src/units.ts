import { InputError } from "@dualmatch/core";
import { MAX_MAGNITUDE } from "./limits.js";
import type { DataFormat, FrequencyUnit } from "./read-options.js";

const HERTZ: Record<FrequencyUnit, number> = { Hz: 1, kHz: 1e3, MHz: 1e6, GHz: 1e9 };

/** Undoes the rounding of the product, so that 2.01 GHz and 2010 MHz are the same number. */
export function toHertz(value: number, unit: FrequencyUnit, line: number): number {
  if (!(value >= 0 && value < MAX_MAGNITUDE)) throw new InputError(`${value} is not a frequency`, { line });
  const hertz = value * HERTZ[unit];
  const whole = Math.round(hertz);
  return Math.abs(unit !== "Hz" && Math.abs(hertz - whole) <= hertz * Number.EPSILON ? whole : hertz);
}

/** Turns the pair at `at` into its real and imaginary parts, in place. */
export function toRectangular(values: Float64Array, at: number, format: DataFormat, line: number): void {
  const first = values[at];
  const second = values[at + 1];
  if (format === "ma" || format === "db") {
    const magnitude = format === "db" ? 10 ** (first / 20) : first;
    values[at] = magnitude * Math.cos((second * Math.PI) / 180);
    values[at + 1] = magnitude * Math.sin((second * Math.PI) / 180);
  }
  if (!(Math.abs(values[at]) + Math.abs(values[at + 1]) < MAX_MAGNITUDE)) {
    throw new InputError(`the pair ${first}, ${second} is too large to be ${format.toUpperCase()} data`, {
      line,
    });
  }
}
