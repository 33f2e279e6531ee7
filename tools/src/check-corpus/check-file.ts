import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { InputError, type Pair, type SParameters } from "@dualmatch/core";
import { readMeasurement } from "@dualmatch/touchstone";

interface Values {
  ports?: number;
  /** Zero or absent for a file that must be refused. */
  points?: number;
  fFirstHz?: number;
  fLastHz?: number;
  z0?: Pair[];
  z0VariesWithFrequency?: boolean;
  s11First?: Pair;
  s11Last?: Pair;
  s21First?: Pair;
  s12First?: Pair;
  noisePoints?: number;
}

/** An entry of `expected.json`. `corrected` holds the values that scikit-rf gets wrong. */
export interface Expected extends Values {
  corrected?: Values;
  note?: string;
}

export interface Outcome {
  refusal?: string;
  faults: string[];
}

function valuesOf({ ports, frequenciesHz, s, referenceOhms, noise }: SParameters): Required<Values> {
  const pair = (values: Float64Array, index: number): Pair => [values[2 * index], values[2 * index + 1]];
  const last = frequenciesHz.length - 1;
  return {
    ports,
    points: frequenciesHz.length,
    fFirstHz: frequenciesHz[0],
    fLastHz: frequenciesHz[last],
    z0: Array.from({ length: ports }, (_, port) => pair(referenceOhms, port)),
    z0VariesWithFrequency: referenceOhms.length > 2 * ports,
    s11First: pair(s, 0),
    s11Last: pair(s, last * ports * ports),
    s21First: pair(s, ports),
    s12First: pair(s, 1),
    noisePoints: noise?.points.length ?? 0,
  };
}

function compare(actual: Required<Values>, expected: Expected): string[] {
  const wanted = { ...expected, ...expected.corrected };
  // Some corrections come from a second export of the same solution, which has six digits.
  const sTolerance = expected.note?.includes("1e-4") ? 1e-4 : 1e-9;
  return (Object.keys(actual) as (keyof Values)[]).flatMap((key) => {
    if (wanted[key] === undefined) return [];
    const [got, want] = [actual[key], wanted[key]].map((value) => [value].flat(2).map(Number));
    const tolerance = key.startsWith("s") ? sTolerance : 1e-12;
    const close = (value: number, i: number): boolean =>
      Math.abs(got[i] - value) <= tolerance * Math.max(1, Math.abs(value));
    return got.length === want.length && want.every(close) ? [] : [`${key} is ${got}, not ${want}`];
  });
}

/** A file must read to its expected values, or be refused at a line if it is expected to have no points. */
export function checkFile(path: string, expected: Expected): Outcome {
  const readable = Boolean(expected.corrected?.points ?? expected.points);
  try {
    const { data } = readMeasurement(readFileSync(path), { name: basename(path) });
    return { faults: readable ? compare(valuesOf(data), expected) : ["was read, but must be refused"] };
  } catch (error) {
    if (!(error instanceof InputError)) return { faults: [`${error}`] };
    if (readable) return { faults: [`was refused: ${error.message}`] };
    const faults = error.line === undefined ? [`was refused with no line: ${error.message}`] : [];
    return { refusal: error.message, faults };
  }
}
