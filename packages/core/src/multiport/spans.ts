import type { Band } from "../model/band.js";

/** A value against frequency, undefined where there is no data. */
export type Curve = (frequencyHz: number) => number | undefined;

export interface Sample {
  frequencyHz: number;
  value: number;
}

/** Noisy data has a peak at every other row; only the highest matter. */
const PEAKS_REFINED = 16;
const STEPS = 24;
const GOLDEN = (3 - Math.sqrt(5)) / 2;

/** Golden-section search for the top of a peak that three samples bracket. */
function climb(curve: Curve, lowHz: number, start: Sample, highHz: number): Sample {
  let [low, best, high] = [lowHz, start, highHz];
  for (let step = 0; step < STEPS; step++) {
    const upwards = high - best.frequencyHz > best.frequencyHz - low;
    const frequencyHz = best.frequencyHz + GOLDEN * ((upwards ? high : low) - best.frequencyHz);
    const value = curve(frequencyHz) ?? -Infinity;
    if (value > best.value) {
      if (upwards) low = best.frequencyHz;
      else high = best.frequencyHz;
      best = { frequencyHz, value };
    } else if (upwards) high = frequencyHz;
    else low = frequencyHz;
  }
  return best;
}

/** The curve on an ascending grid, with the tops of its peaks added, since they may fall between points. */
export function refinePeaks(curve: Curve, gridHz: readonly number[]): Sample[] {
  const samples = gridHz
    .map((frequencyHz) => ({ frequencyHz, value: curve(frequencyHz) ?? Number.NaN }))
    .filter(({ value }) => !Number.isNaN(value));
  const tops = samples
    .map((_, i) => i)
    .filter((i) => samples[i].value > samples[i - 1]?.value && samples[i].value >= samples[i + 1]?.value)
    .sort((a, b) => samples[b].value - samples[a].value)
    .slice(0, PEAKS_REFINED)
    .map((i) => climb(curve, samples[i - 1].frequencyHz, samples[i], samples[i + 1].frequencyHz));
  return samples.concat(tops).sort((a, b) => a.frequencyHz - b.frequencyHz);
}

/** Where the curve is above `level`, each edge found by bisection between the samples on its two sides. */
export function spansAbove(curve: Curve, samples: readonly Sample[], level: number): Band[] {
  const edge = (inner: Sample, outer: Sample | undefined): number => {
    let [inside, outside] = [inner.frequencyHz, (outer ?? inner).frequencyHz];
    for (let step = 0; step < STEPS && inside !== outside; step++) {
      const middle = (inside + outside) / 2;
      if ((curve(middle) ?? level) > level) inside = middle;
      else outside = middle;
    }
    return inside;
  };
  const above = (i: number): boolean => samples[i]?.value > level;
  const spans: Band[] = [];
  let lowHz = 0;
  samples.forEach((sample, i) => {
    if (!above(i)) return;
    if (!above(i - 1)) lowHz = edge(sample, samples[i - 1]);
    if (!above(i + 1)) spans.push({ lowHz, highHz: edge(sample, samples[i + 1]) });
  });
  return spans;
}
