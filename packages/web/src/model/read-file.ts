import { MAX_CATALOGUE_PARTS } from "@dualmatch/optimize";
import { type Catalogue, readStockList, readVendorPart } from "@dualmatch/parts";
import { type Measurement, type ReadOptions, readMeasurement } from "@dualmatch/touchstone";
import type { DroppedFile } from "./inputs.js";
import { parseNumber } from "./remarks.js";

/** Keeps the last `most` readings, since every edit of the form reads its files again. */
function remembering<T>(most: number, read: (file: DroppedFile) => T): (file: DroppedFile) => T {
  const readings = new Map<string, T>();
  return (file) => {
    const key = JSON.stringify([file.id, file.options]);
    const reading = readings.get(key) ?? read(file);
    readings.delete(key);
    readings.set(key, reading);
    const [oldest] = readings.keys();
    if (readings.size > most) readings.delete(oldest);
    return reading;
  };
}

function readOptions({ name, options = {} }: DroppedFile): ReadOptions & { name: string } {
  const { referenceOhms, ...choices } = options;
  // The reader checks each choice itself.
  const chosen = Object.fromEntries(Object.entries(choices).filter(([, text]) => text)) as ReadOptions;
  const reference = referenceOhms?.trim() ? { referenceOhms: parseNumber(referenceOhms, "Ω") } : {};
  return { ...chosen, ...reference, name };
}

export const measurementOf = remembering(
  8,
  (file): Measurement => readMeasurement(file.bytes, readOptions(file)),
);

/** A maker's Touchstone file, or else a stock list. */
export const partsOf = remembering(
  MAX_CATALOGUE_PARTS,
  (file): { catalogue: Catalogue; warnings: string[] } => {
    if (!/\.([syzgh]\d+p|ts)$/i.test(file.name)) return readStockList(file.bytes, readOptions(file));
    const { part, warnings } = readVendorPart(file.bytes, readOptions(file));
    return { catalogue: { name: "vendor parts", parts: [part] }, warnings };
  },
);

/** Whether a file that was dropped on no particular place holds parts rather than a load. */
export function holdsParts(file: DroppedFile): boolean {
  try {
    return partsOf(file).catalogue.parts.length > 0;
  } catch {
    return false;
  }
}
