import type { Measurement } from "./bench.js";

/** The simulated response with one load at one frequency. */
export interface VerifiedPoint extends Measurement {
  frequencyHz: number;
  /** Counted from 0. */
  loadIndex: number;
  predictedGainDb?: number;
}

/** Whether the simulated circuit meets the deck's goal at every point. */
export interface GoalVerdict {
  met: boolean;
  minGainDb?: number;
  minReturnLossDb?: number;
  worstGainDb: number;
  worstReturnLossDb: number;
  /** The least by which a limit is cleared: negative when the goal is missed. */
  marginDb: number;
  /** Where the margin is least. */
  worstFrequencyHz: number;
  worstLoadIndex: number;
}

/** Whether the simulation gives what the design predicted. */
export interface AgreementVerdict {
  agrees: boolean;
  /** Largest difference from a predicted gain. */
  maxGainErrorDb: number;
  /** Largest distance from a predicted reflection coefficient. */
  maxReflectionError: number;
  /** The worst gain that the design file records, if the deck carries it. */
  recordedWorstGainDb?: number;
  /** Its difference from the simulated worst gain. */
  recordedErrorDb?: number;
  /** The limit on both gain errors: 0.01 dB. */
  gainToleranceDb: number;
  /** The limit on the reflection error: 0.001. */
  reflectionTolerance: number;
}

/** Plain data, ready for JSON. */
export interface Verification {
  /** The goal is met and, if the deck carries a prediction, the simulation agrees with it. */
  passed: boolean;
  goal: GoalVerdict;
  /** Absent when the deck predicts nothing. */
  agreement?: AgreementVerdict;
  /** In the deck's order. */
  points: VerifiedPoint[];
  /** `eecircuit-engine`, or `ngspice` for the native one. */
  engine: string;
  /** What ngspice warned of, and any value that was replaced. */
  warnings: string[];
}
