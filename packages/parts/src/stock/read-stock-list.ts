import { InputError, isEncodingGuessed, type Part, quote } from "@dualmatch/core";
import { attempt, formatFew, groupBy } from "@dualmatch/core/internal";
import { DECIMAL_MARKS, type DecimalMark } from "@dualmatch/touchstone";
import type { Catalogue } from "../catalogue.js";
import { mergeCatalogues } from "../catalogue.js";
import { Cells } from "./cells.js";
import { findColumns, type StockTable } from "./find-columns.js";
import type { Field } from "./headings.js";
import { VALUE_FIELDS } from "./identify-row.js";
import { type Convention, findConvention } from "./plain-numbers.js";
import { type Remark, readStockRow } from "./read-stock-row.js";
import { type Row, splitRows } from "./split-rows.js";

export interface StockListOptions {
  /** The catalogue's name. Default `stock list`. */
  name?: string;
  /** Settles a number such as `1,500`. Default: the mark that the list's other numbers show. */
  decimalMark?: DecimalMark;
  /** Keeps its resistors, for an amplifier. Default false. */
  resistors?: boolean;
}

const REMARKS: Record<Remark, string> = {
  "not-a-part": "no value of an inductor or a capacitor, so skipped",
  unsuitable: "an electrolytic or tantalum capacitor, which cannot match at RF, so skipped",
  "out-of-stock": "none in stock, so skipped",
  "stock-unread": "the stock is neither a number nor yes or no, so taken as in stock",
  lossless: "no Q or ESR, so taken as lossless",
  "rating-unread": "a rating is not like 50V, 300mA or 0.1W, so it is not used",
  "tolerance-guessed":
    "a tolerance with no unit is taken as a fraction (0.05 is 5%); write 5% or 0.1pF to be sure",
};
const NUMERIC: Field[] = [...VALUE_FIELDS, "q", "qFrequency", "esr", "srf", "tolerance"];
const DESCRIBED_VALUE = /(?<![\d.,])[\d.,]+ ?[pnuµμ][fh]\b/gi;
/** Lines named in one warning; the rest are counted. */
const NAMED = 5;

function listLines(lines: readonly number[]): string {
  return `${lines.length === 1 ? "line" : "lines"} ${formatFew(lines, NAMED)}`;
}

function readRow({ cells, unclosed }: Row, { width, columns }: StockTable, convention: Convention): Cells {
  if (unclosed) throw new InputError("a quotation mark is never closed");
  // A note may stand beside the table, but a number there has been pushed out by a stray delimiter.
  if (cells.length > width && /\d/.test(cells[width])) {
    throw new InputError(
      `${cells.length} cells for ${width} columns: head every column, and quote a cell that holds a comma`,
    );
  }
  return new Cells(cells, columns, convention);
}

/** Whether a distributor or a board's BOM wrote the list. */
function isExported({ columns }: StockTable): boolean {
  if (columns.footprint && /^(?:designator|ref)/i.test(columns.kind?.heading ?? "")) return true;
  return Boolean(
    columns.distributorNumber ?? (columns.description && (columns.partNumber ?? columns.ownNumber)),
  );
}

function faultWarnings(faults: readonly InputError[]): string[] {
  const others = faults.slice(NAMED).map(({ line }) => line ?? 0);
  return [
    ...faults.slice(0, NAMED).map(({ message }) => `${message}; the row is skipped`),
    ...(others.length > 0 ? [`${listLines(others)}: not understood, so skipped`] : []),
  ];
}

function headerWarnings({ headed, ignored, rows }: StockTable): string[] {
  if (!headed && rows.some(({ cells }) => cells.length > 2)) {
    return ["no header, so the columns are taken as kind, value, name, Q, SRF, tolerance, footprint"];
  }
  return ignored.length > 0 ? [`columns not used: ${formatFew(ignored.map(quote), 4 * NAMED)}`] : [];
}

/** A file that is not Unicode does not say which code page it is in, and only names can suffer from that. */
function encodingWarnings(input: string | Uint8Array, parts: readonly Part[]): string[] {
  const accented = parts.find(({ name }) => name && /[^\p{ASCII}]/u.test(name))?.name;
  return accented !== undefined && isEncodingGuessed(input)
    ? [`read as Windows-1252: if the name ${quote(accented)} is wrong, save the list as UTF-8`]
    : [];
}

/**
 * The user's own parts, from a CSV or TSV file as a spreadsheet or a distributor saves it. It needs a
 * column of values, descriptions or makers' numbers; docs/parts.md lists the others. A part with no Q is
 * lossless, and one with no tolerance gets ±5%, but at least ±0.1 nH, ±0.1 pF, or ±0.05 pF below 1 pF.
 */
export function readStockList(
  input: string | Uint8Array,
  { name = "stock list", decimalMark, resistors = false }: StockListOptions = {},
): { catalogue: Catalogue; warnings: string[] } {
  const stated = DECIMAL_MARKS.find((mark) => mark === decimalMark?.toLowerCase());
  if (decimalMark && !stated) {
    throw new InputError(`${quote(decimalMark)} is not one of point, comma`, { option: "decimalMark" });
  }
  const table = findColumns(splitRows(input));
  const rows = table.rows.filter(({ cells }) => !/^(?:#(?!\d)|\/\/)/.test(cells[0]));
  const numeric = NUMERIC.flatMap((field) => table.columns[field]?.index ?? []);
  const numbers = rows.flatMap(({ cells }) => numeric.map((index) => cells[index] ?? ""));
  const described = rows.flatMap(
    ({ cells }) => cells[table.columns.description?.index ?? -1]?.match(DESCRIBED_VALUE) ?? [],
  );
  // Descriptions are the distributor's text, which a spreadsheet leaves as it is, so they count only alone.
  const convention = stated ?? findConvention(numbers.some(Boolean) ? numbers : described, table.delimiter);

  const parts: Part[] = [];
  const remarked: { remark: Remark; line: number }[] = [];
  const faults: InputError[] = [];
  for (const row of rows) {
    const read = attempt(() => readStockRow(readRow(row, table, convention), resistors));
    if (read instanceof InputError) {
      const fault = new InputError(read.message, { line: row.line, option: read.option });
      // A slip in the user's own list is theirs to mend. An exported one has odd rows that nobody can.
      if (!isExported(table) || row.unclosed || read.option) throw fault;
      faults.push(fault);
    } else {
      parts.push(...read.parts);
      remarked.push(...read.remarks.map((remark) => ({ remark, line: row.line })));
    }
  }
  const byRemark = groupBy(remarked, ({ remark }) => remark);
  const remarks = [...byRemark].map(
    ([remark, all]) => `${listLines(all.map(({ line }) => line))}: ${REMARKS[remark]}`,
  );
  if (parts.length === 0) {
    const lack = byRemark.has("out-of-stock") ? "in stock" : "that can be used";
    throw (
      faults[0] ?? new InputError([`the list has no inductor or capacitor ${lack}`, ...remarks].join("; "))
    );
  }

  const warnings = [
    ...headerWarnings(table),
    ...(table.guessed
      ? [`no column is headed "value", so ${quote(table.columns.value?.heading ?? "")} is taken as that`]
      : []),
    ...(table.above.length > 0 ? [`${listLines(table.above)}: above the header, so skipped`] : []),
    ...remarks,
    ...faultWarnings(faults),
    ...encodingWarnings(input, parts),
  ];
  return { catalogue: mergeCatalogues([{ name, parts }]), warnings };
}
