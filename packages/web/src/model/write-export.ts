import { type Design, writeDesign } from "@dualmatch/core";
import { writeBom, writeNetlist, writeSchematic } from "@dualmatch/kicad";
import { type Simulated, writeReport } from "@dualmatch/report";
import { writeDeck, writeSubcircuit } from "@dualmatch/spice";
import { matchedLoadSParameters, networkSParameters, writeTouchstone } from "@dualmatch/touchstone";
import type { ExportFormat } from "./export-formats.js";

export interface ExportOptions {
  pick: number;
  simulated?: Simulated;
}

const WRITERS: Record<ExportFormat, (design: Design, options: ExportOptions) => string> = {
  design: (design) => writeDesign(design),
  report: writeReport,
  spice: writeDeck,
  subckt: (design, options) => writeSubcircuit(design, options).text,
  network: (design, options) => writeTouchstone(networkSParameters(design, options)),
  matched: (design, options) => writeTouchstone(matchedLoadSParameters(design, options)),
  "kicad-sch": writeSchematic,
  "kicad-net": writeNetlist,
  bom: writeBom,
};

export function writeExport(format: ExportFormat, design: Design, options: ExportOptions): string {
  return WRITERS[format](design, options);
}
