// Whether what a design records is still true: a part, a load or a limit may have been edited since.
import type { Amplifier } from "../amplifier/amplifier.js";
import { amplifierStudy } from "../amplifier/amplifier-study.js";
import { amplifierFigures } from "../amplifier/evaluate-amplifier.js";
import { Assessor, assess } from "../assess/assess.js";
import { NO_GAIN_DB } from "../assess/builds.js";
import { circuitStudy } from "../circuit-job/circuit-study.js";
import type { Network, Solution } from "../design/design.js";
import type { Problem } from "../model/problem.js";
import type { RequirementCheck } from "../model/requirements.js";
import { checkRequirements } from "./check-requirements.js";
import { evaluate } from "./evaluate.js";
import type { Offer } from "./offer.js";
import { rankingDb } from "./rank.js";
import { hasScoreOffsets } from "./samples.js";

/** A design file holds its figures in full, so any more than rounding means that something was edited. */
const STALE_DB = 1e-6;
/** For the figures that are found by searching a band: less than this is never printed. */
const UNSEEN_DB = 0.005;
const UNSEEN_MU = 0.0005;

/** A limit was changed, or one is missed that the record does not show as missed. */
function verdictsDiffer(recorded: readonly RequirementCheck[], actual: readonly RequirementCheck[]): boolean {
  return (
    recorded.some(({ label }) => !actual.some((check) => check.label === label)) ||
    actual.some(({ label, met }) => !met && !recorded.some((check) => check.label === label && !check.met))
  );
}

/** Whether a network no longer gives the figures or verdicts recorded for it, so that its proof and yield are void. */
export function isStale(
  problem: Problem,
  network: Pick<Network, "ladder" | "pads" | "worstGainDb" | "scoreDb" | "requirements">,
): boolean {
  const { worstGainDb, scoreDb = worstGainDb } = evaluate(problem, network);
  const drift = Math.abs(worstGainDb - network.worstGainDb) + Math.abs(scoreDb - rankingDb(network));
  if (!(drift < 2 * STALE_DB)) return true;
  return (
    network.requirements !== undefined &&
    verdictsDiffer(network.requirements, checkRequirements(problem, network))
  );
}

/** The same for an amplifier, whose noise or stability an edit may move more than its gain. */
export function isAmplifierStale(problem: Problem, amplifier: Amplifier): boolean {
  const study = amplifierStudy(problem, amplifier);
  // Some releases recorded the gain at the scored points, which is as good a sign that nothing was edited.
  const assessor = new Assessor({
    ...study,
    limits: [...study.limits, { ...study.limits[0], over: "scored" }],
  });
  const actual = amplifierFigures(assessor);
  const gains = [actual.worstGainDb, assessor.nominal[study.limits.length].margin];
  const figures = [
    "worstGainDb",
    "rippleDb",
    "inputReturnLossDb",
    "outputReturnLossDb",
    "noiseFigureDb",
  ] as const;
  return (
    !gains.some((gainDb) => Math.abs(gainDb - amplifier.worstGainDb) < STALE_DB) ||
    !figures.every((key) => Math.abs((actual[key] ?? 0) - (amplifier[key] ?? 0)) < UNSEEN_DB) ||
    !(Math.abs(actual.stability.leastMu - amplifier.stability.leastMu) < UNSEEN_MU) ||
    actual.requirements.length !== amplifier.requirements.length ||
    verdictsDiffer(amplifier.requirements, actual.requirements)
  );
}

function isSolutionStale(problem: Problem, solution: Solution): boolean {
  const { verdicts, checks } = assess(circuitStudy(problem, solution));
  const recorded = [
    solution.worstGainDb,
    ...(hasScoreOffsets(problem) ? [solution.scoreDb ?? Infinity] : []),
  ];
  return (
    recorded.some((figure, i) => !(Math.abs(figure - (verdicts[i].figure ?? NO_GAIN_DB)) < STALE_DB)) ||
    verdictsDiffer(solution.requirements ?? [], checks)
  );
}

export function isOfferStale(problem: Problem, offer: Offer): boolean {
  if ("ladder" in offer) return isStale(problem, offer);
  return "input" in offer ? isAmplifierStale(problem, offer) : isSolutionStale(problem, offer);
}
