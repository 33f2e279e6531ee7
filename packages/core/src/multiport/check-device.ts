import { Complex } from "complex.js";
import { ladderAbcd, outputImpedance, transducerGain } from "../analysis/abcd.js";
import { powerToDb } from "../analysis/response.js";
import type { Band } from "../model/band.js";
import type { Device, DeviceCheck } from "../model/device.js";
import { type Ladder, ladderParts, throughBranch } from "../model/ladder.js";
import { partCovers } from "../model/part.js";
import type { Phasor } from "../model/phasor.js";
import { portCovers, portImpedance, portPhasor } from "../model/port.js";
import { type Problem, scoredFrequencies } from "../model/problem.js";
import { formatBand, formatFrequency } from "../quantities/format.js";
import { noiseFactor, noiseInterpolator } from "./noise.js";
import { reflectionOf } from "./reflection.js";
import { bracket, frequencyRange, mergeFrequencies } from "./resample.js";
import { type Curve, refinePeaks, spansAbove } from "./spans.js";
import { outputReflection, seenFrom, type TwoPort } from "./two-port.js";

/** A network's resonances are sharper than a transistor file's steps, so the file's rows are not enough. */
const SWEEP_POINTS = 600;

/** Rounding must not make a lossless two-port look active. */
const UNITY = 1 + 1e-9;

function deviceAt({ frequenciesHz, s }: Device, hertz: number): TwoPort {
  const [below, above, t] = bracket(frequenciesHz, hertz);
  const entry = (row: number, column: number): Complex => {
    const from = s[below][row][column];
    const to = s[above][row][column];
    return new Complex(from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1]));
  };
  return { s11: entry(0, 0), s12: entry(0, 1), s21: entry(1, 0), s22: entry(1, 1) };
}

/** What the device sees, looking back through the ladder to the source. */
function presentedImpedance(source: Phasor, ladder: Ladder, hertz: number): Phasor {
  return ladder.reduce((ohms, branch) => throughBranch(ohms, branch, hertz), source);
}

function checkFrequencies(problem: Problem, device: Device): number[] {
  const rowsHz = device.frequenciesHz;
  const { lowHz, highHz } = frequencyRange(rowsHz);
  const startHz = lowHz > 0 ? lowHz : highHz / 1e4;
  const sweepHz = Array.from(
    { length: SWEEP_POINTS },
    (_, i) => startHz * (highHz / startHz) ** (i / SWEEP_POINTS),
  );
  const sourceHz = problem.source.kind === "table" ? problem.source.frequenciesHz : [];
  return mergeFrequencies(rowsHz, [...sweepHz, ...sourceHz, ...scoredFrequencies(problem)]);
}

/** By Friis, a passive network at 290 K with available gain Ga makes the noise factor F(Γs)/Ga. */
function worstNoiseFigureDb(problem: Problem, device: Device, ladder: Ladder): number | undefined {
  if (device.port !== 1 || !device.noise?.length) return undefined;
  const noiseAt = noiseInterpolator(device.noise);
  let worst = 0;
  for (const hertz of scoredFrequencies(problem)) {
    const point = noiseAt(hertz);
    if (!point) return undefined;
    const source = portImpedance(problem.source, hertz);
    const abcd = ladderAbcd(ladder, hertz);
    const presented = outputImpedance(abcd, source);
    const factor = noiseFactor(point, reflectionOf(presented, device.referenceOhms), device.referenceOhms);
    worst = Math.max(worst, factor / transducerGain(abcd, source, presented.conjugate()));
  }
  return Number.isFinite(worst) ? powerToDb(worst) : undefined;
}

/**
 * Whether the source and the ladder drive the device's other port to negative resistance, anywhere in the
 * device's file, and the noise figure that they give. Undefined for a problem with no device.
 */
export function checkDevice(problem: Problem, ladder: Ladder): DeviceCheck | undefined {
  const { device, source } = problem;
  if (!device) return undefined;
  const parts = ladderParts(ladder);
  const otherPort: Curve = (hertz) => {
    if (!(hertz > 0 && portCovers(source, hertz) && parts.every((part) => partCovers(part, hertz)))) {
      return undefined;
    }
    const presented = presentedImpedance(portPhasor(source, hertz), ladder, hertz);
    const s = seenFrom(device.port, deviceAt(device, hertz));
    return Math.min(
      Number.MAX_VALUE,
      outputReflection(s, reflectionOf(presented, device.referenceOhms)).abs(),
    );
  };
  const samples = refinePeaks(otherPort, checkFrequencies(problem, device));
  if (samples.length === 0) return undefined;
  const worst = samples.reduce((a, b) => (b.value > a.value ? b : a));
  const noiseFigureDb = worstNoiseFigureDb(problem, device, ladder);
  return {
    checked: frequencyRange(samples.map((sample) => sample.frequencyHz)),
    negativeResistance: spansAbove(otherPort, samples, UNITY),
    worstReflection: worst.value,
    worstFrequencyHz: worst.frequencyHz,
    ...(noiseFigureDb !== undefined && { noiseFigureDb }),
  };
}

const SPANS_NAMED = 3;

/** One line for the user if the check found negative resistance. */
export function deviceWarning(check: DeviceCheck | undefined): string | undefined {
  if (!check?.negativeResistance.length) return undefined;
  const { negativeResistance, worstReflection, worstFrequencyHz } = check;
  const spans = negativeResistance.slice(0, SPANS_NAMED).map((span: Band) => formatBand(span, { digits: 4 }));
  const more = negativeResistance.length - spans.length;
  const peak = `|Γ| = ${worstReflection.toFixed(3)} at ${formatFrequency(worstFrequencyHz, { digits: 4 })}`;
  return `the device's other port has negative resistance over ${spans.join(", ")}${more ? ` and ${more} more` : ""} (${peak}): it may oscillate`;
}
