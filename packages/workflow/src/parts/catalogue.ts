import { InputError, quote } from "@dualmatch/core";
import { quietly } from "@dualmatch/core/internal";
import { MAX_CATALOGUE_PARTS } from "@dualmatch/optimize";
import {
  builtInKit,
  type Catalogue,
  KIT_NAMES,
  mergeCatalogues,
  readParts,
  readVendorParts,
} from "@dualmatch/parts";
import { baseName, type InputFile, isFile, remembering } from "../files/input-file.js";
import { type ReaderValues, readerValues } from "../files/reader-options.js";
import type { Log } from "../log.js";
import type { Values } from "../options/read-options.js";
import type { PARTS_OPTIONS, PartsFolder, PartsInput } from "./options.js";

interface Reading {
  catalogue: Catalogue;
  warnings: string[];
}

type Settings = Pick<ReaderValues, "decimalMark"> & { resistors?: boolean };

const readFile = remembering(
  MAX_CATALOGUE_PARTS,
  (file, options: Settings): Reading => readParts({ name: baseName(file), input: file.content }, options),
);

/** The folder stands in the cache as one file, named for everything in it. */
const readFolderOnce = remembering(4, (folder: InputFile, options: Settings): Reading => {
  const { name, files } = folder as InputFile & PartsFolder;
  const inputs = files.map((file) => ({ name: file.name, input: file.content }));
  return readVendorParts(inputs, { ...options, name: baseName({ name }) });
});

function readFolder(folder: PartsFolder, options: Settings): Reading {
  if (folder.files.length > MAX_CATALOGUE_PARTS) {
    throw new InputError(
      `${quote(folder.name)} has ${folder.files.length} files, and the limit is ${MAX_CATALOGUE_PARTS} parts: keep to one size or series`,
    );
  }
  const ids = folder.files.map(({ id }) => id);
  const id = ids.includes(undefined) ? undefined : ids.join("\n");
  const reading = readFolderOnce({ ...folder, id, content: "" }, options);
  if (reading.catalogue.parts.length > 0) return reading;
  const cause = reading.warnings.length > 0 ? `: ${reading.warnings[0]}` : "";
  throw new InputError(`${quote(folder.name)} has no file of an inductor or a capacitor${cause}`);
}

function openOne(input: PartsInput, values: ReaderValues, resistors?: boolean): Reading {
  if (isFile(input))
    return readFile(input, { decimalMark: readerValues(input, values).decimalMark, resistors });
  if (typeof input !== "string")
    return "files" in input
      ? readFolder(input, { decimalMark: values.decimalMark, resistors })
      : { catalogue: input, warnings: [] };
  const catalogue = builtInKit(input, { resistors });
  if (catalogue) return { catalogue, warnings: [] };
  throw new InputError(`${quote(input)} is not a file, a folder or a built-in kit (${KIT_NAMES.join(", ")})`);
}

/** Everything that `parts` names, as one catalogue. Undefined if it is not given. */
export function openCatalogue(
  values: Values<typeof PARTS_OPTIONS> & ReaderValues,
  log: Log,
  { resistors }: { resistors?: boolean } = {},
): Catalogue | undefined {
  const catalogues = values.parts?.flatMap(({ value, where: option }) => {
    const where = isFile(value) ? { ...option, file: value.name } : option;
    const reading = log.attempt(where, () => openOne(value, values, resistors));
    log.warn(reading?.warnings ?? [], where);
    return reading?.catalogue ?? [];
  });
  return catalogues && mergeCatalogues(catalogues);
}

/** Whether a file that was dropped on no particular place holds parts rather than a load. */
export function holdsParts(file: InputFile): boolean {
  return quietly(() => openOne(file, {}).catalogue.parts.length > 0) ?? false;
}
