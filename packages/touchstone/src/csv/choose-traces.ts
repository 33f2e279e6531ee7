import { formatFrequency, InputError } from "@dualmatch/core";
import { attempt } from "@dualmatch/core/internal";
import type { ReadOptions } from "../read-options.js";
import { crossCheck, type Disagreement } from "./cross-check.js";
import type { Table } from "./table.js";
import { type Reading, resolveTrace, scatteringValues } from "./trace-values.js";
import { describe, findTraces, isReflection, samePorts, type Trace } from "./traces.js";
import { unlabelledTrace } from "./unlabelled-trace.js";

export interface ChosenTrace extends Reading {
  /** Real and imaginary parts for each row. */
  s: Float64Array;
}

export interface TraceContext {
  table: Table;
  given: ReadOptions;
  /** The resistance that a trace is stated against, or that an impedance is to be stated against. */
  ohmsOf(trace: Trace): number;
  warnings: string[];
}

type Attempt = ChosenTrace & { disagreement?: Disagreement };

/**
 * Of the ways to read one value, the best that the other columns bear out. If they bear out none, a pair that
 * its headings make certain is still read, with a warning.
 */
function bestReading(traces: Trace[], { table, given, ohmsOf, warnings }: TraceContext): ChosenTrace {
  const attempts: Attempt[] = [];
  let failure: InputError | undefined;
  for (const trace of traces) {
    const read = attempt((): Attempt => {
      const reading = resolveTrace(trace, table, given);
      const s = scatteringValues(reading, table, ohmsOf(trace));
      return { ...reading, s, disagreement: crossCheck(trace, s, table, ohmsOf(trace)) };
    });
    if (read instanceof InputError) failure ??= read;
    else if (read.disagreement) attempts.push(read);
    else return read;
  }
  // An impedance holds whatever the reference, and an unstated reference is the likeliest cause.
  const certain = attempts.filter(({ trace }) => !trace.loose);
  const chosen = certain.find(({ quantity }) => quantity === "Z") ?? certain[0] ?? attempts[0];
  if (!chosen?.disagreement) throw failure;
  const { column, row } = chosen.disagreement;
  const line = table.lines[row];
  const where = `at ${formatFrequency(table.frequenciesHz[row])}, against ${ohmsOf(chosen.trace)} Ω`;
  const clash = `${describe([column])} does not agree with ${describe(chosen.trace.columns)} ${where}`;
  if (chosen.trace.loose) {
    throw new InputError(`${clash}, so those may not be a pair: say in each heading what it is of`, { line });
  }
  warnings.push(`line ${line}: ${clash}; those two were read, so check the reference and the export`);
  return chosen;
}

/** Numbered ports in order, and named ones as they first appear. */
function portNames(traces: Trace[]): string[] {
  const names = [...new Set(traces.flatMap(({ ports }) => ports?.toReversed() ?? []))];
  const numbered = names.every((name) => /\d/.test(name));
  return numbered ? names.sort((a, b) => a.localeCompare(b, "en", { numeric: true })) : names;
}

function otherTraceWarning(chosen: Trace, traces: Trace[], line: number): string[] {
  const rival = traces.some(
    (trace) =>
      (trace.ports && chosen.ports ? !samePorts(trace, chosen) : !isReflection(trace)) ||
      (trace.columns[0] !== chosen.columns[0] &&
        trace.form === chosen.form &&
        trace.quantity === chosen.quantity),
  );
  return rival
    ? [`line ${line}: of several traces, only ${describe(chosen.columns)} were read, as a one-port`]
    : [];
}

/** The traces to read, row by row: the whole of a multiport's S, or else one reflection or impedance. */
export function chooseTraces(context: TraceContext): ChosenTrace[] {
  const { table, given, warnings } = context;
  const { line } = table;
  const labelled = findTraces(table.columns).filter(({ quantity }) => quantity !== "reference");
  const traces = labelled.length > 0 ? labelled : [unlabelledTrace(table, given.dataFormat, warnings)];
  const names = portNames(traces);
  const all = names.length ** 2 <= traces.length ? names : [];
  const matrix = all.flatMap((to) =>
    all.map((from) =>
      traces.filter((trace) => trace.quantity === "S" && samePorts(trace, { ports: [to, from] })),
    ),
  );
  if (all.length > 1 && matrix.every((found) => found.length > 0)) {
    if (names.some((name, i) => name !== `${i + 1}`))
      warnings.push(`line ${line}: ${names.map((name, i) => `port ${i + 1} is ${name}`).join(", and ")}`);
    const chosen = matrix.map((found) => bestReading(found, context));
    const repeated = chosen.some(({ trace }, i) => otherTraceWarning(trace, matrix[i], line).length > 0);
    if (repeated) warnings.push(`line ${line}: of several traces of one parameter, only the first was read`);
    return chosen;
  }

  const reflections = traces.filter(isReflection);
  if (reflections.length === 0) {
    throw new InputError(`${describe(traces[0].columns)} hold a transmission, not a reflection`, { line });
  }
  // With the other ports open, as Z11 has them, the impedance is not the one that a 50 Ω system shows.
  const ofMatrix = ({ quantity }: Trace): boolean =>
    quantity !== "S" && traces.some((other) => other.quantity === quantity && !isReflection(other));
  const port = names.find((name) => reflections.some(({ ports }) => ports?.[0] === name));
  const ways = reflections.filter((trace) => (trace.ports?.[0] ?? port) === port && !ofMatrix(trace));
  if (ways.length === 0) {
    const message = `the columns hold a multiport's ${reflections[0].quantity} matrix: export it as S, or as Touchstone`;
    throw new InputError(message, { line });
  }
  const chosen = bestReading(ways, context);
  warnings.push(...otherTraceWarning(chosen.trace, traces, line));
  return [chosen];
}
