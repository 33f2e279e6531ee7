/** Gains closer than this count as equal: the proof's margin, and the price of one more part. */
export const MARGIN_DB = 0.01;

/** The same, as a power ratio. */
export const MARGIN = 10 ** (MARGIN_DB / 10);

/** Of the candidates within the margin of the best, the best of those with the fewest parts. */
export function preferred<T extends { score: number; partCount: number }>(candidates: readonly T[]): T {
  const best = Math.max(...candidates.map(({ score }) => score));
  return candidates
    .filter(({ score }) => score * MARGIN >= best)
    .reduce((a, b) =>
      b.partCount < a.partCount || (b.partCount === a.partCount && b.score > a.score) ? b : a,
    );
}
