import { formatFrequency, InputError, quote } from "@dualmatch/core";
import type { ReadOptions } from "../read-options.js";
import { unusedHalfWarning } from "../read-options.js";
import { readText } from "../read-text.js";
import { readHeading } from "./heading.js";
import { readTable, sameFrequencies, type Table } from "./table.js";
import { impedanceColumns } from "./table-measurement.js";
import { findTraces } from "./traces.js";

/** Some analysers pad a scalar trace with a column of zeros. */
function withoutPadding(table: Table): Table {
  const [trace, padding, ...rest] = table.columns;
  return rest.length === 0 && padding?.values.every((value) => value === 0)
    ? { ...table, columns: [trace] }
    : table;
}

/** A lone column that does not say what it is takes the word of its file's name, as in `antenna_phase.csv`. */
function withNamedForm(table: Table, name: string | undefined, warnings: string[]): Table {
  const [column] = table.columns;
  if (table.columns.length !== 1 || column.heading.form || !name) return table;
  const words = name.match(
    /(?<![a-z])(?:(?:log|lin)?mag(?:nitude)?|db|phase|angle|re|real|im|imag(?:inary)?)(?![a-z])/gi,
  );
  const heading = readHeading(`${column.heading.text} ${words?.join(" ") ?? ""}`.trim());
  if (!heading.form) return table;
  warnings.push(`${quote(name)} was taken to hold ${quote(heading.text)}, going by its name`);
  return { ...table, columns: [{ ...column, heading }] };
}

function span({ frequenciesHz }: Table): string {
  const [first, last] = [0, frequenciesHz.length - 1].map((row) => formatFrequency(frequenciesHz[row]));
  return `${frequenciesHz.length} rows from ${first} to ${last}`;
}

/** The table with the columns of a second file beside its own. */
function joinOtherHalf(first: Table, given: ReadOptions, warnings: string[]): Table {
  const { name, content = "" } = given.otherHalf ?? {};
  const owner = name === undefined ? "the other half" : quote(name);
  if (findTraces(withoutPadding(first).columns).some(({ quantity }) => quantity !== "reference")) {
    warnings.push(unusedHalfWarning(name));
    return first;
  }
  const own: string[] = [];
  let second: Table;
  try {
    second = readTable(readText(content), { given, select: impedanceColumns, warnings: own });
    const fault = second.columns.find((column) => column.fault)?.fault;
    if (fault) throw fault;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`in ${owner}, ${error.message}`, { option: error.option });
  }
  warnings.push(...own.map((warning) => `in ${owner}, ${warning}`));
  if (!sameFrequencies(first, second)) {
    throw new InputError(
      `the halves are not of one sweep: this has ${span(first)}, and ${owner} ${span(second)}`,
    );
  }
  const halves = [
    withNamedForm(withoutPadding(first), given.name, warnings),
    withNamedForm(withoutPadding(second), name, warnings),
  ];
  return { ...first, columns: halves.flatMap(({ columns }) => columns) };
}

/** Reads a table from text that `readText` has cleaned, with options that have been checked. */
export function parseTable(text: string, given: ReadOptions, warnings: string[]): Table {
  const own = readTable(text, { given, select: impedanceColumns, warnings });
  return given.otherHalf ? joinOtherHalf(own, given, warnings) : own;
}
