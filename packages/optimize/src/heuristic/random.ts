/** Uniform in [0, 1). */
export type Random = () => number;

/** A 32-bit linear congruence with its output scrambled: ample for choosing starting points. */
export function seededRandom(seed: number): Random {
  let state = Math.imul(seed | 0, 0x2c1b3c6d) ^ Math.floor(seed / 2 ** 32);
  return () => {
    state = (Math.imul(state, 747796405) + 2891336453) | 0;
    const word = Math.imul((state >>> ((state >>> 28) + 4)) ^ state, 277803737);
    return (((word >>> 22) ^ word) >>> 0) / 2 ** 32;
  };
}

/** A whole number from 0 up to but not including `count`. */
export function below(random: Random, count: number): number {
  return Math.floor(random() * count);
}
