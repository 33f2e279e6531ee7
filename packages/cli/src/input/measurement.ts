import {
  type Band,
  type Bench,
  type DerivedLoad,
  InputError,
  type Ladder,
  type LoadOptions,
  loadFromSParameters,
  type PortExtension,
  parseImpedance,
  parseLadder,
  parseQuantity,
  pickNetwork,
} from "@dualmatch/core";
import { type Measurement, readMeasurement } from "@dualmatch/touchstone";
import type { LoadFlags, ReaderFlags } from "../flags/groups.js";
import { warn } from "../output/terminal.js";
import { blaming, readWith, statIfThere } from "./files.js";

export function openMeasurement(path: string, flags: ReaderFlags): Measurement {
  const { frequencyUnit, dataFormat, angleUnit, referenceOhms, decimalMark } = flags;
  return readWith(path, (bytes, { name }) =>
    readMeasurement(bytes, { name, frequencyUnit, dataFormat, angleUnit, referenceOhms, decimalMark }),
  );
}

export function openPort(path: string, flags: ReaderFlags, options: LoadOptions): DerivedLoad {
  const derived = loadFromSParameters(openMeasurement(path, flags).data, options);
  warn(derived.warnings, path);
  return derived;
}

function extensionFrom({ delay, lineLength, permittivity }: LoadFlags): PortExtension | undefined {
  if ((lineLength === undefined) !== (permittivity === undefined)) {
    throw new InputError("--line-length and --permittivity go together: the delay depends on both");
  }
  if (lineLength !== undefined && permittivity !== undefined) {
    return { lengthMetres: blaming("--line-length", () => parseQuantity(lineLength, "m")), permittivity };
  }
  return delay === undefined
    ? undefined
    : { delaySeconds: blaming("--delay", () => parseQuantity(delay, "s")) };
}

async function fittedFrom(text: string): Promise<Ladder> {
  if (!statIfThere(text) && !/\.json$/i.test(text)) return blaming("--fitted", () => parseLadder(text));
  const { openDesign } = await import("./design-file.js");
  return pickNetwork(openDesign(text)).ladder;
}

/** How the flags say that every load file is to be turned into a load. */
export async function loadOptionsFrom(
  flags: LoadFlags,
  bands: Band[],
  pointsPerBand?: number,
): Promise<LoadOptions> {
  const { port, match, termination, fixture, fitted } = flags;
  const bench: Bench = {
    extension: extensionFrom(flags),
    fixture: fixture === undefined ? undefined : openMeasurement(fixture, flags).data,
    fitted: fitted === undefined ? undefined : await fittedFrom(fitted),
  };
  const ohms =
    termination === undefined ? undefined : blaming("--termination", () => parseImpedance(termination));
  return { bands, pointsPerBand, port, match, termination: ohms, bench };
}
