// What a design's results mean, in the same words wherever they are shown.
import { statedGoal, type ToleranceAnalysis } from "../design/design.js";
import type { Problem } from "../model/problem.js";
import type { RequirementCheck } from "../model/requirements.js";
import { formatFrequency } from "../quantities/format.js";
import { formatDb, formatGoal, formatPercent } from "../quantities/wording.js";

/** What "proven" covers. It goes wherever that word does. */
export const PROOF_SCOPE =
  "Proven means that, with these parts' models and at the scored frequencies, no ladder of that many parts is more than 0.01 dB better. " +
  "Each branch is one part or an LC pair: two capacitors or two inductors in one branch are not searched, and can win.";

/** The reflection that a noise or a conjugate match aims for. A match to it is not a return loss. */
export function aimName({ device }: Problem): string | undefined {
  if (device?.match === "noise") return "Γopt";
  if (device?.match === "conjugate") return device.port === 1 ? "ΓMS" : "ΓML";
  return undefined;
}

/** With no limit of the user's own, trials are only held against the network's own gain, which is no yield. */
export function yieldName(problem: Problem): "Yield" | "Within 0.5 dB" {
  const { reject = [], dc = [], powerWatts } = problem.requirements ?? {};
  const { isolation, feeds = [] } = problem.circuit ?? {};
  const hasOwn = problem.amplifier || isolation || feeds.some((feed) => feed.reject);
  const isLimited = hasOwn || statedGoal(problem) || reject.length + dc.length > 0 || powerWatts;
  return isLimited ? "Yield" : "Within 0.5 dB";
}

/** The trials in a sentence. */
export function describeYield(problem: Problem, tolerance: ToleranceAnalysis): string {
  const { goal, trials, yieldInterval } = tolerance;
  const { reject, dc, powerWatts } = problem.requirements ?? {};
  const share = formatPercent(tolerance.yield);
  const limits = formatGoal(goal) + (reject || dc || powerWatts ? " and the requirements" : "");
  const claim =
    yieldName(problem) === "Yield"
      ? `Yield ${share} for ${limits}`
      : `${share} of boards stay near the design, with ${limits}`;
  return `${claim} (95% interval ${yieldInterval.map(formatPercent).join(" to ")}, ${trials} trials).`;
}

/** The worst that a requirement's figure gets, and where: `10.42 dB at 2.4 GHz`. Empty if it has no figure. */
export function describeCheck({ kind, actual, frequencyHz }: RequirementCheck): string {
  if (actual === undefined) return "";
  if (kind === "power") return `up to ${formatPercent(actual)} of a rating`;
  const where = frequencyHz ? ` at ${formatFrequency(frequencyHz, { digits: 5 })}` : "";
  return (kind === "stability" ? `μ = ${actual.toFixed(3)}` : formatDb(actual)) + where;
}
