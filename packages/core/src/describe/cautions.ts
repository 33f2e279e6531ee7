import { amplifierWarnings, pickAmplifier } from "../amplifier/amplifier-design.js";
import { evaluateAmplifier } from "../amplifier/evaluate-amplifier.js";
import { assess } from "../assess/assess.js";
import { circuitStudy } from "../circuit-job/circuit-study.js";
import { type Design, type PickOptions, pickNetwork, pickSolution } from "../design/design.js";
import { checkDevice, deviceWarning } from "../multiport/check-device.js";
import { hazards } from "../objective/hazards.js";
import type { Offer } from "../objective/offer.js";
import { formatList } from "../quantities/wording.js";
import { missedRequirements } from "./match-warnings.js";
import { missedGoal } from "./missed-goal.js";
import { describeHazards } from "./no-star.js";
import { describeCheck } from "./results.js";

/**
 * Why the picked network or amplifier should not be built as it is. A file travels without the command's
 * warnings, so every export carries these. They are for the parts as they are now, whatever the design records.
 */
export function cautions(design: Design, options: PickOptions = {}): string[] {
  const { problem } = design;
  const risks = (offer: Offer, isMissed: boolean): string[] => {
    // What nominal parts miss has been told, and needs no word on the corners.
    const found = hazards(problem, offer).filter(
      ({ code }) => code === "resonance" || (code === "limit" && !isMissed),
    );
    return describeHazards(problem, found).map((risk) => `it ${risk}`);
  };
  if (design.solutions) {
    const { tolerance: _, ...solution } = pickSolution(design, options);
    const { checks } = assess(circuitStudy(problem, solution, { goal: problem.goal }));
    const missed = checks
      .filter(({ met }) => !met)
      .map((check) => `${check.label}${check.actual === undefined ? "" : ` (${describeCheck(check)})`}`);
    return missed.length > 0
      ? [`it MISSES what is required: ${formatList(missed)}`, ...risks(solution, true)]
      : risks(solution, false);
  }
  if (design.amplifiers) {
    const { input, output } = pickAmplifier(design, options);
    const amplifier = { input, output, ...evaluateAmplifier(problem, { input, output }) };
    const isMissed = amplifier.requirements.some(({ met }) => !met);
    return [...amplifierWarnings(problem, amplifier), ...risks(amplifier, isMissed)];
  }
  const { tolerance: _, ...network } = pickNetwork(design, options);
  const misses = [missedRequirements(problem, network), missedGoal(problem, network)];
  const oscillation = deviceWarning(checkDevice(problem, network) ?? network.deviceCheck);
  return [oscillation, ...misses, ...risks(network, misses.some(Boolean))].filter((one) => one !== undefined);
}

/** The cautions as lines of an exported file. */
export function cautionLines(design: Design, options: PickOptions): string[] {
  return cautions(design, options).map((caution) => `Warning: ${caution}`);
}
