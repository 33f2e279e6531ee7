import { powerToDb } from "../analysis/response.js";
import type { Band } from "../model/band.js";
import type { SParameters } from "../model/s-parameters.js";
import { norm } from "./matrix.js";
import { noiseInterpolator } from "./noise.js";
import { isUnconditionallyStable, maximumGain, rollettK, stabilityMu, twoPortAt } from "./two-port.js";

/** A figure with no finite value, such as the K of a unilateral device, is absent. */
export interface TwoPortSample {
  frequencyHz: number;
  k?: number;
  mu?: number;
  /** |S21|². */
  gainDb: number;
  maxGainDb?: number;
  /** Maximum available gain where the device is unconditionally stable; maximum stable gain elsewhere. */
  maxGainKind?: "available" | "stable";
  minNoiseFigureDb?: number;
}

export interface TwoPortSummary {
  /** At every one of the file's frequencies. */
  unconditionallyStable: boolean;
  /** The runs of the file's frequencies at which μ > 1. */
  stableBands: Band[];
  minK?: { frequencyHz: number; value: number };
  minMu?: { frequencyHz: number; value: number };
  /** At most twelve of the file's rows, evenly spread. */
  samples: TwoPortSample[];
}

const SAMPLES = 12;

/** Indices of at most twelve rows out of `count`, the first and last among them. */
export function sampleRows(count: number): number[] {
  const length = Math.min(count, SAMPLES);
  return Array.from({ length }, (_, i) => Math.round((i * (count - 1)) / Math.max(1, length - 1)));
}

/** The data has one real reference. */
export function summarizeTwoPort(data: SParameters): TwoPortSummary {
  const { frequenciesHz, noise } = data;
  const summary: TwoPortSummary = { unconditionallyStable: true, stableBands: [], samples: [] };
  frequenciesHz.forEach((frequencyHz, point) => {
    const s = twoPortAt(data, point);
    const [k, mu] = [rollettK(s), stabilityMu(s)];
    if (Number.isFinite(k) && k < (summary.minK?.value ?? Infinity)) summary.minK = { frequencyHz, value: k };
    if (Number.isFinite(mu) && mu < (summary.minMu?.value ?? Infinity))
      summary.minMu = { frequencyHz, value: mu };
    const run = summary.stableBands.at(-1);
    if (!(mu > 1)) summary.unconditionallyStable = false;
    else if (run && run.highHz === frequenciesHz[point - 1]) run.highHz = frequencyHz;
    else summary.stableBands.push({ lowHz: frequencyHz, highHz: frequencyHz });
  });
  const noiseAt = noise && noiseInterpolator(noise.points);
  summary.samples = sampleRows(frequenciesHz.length).map((point): TwoPortSample => {
    const s = twoPortAt(data, point);
    const [k, mu, gain] = [rollettK(s), stabilityMu(s), maximumGain(s)];
    const maxGainKind = isUnconditionallyStable(s) ? "available" : "stable";
    const minNoiseFigureDb = noiseAt?.(frequenciesHz[point])?.minNoiseFigureDb;
    return {
      frequencyHz: frequenciesHz[point],
      ...(Number.isFinite(k) && { k }),
      ...(Number.isFinite(mu) && { mu }),
      gainDb: powerToDb(norm(s.s21)),
      ...(Number.isFinite(gain) && { maxGainDb: powerToDb(gain), maxGainKind }),
      ...(minNoiseFigureDb !== undefined && { minNoiseFigureDb }),
    };
  });
  return summary;
}
