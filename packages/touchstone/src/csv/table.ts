import { InputError, quote } from "@dualmatch/core";
import type { NamedParameter } from "../named-parameters.js";
import { FREQUENCY_UNITS, findChoice, overridden, type ReadOptions } from "../read-options.js";
import { toHertz } from "../units.js";
import type { Passage } from "./cells.js";
import type { Heading } from "./heading.js";
import { readTableBody, type TableBody } from "./table-body.js";
import { readTableHead, type TableHead } from "./table-head.js";

export interface Column {
  heading: Heading;
  /** One for each row; none if the column was not asked for. */
  values: Float64Array;
  /** Why some of the values are NaN. */
  fault?: InputError;
}

/** Columns of numbers against frequency, in the file's order. */
export interface Table {
  frequenciesHz: Float64Array;
  /** Each row's line. */
  lines: Float64Array;
  /** All but the frequency's. */
  columns: Column[];
  /** The header's line. */
  line: number;
  /** The text above the header. */
  title: string;
  /** The S-parameters that it names. */
  named?: NamedParameter[];
}

export interface TableRequest {
  given: ReadOptions;
  /** Which of a header's columns to read. */
  select(headings: Heading[]): Heading[];
  warnings: string[];
}

const TITLE_UNIT = /\b(?:freq\w*|xdata) units?\W{1,4}([kmg]?hz)\b/i;

/** A sweep that ends above this is in hertz, as it is for a bare number on the command line. */
const SMALLEST_BARE_HZ = 1e6;

/** A file has one table for each curve at most, and each is searched for its own header. */
const MAX_TABLES = 64;

function readFrequencies(head: TableHead, body: TableBody, { given, warnings }: TableRequest): Float64Array {
  const { columns, lines, frequencyUnits } = body;
  const { text, frequency, frequencyUnit, quantity, form, obscure } = head.headings[head.frequencyColumn];
  if (obscure || form === "angle" || (!frequency && quantity === "other")) {
    throw new InputError(`${quote(text)} is not a frequency in Hz, kHz, MHz or GHz`, { line: head.line });
  }
  const [start] = columns[0];
  if (
    !frequency &&
    lines.length > 1 &&
    (start === 0 || start === 1) &&
    columns[0].every((value, row) => value === start + row)
  ) {
    const doubt = `the first column counts ${start}, ${start + 1} and so on, as row numbers do`;
    // With no headings at all, 1, 2, 3 may well be gigahertz.
    if (start === 0 || head.headings.some((heading) => heading.text))
      throw new InputError(`${doubt}, and no column is headed as a frequency`, { line: head.line });
    warnings.push(`line ${head.line}: ${doubt}, but was read as the frequency`);
  }
  const stated = frequencyUnit ?? findChoice(FREQUENCY_UNITS, TITLE_UNIT.exec(head.title)?.[1] ?? "");
  warnings.push(...overridden("frequencyUnit", stated, given));
  const unit =
    stated ??
    given.frequencyUnit ??
    (columns[0].some((value) => value >= SMALLEST_BARE_HZ) ? "Hz" : undefined);
  if (!unit) {
    const message = `the frequencies, which start at ${columns[0][0]}, have no unit`;
    throw new InputError(message, { line: head.line, option: "frequencyUnit" });
  }
  return columns[0].map((value, row) => {
    const written = frequencyUnits[row];
    const own = written === undefined ? unit : findChoice(FREQUENCY_UNITS, written);
    if (!own) throw new InputError(`${quote(`${written}`)} is not a unit of frequency`, { line: lines[row] });
    return toHertz(value, own, lines[row]);
  });
}

function readOneTable(passage: Passage, request: TableRequest): Table & { next?: Passage } {
  const { given, select, warnings } = request;
  const head = readTableHead(passage);
  const { headings, frequencyColumn, line, title, named } = head;
  const others = headings.filter((_, column) => column !== frequencyColumn);
  const wanted = select(others);
  const indices = wanted.map((heading) => headings.indexOf(heading));
  const body = readTableBody(passage, head, indices, given.decimalMark);
  const { lines, skippedLine, next } = body;
  if (skippedLine) warnings.push(`line ${skippedLine}: this row has no frequency, and was left out`);
  warnings.push(...overridden("decimalMark", body.mark, given));
  const columns = others.map((heading): Column => {
    const at = wanted.indexOf(heading) + 1;
    return { heading, values: at ? body.columns[at] : new Float64Array(), fault: body.faults[at] };
  });
  return { frequenciesHz: readFrequencies(head, body, request), lines, columns, line, title, named, next };
}

/** Whether two tables have the same frequencies, row for row, to the digits that exports keep. */
export function sameFrequencies({ frequenciesHz: a }: Table, { frequenciesHz: b }: Table): boolean {
  return a.length === b.length && a.every((hertz, row) => Math.abs(hertz - b[row]) <= 1e-6 * hertz);
}

/** Reads text that `readText` has cleaned. Curves that follow each other, as CST writes them, become one table. */
export function readTable(text: string, request: TableRequest): Table {
  let { next, ...table } = readOneTable({ text, line: 1 }, request);
  for (let count = 1; next; count++) {
    const later = readOneTable(next, request);
    const { line } = later;
    if (count === MAX_TABLES) throw new InputError(`a file holds ${MAX_TABLES} tables at most`, { line });
    if (sameFrequencies(table, later)) table.columns.push(...later.columns);
    else
      request.warnings.push(
        `line ${line}: this table has other frequencies than the first, and was left out`,
      );
    next = later.next;
  }
  return table;
}
