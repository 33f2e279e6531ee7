import { InputError, type PartKind, quote } from "@dualmatch/core";
import type { Row } from "./split-rows.js";

/** Each column's headings, in lower case without spaces or punctuation, the likeliest first. */
const HEADINGS = {
  kind: ["kind", "type", "parttype", "componenttype", "category", "component", "lc"],
  value: ["value", "val", "nominal", "nominalvalue", "partvalue"],
  inductance: ["inductance", "l"],
  capacitance: ["capacitance", "c"],
  unit: ["unit", "units"],
  name: ["name", "partname", "part", "label", "id"],
  partNumber: ["partnumber", "mpn", "manufacturerpartnumber", "mfrpartnumber", "mfrpart", "partno", "pn"],
  q: ["q", "qfactor", "qualityfactor", "qtyp", "qmin", "typicalq", "minq", "qfreq"],
  qFrequency: ["qfrequency", "qfreq", "qtestfrequency", "testfrequency", "qat", "fq"],
  esr: ["esr"],
  srf: ["srf", "selfresonance", "selfresonantfrequency", "selfresonancefrequency", "frequencyselfresonant"],
  tolerance: ["tolerance", "tol"],
  footprint: ["footprint", "package", "packagecase", "size", "casesize", "case"],
  quantity: ["quantity", "qty", "stock", "instock", "onhand", "count"],
};

export type Field = keyof typeof HEADINGS;

export interface Column {
  index: number;
  /** What the heading adds to the column's name: `pF` in `Value (pF)`, `250 MHz` in `Q @ 250 MHz`. */
  unit: string;
}

export type Columns = Partial<Record<Field, Column>>;

/** The order of a list that has no header. */
const DEFAULT_ORDER: Field[] = ["kind", "value", "name", "q", "srf", "tolerance", "footprint"];
const UNIT = /(?:^|[^a-z])([pnuμm]? ?[hf]|[kmg]? ?hz|m? ?(?:ohms?|ω)|%|pct|percent)[\])]?$/iu;
const AT_FREQUENCY = /(?:[@_(]|\bat\b)\s*(\d[\d.,]*\s*[kmg]?hz)[\])]?$/i;

export function readKind(cell: string): PartKind | undefined {
  if (/^(?:l\d*|ind|coils?|chokes?)\.?$|\binductors?\b|^inductance$/i.test(cell)) return "L";
  return /^(?:c\d*|caps?|mlcc)\.?$|\bcapacitors?\b|^capacitance$/i.test(cell) ? "C" : undefined;
}

/** The field that a heading names, and its place among that field's headings. */
function readHeading(cell: string): { field: Field; rank: number; unit: string } | undefined {
  // The space parts a unit from a camel-case name such as srfGHz.
  const heading = cell.normalize("NFKC").replace(/(?<=[a-z]{3})(?=(?:[KMG]?Hz|[PNU][FHfh]|Percent)$)/, " ");
  const suffix = AT_FREQUENCY.exec(heading) ?? UNIT.exec(heading);
  const unit = suffix?.[1].replaceAll(" ", "") ?? "";
  const bare = heading.slice(0, suffix?.index).toLowerCase();
  const key = bare
    .replace(/[([].*/, "")
    .replace(/(?<=^.{3,})\b(?:min|typ|in)\b\.?\s*$/, "")
    .replace(/[^a-z]/g, "");
  // "Q @ Freq" holds Q with its frequency; "Q freq" holds the frequency alone.
  const fields = (Object.keys(HEADINGS) as Field[]).filter((field) => HEADINGS[field].includes(key));
  const field = bare.includes("@") ? fields[0] : fields.at(-1);
  return field && { field, rank: HEADINGS[field].indexOf(key), unit };
}

function readHeader({ cells, line }: Row): Columns | undefined {
  const headings = cells
    .flatMap((cell, index) => {
      const heading = cell.length < 80 && readHeading(cell);
      return heading ? [{ ...heading, index }] : [];
    })
    .sort((a, b) => a.rank - b.rank);
  const columns: Columns = {};
  for (const { field, index, unit } of headings) columns[field] ??= { index, unit };
  const values = headings.filter(({ field, rank }) => field === "value" && rank === 0);
  if (values.length > 1) {
    throw new InputError(`two columns are headed ${quote(cells[values[1].index])}: keep one`, { line });
  }
  // A row of data may start with L or C too, but it has a number in it.
  const named = (columns.inductance ?? columns.capacitance) && !cells.some((cell) => /^[\d.,]/.test(cell));
  return columns.value || named ? columns : undefined;
}

function impliedHeader({ cells }: Row): Columns | undefined {
  if (!readKind(cells[0]) || !/^[\d.,]/.test(cells[1] ?? "")) return undefined;
  return Object.fromEntries(DEFAULT_ORDER.map((field, index) => [field, { index, unit: "" }]));
}

export interface StockTable {
  delimiter: string;
  columns: Columns;
  /** Headings that name no known column. */
  ignored: string[];
  /** The most cells that a row may have. */
  width: number;
  rows: Row[];
  /** False where the columns were taken to be in their default order. */
  headed: boolean;
}

/** Finds the header below any title rows, under whichever delimiter gives it the most known columns. */
export function findColumns(splits: Iterable<{ delimiter: string; rows: Row[] }>): StockTable {
  const tables: StockTable[] = [];
  for (const { delimiter, rows } of splits) {
    for (const [i, row] of rows.slice(0, 100).entries()) {
      const header = readHeader(row);
      const columns = header ?? impliedHeader(row);
      if (!columns) continue;
      const heading = row.cells.join("\n");
      const width = header ? row.cells.length : DEFAULT_ORDER.length;
      const body = header
        ? rows.slice(i + 1).filter(({ cells }) => cells.join("\n") !== heading)
        : rows.slice(i);
      const used = Object.values(columns).map(({ index }) => index);
      const ignored = row.cells.filter((cell, index) => cell !== "" && !used.includes(index));
      tables.push({ delimiter, columns, ignored, width, rows: body, headed: header !== undefined });
      if (width > 1) break;
    }
  }
  const merit = ({ columns, headed }: StockTable): number => (headed ? Object.keys(columns).length : 1.5);
  const [best] = tables.sort((a, b) => merit(b) - merit(a));
  if (best) return best;
  throw new InputError('no column is headed "value": start the list with a row like kind,value,q,srf');
}
