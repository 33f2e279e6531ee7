/** A span of frequencies, edges included. A single frequency is a band with equal edges. */
export interface Band {
  lowHz: number;
  highHz: number;
  name?: string;
}

/** Relative slack for rounding, as when 2.4 GHz is read from a file in other units. */
export const FREQUENCY_SLACK = 1e-12;

export function inBand({ lowHz, highHz }: Band, frequencyHz: number): boolean {
  return frequencyHz >= lowHz * (1 - FREQUENCY_SLACK) && frequencyHz <= highHz * (1 + FREQUENCY_SLACK);
}

export function bandCentre({ lowHz, highHz }: Band): number {
  return (lowHz + highHz) / 2;
}

/** Evenly spaced frequencies, edges included. A band of no width has one. */
export function bandGrid(band: Band, points: number): number[] {
  const { lowHz, highHz } = band;
  if (lowHz === highHz || points === 1) return [bandCentre(band)];
  return Array.from({ length: points }, (_, i) =>
    i === points - 1 ? highHz : lowHz + ((highHz - lowHz) * i) / (points - 1),
  );
}

/** Ascending, with frequencies that differ only by rounding made one. */
export function sortedDistinct(frequenciesHz: readonly number[]): number[] {
  return frequenciesHz
    .toSorted((a, b) => a - b)
    .filter((hertz, i, all) => i === 0 || hertz > all[i - 1] * (1 + FREQUENCY_SLACK));
}

/** By their edges, whatever their names. */
export function sameBand(a: Band, b: Band): boolean {
  return a.lowHz === b.lowHz && a.highHz === b.highHz;
}

/** A shared edge counts. */
export function bandsOverlap(a: Band, b: Band): boolean {
  return a.lowHz <= b.highHz && b.lowHz <= a.highHz;
}

/** From the lowest edge of the bands to the highest. */
export function bandSpan(bands: readonly Band[]): Band {
  return { lowHz: Math.min(...bands.map((b) => b.lowHz)), highHz: Math.max(...bands.map((b) => b.highHz)) };
}
