// What exporters and front ends ask of an amplifier's design.

import { AMPLIFIER_OHMS } from "../assess/measures.js";
import { dcPaths } from "../circuit/dc-paths.js";
import { type BoardBranch, boardBranches } from "../design/board.js";
import { type Design, type PickOptions, picked } from "../design/design.js";
import { inBand } from "../model/band.js";
import { type Ladder, ladderParts } from "../model/ladder.js";
import { partCovers } from "../model/part.js";
import type { Problem } from "../model/problem.js";
import type { SParameters } from "../model/s-parameters.js";
import { frequencyRange } from "../model/table.js";
import { checkFrequencies } from "../multiport/check-device.js";
import { fromTwoPorts } from "../multiport/ladder-s-parameters.js";
import { formatBand, formatFrequency } from "../quantities/format.js";
import { formatList } from "../quantities/wording.js";
import type { Amplifier, AmplifierNetworks } from "./amplifier.js";
import { amplifierOf } from "./amplifier-study.js";
import { biasFault, inwards } from "./bias.js";
import { operatingPointWarnings } from "./describe-bias.js";
import { amplifierResponse } from "./response.js";

/** Why an amplifier is offered, in words. */
export const AMPLIFIER_PURPOSES: Readonly<Record<NonNullable<Amplifier["purpose"]>, string>> = {
  gain: "most gain",
  noise: "less noise",
  margin: "holds at every corner",
};

export function pickAmplifier({ amplifiers = [] }: Design, options: PickOptions = {}): Amplifier {
  return picked(amplifiers, "amplifier", options);
}

/** Both networks as they are built, with references that run on from the input to the output. */
export function amplifierBranches(
  networks: AmplifierNetworks,
): Record<keyof AmplifierNetworks, BoardBranch[]> {
  const { input, output } = networks;
  const taps = "biasNetwork" in networks && networks.biasNetwork ? ["VB", "VC"] : ["VG", "VD"];
  const branches = boardBranches({ ladder: [...input, ...output] }).map((branch, i) =>
    branch.bias ? { ...branch, tap: taps[i < input.length ? 0 : 1] } : branch,
  );
  return { input: branches.slice(0, input.length), output: branches.slice(input.length) };
}

/** The transistor's rows and a fine sweep between them, ascending, less DC and wherever a part has no data. */
export function amplifierFrequencies(problem: Problem, ...ladders: Ladder[]): number[] {
  const parts = ladders.flatMap(ladderParts);
  return checkFrequencies(problem, amplifierOf(problem).transistor).filter(
    (hertz) => hertz > 0 && parts.every((part) => partCovers(part, hertz)),
  );
}

/** The whole amplifier on its nominal board, against 50 Ω, with its noise wherever the transistor has data. */
export function amplifierSParameters(
  problem: Problem,
  networks: AmplifierNetworks,
  frequenciesHz: readonly number[],
): SParameters {
  const response = amplifierResponse(problem, networks);
  const points = frequenciesHz.map((hertz) => response(hertz));
  const noise = points.flatMap((point) => point.noise ?? []);
  return {
    ...fromTwoPorts(
      points.map(({ s }) => s),
      frequenciesHz,
      AMPLIFIER_OHMS,
    ),
    ...(noise.length > 0 && { noise: { referenceOhms: AMPLIFIER_OHMS, points: noise } }),
  };
}

/** What whoever builds this amplifier must be told, a line each. */
export function amplifierWarnings(problem: Problem, amplifier: Amplifier): string[] {
  const { input, output, stability, requirements } = amplifier;
  const warnings: string[] = [];
  const at = (hertz: number): string => formatFrequency(hertz, { digits: 4 });
  if (!stability.stable) {
    const { leastMu, muFrequencyHz, greatestLoopGain, loopFrequencyHz } = stability;
    const cause =
      leastMu > 1
        ? `the loop gain at the transistor is ${greatestLoopGain.toFixed(3)} at ${at(loopFrequencyHz)}`
        : `μ is ${leastMu.toFixed(3)} at ${at(muFrequencyHz)}`;
    warnings.push(`${cause}: it may oscillate`);
  }
  const missed = requirements
    .filter(({ kind, met }) => !met && kind !== "stability")
    .map(({ label }) => label);
  if (missed.length > 0) warnings.push(`it misses ${formatList(missed)}`);
  const whole = frequencyRange(amplifierOf(problem).transistor.frequenciesHz.filter((hertz) => hertz > 0));
  if (!inBand(stability.checked, whole.lowHz) || !inBand(stability.checked, whole.highHz)) {
    const checked = formatBand(stability.checked, { digits: 4 });
    warnings.push(
      `stability is checked only over ${checked}, where the parts have data, and the transistor covers ${formatBand(whole)}`,
    );
  }
  const grounded = [dcPaths(input).ground && "input", dcPaths(output.toReversed()).ground && "output"].filter(
    (port) => port !== false,
  );
  const { bias } = amplifierOf(problem);
  for (const [i, ladder] of (bias ? inwards(amplifier) : []).entries()) {
    const fault = biasFault(ladder);
    if (fault) warnings.push(`its ${["input", "output"][i]} network ${fault}`);
  }
  warnings.push(...operatingPointWarnings(problem, amplifier));
  if (grounded.length > 0 && !bias && !problem.board?.pcb) {
    warnings.push(
      `a shunt part grounds the transistor's ${formatList(grounded)} at DC: bypass its grounded end with a capacitor, or it will load the bias`,
    );
  }
  return warnings;
}
