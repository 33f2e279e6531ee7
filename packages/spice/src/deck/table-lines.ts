import { type Band, cropTable, formatBand, type Table } from "@dualmatch/core";
import { comment } from "../netlist/comment.js";
import { EXPRESSION_DIGITS } from "../netlist/expressions.js";
import { spiceNumber } from "../netlist/spice-number.js";

/** The frequencies that a deck is simulated at. */
export interface Coverage extends Band {
  /** Ascending. */
  scoredHz: readonly number[];
}

/** ngspice reads an expression in quadratic time, and eecircuit-engine's stack overflows on a long one. */
const ROWS_PER_SOURCE = 500;

/** Enough for a smooth plot. */
const PLOT_ROWS = 401;

interface Row {
  hertz: number;
  reflection: readonly number[];
}

/** An even selection for the plot, and the rows on each side of every scored frequency. */
function selectRows({ frequenciesHz, reflection }: Table, scoredHz: readonly number[]): Row[] {
  const stride = Math.ceil(frequenciesHz.length / PLOT_ROWS);
  const kept = frequenciesHz.map((_, i) => i % stride === 0 || i === frequenciesHz.length - 1);
  let at = 0;
  for (const hertz of scoredHz) {
    while (frequenciesHz[at + 1] <= hertz) at++;
    kept[at] = true;
    if (frequenciesHz[at] < hertz) kept[at + 1] = true;
  }
  return frequenciesHz
    .map((hertz, i): Row => ({ hertz, reflection: reflection[i] }))
    .filter((_, i) => kept[i])
    .map((row) => ({ ...row, hertz: Number(row.hertz.toPrecision(EXPRESSION_DIGITS)) }))
    .filter((row, i, rows) => i === 0 || row.hertz > rows[i - 1].hertz);
}

function pwlLines(start: string, rows: readonly Row[], column: number): string[] {
  const pairs = rows.map(
    ({ hertz, reflection }) => `${spiceNumber(hertz)},${spiceNumber(reflection[column], EXPRESSION_DIGITS)}`,
  );
  const lines = [`${start}pwl(hertz,`];
  for (let i = 0; i < pairs.length; i += 3) {
    lines.push(`+ ${pairs.slice(i, i + 3).join(", ")}${i + 3 < pairs.length ? "," : ")"}`);
  }
  return lines;
}

/** Gives `node` the value of one column as its DC voltage, which ngspice works out afresh at each frequency. */
function columnLines(node: string, rows: readonly Row[], column: number): string[] {
  if (rows.length === 1) return [`V${node} ${node} 0 ${spiceNumber(rows[0].reflection[column])}`];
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

/** Γ as the DC voltages of the nodes re and im. ngspice does the interpolation. */
export function tableLines(table: Table, coverage: Coverage): string[] {
  const cropped = cropTable(table, coverage);
  const rows = selectRows(cropped, coverage.scoredHz);
  const span = formatBand({ lowHz: rows[0].hertz, highHz: rows[rows.length - 1].hertz });
  const thinned = rows.length < cropped.frequenciesHz.length;
  return [
    comment(
      `Nodes re and im: reflection against ${table.referenceOhms} Ω in ${rows.length} rows, valid for ${span} only.`,
    ),
    ...(thinned ? [comment("Thinned, but the rows next to each checked frequency are all here.")] : []),
    ...columnLines("re", rows, 0),
    ...columnLines("im", rows, 1),
  ];
}
