// A dataset of Qucs or Qucs-S: a block for each variable, with one value to a line.
//
//     <indep frequency 2>  +1.0e+09  +2.0e+09  </indep>
//     <dep S[1,1] frequency>  +1.0e-01-j2.0e-01  +3.0e-01  </dep>
import { InputError, quote } from "@dualmatch/core";
import { splitComplex } from "../csv/complex-cell.js";
import type { Table } from "../csv/table.js";
import { NumberReader } from "../number-reader.js";
import type { ReadOptions } from "../read-options.js";
import { overridden } from "../read-options.js";
import { toTable } from "./parse-citi.js";
import { type CitiArray, emptyArray } from "./scan-citi.js";

/** `S[1,1]`, or `ac.v(s_1_1)` where ngspice did the simulation. */
const PARAMETER = /^(?:\w+\.)?(?:v\()?s[[_](\d+)[,_](\d+)[\])]?$/i;

export function parseQucs(text: string, given: ReadOptions, warnings: string[]): Table {
  const numbers = new NumberReader(() => [], "point");
  const [variables, data]: CitiArray[][] = [[], []];
  let sweptOver: string[] = [];
  let open: CitiArray | undefined;
  for (const [index, written] of text.split("\n").entries()) {
    const [row, line] = [written.trim(), index + 1];
    if (row[0] === "<") {
      const [tag, name = "", ...rest] = row.slice(1, -1).split(" ");
      const ports = tag === "dep" && PARAMETER.exec(name)?.slice(1);
      open = ports ? emptyArray(`S[${ports}]`, "RI", line) : undefined;
      if (open) {
        data.push(open);
        sweptOver = rest;
      } else if (tag === "indep") {
        open = { ...emptyArray(name, "MAG", line), count: Number(rest[0]) };
        variables.push(open);
      }
    } else if (open && row) {
      const cells = splitComplex(row)?.numbers ?? [row, "0"];
      for (const cell of cells.slice(0, open.format === "RI" ? 2 : 1))
        open.values.push(numbers.read(cell, line));
      open.lines.push(line);
    }
  }
  if (open) throw new InputError(`the file ends inside ${quote(open.name)}`, { line: open.line });
  if (data.length === 0) {
    throw new InputError("the Qucs dataset holds no S[1,1]: run an S-parameter simulation", { line: 1 });
  }
  warnings.push(...overridden("frequencyUnit", "Hz", given));
  if (given.referenceOhms === undefined) {
    warnings.push("a Qucs dataset does not record its ports' impedance: assuming a reference of 50 Ω");
  }
  const swept = variables.filter(({ name }) => sweptOver.includes(name));
  return toTable({ name: "", line: 1, variables: swept, data });
}
