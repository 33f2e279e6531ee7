import { InputError, type SParameters } from "@dualmatch/core";
import { checkPorts, MAX_MAGNITUDE } from "../limits.js";
import type { ReadOptions } from "../read-options.js";
import { overridden } from "../read-options.js";
import { sortedNetwork } from "../sort-rows.js";
import { titleReference } from "../title-reference.js";
import { chooseTraces } from "./choose-traces.js";
import { type Heading, isUnderstood } from "./heading.js";
import { readingWarnings } from "./reading-warnings.js";
import type { Table } from "./table.js";
import { statedReference } from "./table-reference.js";
import { describe, isReflection, type Trace } from "./traces.js";

/** EZNEC's `Src #`. */
const isSource = ({ text }: Heading): boolean => /^(?:src|source)\W*(?:no|nr|num\w*)?\W*$/i.test(text);

/** The columns that may hold part of an impedance: those that say so or, with fewer than two such, all that may. */
export function impedanceColumns(headings: Heading[]): Heading[] {
  const possible = headings.filter((each) => isSource(each) || (each.quantity !== "other" && !each.obscure));
  if (possible.filter(isUnderstood).length < 2) return possible;
  const isGuide = (each: Heading): unknown =>
    each.quantity === "reference" || each.frequency || isSource(each);
  return possible.filter((heading) => isUnderstood(heading) || isGuide(heading));
}

/** Lists of real and imaginary parts, merged row by row. A list with one pair gives it to every row. */
function interleave(lists: Float64Array[]): Float64Array {
  if (lists.length === 1) return lists[0];
  const length = Math.max(...lists.map((list) => list.length));
  return new Float64Array(length * lists.length).map((_, at) => {
    const list = lists[(at >> 1) % lists.length];
    return list[(2 * Math.floor(at / (2 * lists.length)) + (at % 2)) % list.length];
  });
}

/** Some analysers give each trace its own frequency column, on its left, and the traces' sweeps may differ. */
function checkOwnSweep({ columns: [first] }: Trace, { columns, frequenciesHz, line }: Table): void {
  const own = columns
    .slice(0, columns.indexOf(first))
    .findLast(({ heading }) => heading.frequency && /^freq/i.test(heading.text));
  // Only the digits are compared, since the unit may be another.
  const differs = (value: number, row: number): boolean => {
    const thousands = Math.log10(frequenciesHz[row] / value) / 3;
    return Math.abs(thousands - Math.round(thousands)) > 1e-4;
  };
  // A design variable may be a frequency too, but does not change along the sweep.
  if (!own?.values.some(differs) || own.values[0] === own.values[1]) return;
  const message = `${describe([first])} has its own frequencies, in ${describe([own])}: export that trace alone`;
  throw new InputError(message, { line });
}

function sweepSParameters(table: Table, given: ReadOptions, warnings: string[]): SParameters {
  const { frequenciesHz, lines, line } = table;
  const referenceOf = (trace: Trace): Float64Array => {
    const reference = statedReference(trace, table) ?? Float64Array.of(given.referenceOhms ?? 50, 0);
    const bad = reference.findIndex((ohms, i) => !(Math.abs(ohms) < MAX_MAGNITUDE && (i % 2 || ohms > 0)));
    if (bad < 0) return reference;
    throw new InputError(`a reference of ${reference[bad]} Ω must be finite and above zero`, {
      line: lines[bad >> 1],
    });
  };
  const chosen = chooseTraces({ table, given, ohmsOf: (trace) => referenceOf(trace)[0], warnings });
  for (const { trace } of chosen) checkOwnSweep(trace, table);
  warnings.push(...readingWarnings(chosen, table, given));

  const reflections = chosen.filter(({ trace }) => isReflection(trace));
  const references = interleave(
    reflections.map(({ trace, quantity }) =>
      quantity === "S" ? referenceOf(trace) : Float64Array.of(referenceOf(trace)[0], 0),
    ),
  );
  const stated = statedReference(reflections[0].trace, table);
  warnings.push(...overridden("referenceOhms", stated?.[0], given));
  if (!stated && given.referenceOhms === undefined && reflections[0].quantity === "S") {
    const [first] = reflections[0].trace.columns;
    if (/\bS(?:dd|cc)\d/i.test(first.heading.text)) {
      const message = `${describe([first])} is mixed-mode, and has no reference: a differential port's is often 100 Ω`;
      throw new InputError(message, { line, option: "referenceOhms" });
    }
    const { variable } = titleReference(table.title);
    if (variable)
      warnings.push(`the design variable "${variable}" was not taken as the reference: assuming 50 Ω`);
  }
  const complex = references.some((ohms, i) => i % 2 && ohms !== 0);
  if (complex)
    warnings.push(`line ${line}: the reference is complex, and S was taken as of travelling waves`);

  const values = interleave(chosen.map(({ s }) => s));
  const facts = { name: given.name, ports: reflections.length, referenceOhms: references };
  return sortedNetwork(
    { frequenciesHz, values, lines },
    { ...facts, waves: complex ? "travelling" : "power" },
    warnings,
  );
}

/** The network that a table's columns describe. Rows that belong to several sources give a port for each. */
export function tableSParameters(table: Table, given: ReadOptions, warnings: string[]): SParameters {
  const source = table.columns.find(({ heading }) => isSource(heading));
  const columns = table.columns.filter((column) => column !== source);
  const numbers = source && !source.fault ? [...new Set(source.values)] : [];
  if (numbers.length < 2) return sweepSParameters({ ...table, columns }, given, warnings);
  const { line } = table;
  const ports = checkPorts(numbers.length, line);
  const sweeps = numbers.map((number) => {
    const own = (list: Float64Array): Float64Array => list.filter((_, row) => source?.values[row] === number);
    const parts = columns.map((each) => ({ ...each, values: own(each.values) }));
    const rows = { frequenciesHz: own(table.frequenciesHz), lines: own(table.lines), columns: parts };
    return sweepSParameters({ ...table, ...rows }, given, warnings);
  });
  const [first] = sweeps;
  const fits = (sweep: SParameters): boolean =>
    sweep.referenceOhms.length === 2 && `${sweep.frequenciesHz}` === `${first.frequenciesHz}`;
  if (!sweeps.every(fits)) throw new InputError("the sources are not one-ports on one sweep", { line });
  const caveat = "each has the impedance that it sees while all are driven, and no coupling to the others";
  warnings.push(`line ${line}: sources ${numbers.join(", ")} were read as ${ports} ports: ${caveat}`);
  const none = Float64Array.of(0, 0);
  const s = interleave(sweeps.flatMap((to) => sweeps.map((from) => (from === to ? to.s : none))));
  return { ...first, ports, s, referenceOhms: interleave(sweeps.map(({ referenceOhms }) => referenceOhms)) };
}
