import type { Band } from "../model/band.js";
import type { Ladder } from "../model/ladder.js";
import { bandFrequencies, type Goal, type Problem } from "../model/problem.js";
import { type FrequencyResponse, responseAt } from "./response.js";

export interface Worst {
  worstGainDb: number;
  /** Where the gain is worst. */
  worstFrequencyHz: number;
  worstReturnLossDb: number;
}

/** One band with one load. */
export interface BandEvaluation extends Worst {
  band: Band;
  /** Index into the problem's `loads`. */
  loadIndex: number;
  points: FrequencyResponse[];
}

export interface Evaluation extends Worst {
  /** Every band of the first load, then of the next. */
  bands: BandEvaluation[];
}

function worstOf(points: readonly FrequencyResponse[]): Worst {
  const weakest = points.reduce((worst, point) => (point.gainDb < worst.gainDb ? point : worst));
  return {
    worstGainDb: weakest.gainDb,
    worstFrequencyHz: weakest.frequencyHz,
    worstReturnLossDb: points.reduce((worst, point) => Math.min(worst, point.returnLossDb), Infinity),
  };
}

/** Scores a ladder at every scored frequency of a problem, with every load. */
export function evaluate(problem: Problem, ladder: Ladder): Evaluation {
  const bands = problem.loads.flatMap((load, loadIndex) =>
    problem.bands.map((band): BandEvaluation => {
      const ports = { source: problem.source, load };
      const points = bandFrequencies(problem, band).map((hertz) => responseAt(ladder, ports, hertz));
      return { band, loadIndex, ...worstOf(points), points };
    }),
  );
  return { ...worstOf(bands.flatMap((band) => band.points)), bands };
}

export function meetsGoal(worst: Pick<Worst, "worstGainDb" | "worstReturnLossDb">, goal: Goal): boolean {
  const { minGainDb = -Infinity, minReturnLossDb = -Infinity } = goal;
  return worst.worstGainDb >= minGainDb && worst.worstReturnLossDb >= minReturnLossDb;
}
