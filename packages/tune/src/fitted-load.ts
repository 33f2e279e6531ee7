import type { CircuitElement } from "@dualmatch/core";
import {
  type Band,
  bandGrid,
  inBand,
  type Pair,
  type Sweep,
  type TablePort,
  tableRange,
} from "@dualmatch/core";
import { bandsOverlap } from "@dualmatch/core/internal";
import type { Observation, Point } from "./evidence.js";
import { OHMS } from "./smooth-sweep.js";
import { norm, solveLoads } from "./solve-load.js";

/** An antenna is passive. Noise can put Γ beyond this where the networks hide the load. */
export const MOST_REFLECTION = 0.999;
/** So that a coarse sweep is read through its cubic, and not along chords. */
const LEAST_BAND_ROWS = 21;
/** Outside the bands, an alternative's load keeps about this many rows. */
const COARSE_ROWS = 100;

/** The rows of the load's table: those of the finest sweep that covers each frequency, and a grid in each band. */
export function loadRows(
  sweeps: readonly Sweep[],
  observations: readonly Observation[],
  bands: readonly Band[],
): number[] {
  const spacing = ({ measured }: Sweep): number => {
    const { lowHz, highHz } = tableRange(measured);
    return (highHz - lowHz) / measured.frequenciesHz.length;
  };
  const finestFirst = [...sweeps.keys()].sort((a, b) => spacing(sweeps[a]) - spacing(sweeps[b]));
  const rowsHz = finestFirst.flatMap((k, rank) =>
    sweeps[k].measured.frequenciesHz.filter((hertz) =>
      finestFirst.slice(0, rank).every((finer) => !inBand(observations[finer].range, hertz)),
    ),
  );
  const ascending = [...rowsHz, ...bands.flatMap((band) => bandGrid(band, LEAST_BAND_ROWS))].sort(
    (a, b) => a - b,
  );
  const distinct = ascending.filter((hertz, i) => i === 0 || hertz > ascending[i - 1] * (1 + 1e-12));
  return distinct.filter((hertz) => hertz > 0 && observations.some(({ range }) => inBand(range, hertz)));
}

/** Every row that a score in `bands` depends on, and a few of the rest. */
export function thinned(rowsHz: readonly number[], bands: readonly Band[]): number[] {
  const stride = Math.ceil(rowsHz.length / COARSE_ROWS);
  return rowsHz.filter((_, i) => {
    const [lowHz, highHz] = [rowsHz[i - 1], rowsHz[i + 1]];
    if (i % stride === 0 || highHz === undefined) return true;
    return bands.some((band) => bandsOverlap(band, { lowHz, highHz }));
  });
}

/** The load behind the last pad that best explains all the sweeps. */
export function fittedLoad(circuits: CircuitElement[][], points: readonly Point[]): TablePort {
  const reflection = solveLoads(circuits, points).loads.map((load): Pair => {
    const shrink = Math.min(1, MOST_REFLECTION / Math.sqrt(norm(load)));
    const [re, im] = [shrink * load.re, shrink * load.im];
    // Nine places are far below any analyser's noise, and keep the design file small.
    return [Math.round(re * 1e9) / 1e9 + 0, Math.round(im * 1e9) / 1e9 + 0];
  });
  return {
    kind: "table",
    referenceOhms: OHMS,
    frequenciesHz: points.map(({ frequencyHz }) => frequencyHz),
    reflection,
  };
}
