// The output of NEC-2 and its relatives, such as nec2c and 4nec2. For each frequency it prints:
//
//     FREQUENCY= 1.4000E+01 MHZ
//     - - - ANTENNA INPUT PARAMETERS - - -
//     TAG  SEG.  VOLTAGE (VOLTS)  CURRENT (AMPS)  IMPEDANCE (OHMS)  ADMITTANCE (MHOS)  POWER
//
// and a row for each source, in which each quantity but the power has a real and an imaginary part.
import { InputError } from "@dualmatch/core";
import { readHeading } from "../csv/heading.js";
import type { Table } from "../csv/table.js";
import type { ReadOptions } from "../read-options.js";
import { overridden } from "../read-options.js";
import { toHertz } from "../units.js";

/** Fortran leaves no space before a minus sign. */
const REAL = /-?\d?\.\d+E[+-]\d+/gi;

export const isNecListing = (head: string): boolean =>
  /NUMERICAL ELECTROMAGNETICS CODE|[- ]{6}(?:STRUCTURE SPECIFICATION|ANTENNA INPUT PARAMETERS)/.test(head);

export function parseNec(text: string, given: ReadOptions, warnings: string[]): Table {
  const rows: Record<"hertz" | "line" | "source" | "r" | "x", number>[] = [];
  // NEC-2 has no current source, so 4nec2 drives a spare segment, joined to the feed by a gyrator with Y12 = j.
  // That turns Z into 1/Z, so the antenna's impedance is what is printed as the admittance.
  const behindGyrator = new Set<string>();
  let hertz: number | undefined;
  /** How many sources the open block of input parameters has listed. */
  let sources: number | undefined;
  for (const [index, row] of text.split("\n").entries()) {
    const line = index + 1;
    const frequency = /^\s*FREQUENCY ?[:=] *([\d.E+-]+) *MHZ/i.exec(row);
    if (frequency) hertz = toHertz(Number(frequency[1]), "MHz", line);
    const segment = /^\s*(\d+)[ *]+(\d+)\b/.exec(row)?.slice(1).join();
    if (row.includes("ANTENNA INPUT PARAMETERS")) sources = 0;
    else if (!segment && sources) sources = undefined;
    if (!segment) continue;
    const values = (row.match(REAL) ?? []).map(Number);
    if (sources === undefined) {
      if (values.map(Math.abs).join() === "0,0,0,1,0,0") behindGyrator.add(segment);
      continue;
    }
    if (values.length !== 9 || hertz === undefined) {
      throw new InputError("a NEC listing's source needs a frequency above it, and 9 values in its row", {
        line,
      });
    }
    const [r, x] = values.slice(behindGyrator.has(segment) ? 6 : 4);
    rows.push({ hertz, line, source: ++sources, r, x });
  }
  if (rows.length === 0) {
    throw new InputError("the NEC listing has no ANTENNA INPUT PARAMETERS: give the model a voltage source", {
      line: 1,
    });
  }
  const list = (key: keyof (typeof rows)[number]): Float64Array => Float64Array.from(rows, (row) => row[key]);
  const columns = (["source", "r", "x"] as const).map((key) => ({
    heading: readHeading(key === "r" ? "resistance" : key),
    values: list(key),
  }));
  warnings.push(...overridden("frequencyUnit", "MHz", given));
  return { frequenciesHz: list("hertz"), lines: list("line"), columns, line: rows[0].line, title: "" };
}
