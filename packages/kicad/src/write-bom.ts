import type { Design } from "@dualmatch/core";
import Papa from "papaparse";
import { buildCircuit, type Component, circuitComponents, isFitted } from "./circuit.js";
import type { BomOptions } from "./options.js";

const COLUMNS = ["Reference", "Quantity", "Value", "Footprint", "MPN", "Part", "Tolerance", "DNP"];

/** Where a formula could start: in a cell, or after a semicolon, at which many locales split the line. */
const FORMULA_START = /(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g;

function description(component: Component): string[] {
  const { value, footprint, partNumber, name, tolerance } = component;
  return [value, footprint, partNumber, name, tolerance, isFitted(component) ? "" : "DNP"];
}

/** The bill of materials as CSV: one row for each distinct part, with empty pads last at quantity 0. */
export function writeBom(design: Design, options: BomOptions = {}): string {
  const components = circuitComponents(buildCircuit(design, options)).sort((a, b) =>
    a.reference.localeCompare(b.reference, "en", { numeric: true }),
  );
  const groups = new Map<string, Component[]>();
  for (const component of components) {
    const key = JSON.stringify(description(component));
    groups.set(key, [...(groups.get(key) ?? []), component]);
  }
  const rows = [...groups.values()].map((group) =>
    [
      group.map(({ reference }) => reference).join(", "),
      `${group.filter(isFitted).length}`,
      ...description(group[0]),
    ].map((cell) => cell.replace(FORMULA_START, "$1'")),
  );
  const csv = `${Papa.unparse([COLUMNS, ...rows], { newline: "\n" })}\n`;
  // Excel reads CSV as UTF-8 only after a byte-order mark; plain ASCII is spared one.
  return /\P{ASCII}/u.test(csv) ? `\uFEFF${csv}` : csv;
}
