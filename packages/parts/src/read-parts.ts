import { decodeText, InputError } from "@dualmatch/core";
import { withoutFolders } from "@dualmatch/core/internal";
import type { Catalogue } from "./catalogue.js";
import { isLibrary, libraryReadings } from "./library/read-library.js";
import { readStockList, type StockListOptions } from "./stock/read-stock-list.js";
import { gatherParts } from "./vendor/gather-parts.js";
import { readVendorPart } from "./vendor/read-vendor-part.js";
import { isVendorFile, LIBRARY_FILE, readVendorParts, type VendorFile } from "./vendor/read-vendor-parts.js";
import { isZip, unzip } from "./vendor/unzip.js";

export type ReadPartsOptions = Omit<StockListOptions, "name">;

type PartsRead = { catalogue: Catalogue; warnings: string[] };

function withSomePart(read: PartsRead): PartsRead {
  if (read.catalogue.parts.length > 0) return read;
  const cause = read.warnings[0] ?? "there is no .s2p file or SPICE library in it";
  throw new InputError(`it holds no inductor or capacitor that can be read: ${cause}`);
}

/**
 * The parts in one file of any kind: a maker's two-port, SPICE library or zip of those, or a stock list.
 * The catalogue takes the file's name. Errors do not name the file: the caller knows it.
 */
export function readParts({ name: path, input }: VendorFile, options: ReadPartsOptions = {}): PartsRead {
  const name = withoutFolders(path);
  const { decimalMark } = options;
  if (isZip(input)) return withSomePart(readVendorParts(unzip(input, isVendorFile), { name, decimalMark }));
  if (/\.(?:[syzgh]\d+p|ts)$/i.test(name)) {
    const { part, warnings } = readVendorPart(input, { name, decimalMark });
    return { catalogue: { name, parts: [part] }, warnings };
  }
  if (LIBRARY_FILE.test(name) || isLibrary(decodeText(input))) {
    return withSomePart(gatherParts(libraryReadings(input), { name, noun: "subcircuit" }));
  }
  return readStockList(input, { ...options, name });
}
