import { type Complex, evaluate, formatFrequency } from "@dualmatch/core";
import type { Case } from "./cases/case.js";
import { type Disagreement, Mismatch } from "./check.js";

/** What a tool found with one load at one frequency. */
export interface Reading {
  loadIndex: number;
  frequencyHz: number;
  /** Γ, or |Γ| from a tool that gives no phase. */
  reflection: Complex | number;
  /** A one-port has none. */
  gainDb?: number;
}

/** ngspice prints frequencies to seven digits. */
const FREQUENCY_SLACK = 1e-6;

/** NaN anywhere gives NaN, which is within no limit. */
export function worstOf(disagreements: readonly Disagreement[]): Disagreement {
  return {
    reflection: Math.max(...disagreements.map(({ reflection }) => reflection)),
    gainDb: Math.max(...disagreements.map(({ gainDb }) => gainDb)),
  };
}

/** Compares readings with core's analysis at every scored frequency and load. None may be missing. */
export function compare({ problem, network }: Case, readings: readonly Reading[]): Disagreement {
  const differences = evaluate(problem, network.ladder).bands.flatMap(({ loadIndex, points }) =>
    points.map((ours): Disagreement => {
      const offset = ({ frequencyHz }: Reading): number => Math.abs(frequencyHz / ours.frequencyHz - 1);
      const [theirs] = readings
        .filter((reading) => reading.loadIndex === loadIndex && offset(reading) < FREQUENCY_SLACK)
        .sort((a, b) => offset(a) - offset(b));
      if (!theirs)
        throw new Mismatch(`nothing for load ${loadIndex + 1} at ${formatFrequency(ours.frequencyHz)}`);
      const { reflection, gainDb = ours.gainDb } = theirs;
      return {
        reflection:
          typeof reflection === "number"
            ? Math.abs(reflection - ours.reflection.abs())
            : reflection.sub(ours.reflection).abs(),
        gainDb: Math.abs(gainDb - ours.gainDb),
      };
    }),
  );
  return worstOf(differences);
}
