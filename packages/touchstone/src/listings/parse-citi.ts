import { InputError, quote } from "@dualmatch/core";
import { readHeading } from "../csv/heading.js";
import type { Column, Table } from "../csv/table.js";
import type { ReadOptions } from "../read-options.js";
import { overridden } from "../read-options.js";
import { toHertz } from "../units.js";
import { type CitiArray, type CitiPackage, scanCiti } from "./scan-citi.js";

/** The words that head each of a format's numbers. */
const FORMATS = new Map([
  ["RI", ["re", "im"]],
  ["MAGANGLE", ["mag", "deg"]],
  ["DBANGLE", ["dB", "deg"]],
  ["MAG", ["mag"]],
  ["DB", ["dB"]],
]);

const PARAMETER = /^[SYZ](?:\[\d+,\d+\]|\(\d+,\d+\)|\d\d)?$/i;
const REFERENCE = /^PORTZ[[(](\d+)[\])]$/i;

function toColumns({ name, format, line, values, lines }: CitiArray, as: string, points: number): Column[] {
  const words = FORMATS.get(format);
  if (!words)
    throw new InputError(`${quote(format)} is not one of ${[...FORMATS.keys()].join(", ")}`, { line });
  if (lines.length !== points || values.length !== words.length * points) {
    const found = `${values.length} numbers in ${lines.length} rows`;
    throw new InputError(`${quote(name)} has ${found}, for ${points} frequencies in ${format}`, { line });
  }
  return words.map((word, half) => ({
    heading: readHeading(`${as} ${word}`),
    values: values.view().filter((_, i) => i % words.length === half),
  }));
}

export function toTable({ variables, data, line }: CitiPackage): Table {
  const frequency = variables.find(({ name }) => /^freq/i.test(name));
  if (!frequency?.lines.length) throw new InputError("the file lists no frequencies", { line });
  const swept = variables.find((variable) => variable !== frequency && variable.count !== 1);
  if (swept) {
    const message = `the file holds a sweep for each value of ${quote(swept.name)}: export just one`;
    throw new InputError(message, { line: swept.line });
  }
  const lines = frequency.lines.view();
  if (frequency.count !== lines.length || frequency.values.length !== lines.length) {
    const message = `${frequency.count} frequencies are declared, but ${frequency.values.length} follow`;
    throw new InputError(message, { line: frequency.line });
  }
  // Each port's reference stands after its reflection, as in a table.
  const columns = data
    .filter(({ name }) => PARAMETER.test(name))
    .flatMap((array) => {
      const [to = "1", from = to] = array.name.match(/\d+(?=,)|(?<=,)\d+|\d/g) ?? [];
      const reference = data.find(({ name }) => to === from && REFERENCE.exec(name)?.[1] === to);
      const own = toColumns(array, array.name, lines.length);
      return reference ? [...own, ...toColumns(reference, "Zref", lines.length)] : own;
    });
  const frequenciesHz = frequency.values.view().map((hertz, row) => toHertz(hertz, "Hz", lines[row]));
  return { frequenciesHz, lines, columns, line, title: "" };
}

const isScreenData = ({ name }: CitiPackage): boolean => /^FORM/i.test(name);

/** The screen's array is the reflection only on a Smith or polar chart. Otherwise it is a level, and a filler. */
function screenDataWarning({ data, line }: CitiPackage): string {
  const values = data[0].values.view();
  const cause = "the CITIfile holds what the screen showed (NAME FORMATTED)";
  const isScalar = values.every((value, i) => i % 2 === 0 || value === values[1]);
  if (isScalar || values.some((value) => Math.abs(value) > 1.2)) {
    throw new InputError(`${cause}, which has no phase: save the data array`, { line });
  }
  return `line ${line}: ${cause}, which is S only if that was a Smith or polar chart`;
}

/** Reads the first package of a CITIfile that holds S, Y or Z. Frequencies are in hertz. */
export function parseCiti(text: string, given: ReadOptions, warnings: string[]): Table {
  const packages = scanCiti(text, warnings).filter(({ data }) =>
    data.some(({ name }) => PARAMETER.test(name)),
  );
  const first = packages.find((each) => !isScreenData(each)) ?? packages[0];
  if (!first)
    throw new InputError("the CITIfile holds no S-parameters: it may be a calibration", { line: 1 });
  warnings.push(...overridden("frequencyUnit", "Hz", given));
  if (packages.length > 1)
    warnings.push(`line ${first.line}: of the CITIfile's packages, only this one was read`);
  if (isScreenData(first)) warnings.push(screenDataWarning(first));
  if (/^RAW/i.test(first.name))
    warnings.push(`line ${first.line}: the data is raw, so no calibration is applied`);
  return toTable(first);
}
