// Figures and names as people read them, the same in the command, the report and the workbench.
import type { Band } from "../model/band.js";
import type { Port } from "../model/port.js";
import type { Goal } from "../model/requirements.js";
import { formatBand, formatFrequency, formatImpedance } from "./format.js";

/** `-0.42 dB`. */
export function formatDb(value: number, decimals = 2): string {
  // Number() drops the sign of a value that rounds to zero.
  return `${Number(value.toFixed(decimals)).toFixed(decimals)} dB`;
}

/** Past 100 dB the figure is only rounding error. */
export function formatReturnLoss(returnLossDb: number): string {
  return returnLossDb > 100 ? "> 100 dB" : formatDb(returnLossDb, 1);
}

export function formatPercent(fraction: number): string {
  return `${Number((100 * fraction).toFixed(1))}%`;
}

/** `1 part`, `4 parts`. */
export function formatCount(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** `a`, `a and b`, `a, b and c`. */
export function formatList(items: readonly string[], conjunction: "and" | "or" = "and"): string {
  return items.length < 2
    ? items.join("")
    : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** The first few of a list that may be long: `a, b, c and 2 more`. */
export function formatFew(items: readonly (string | number)[], most: number): string {
  return items.slice(0, most).join(", ") + (items.length > most ? ` and ${items.length - most} more` : "");
}

export function withoutFolders(path: string): string {
  return path.replace(/^.*[/\\]/s, "");
}

/** For pages and drawings: a true minus sign before each negative number. Not for users' own text. */
export function typeset(text: string): string {
  return text.replace(/(^|[\s(])-(?=\d)/g, "$1−");
}

/** `791–861 MHz`. */
export function bandRange({ lowHz, highHz }: Band): string {
  const [low, high] = [formatFrequency(lowHz), formatFrequency(highHz)];
  if (lowHz === highHz) return low;
  const [number, unit] = low.split(" ");
  return `${high.endsWith(` ${unit}`) ? number : low}–${high}`;
}

/** `wifi-5`, or the range of a band with no name. */
export function bandName(band: Band): string {
  return band.name ?? bandRange(band);
}

/** `lte-b20 (791 MHz..862 MHz)`. */
export function bandLabel(band: Band): string {
  return band.name ? `${band.name} (${formatBand(band)})` : formatBand(band);
}

export function portName(port: Port): string {
  if (port.name !== undefined) return port.name;
  if (port.kind === "table") return "tabulated data";
  if (port.kind === "typed") return "typed impedances";
  const [re, im] = port.impedanceOhms;
  return formatImpedance({ re, im });
}

/** `gain ≥ -1.5 dB and return loss ≥ 10 dB`. */
export function formatGoal({ minGainDb, minReturnLossDb }: Goal): string {
  const limit = (name: string, value: number | undefined): string[] =>
    value === undefined ? [] : [`${name} ≥ ${Number(value.toFixed(3))} dB`];
  return formatList([...limit("gain", minGainDb), ...limit("return loss", minReturnLossDb)]);
}
