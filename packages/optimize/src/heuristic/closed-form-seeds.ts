import { bandCentre, InputError, NoNetworkError, type Problem, solve } from "@dualmatch/core";
import { type Sketch, sketchLadder } from "./sketch.js";

/**
 * Exact networks at the centres of each pair of neighbouring bands, or at the edges of a single band.
 * `stages` is 1 for networks of up to four parts, and 2 for T and π.
 */
export function closedFormSeeds(problem: Problem, stages: 1 | 2): Sketch[] {
  const { source, loads, bands, pointsPerBand } = problem;
  const points = bands.length > 1 ? bands.map(bandCentre) : [bands[0].lowHz, bands[0].highHz];
  const types = stages === 1 ? (["series-shunt", "shunt-series"] as const) : (["t", "pi"] as const);
  return points.slice(1).flatMap((upper, i) => {
    const pair = [points[i], upper].map((hertz) => ({ lowHz: hertz, highHz: hertz }));
    try {
      const { networks } = solve({ source, loads: [loads[0]], bands: pair, pointsPerBand }, { types });
      return networks.map(({ ladder }) => sketchLadder(ladder));
    } catch (error) {
      // The two frequencies may be the same, or have no network; the other seeds then have to do.
      if (error instanceof NoNetworkError || error instanceof InputError) return [];
      throw error;
    }
  });
}
