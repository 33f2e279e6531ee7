import {
  type Band,
  bandGrid,
  formatLadder,
  inBand,
  type Phasor,
  type Sweep,
  tableRange,
} from "@dualmatch/core";
import { bandSpan } from "@dualmatch/core/internal";
import { type Curve, smoothSweep } from "./smooth-sweep.js";
import { type SweepModel, sweepModel } from "./sweep-model.js";
import type { Start, Stuffing } from "./unknowns.js";

/** A sweep, ready to be fitted. */
export interface Observation extends Stuffing {
  name: string;
  curve: Curve;
  range: Band;
  model: SweepModel;
}

/** One frequency, and the sweeps that cover it. */
export interface Point {
  frequencyHz: number;
  sweeps: number[];
  measured: Phasor[];
}

/** All that a fit is made from. */
export interface Evidence {
  start: Start;
  bands: readonly Band[];
  observations: readonly Observation[];
  /** The delay that each sweep shows off resonance. */
  shownSeconds: readonly number[];
}

const MARGIN = 0.2;
const [BAND_POINTS, SPAN_POINTS] = [12, 24];

/** The bands and a margin around them: a narrow band alone cannot tell a delay from an inductance. */
export function fitSpan(bands: readonly Band[]): Band {
  const { lowHz, highHz } = bandSpan(bands);
  return { lowHz: (1 - MARGIN) * lowHz, highHz: (1 + MARGIN) * highHz };
}

export function observe(sweep: Sweep, id: number, start: Start, bands: readonly Band[]): Observation {
  const { name, ladder, pads, bare, measured } = sweep;
  // A part's own data may end before the sweep does.
  const tables = ladder.flatMap(({ parts }) =>
    parts.flatMap(({ model }) => (model?.kind === "table" ? [model] : [])),
  );
  const ranges = [measured, ...tables].map(tableRange);
  const range = {
    lowHz: Math.max(...ranges.map(({ lowHz }) => lowHz)),
    highHz: Math.min(...ranges.map(({ highHz }) => highHz)),
  };
  const stuffing = { id, ladder, pads, bare };
  const smooth = smoothSweep(measured, fitSpan(bands));
  const curve: Curve = (hertz) => (hertz > 0 && inBand(range, hertz) ? smooth(hertz) : undefined);
  return { ...stuffing, name, range, curve, model: sweepModel(start, stuffing) };
}

/** What the sweeps read at each frequency. */
export function pointsAt(observations: readonly Observation[], frequenciesHz: readonly number[]): Point[] {
  return frequenciesHz.map((frequencyHz) => {
    const values = observations.map(({ curve }) => curve(frequencyHz));
    const sweeps = [...values.keys()].filter((k) => values[k]);
    return { frequencyHz, sweeps, measured: values.filter((value) => value !== undefined) };
  });
}

/** Where the fit compares the sweeps: in the bands, and across as much of the span as two sweeps cover. */
export function fitPoints({ bands, observations }: Evidence): Point[] {
  if (observations.length < 2) return [];
  const { lowHz, highHz } = fitSpan(bands);
  const lows = observations.map(({ range }) => range.lowHz).sort((a, b) => a - b);
  const highs = observations.map(({ range }) => range.highHz).sort((a, b) => b - a);
  const shared = { lowHz: Math.max(lowHz, lows[1]), highHz: Math.min(highHz, highs[1]) };
  const inBands = bands.flatMap((band) => bandGrid(band, Math.ceil(BAND_POINTS / bands.length)));
  const frequenciesHz = [...inBands, ...bandGrid(shared, SPAN_POINTS)].sort((a, b) => a - b);
  return pointsAt(observations, frequenciesHz).filter(({ sweeps }) => sweeps.length > 1);
}

const networkOf = (observation: Observation): string =>
  observation.bare ? "" : formatLadder(observation, { digits: 9 });

export function networkCount({ observations }: Evidence): number {
  return new Set(observations.map(networkOf)).size;
}

/** Whether two different networks were measured at some frequency. Otherwise the load takes up everything. */
export function canFit(evidence: Evidence): boolean {
  const networks = evidence.observations.map(networkOf);
  return fitPoints(evidence).some(({ sweeps }) => sweeps.some((k) => networks[k] !== networks[sweeps[0]]));
}

export function without(evidence: Evidence, index: number): Evidence {
  return { ...evidence, observations: evidence.observations.toSpliced(index, 1) };
}

/** Every third point is enough to tell one valley from another. */
export function scoutPoints(points: readonly Point[]): Point[] {
  return points.length < 12 ? [...points] : points.filter((_, i) => i % 3 === 1);
}
