import { InputError, quote } from "@dualmatch/core";
import { FREQUENCY_UNITS, findChoice, type Measurement, type ReadOptions } from "../read-options.js";
import { pickRows, sortRows } from "../sort-rows.js";
import { toHertz } from "../units.js";
import { readTableBody, type TableBody } from "./table-body.js";
import { readTableHead, type TableHead } from "./table-head.js";
import { anglesAreRadians, traceValues } from "./trace-values.js";
import { chooseTraces } from "./traces.js";

const TITLE_UNIT = /\bfreq\w* units?\W{1,4}([kmg]?hz)\b/i;
const TITLE_REFERENCE =
  /\b(?:z[0o]|zref|(?:ref\w*\.?|system|port) impedance)(?: ?[([](?:ohms?|[\u03a9\u2126])[)\]])?[ :=]{1,4}(\d{1,6}(?:[.,]\d+)?)/i;

/** A sweep that ends above this is in hertz, as it is for a bare number on the command line. */
const SMALLEST_BARE_HZ = 1e6;

function readFrequencies(head: TableHead, body: TableBody, given: ReadOptions): Float64Array {
  const { columns, lines, frequencyUnits } = body;
  const heading = head.headings[head.frequencyColumn];
  const unit =
    heading.frequencyUnit ??
    findChoice(FREQUENCY_UNITS, TITLE_UNIT.exec(head.title)?.[1] ?? "") ??
    given.frequencyUnit ??
    (columns[0].some((value) => value >= SMALLEST_BARE_HZ) ? "Hz" : undefined);
  if (!unit) {
    const message = `the frequencies, which start at ${columns[0][0]}, have no unit`;
    throw new InputError(message, { line: head.line, option: "frequencyUnit" });
  }
  return columns[0].map((value, row) => {
    const written = frequencyUnits[row];
    const own = written === undefined ? unit : findChoice(FREQUENCY_UNITS, written);
    if (!own) throw new InputError(`${quote(`${written}`)} is not a unit of frequency`, { line: lines[row] });
    return toHertz(value, own, lines[row]);
  });
}

/** Reads a table from text that `readText` has cleaned, with options that have been checked. */
export function parseTable(text: string, given: ReadOptions): Measurement {
  const { name, decimalMark } = given;
  const warnings: string[] = [];
  const head = readTableHead(text);
  const traces = chooseTraces(head, given.dataFormat, warnings);
  const wanted = traces.flatMap((trace) => trace.columns);
  const body = readTableBody(text, head, wanted, decimalMark);
  const { lines, columns, skippedLine } = body;
  if (skippedLine) warnings.push(`line ${skippedLine}: this row has no frequency, and was left out`);
  const frequenciesHz = readFrequencies(head, body, given);
  const titled = Number(TITLE_REFERENCE.exec(head.title)?.[1].replace(",", "."));
  const headed = wanted.map((column) => head.headings[column].referenceOhms).find(Boolean);
  const referenceOhms = headed ?? (titled > 0 ? titled : (given.referenceOhms ?? 50));

  const data = traces.map((trace, i) => ({ trace, first: columns[2 * i + 1], second: columns[2 * i + 2] }));
  const radians = anglesAreRadians(data, head, given);
  const context = { head, frequenciesHz, lines, given, referenceOhms, radians, warnings };
  const entries = data.map((trace) => traceValues(trace, context));
  const values = new Float64Array(2 * entries.length * lines.length).map((_, at) => {
    const pair = at >> 1;
    return entries[pair % entries.length][2 * Math.floor(pair / entries.length) + (at % 2)];
  });
  const kept = sortRows({ frequenciesHz, values, lines }, warnings);
  const ports = Math.sqrt(entries.length);
  return {
    data: {
      ...(name !== undefined && { name }),
      ports,
      frequenciesHz: pickRows(frequenciesHz, lines.length, kept),
      s: pickRows(values, lines.length, kept),
      referenceOhms: Float64Array.from({ length: 2 * ports }, (_, i) => (i % 2 ? 0 : referenceOhms)),
      waves: "power",
    },
    format: "CSV",
    warnings,
  };
}
