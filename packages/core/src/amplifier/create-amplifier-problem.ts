import { AMPLIFIER_OHMS } from "../assess/measures.js";
import { InputError, quote } from "../errors.js";
import { type Band, inBand } from "../model/band.js";
import type { TwoPortData } from "../model/device.js";
import { constantPort, type Port } from "../model/port.js";
import { type Problem, scoredFrequencies } from "../model/problem.js";
import type { SParameters } from "../model/s-parameters.js";
import { frequencyRange } from "../model/table.js";
import { toTwoPortData } from "../multiport/device-loads.js";
import { withRealReference } from "../multiport/renormalize.js";
import { unmeasured } from "../multiport/unmeasured.js";
import { createProblem, type ProblemOptions } from "../objective/create-problem.js";
import { formatBand, formatFrequency, formatQuantity } from "../quantities/format.js";
import type { AmplifierProblem } from "./amplifier.js";
import { amplifierOf } from "./amplifier-study.js";
import { checkOperatingPoint } from "./bias.js";

export interface AmplifierProblemOptions
  extends Pick<ProblemOptions, "bands" | "source" | "pointsPerBand" | "board" | "requirements">,
    Omit<AmplifierProblem, "transistor"> {
  /** A two-port, as it was read or as a design holds it. */
  transistor: SParameters | TwoPortData;
  /** Default 50 Ω. */
  load?: Port;
}

const OWN_OPTIONS = [
  "maxNoiseFigureDb",
  "maxRippleDb",
  "minGainDb",
  "emitterHenries",
  "bias",
  "partNumber",
  "footprint",
  "pins",
];
const MOST_SITES = 8;
const MOST_EMITTER_HENRIES = 1e-6;

function requireCover(rowsHz: readonly number[], bands: readonly Band[], what: string, option: string): void {
  const range = frequencyRange(rowsHz);
  const missed = bands.find(({ lowHz, highHz }) => !inBand(range, lowHz) || !inBand(range, highHz));
  if (missed)
    throw new InputError(`${formatBand(missed)} is outside ${what}, which covers ${formatBand(range)}`, {
      option,
    });
}

/** Throws an `InputError` for what an amplifier's analysis would have to ignore or make up. */
export function checkAmplifierProblem(problem: Problem): void {
  const { transistor, maxNoiseFigureDb, maxRippleDb, emitterHenries = 0, bias } = amplifierOf(problem);
  const {
    bands,
    board,
    loads,
    efficiency,
    requirements: { reject = [], targets, powerWatts, pads, dc } = {},
  } = problem;
  const name = transistor.name === undefined ? "the transistor's data" : quote(transistor.name);
  requireCover(transistor.frequenciesHz, bands, name, "bands");
  requireCover(
    transistor.frequenciesHz,
    reject.map(({ band }) => band),
    name,
    "reject",
  );
  const dead = transistor.frequenciesHz.find(
    (hertz, i) => hertz > 0 && Math.hypot(...transistor.s[i][1][0]) === 0,
  );
  if (dead !== undefined) throw new InputError(`${name} has an S21 of zero at ${formatFrequency(dead)}`);
  for (const [option, limit] of Object.entries({
    maxNoiseFigure: maxNoiseFigureDb,
    maxRipple: maxRippleDb,
  })) {
    if (limit !== undefined && !(limit > 0))
      throw new InputError(`a limit of ${limit} dB cannot be met: it must be above zero`, { option });
  }
  if (maxNoiseFigureDb !== undefined) {
    const option = "maxNoiseFigure";
    if (!transistor.noise?.length)
      throw new InputError(`${name} has no noise data, so no noise figure can be required`, { option });
    requireCover(
      transistor.noise.map(({ frequencyHz }) => frequencyHz),
      bands,
      `the noise data of ${name}`,
      option,
    );
  }
  if (!(emitterHenries >= 0 && emitterHenries <= MOST_EMITTER_HENRIES)) {
    const given = formatQuantity(emitterHenries, "H");
    throw new InputError(`an emitter inductance of ${given} is out of range: a via has about 0.3 nH`, {
      option: "emitter",
    });
  }
  if (bias?.operatingPoint) checkOperatingPoint(bias.operatingPoint);
  const path = bias && dc?.find((one) => one !== "block");
  if (path) throw new InputError(`with bias each side blocks DC, so it cannot ${path} it`, { option: "dc" });
  if (loads.length !== 1) throw new InputError(`an amplifier takes one load, not ${loads.length}`);
  const first = board?.sites?.findIndex((site) => site.transistor !== undefined) ?? 1;
  const counts = [first, (board?.sites?.length ?? 2) - first];
  if (Math.max(...counts) > MOST_SITES)
    throw new InputError(`an amplifier has at most ${MOST_SITES} sites a side, not ${Math.max(...counts)}`, {
      option: "refs",
    });
  if (bias && board?.sites)
    throw new InputError("a layout has its own blocks and feeds, so no bias is designed", { option: "bias" });
  if (first < 1 || board?.feed || board?.partEffects || board?.alternatives)
    throw new InputError("an amplifier takes a preset or custom board, or a layout with its transistor", {
      option: "board",
    });
  if (targets ?? powerWatts ?? pads ?? efficiency)
    throw new InputError("an amplifier takes no targets, power, pad rules or efficiency");
}

function transistorData(data: SParameters | TwoPortData, scoredHz: number[]): TwoPortData {
  if (!("ports" in data)) return data;
  const name = data.name === undefined ? "the file" : quote(data.name);
  if (data.ports !== 2)
    throw new InputError(`${name} is a ${data.ports}-port: an amplifier needs a two-port`);
  const gap = unmeasured(data);
  if (gap) throw new InputError(`${name} cannot make an amplifier: ${gap.cause}`);
  return toTwoPortData(withRealReference(data), scoredHz);
}

/** A checked problem for the two networks round a transistor. */
export function createAmplifierProblem(options: AmplifierProblemOptions): Problem {
  const { transistor, load = constantPort(AMPLIFIER_OHMS), ...others } = options;
  const stated = Object.entries(others).filter(([, value]) => value !== undefined);
  const [own, rest] = [true, false].map((isOwn) =>
    Object.fromEntries(stated.filter(([name]) => OWN_OPTIONS.includes(name) === isOwn)),
  );
  const ports = createProblem({ ...rest, bands: options.bands, load });
  const amplifier = { transistor: transistorData(transistor, scoredFrequencies(ports)), ...own };
  const problem = { ...ports, amplifier };
  checkAmplifierProblem(problem);
  return problem;
}
