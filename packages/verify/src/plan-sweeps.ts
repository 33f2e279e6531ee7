/** How far from an even grid a frequency may lie, as a share of itself: rounding only. */
const GRID_SLACK = 1e-14;

/** ngspice adds the step again and again, so the error grows with the length of a sweep. */
const MAX_SWEEP_POINTS = 1001;

function isEven(frequenciesHz: readonly number[], first: number, last: number): boolean {
  const step = (frequenciesHz[last] - frequenciesHz[first]) / (last - first);
  for (let i = first + 1; i < last; i++) {
    const miss = frequenciesHz[first] + step * (i - first) - frequenciesHz[i];
    if (Math.abs(miss) > GRID_SLACK * frequenciesHz[i]) return false;
  }
  return true;
}

/**
 * Cuts ascending frequencies into runs that one `.ac lin` each hits exactly. No run has two points,
 * since ngspice gives only one point for `.ac lin 2`.
 */
export function planSweeps(frequenciesHz: readonly number[]): number[][] {
  const sweeps: number[][] = [];
  for (let first = 0; first < frequenciesHz.length; ) {
    const limit = Math.min(frequenciesHz.length, first + MAX_SWEEP_POINTS);
    let end = first + 1;
    while (end < limit && isEven(frequenciesHz, first, end)) end++;
    if (end === first + 2) end--;
    sweeps.push(frequenciesHz.slice(first, end));
    first = end;
  }
  return sweeps;
}
