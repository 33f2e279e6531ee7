import { extname } from "node:path";
import {
  checkDevice,
  type Design,
  deviceWarning,
  formatLadder,
  InputError,
  parseBand,
  pickNetwork,
} from "@dualmatch/core";
import { writeBom, writeNetlist, writeSchematic } from "@dualmatch/kicad";
import { writeDeck, writeSubcircuit } from "@dualmatch/spice";
import { matchedLoadSParameters, networkSParameters, writeTouchstone } from "@dualmatch/touchstone";
import type { PickFlags } from "../flags/groups.js";
import { applyRealParts, openDesign, warnIfEdited } from "../input/design-file.js";
import { warn } from "../output/terminal.js";
import { emit } from "../output/write-file.js";

type Format = "spice" | "subckt" | "touchstone" | "kicad-sch" | "kicad-net" | "bom";

interface ExportFlags extends PickFlags {
  format?: Format;
  out?: string;
  title?: string;
  footprint?: string;
  matchedLoad?: boolean;
  loadNumber?: number;
  touchstoneVersion?: "1" | "2";
  touchstoneFormat?: "ri" | "ma" | "db";
  sweep?: string;
  sweepPoints?: number;
}

interface Exporter {
  extensions: string[];
  write: (design: Design, flags: ExportFlags) => string;
}

const extensionOf = ({ out = "" }: ExportFlags): string => extname(out).toLowerCase();

function touchstone(design: Design, flags: ExportFlags): string {
  const { pick, title, loadNumber = 1, sweep, sweepPoints, touchstoneVersion, touchstoneFormat } = flags;
  const extension = extensionOf(flags);
  // Version 1 readers take the number of ports from the extension.
  if (flags.matchedLoad && extension === ".s2p")
    throw new InputError(`a matched load is a one-port: name it .s1p, not ${flags.out}`);
  const onePort = flags.matchedLoad || extension === ".s1p";
  const options = { pick, range: sweep === undefined ? undefined : parseBand(sweep), points: sweepPoints };
  const data = onePort
    ? matchedLoadSParameters(design, { ...options, loadIndex: loadNumber - 1 })
    : networkSParameters(design, options);
  const comments = [
    title ??
      (onePort
        ? "Matching network with its load"
        : "Matching network: port 1 faces the source, port 2 the load"),
    `Calculated by dualmatch for: ${formatLadder(pickNetwork(design, flags).ladder, { compact: true })}`,
  ];
  const version = (touchstoneVersion ?? (extension === ".ts" ? "2" : "1")) === "2" ? 2 : 1;
  return writeTouchstone(data, { version, format: touchstoneFormat, comments });
}

/** Above this, the fitted subcircuit is noticeably not the network that was designed. */
const FIT_WARNING_DB = 0.01;

function subcircuit(design: Design, flags: ExportFlags): string {
  const { text, maxGainErrorDb } = writeSubcircuit(design, flags);
  if (maxGainErrorDb > FIT_WARNING_DB)
    warn([`the fitted R, L and C change the in-band gain by up to ${maxGainErrorDb.toFixed(3)} dB`]);
  return text;
}

const EXPORTERS: Record<Format, Exporter> = {
  spice: { extensions: [".cir", ".sp", ".spice"], write: writeDeck },
  subckt: { extensions: [".lib", ".sub", ".subckt"], write: subcircuit },
  touchstone: { extensions: [".s1p", ".s2p", ".ts"], write: touchstone },
  "kicad-sch": { extensions: [".kicad_sch"], write: writeSchematic },
  "kicad-net": { extensions: [".net"], write: writeNetlist },
  bom: { extensions: [".csv"], write: writeBom },
};

export function runExport(path: string, flags: ExportFlags): void {
  const exporter = flags.format
    ? EXPORTERS[flags.format]
    : Object.values(EXPORTERS).find(({ extensions }) => extensions.includes(extensionOf(flags)));
  if (!exporter) throw new InputError(`say what to export: --format ${Object.keys(EXPORTERS).join("|")}`);
  const design = applyRealParts(openDesign(path), flags);
  warnIfEdited(design, flags);
  warn([deviceWarning(checkDevice(design.problem, pickNetwork(design, flags).ladder))]);
  emit(exporter.write(design, flags), flags.out);
}
