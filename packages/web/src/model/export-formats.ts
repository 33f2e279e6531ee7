/** Every download but the design file, in the order of the menu. */
export const EXPORT_FORMATS = {
  report: { label: "Report", suffix: "-report.html" },
  spice: { label: "SPICE deck", suffix: ".cir" },
  subckt: { label: "SPICE subcircuit", suffix: ".lib" },
  network: { label: "Touchstone, the network", suffix: ".s2p" },
  matched: { label: "Touchstone, the matched load", suffix: "-matched.s1p" },
  "kicad-sch": { label: "KiCad schematic", suffix: ".kicad_sch" },
  "kicad-net": { label: "KiCad netlist", suffix: ".net" },
  bom: { label: "Bill of materials", suffix: "-bom.csv" },
} as const;

export type ExportFormat = keyof typeof EXPORT_FORMATS | "design";

/** A name that is safe on any file system, after the load's. */
export function downloadName(loadName: string | undefined, format: ExportFormat): string {
  const stem = (loadName ?? "")
    .replace(/\.\w+$/, "")
    .replace(/[^\p{L}\p{N}_]+/gu, "-")
    .slice(0, 60)
    .replace(/^-|-$/g, "");
  return `${stem ? `${stem}-` : ""}match${format === "design" ? ".json" : EXPORT_FORMATS[format].suffix}`;
}
