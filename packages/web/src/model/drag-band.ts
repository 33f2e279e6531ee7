import type { Band } from "@dualmatch/core";

/** A drag across a frequency axis: it draws a new band, or moves one edge of `original`. */
export interface Drag {
  /** The edge that stays. Absent when a single frequency is moved whole. */
  anchorHz?: number;
  original?: Band;
}

/** To the roundest number within a pixel, since no one drags more finely than that. */
export function snap(frequencyHz: number, hertzPerPixel: number): number {
  const step = 10 ** Math.floor(Math.log10(2 * hertzPerPixel || 1));
  const rounded = Math.round(frequencyHz / step) * step;
  return Number(rounded.toPrecision(12));
}

/** Takes hold of the nearest band edge within `reachHz`, or else starts a new band. */
export function startDrag(bands: readonly Band[], frequencyHz: number, reachHz: number): Drag {
  const [nearest] = bands
    .flatMap((band) => [
      { band, distance: Math.abs(band.lowHz - frequencyHz), other: band.highHz },
      { band, distance: Math.abs(band.highHz - frequencyHz), other: band.lowHz },
    ])
    .filter(({ distance }) => distance <= reachHz)
    .sort((a, b) => a.distance - b.distance);
  if (!nearest) return { anchorHz: frequencyHz };
  const { band, other } = nearest;
  return { original: band, anchorHz: band.lowHz === band.highHz ? undefined : other };
}

export function draggedBand({ anchorHz }: Drag, frequencyHz: number): Band {
  const other = anchorHz ?? frequencyHz;
  return { lowHz: Math.min(other, frequencyHz), highHz: Math.max(other, frequencyHz) };
}
