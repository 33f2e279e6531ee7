import type { Catalogue } from "@dualmatch/parts";
import { readStockList, readVendorPart } from "@dualmatch/parts";
import { type Measurement, type ReadOptions, readMeasurement } from "@dualmatch/touchstone";
import type { DroppedFile } from "./inputs.js";
import { parseNumber } from "./remarks.js";

const MOST_REMEMBERED = 8;
const measurements = new Map<string, Measurement>();

/** Remembers the last few, since every edit of the form reads its files again. */
export function measurementOf({ id, name, bytes, options = {} }: DroppedFile): Measurement {
  const key = JSON.stringify([id, options]);
  const { referenceOhms, ...choices } = options;
  // The reader checks each choice itself.
  const chosen = Object.fromEntries(Object.entries(choices).filter(([, text]) => text)) as ReadOptions;
  const reference = referenceOhms?.trim() ? { referenceOhms: parseNumber(referenceOhms, "Ω") } : {};
  const measurement = measurements.get(key) ?? readMeasurement(bytes, { name, ...chosen, ...reference });
  measurements.delete(key);
  measurements.set(key, measurement);
  for (const oldest of [...measurements.keys()].slice(0, -MOST_REMEMBERED)) measurements.delete(oldest);
  return measurement;
}

/** A maker's Touchstone file, or else a stock list. */
export function partsOf({ name, bytes }: DroppedFile): { catalogue: Catalogue; warnings: string[] } {
  if (!/\.([syzgh]\d+p|ts)$/i.test(name)) return readStockList(bytes, { name });
  const { part, warnings } = readVendorPart(bytes, { name });
  return { catalogue: { name: "vendor files", parts: [part] }, warnings };
}

/** Whether a file that was dropped on no particular place holds parts rather than a load. */
export function holdsParts(file: DroppedFile): boolean {
  try {
    return partsOf(file).catalogue.parts.length > 0;
  } catch {
    return false;
  }
}
