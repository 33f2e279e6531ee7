import { type Band, formatBand, type Table } from "@dualmatch/core";
import { bandSpan, significant } from "@dualmatch/core/internal";
import { comment } from "../netlist/comment.js";
import { EXPRESSION_DIGITS } from "../netlist/expressions.js";
import { spiceNumber } from "../netlist/spice-number.js";

/** The frequencies that a deck is simulated at. */
export interface Coverage extends Band {
  /** The tables keep every row in these, and the next on each side. */
  checked: readonly Band[];
}

/** ngspice reads an expression in quadratic time, and eecircuit-engine's stack overflows on a long one. */
const ROWS_PER_SOURCE = 500;

/** Enough for a smooth plot. */
const PLOT_ROWS = 401;

interface Row {
  hertz: number;
  values: readonly number[];
}

/** Columns of numbers against ascending frequency. */
export interface Columns {
  frequenciesHz: readonly number[];
  /** One for each column. */
  nodes: readonly string[];
  valuesAt(row: number): readonly number[];
}

/** The verifier wants every table to span the coverage, even one that counts only in the bands. */
export function withEndsHeld(table: Columns, { lowHz, highHz }: Band): Columns {
  const { frequenciesHz, valuesAt } = table;
  const last = frequenciesHz.length - 1;
  const before = lowHz < frequenciesHz[0] ? [lowHz] : [];
  const after = highHz > frequenciesHz[last] ? [highHz] : [];
  return {
    ...table,
    frequenciesHz: [...before, ...frequenciesHz, ...after],
    valuesAt: (row) => valuesAt(Math.min(Math.max(row - before.length, 0), last)),
  };
}

/** The indices of the rows that give the same values all across the coverage. */
function rowsWithin(frequenciesHz: readonly number[], { lowHz, highHz }: Band): number[] {
  const first = Math.max(
    0,
    frequenciesHz.findLastIndex((hertz) => hertz <= lowHz),
  );
  const above = frequenciesHz.findIndex((hertz) => hertz >= highHz);
  const last = above < 0 ? frequenciesHz.length - 1 : above;
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}

/** An even selection for the plot, and every row that bears on a checked band. */
function thin(frequenciesHz: readonly number[], { checked }: Coverage): boolean[] {
  const stride = Math.ceil(frequenciesHz.length / PLOT_ROWS);
  return frequenciesHz.map(
    (_, i) =>
      i % stride === 0 ||
      i === frequenciesHz.length - 1 ||
      checked.some(({ lowHz, highHz }) => frequenciesHz[i + 1] > lowHz && frequenciesHz[i - 1] < highHz),
  );
}

/** What a deck's tables must hold: the bands that are checked, and any range that is plotted. */
export function coverageOf(checked: readonly Band[], plotted: Band = checked[0]): Coverage {
  return { ...bandSpan([plotted, ...checked]), checked };
}

function pwlLines(start: string, rows: readonly Row[], column: number): string[] {
  const pairs = rows.map(
    ({ hertz, values }) => `${spiceNumber(hertz)},${spiceNumber(values[column], EXPRESSION_DIGITS)}`,
  );
  const lines = [`${start}pwl(hertz,`];
  for (let i = 0; i < pairs.length; i += 3) {
    lines.push(`+ ${pairs.slice(i, i + 3).join(", ")}${i + 3 < pairs.length ? "," : ")"}`);
  }
  return lines;
}

/** Gives `node` the value of one column as its DC voltage, which ngspice works out afresh at each frequency. */
function columnLines(node: string, rows: readonly Row[], column: number): string[] {
  if (rows.length === 1) return [`V${node} ${node} 0 ${spiceNumber(rows[0].values[column])}`];
  if (rows.length <= ROWS_PER_SOURCE + 1) return pwlLines(`B${node} ${node} 0 V=`, rows, column);
  const lines = [comment("In pieces, each of which drives 1 Ω over its own span"), `R${node} ${node} 0 1`];
  for (let first = 0; first < rows.length - 1; first += ROWS_PER_SOURCE) {
    const piece = rows.slice(first, first + ROWS_PER_SOURCE + 1);
    const last = piece[piece.length - 1];
    const from = first > 0 ? `(hertz >= ${spiceNumber(piece[0].hertz)})*` : "";
    const until = last === rows.at(-1) ? "" : `(hertz < ${spiceNumber(last.hertz)})*`;
    lines.push(
      ...pwlLines(`B${node}${first / ROWS_PER_SOURCE + 1} 0 ${node} I=${from}${until}`, piece, column),
    );
  }
  return lines;
}

/** Each column as the DC voltage of its node. ngspice does the interpolation. */
export function columnsLines(meaning: string, table: Columns, coverage: Coverage): string[] {
  const within = rowsWithin(table.frequenciesHz, coverage);
  const kept = thin(
    within.map((i) => table.frequenciesHz[i]),
    coverage,
  );
  const rows = within
    .filter((_, i) => kept[i])
    .map(
      (i): Row => ({
        hertz: significant(table.frequenciesHz[i], EXPRESSION_DIGITS),
        values: table.valuesAt(i),
      }),
    )
    .filter((row, i, all) => i === 0 || row.hertz > all[i - 1].hertz);
  const span = formatBand({ lowHz: rows[0].hertz, highHz: rows[rows.length - 1].hertz });
  const thinned = rows.length < within.length;
  return [
    comment(`${meaning} in ${rows.length} rows, valid for ${span} only.`),
    ...(thinned ? [comment("Thinned outside the bands that are checked.")] : []),
    ...table.nodes.flatMap((node, column) => columnLines(node, rows, column)),
  ];
}

/** Γ as the DC voltages of the nodes re and im. */
export function tableLines(
  { frequenciesHz, reflection, referenceOhms }: Table,
  coverage: Coverage,
): string[] {
  const columns: Columns = { frequenciesHz, nodes: ["re", "im"], valuesAt: (row) => reflection[row] };
  return columnsLines(`Nodes re and im: reflection against ${referenceOhms} Ω`, columns, coverage);
}
