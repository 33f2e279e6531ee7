import {
  type Design,
  formatFrequency,
  formatQuantity,
  InputError,
  ladderParts,
  partImpedance,
  partReferences,
  partStress,
  pickNetwork,
  placeNetwork,
  quote,
} from "@dualmatch/core";
import { groupBy, significant, sourcingOf } from "@dualmatch/core/internal";
import Papa from "papaparse";
import { buildCircuit, type Circuit, circuitComponents } from "./circuit.js";
import { type Component, isFitted, marked } from "./component.js";
import type { BomOptions } from "./options.js";
import { oneLine } from "./text.js";

/** Where a formula could start: in a cell, or after a semicolon, at which many locales split the line. */
const FORMULA_START = /(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g;

type Row = Record<string, string>;

/** Components in order of reference, with those that are described alike together. */
function grouped(
  components: readonly Component[],
  describe: (component: Component) => Row,
): [Component[], Row][] {
  const sorted = components.toSorted((a, b) =>
    a.reference.localeCompare(b.reference, "en", { numeric: true }),
  );
  const groups = groupBy(sorted, (component) => JSON.stringify(describe(component)));
  return [...groups.values()].map((group) => [group, describe(group[0])]);
}

function toTable(columns: readonly string[], rows: readonly Row[]): string[][] {
  return [[...columns], ...rows.map((row) => columns.map((column) => row[column] ?? ""))];
}

function references(components: readonly Component[]): string[] {
  return components.map(({ reference }) => reference);
}

/** On the first row, since a row of its own would be taken for a part by whatever reads the file. */
function addNote(rows: Row[], sentences: readonly string[]): void {
  if (sentences.length > 0) rows[0] = { ...rows[0], Note: [...sentences, rows[0]?.Note].join(" ").trim() };
}

/** The Q of each coil that is to be wound, and its heat at the required power, by reference. */
function coilFigures(design: Design, options: BomOptions): Map<string, string> {
  if (design.networks.length === 0) return new Map();
  const { problem } = design;
  const network = placeNetwork(pickNetwork(design, options), problem.board);
  const figures = ladderParts(network.ladder).map((part, i) => {
    if (part.kind !== "L" || !sourcingOf(part)?.instruction) return "";
    const qs = problem.bands.map(({ lowHz }) => {
      const { re, im } = partImpedance(part, lowHz);
      return `Q ${significant(im / re, 2)} at ${formatFrequency(lowHz)}`;
    });
    const watts = (value: number): string => formatQuantity(value, "W", { digits: 2 });
    const heat = partStress(problem, network)[i]?.heatWatts;
    const rated = `rated for ${watts(part.ratings?.watts ?? 0)} of heat`;
    return [...qs, heat === undefined ? rated : `${rated}, and takes ${watts(heat)}`].join("; ");
  });
  return new Map(partReferences(network).map((reference, i) => [reference, figures[i]]));
}

/** Eight columns that are always there, then five that are only if they hold anything. */
function kicadTable(circuit: Circuit, figures: ReadonlyMap<string, string>): string[][] {
  const changeOf = (reference: string): string => {
    const change = circuit.changes.find((each) => each.reference === reference);
    return change ? oneLine(`was ${change.from}`) : "";
  };
  const components = circuitComponents(circuit);
  const rows = grouped(components, (component) => ({
    Value: component.value,
    Footprint: marked(component.footprint, component.footprintAssumed),
    MPN: component.partNumber,
    Part: component.name,
    Tolerance: marked(component.tolerance, component.toleranceAssumed),
    DNP: isFitted(component) ? "" : "DNP",
    Distributor: component.distributor,
    "Distributor number": component.distributorNumber,
    Change: changeOf(component.reference),
    Family: component.family,
    Note: [...component.remarks, figures.get(component.reference)].filter(Boolean).join("; "),
  })).map(
    ([group, row]): Row => ({
      Reference: references(group).join(", "),
      Quantity: `${group.filter(isFitted).length}`,
      ...row,
    }),
  );
  for (const { reference } of circuit.changes.filter(
    (change) => !references(components).includes(change.reference),
  )) {
    rows.push({
      Reference: oneLine(reference),
      Quantity: "0",
      Value: "DNP",
      DNP: "DNP",
      Change: changeOf(reference),
    });
  }
  addNote(rows, circuit.warnings);
  const more = ["Distributor", "Distributor number", "Change", "Family", "Note"].filter((column) =>
    rows.some((row) => row[column]),
  );
  return toTable(
    ["Reference", "Quantity", "Value", "Footprint", "MPN", "Part", "Tolerance", "DNP", ...more],
    rows,
  );
}

/** The assembler matches a part by its number in LCSC's catalogue, or failing that by the comment. */
function jlcpcbTable(circuit: Circuit): string[][] {
  const rows = grouped(circuitComponents(circuit).filter(isFitted), (component) => {
    const { value, tolerance, partNumber, packageName, distributor, distributorNumber } = component;
    const isLcsc = /^C\d+$/.test(distributorNumber) && /^$|lcsc|jlc/i.test(distributor);
    // Unmarked, a tolerance in picofarads would read as a second value.
    const marked = /[FH]$/.test(tolerance) ? `+/-${tolerance}` : tolerance;
    return {
      Comment: [value, component.toleranceAssumed ? "" : marked, partNumber]
        .filter((text) => text !== "")
        .join(" "),
      Footprint: packageName,
      "LCSC Part #": isLcsc ? distributorNumber : "",
    };
  }).map(([group, row]) => ({ ...row, Designator: references(group).join(",") }));
  addNote(rows, circuit.faults);
  const note = circuit.faults.length > 0 ? ["Note"] : [];
  return toTable(["Comment", "Designator", "Footprint", "LCSC Part #", ...note], rows);
}

const STYLES = { kicad: kicadTable, jlcpcb: jlcpcbTable };

/** The bill of materials as CSV, with one row for each distinct part. */
export function writeBom(design: Design, options: BomOptions & { style?: keyof typeof STYLES } = {}): string {
  const { style = "kicad" } = options;
  if (!Object.hasOwn(STYLES, style))
    throw new InputError(`a BOM's style is kicad or jlcpcb, not ${quote(`${style}`)}`);
  const cells = STYLES[style](buildCircuit(design, options), coilFigures(design, options)).map((row) =>
    row.map((cell) => cell.replace(FORMULA_START, "$1'")),
  );
  const csv = `${Papa.unparse(cells, { newline: "\n" })}\n`;
  // Excel reads CSV as UTF-8 only after a byte-order mark; plain ASCII is spared one.
  return /\P{ASCII}/u.test(csv) ? `\uFEFF${csv}` : csv;
}
