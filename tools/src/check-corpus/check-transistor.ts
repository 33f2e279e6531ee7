import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import {
  checkDevice,
  constantPort,
  type LoadOptions,
  loadFromSParameters,
  NoNetworkError,
  type Pair,
  portImpedance,
  renormalize,
  type SParameters,
  summarize,
} from "@dualmatch/core";
import { readTouchstone } from "@dualmatch/touchstone";

/** What `device_figures.py` prints. */
interface Figures {
  terminationOhms: Pair;
  sourceOhms: Pair;
  delaySeconds: number;
  newReferenceOhms: number;
  k: number[];
  terminated: Pair[];
  extended: Pair[];
  renormalized: Pair[];
  worstReflection: number;
  stableRows: number[];
  matchedInput: Pair[];
  maxGainDb: number[];
  noiseRows: number[];
  optimumOhms: Pair[];
  noiseFigureDb: number[];
}

type Nested = number | undefined | Nested[];

/** The largest difference, relative to 1 or to the value. NaN if a value is missing. */
function difference(ours: Nested[], theirs: Nested[]): number {
  const flatten = (value: Nested): number[] =>
    Array.isArray(value) ? value.flatMap(flatten) : [Number(value)];
  const [a, b] = [flatten(ours), flatten(theirs)];
  if (a.length !== b.length) return Number.NaN;
  return a.reduce(
    (worst, value, i) => Math.max(worst, Math.abs(value - b[i]) / Math.max(1, Math.abs(b[i]))),
    0,
  );
}

function rowOf(data: SParameters, row: number): SParameters {
  return {
    ...data,
    frequenciesHz: data.frequenciesHz.slice(row, row + 1),
    s: data.s.slice(8 * row, 8 * row + 8),
  };
}

/** Γ into port 1 under the simultaneous match, for a single row, or nothing if there is no such match. */
function matchedInput(row: SParameters): Pair[] {
  try {
    return loadFromSParameters(row, { bands: [...row.frequenciesHz], match: "conjugate" }).load.reflection;
  } catch (error) {
    if (error instanceof NoNetworkError) return [];
    throw error;
  }
}

/** For each quantity, the worst disagreement with scikit-rf over a transistor's whole file. */
export function checkTransistor(path: string, python: string): Record<string, number> {
  const script = fileURLToPath(new URL("device_figures.py", import.meta.url));
  const printed = execFileSync(python, [script, path], {
    encoding: "utf8",
    maxBuffer: 2 ** 26,
    stdio: "pipe",
  });
  const theirs: Figures = JSON.parse(printed);
  const { data } = readTouchstone(readFileSync(path));
  const rows = Array.from(data.frequenciesHz, (_, row) => rowOf(data, row));
  const samples = rows.map((row) => summarize({ ...row, noise: undefined }).twoPort?.samples[0]);
  const derive = (file: SParameters, options: Partial<LoadOptions>): ReturnType<typeof loadFromSParameters> =>
    loadFromSParameters(file, { bands: [file.frequenciesHz[0]], ...options });
  const source = constantPort({ re: theirs.sourceOhms[0], im: theirs.sourceOhms[1] });
  const check = (file: SParameters): ReturnType<typeof checkDevice> => {
    const { load, device } = derive(file, {});
    const [hertz] = file.frequenciesHz;
    return checkDevice(
      { source, loads: [load], device, bands: [{ lowHz: hertz, highHz: hertz }], pointsPerBand: 2 },
      [],
    );
  };
  const termination = { re: theirs.terminationOhms[0], im: theirs.terminationOhms[1] };
  const bench = { extension: { delaySeconds: theirs.delaySeconds } };
  const noiseRows = theirs.noiseRows.map((row) => rows[row]);
  const optimum = (row: SParameters): number[] =>
    portImpedance(derive(row, { match: "noise" }).load, row.frequenciesHz[0])
      .conjugate()
      .toVector();
  const reflections = rows.map((row) => check({ ...row, noise: undefined })?.worstReflection ?? Number.NaN);
  return {
    K: difference(
      samples.map((sample) => sample?.k),
      theirs.k,
    ),
    "rows with μ > 1": difference(
      samples.flatMap((sample, row) => ((sample?.mu ?? 0) > 1 ? [row] : [])),
      theirs.stableRows,
    ),
    "maximum gain": difference(
      theirs.stableRows.map((row) => samples[row]?.maxGainDb),
      theirs.maxGainDb,
    ),
    "conjugate match": difference(
      rows.map((row) => matchedInput({ ...row, noise: undefined })),
      theirs.matchedInput,
    ),
    "terminated port": difference(derive(data, { port: 2, termination }).load.reflection, theirs.terminated),
    "other port's |Γ|": difference([Math.max(...reflections)], [theirs.worstReflection]),
    "port extension": difference(derive(data, { bench }).device?.s ?? [], theirs.extended),
    renormalisation: difference(
      [...renormalize(data, { referenceOhms: theirs.newReferenceOhms }).s],
      theirs.renormalized,
    ),
    Zopt: difference(noiseRows.map(optimum), theirs.optimumOhms),
    "noise figure": difference(
      noiseRows.map((row) => check(row)?.noiseFigureDb),
      theirs.noiseFigureDb,
    ),
  };
}
