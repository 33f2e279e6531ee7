import { InputError, quote } from "@dualmatch/core";
import { type CellRow, countNumbers, isComment, isNumeric, readHead, splitUnit } from "./cells.js";
import { type Heading, readHeading } from "./heading.js";

/** Where a table stands in its file, and what is written above it. */
export interface TableHead {
  delimiter: string;
  /** One for each column. Their text is empty if the table has no header. */
  headings: Heading[];
  frequencyColumn: number;
  /** The header's line, or the first row's if there is none. */
  line: number;
  /** The text above the header. */
  title: string;
  /** The header's rows, as they may be repeated further down. */
  headerRows: CellRow[];
  /** The first rows of numbers. */
  firstRows: CellRow[];
}

/** A title may hold numbers too, as in `Start, 1e6, Stop, 3e9`, but not under a frequency heading. */
function startsData(rows: CellRow[], i: number): boolean {
  const { cells } = rows[i];
  if (isComment(rows[i]) || countNumbers(rows[i]) < 2) return false;
  const header = findHeader(rows, i);
  return (
    header.length > 0 || (isNumeric(cells.find(Boolean)) && countNumbers(rows[i]) >= (cells.length - 1) / 2)
  );
}

/** The nearest row above the data with a frequency heading, and any row of units below that. */
function findHeader(rows: CellRow[], first: number): CellRow[] {
  const isHeader = (row: CellRow | undefined): boolean =>
    row !== undefined &&
    row.cells.length > 1 &&
    countNumbers(row) === 0 &&
    row.cells.some((cell) => readHeading(cell).isFrequency);
  let top = first - 1;
  while (top >= Math.max(0, first - 3) && !isHeader(rows[top])) top--;
  if (top < Math.max(0, first - 3)) return [];
  const unitsOnly = rows[top].cells.some((cell) => /^\W*[kmg]?hz\W*$/i.test(cell));
  if (unitsOnly && isHeader(rows[top - 1])) top--;
  return rows.slice(top, first);
}

/** Below the first, a header's rows give units, unless they are remarks or a lone mark such as BEGIN. */
function isLabelRow(row: CellRow, i: number, header: CellRow[]): boolean {
  if (isComment(row) && (countNumbers(row) > 0 || !isComment(header[0]))) return false;
  return i === 0 || row.cells.length > 1 || /hz/i.test(row.cells[0]) || isNumeric(row.cells[0]);
}

export function readTableHead(text: string): TableHead {
  const { delimiter, rows } = readHead(text);
  const first = rows.findIndex((_, i) => startsData(rows, i));
  if (first < 0) {
    const message = "the file is neither Touchstone nor a table: it has no rows of frequency and values";
    throw new InputError(message, { line: rows[0]?.line ?? 1 });
  }
  const { cells, line } = rows[first];
  let headerRows = findHeader(rows, first);
  const above = rows[first - 1];
  if (headerRows.length === 0 && above?.cells.length === cells.length) headerRows = [above];
  const labelRows = headerRows.filter(isLabelRow);
  const damaged = labelRows.find((row, i) => countNumbers(row) > (i > 0 ? 0 : 1));
  if (damaged) {
    throw new InputError(`${quote(damaged.cells.join(" "))} is not a row of numbers`, { line: damaged.line });
  }
  const width = labelRows.length > 0 ? Math.max(...labelRows.map((row) => row.cells.length)) : cells.length;
  if (delimiter === " " && width > cells.length) {
    const message = `${width} headings stand over ${cells.length} columns: separate them with commas or tabs`;
    throw new InputError(message, { line: headerRows[0].line });
  }
  const headings = Array.from({ length: width }, (_, column) => {
    const unit = splitUnit(cells[column] ?? "")[1];
    return readHeading([...labelRows.map((row) => row.cells[column]), unit].filter(Boolean).join(" "));
  });
  const named = headings.findIndex((heading) => heading.isFrequency);
  const frequencyColumn = named >= 0 ? named : cells.findIndex(Boolean);
  if (!isNumeric(cells[frequencyColumn])) {
    throw new InputError(`${quote(cells[frequencyColumn] ?? "")} is not a frequency`, { line });
  }
  return {
    delimiter,
    headings,
    frequencyColumn,
    line: headerRows[0]?.line ?? line,
    title: rows
      .slice(0, first - headerRows.length)
      .map((row) => row.cells.join(" "))
      .join("\n"),
    headerRows,
    firstRows: rows.slice(first),
  };
}
