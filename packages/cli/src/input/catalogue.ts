import { type Dirent, readdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { InputError } from "@dualmatch/core";
import { MAX_CATALOGUE_PARTS } from "@dualmatch/optimize";
import {
  builtInKit,
  type Catalogue,
  KIT_NAMES,
  mergeCatalogues,
  readStockList,
  readVendorPart,
  readVendorParts,
} from "@dualmatch/parts";
import type { ReaderFlags } from "../flags/groups.js";
import { warn } from "../output/terminal.js";
import { fileError, readBytes, readWith, statIfThere } from "./files.js";

const VENDOR_FILE = /\.(s2p|ts)$/i;

function listFolder(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    throw fileError("read", folder, error);
  }
}

/** Vendors' archives unpack into subfolders, and macOS adds a hidden twin of each file. */
function vendorFiles(folder: string, found: string[] = []): string[] {
  for (const entry of listFolder(folder)) {
    const path = join(folder, entry.name);
    if (entry.name.startsWith(".")) continue;
    if (entry.isDirectory()) vendorFiles(path, found);
    else if (VENDOR_FILE.test(entry.name)) found.push(path);
  }
  return found;
}

function readFolder(folder: string, { decimalMark }: ReaderFlags): Catalogue {
  const paths = vendorFiles(folder).sort();
  if (paths.length > MAX_CATALOGUE_PARTS) {
    throw new InputError(
      `${folder} has ${paths.length} parts, and the limit is ${MAX_CATALOGUE_PARTS}: keep to one size or series`,
    );
  }
  const files = paths.map((path) => ({ name: basename(path), input: readBytes(path) }));
  const { catalogue, warnings } = readVendorParts(files, { name: basename(resolve(folder)), decimalMark });
  warn(warnings);
  if (catalogue.parts.length === 0)
    throw new InputError(`${folder} has no .s2p file of an inductor or a capacitor`);
  return catalogue;
}

function openOne(spec: string, { decimalMark }: ReaderFlags): Catalogue {
  const stats = statIfThere(spec);
  if (!stats) {
    const kit = builtInKit(spec);
    if (kit) return kit;
    throw new InputError(
      `${JSON.stringify(spec)} is not a file, a folder or a built-in kit (${KIT_NAMES.join(", ")})`,
    );
  }
  if (KIT_NAMES.includes(spec))
    warn([`using ./${spec}, not the built-in kit; for the kit, write ${spec}:e24`]);
  if (stats.isDirectory()) return readFolder(spec, { decimalMark });
  if (VENDOR_FILE.test(spec)) return { name: basename(spec), parts: [readWith(spec, readVendorPart).part] };
  return readWith(spec, (bytes, { name }) => readStockList(bytes, { name, decimalMark })).catalogue;
}

/** Everything that `--parts` names, as one catalogue. */
export function openCatalogue(specs: readonly string[], flags: ReaderFlags): Catalogue {
  return mergeCatalogues(specs.map((spec) => openOne(spec, flags)));
}
