// Tables as plain data. The command, the report and the workbench each render the same ones.

export interface Table {
  /** A number's cell is set to the right, and never broken. */
  columns: { heading: string; kind: "text" | "number" }[];
  /** `marked` is the row that is shown elsewhere in full. */
  rows: { cells: string[]; mark?: "marked" | "missed" }[];
}

/** A heading, and each row's text. */
export type Column<Row> = [
  heading: string,
  kind: "text" | "number",
  cell: (row: Row, index: number) => string | false | undefined,
];

/** Columns with nothing in them are left out. */
export function tabulate<Row>(
  rows: readonly Row[],
  columns: readonly Column<Row>[],
  markOf?: (row: Row) => "marked" | "missed" | undefined,
): Table {
  const filled = columns
    .map(([heading, kind, cell]) => ({ heading, kind, cells: rows.map((row, i) => cell(row, i) || "") }))
    .filter(({ cells }) => cells.some(Boolean));
  return {
    columns: filled.map(({ heading, kind }) => ({ heading, kind })),
    rows: rows.map((row, i) => ({ cells: filled.map(({ cells }) => cells[i]), mark: markOf?.(row) })),
  };
}

export interface TitledTable {
  title: string;
  /** Undefined where it does not apply. */
  table: Table | undefined;
  /** A standing explanation, which the command keeps for `--verbose`. */
  caption?: string;
}
