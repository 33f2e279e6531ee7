import {
  amplifierFrequencies,
  amplifierSParameters,
  constantPort,
  type Design,
  InputError,
  inBand,
  ladderSParameters,
  type PickOptions,
  type Port,
  type Problem,
  pickAmplifier,
  pickNetwork,
  portCovers,
  portImpedance,
  responseAt,
  type SParameters,
  type SweepOptions,
  sweepFrequencies,
  sweepRange,
  withActualLoad,
} from "@dualmatch/core";
import {
  fromEntries,
  outputReflection,
  reflectionOf,
  seenFrom,
  toPair,
  twoPortAt,
} from "@dualmatch/core/internal";

/** The sweep always holds the design's scored frequencies as well. */
export interface NetworkSweepOptions extends PickOptions, SweepOptions {}

export interface MatchedLoadOptions extends NetworkSweepOptions {
  /** Which of the problem's loads, counted from 0. Default 0. */
  loadIndex?: number;
}

const OHMS = 50;
const SOURCE = constantPort(OHMS);
const MAX_POINTS = 1_000_001;

function checkSweep({ range, points }: SweepOptions): void {
  if (points !== undefined && !(Number.isInteger(points) && points >= 2 && points <= MAX_POINTS)) {
    throw new InputError(`a sweep has 2 to ${MAX_POINTS} points, not ${points}`);
  }
  if (range && !(range.lowHz > 0 && range.highHz >= range.lowHz && Number.isFinite(range.highHz))) {
    throw new InputError(
      `a sweep must rise from above zero, not run from ${range.lowHz} to ${range.highHz} Hz`,
    );
  }
}

/** A network has a value wherever its parts do, even where the source or the load has none. */
function unloaded(problem: Problem): Problem {
  return { ...problem, source: SOURCE, loads: [] };
}

/** By default all that the transistor's file covers, since an amplifier may oscillate far from its bands. */
function amplifierSweep(design: Design, options: NetworkSweepOptions): SParameters {
  const { problem } = design;
  const amplifier = pickAmplifier(design, options);
  const { input, output } = amplifier;
  const whole = amplifierFrequencies(problem, input, output);
  const covered = { lowHz: whole[0], highHz: whole[whole.length - 1] };
  const { range = covered, points } = options;
  const frequenciesHz =
    options.range || points
      ? sweepFrequencies(unloaded(problem), [...input, ...output], { range, points })
      : whole;
  return amplifierSParameters(
    problem,
    amplifier,
    frequenciesHz.filter((hertz) => inBand(covered, hertz)),
  );
}

/**
 * The network on its nominal board, as a two-port against 50 Ω: port 1 faces the source, and port 2 the load.
 * For an amplifier's design it is both networks and the transistor, with the noise parameters of the whole.
 */
export function networkSParameters(design: Design, options: NetworkSweepOptions = {}): SParameters {
  checkSweep(options);
  const { problem } = design;
  if (problem.amplifier) return amplifierSweep(design, options);
  const network = pickNetwork(design, options);
  const { range = sweepRange(problem), points } = options;
  const frequenciesHz = sweepFrequencies(unloaded(problem), network.ladder, { range, points });
  return ladderSParameters(network, frequenciesHz, problem.board);
}

/** Port 1 with the load on port 2, wherever that has a value. */
function loadedInput(data: SParameters, load: Port): SParameters {
  const points = [...data.frequenciesHz.entries()].filter(([, hertz]) => portCovers(load, hertz));
  const s = points.map(([point, hertz]) => {
    const end = reflectionOf(portImpedance(load, hertz), OHMS);
    return toPair(outputReflection(seenFrom(2, twoPortAt(data, point)), end));
  });
  const frequenciesHz = points.map(([, hertz]) => hertz);
  return fromEntries(1, frequenciesHz, s, OHMS);
}

/**
 * The network on its board with a load behind it, as a one-port against 50 Ω, wherever the load has a value.
 * For any other source impedance, renormalise it to see the match. Behind a noise or conjugate match is the
 * transistor's own port, so this is what an analyser would show.
 */
export function matchedLoadSParameters(design: Design, options: MatchedLoadOptions = {}): SParameters {
  checkSweep(options);
  const problem = withActualLoad(design.problem);
  const { loadIndex = 0, range = sweepRange(problem), points } = options;
  const load = problem.loads[loadIndex];
  if (!load)
    throw new InputError(`there is no load ${loadIndex + 1}: the design has ${problem.loads.length}`);
  if (problem.amplifier) return loadedInput(amplifierSweep(design, options), load);
  const network = pickNetwork(design, options);
  const terminations = { source: SOURCE, load, board: problem.board };
  const frequenciesHz = sweepFrequencies({ ...problem, source: SOURCE, loads: [load] }, network.ladder, {
    range,
    points,
  });
  const s = frequenciesHz.map((hertz) => toPair(responseAt(network, terminations, hertz).reflection));
  return fromEntries(1, frequenciesHz, s, OHMS);
}
