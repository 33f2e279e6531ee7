import {
  type Bandwidth,
  formatDb,
  formatFrequency,
  type Port,
  type Problem,
  portName,
  typeset,
} from "@dualmatch/core";
import { significant } from "@dualmatch/core/internal";

/** With a true minus sign. Empty where there is no figure, as a table's cell is. */
export function decibels(value: number | undefined, decimals = 2): string {
  return value === undefined ? "" : typeset(formatDb(value, decimals));
}

export function optionalDb(value: number | undefined, decimals?: number): string | undefined {
  return value === undefined ? undefined : formatDb(value, decimals);
}

/** `> 340 MHz (14%)`. */
export function bandwidthText(
  { lowHz, highHz, frequencyHz, truncated }: Bandwidth,
  { share = true } = {},
): string {
  const percent = significant((100 * (highHz - lowHz)) / frequencyHz, 2);
  return `${truncated ? "> " : ""}${formatFrequency(highHz - lowHz, { digits: 3 })}${share ? ` (${percent}%)` : ""}`;
}

/** A line of the command's, as a sentence. */
export function sentence(line: string): string {
  const text = line.replace(/^[a-z]/, (first) => first.toUpperCase());
  return text.endsWith(".") ? text : `${text}.`;
}

/** What the problem's source and load are to the user. A network on a transistor's output feeds its "source". */
export function portRoles({ device, loads }: Problem): { source: string; load: string } {
  if (!device) return { source: "Source", load: loads.length > 1 ? "Loads" : "Load" };
  return { source: device.port === 2 ? "Output" : "Source", load: `Device, port ${device.port}` };
}

/** The items that there are, from a list written with conditions. */
export function present<T>(items: readonly (T | false | undefined | "")[]): T[] {
  return items.filter((item): item is T => Boolean(item));
}

/** Names for legends. Where the loads' names are long, only the words that tell them apart are kept. */
export function loadLabels(loads: readonly Port[]): string[] {
  const names = loads.map(portName);
  if (names.every((name) => name.length <= 20)) return names;
  const words = names.map((name) => name.split(/[\s_.-]+/));
  const own = words.map((list) =>
    list.filter((word) => !words.every((other) => other.includes(word))).join(" "),
  );
  return names.map((name, i) => own[i] || name);
}

export function staleWarning(recordedDb: number, actualDb: number): string {
  const decimals = Math.abs(recordedDb - actualDb) < 0.01 ? 6 : 2;
  return `The design records a worst gain of ${decibels(recordedDb, decimals)}, but its parts give ${decibels(actualDb, decimals)}: it was edited, so its other recorded figures are left out.`;
}
