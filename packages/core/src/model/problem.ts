import { InputError, quote } from "../errors.js";
import { formatBand, formatFrequency, formatImpedance } from "../quantities/format.js";
import { type Band, bandGrid, inBand, sortedDistinct } from "./band.js";
import type { Device } from "./device.js";
import { constantPort, type Port, portPhasor } from "./port.js";

/** Limits that must hold at every scored frequency, for every load. */
export interface Goal {
  /** Transducer gain: zero or negative. */
  minGainDb?: number;
  /** Positive: 10 means |Γ| ≤ −10 dB. */
  minReturnLossDb?: number;
}

export interface Problem {
  source: Port;
  /** One network serves them all, and the worst of them counts. */
  loads: Port[];
  bands: Band[];
  /** Each band is scored at this many evenly spaced frequencies, edges included. */
  pointsPerBand: number;
  /** In-band frequencies that are scored as well, where the even grid missed a dip. */
  extraFrequenciesHz?: number[];
  /** The user's own goal. Without one, `goalFor` gives each network a default. */
  goal?: Goal;
  /** The two-port that the load was derived from. */
  device?: Device;
}

export interface ProblemOptions {
  /** One load, or several states of one. */
  load: Port | readonly Port[];
  /** Bands, or single frequencies in hertz. */
  bands: readonly (Band | number)[];
  /** Default 50 Ω. */
  source?: Port;
  /** Default 11. */
  pointsPerBand?: number;
  goal?: Goal;
  device?: Device;
}

export const MAX_BANDS = 8;
export const MAX_POINTS_PER_BAND = 1001;

/** The frequencies at which one band is scored, ascending. */
export function bandFrequencies(problem: Problem, band: Band): number[] {
  const grid = bandGrid(band, problem.pointsPerBand);
  const extra = problem.extraFrequenciesHz?.filter((hertz) => inBand(band, hertz));
  return extra?.length ? sortedDistinct([...grid, ...extra]) : grid;
}

/** Every frequency at which the problem is scored, ascending. */
export function scoredFrequencies(problem: Problem): number[] {
  return sortedDistinct(problem.bands.flatMap((band) => bandFrequencies(problem, band)));
}

function checkBands(bands: readonly Band[]): void {
  if (bands.length < 1 || bands.length > MAX_BANDS) {
    throw new InputError(`give 1 to ${MAX_BANDS} bands, not ${bands.length}`);
  }
  bands.forEach((band, i) => {
    if (!(band.lowHz > 0 && band.highHz >= band.lowHz && Number.isFinite(band.highHz))) {
      throw new InputError(`band ${formatBand(band)} must be above zero, with its lower edge first`);
    }
    if (bands.findIndex((other) => other.lowHz === band.lowHz && other.highHz === band.highHz) < i) {
      throw new InputError(`${formatBand(band)} is given twice: the frequencies must differ`);
    }
  });
}

function checkResistance(port: Port, role: string, frequencyHz: number): void {
  const ohms = portPhasor(port, frequencyHz);
  if (ohms.re > 0 && Number.isFinite(ohms.re + ohms.im)) return;
  const owner = port.name === undefined ? role : `${role} ${quote(port.name)}`;
  const cause = port.kind === "table" ? " (|S11| is 1 or more there)" : "";
  throw new InputError(
    `${owner} is ${formatImpedance(ohms)} at ${formatFrequency(frequencyHz)}${cause}: its resistance must be above zero`,
  );
}

function checkGoal({ minGainDb, minReturnLossDb }: Goal): void {
  if (minGainDb !== undefined && !(minGainDb <= 0)) {
    throw new InputError(
      `a gain goal of ${minGainDb} dB cannot be met: a passive network's gain is negative`,
    );
  }
  if (minReturnLossDb !== undefined && !(minReturnLossDb > 0)) {
    throw new InputError(
      `a return-loss goal of ${minReturnLossDb} dB is always met: return loss is positive`,
    );
  }
}

/** Throws an `InputError` unless every port has a positive resistance at every scored frequency. */
export function checkProblem(problem: Problem): void {
  const { source, loads, bands, pointsPerBand, goal } = problem;
  if (loads.length === 0) throw new InputError("give at least one load");
  if (!Number.isInteger(pointsPerBand) || pointsPerBand < 2 || pointsPerBand > MAX_POINTS_PER_BAND) {
    throw new InputError(`points per band must be 2 to ${MAX_POINTS_PER_BAND}, not ${pointsPerBand}`);
  }
  checkBands(bands);
  if (goal) checkGoal(goal);
  for (const band of bands) {
    // Edges first, so that a message about coverage names a frequency that the user gave.
    for (const frequencyHz of [band.highHz, ...bandFrequencies(problem, band)]) {
      checkResistance(source, "the source", frequencyHz);
      for (const load of loads) checkResistance(load, "the load", frequencyHz);
    }
  }
}

/** A checked problem, with its bands in ascending order. */
export function createProblem(options: ProblemOptions): Problem {
  const { load, source = constantPort(50), pointsPerBand = 11, goal, device } = options;
  const bands = options.bands
    .map((band) => (typeof band === "number" ? { lowHz: band, highHz: band } : band))
    .sort((a, b) => a.lowHz - b.lowHz);
  const problem: Problem = { source, loads: "kind" in load ? [load] : [...load], bands, pointsPerBand };
  if (goal && (goal.minGainDb ?? goal.minReturnLossDb) !== undefined) problem.goal = goal;
  if (device) problem.device = device;
  checkProblem(problem);
  return problem;
}
