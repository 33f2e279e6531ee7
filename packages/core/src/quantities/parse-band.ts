import { InputError, quote } from "../errors.js";
import type { Band } from "../model/band.js";
import { NAMED_BANDS } from "./named-bands.js";
import { parseFrequency } from "./parse-frequency.js";
import { foldTypography, splitQuantity } from "./parse-number.js";

/** Makes `Wi-Fi 2.4 GHz`, `wifi-2g4` and `wifi2.4` one name, and `LTE band 20` the same as `lte-b20`. */
function nameKey(name: string): string {
  return name
    .toLowerCase()
    .replace(/[^a-z0-9]/g, "")
    .replace(/[gm]hz$|(?<=\d)g/g, "")
    .replace(/^lte(band|b)?/, "b");
}

/** Reads `791MHz..861MHz`, `791-861 MHz`, one frequency, or a name from `NAMED_BANDS`. */
export function parseBand(text: string): Band {
  const folded = foldTypography(text);
  if (/^[a-z]/i.test(folded)) {
    const named = NAMED_BANDS.find(({ name }) => nameKey(name) === nameKey(folded));
    if (named) return { ...named };
    throw new InputError(
      `unknown band ${quote(text)}: write a range like 791MHz..861MHz, or a name like wifi-2.4, gnss-l1, ism-868 or lte-b20`,
    );
  }
  const edges = folded.split(/\.{2,3}|:|\bto\b|(?<=[^eE])-/);
  if (edges.length > 2 || edges.some((edge) => edge.trim() === "")) {
    throw new InputError(`${quote(text)} is not a band: write it like 791MHz..861MHz`);
  }
  const high = edges[edges.length - 1];
  const low = splitQuantity(edges[0]);
  const sharesUnit = low?.suffix === "" && !/e/i.test(low.digits) && !(Number(low.digits) >= 1e5);
  const highHz = parseFrequency(high);
  const lowHz = parseFrequency(sharesUnit ? edges[0] + (splitQuantity(high)?.suffix ?? "") : edges[0]);
  if (lowHz > highHz) throw new InputError(`band ${quote(text)} runs backwards: give the lower edge first`);
  return { lowHz, highHz };
}
