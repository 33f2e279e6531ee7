import { titleReference } from "../title-reference.js";
import type { Table } from "./table.js";
import { rectangularValues, resolveTrace } from "./trace-values.js";
import { findTraces, type Trace } from "./traces.js";

/** Real and imaginary parts for each row, from the columns that give the reference of a trace's S, if any do. */
function referenceColumns(trace: Trace, table: Table): Float64Array | undefined {
  const { columns } = table;
  const all = columns.filter(({ heading }) => heading.quantity === "reference" && !heading.obscure);
  // Each of CST's curves is followed by its own.
  const following = all.filter((column) => columns.indexOf(column) > columns.indexOf(trace.columns[0]));
  const own = following.length > 0 ? following : all;
  const [pair] = findTraces(own);
  if (pair) return rectangularValues(resolveTrace(pair, table, {}), table);
  const real = own.find(
    ({ heading }) => heading.form === "re" || heading.form === "magnitude" || !heading.form,
  );
  if (real?.fault) throw real.fault;
  return real && Float64Array.from([...real.values].flatMap((ohms) => [ohms * real.heading.scale, 0]));
}

/** What the file states as a trace's reference: real and imaginary parts, once or for each row. */
export function statedReference(trace: Trace, table: Table): Float64Array | undefined {
  const rows = referenceColumns(trace, table);
  if (rows) return rows.every((value, i) => value === rows[i % 2]) ? rows.slice(0, 2) : rows;
  const ohms =
    trace.columns.map(({ heading }) => heading.referenceOhms).find(Boolean) ??
    titleReference(table.title).ohms;
  return ohms === undefined ? undefined : Float64Array.of(ohms, 0);
}
