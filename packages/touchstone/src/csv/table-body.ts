import { InputError, quote } from "@dualmatch/core";
import { NumberList } from "../number-list.js";
import { NumberReader } from "../number-reader.js";
import type { DecimalMark } from "../read-options.js";
import { type CellRow, countNumbers, forEachRow, isComment, isNumeric, splitUnit } from "./cells.js";
import type { TableHead } from "./table-head.js";

export interface TableBody {
  /** The numbers in each column that was asked for. */
  columns: Float64Array[];
  lines: Float64Array;
  /** The unit written in each frequency cell, where there is one. */
  frequencyUnits: (string | undefined)[];
  /** The first row below the table that has numbers but no frequency, such as a row of averages. */
  skippedLine?: number;
}

/** Reads the frequency column and then `wanted`. Text ends the table, unless it is a comment or the header again. */
export function readTableBody(
  text: string,
  head: TableHead,
  wanted: number[],
  decimalMark: DecimalMark | undefined,
): TableBody {
  const { headings, headerRows, firstRows, frequencyColumn } = head;
  const indices = [frequencyColumn, ...wanted];
  const samples = firstRows.flatMap(({ cells }) =>
    indices.map((column) => splitUnit(cells[column] ?? "")[0]),
  );
  const numbers = new NumberReader(() => samples, decimalMark);
  const columns = indices.map(() => new NumberList());
  const lines = new NumberList();
  const frequencyUnits: (string | undefined)[] = [];
  const headerTexts = headerRows.map((row) => row.cells.join());
  let skippedLine: number | undefined;
  let footer: CellRow | undefined;

  forEachRow(text, head.delimiter, (row) => {
    const { cells, line } = row;
    if (row.unclosed) throw new InputError("a quote opens here and never closes", { line });
    if (line < firstRows[0].line || isComment(row)) return;
    if (!isNumeric(cells[frequencyColumn])) {
      if (headerTexts.includes(cells.join())) return;
      footer ??= row;
      if (countNumbers(row) > 0) skippedLine ??= line;
      return;
    }
    if (footer) {
      const message = `${quote(footer.cells.join(" "))} interrupts the table: a file holds one table of numbers`;
      throw new InputError(message, { line: footer.line });
    }
    if (cells.length > headings.length && cells.slice(headings.length).some((cell) => isNumeric(cell))) {
      const hint = head.delimiter === "," ? ": decimal commas need quotes, or semicolons between cells" : "";
      throw new InputError(`${cells.length} cells stand under ${headings.length} columns${hint}`, { line });
    }
    indices.forEach((column, i) => {
      if (!cells[column]) throw new InputError(`column ${column + 1} is empty`, { line });
      const [digits, unit] = splitUnit(cells[column]);
      columns[i].push(numbers.read(digits, line));
      if (i === 0 && unit) frequencyUnits[lines.length] = unit;
    });
    lines.push(line);
  });
  return { columns: columns.map((list) => list.view()), lines: lines.view(), frequencyUnits, skippedLine };
}
