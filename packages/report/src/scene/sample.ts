import {
  type Band,
  bandCentre,
  bandGrid,
  cropTable,
  type FrequencyResponse,
  heldPort,
  inBand,
  type Ladder,
  ladderParts,
  type Port,
  type Problem,
  partCovers,
  portCovers,
  responseAt,
  scoredFrequencies,
  type Terminations,
} from "@dualmatch/core";

/** A typed impedance is held for this fraction of its frequency beyond its band. */
const HELD_REACH = 0.15;
/** The most rows of one table that are drawn in one panel. */
const MOST_ROWS = 400;

/** Rows are drawn as measured, so that a sharp resonance keeps its depth. */
function measuredFrequencies(port: Port, range: Band): number[] {
  if (port.kind !== "table") return [];
  const { frequenciesHz } = cropTable(port, range);
  const stride = Math.ceil(frequenciesHz.length / MOST_ROWS);
  return frequenciesHz.filter((_, i) => i % stride === 0);
}

export function sampleFrequencies(problem: Problem, range: Band, points: number): number[] {
  const measured = measuredFrequencies(problem.loads[0], range);
  const all = [
    ...(measured.length > points ? [range.lowHz, range.highHz] : bandGrid(range, points)),
    ...measured,
    ...scoredFrequencies(problem),
    ...problem.bands.map(bandCentre),
  ];
  return [...new Set(all)].filter((hertz) => hertz > 0 && inBand(range, hertz)).sort((a, b) => a - b);
}

/** The port as it is drawn at a frequency, and which unbroken stretch of it that is. */
function drawnPort(port: Port, frequencyHz: number): { port: Port; stretch: number } | undefined {
  if (port.kind !== "typed") {
    if (!portCovers(port, frequencyHz)) return undefined;
    const gaps = port.kind === "table" ? (port.gaps ?? []) : [];
    return { port, stretch: gaps.filter((gap) => gap.highHz <= frequencyHz).length };
  }
  const edges = port.values.map(({ lowHz, highHz }) => Math.min(highHz, Math.max(lowHz, frequencyHz)));
  const distances = edges.map((edge) => Math.abs(frequencyHz / edge - 1));
  const stretch = distances.indexOf(Math.min(...distances));
  return distances[stretch] <= HELD_REACH ? { port: heldPort(port, edges[stretch]), stretch } : undefined;
}

export interface Sample extends FrequencyResponse {
  ports: Terminations;
  /** Samples are joined by a line only within a stretch. */
  stretch: string;
}

/** The response, or nothing where a port or a part has no value. */
export function sampleAt(ladder: Ladder, ports: Terminations, frequencyHz: number): Sample | undefined {
  const source = drawnPort(ports.source, frequencyHz);
  const load = drawnPort(ports.load, frequencyHz);
  if (!source || !load || !(frequencyHz > 0)) return undefined;
  if (!ladderParts(ladder).every((part) => partCovers(part, frequencyHz))) return undefined;
  const drawn = { source: source.port, load: load.port };
  const response = responseAt(ladder, drawn, frequencyHz);
  if (!Number.isFinite(response.gainDb + response.returnLossDb)) return undefined;
  return Object.assign(response, { ports: drawn, stretch: `${source.stretch} ${load.stretch}` });
}

/** Unbroken runs of samples. */
export function sampleRuns(ladder: Ladder, ports: Terminations, frequenciesHz: number[]): Sample[][] {
  const runs: Sample[][] = [];
  let previous: Sample | undefined;
  for (const frequencyHz of frequenciesHz) {
    const sample = sampleAt(ladder, ports, frequencyHz);
    if (sample && sample.stretch === previous?.stretch) runs[runs.length - 1].push(sample);
    else if (sample) runs.push([sample]);
    previous = sample;
  }
  return runs;
}
