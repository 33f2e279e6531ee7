import { Assessor, assess } from "../assess/assess.js";
import { finished, NO_GAIN_DB, type TrialOptions, trialSettings, yieldSteps } from "../assess/builds.js";
import { checkOptionNames } from "../check-option-names.js";
import { type PlacedLadder, placeNetwork } from "../circuit/place.js";
import { goalFor, statedGoal, type ToleranceAnalysis } from "../design/design.js";
import type { Ladder } from "../model/ladder.js";
import type { Problem } from "../model/problem.js";
import type { Goal } from "../model/requirements.js";
import { type Assembly, offerStudy } from "./offer.js";

export interface ToleranceOptions extends TrialOptions {
  /** Default: the problem's goal, or else a gain within 0.5 dB of the nominal worst. */
  goal?: Goal;
  /** The tolerance, as a fraction, of parts that state none, such as ideal ones. Default 0. */
  defaultTolerance?: number;
}

/** The worst corner of a study's first limit, which is its gain, and what each part alone can cost it. */
function cornerFigures(assessor: Assessor): Pick<ToleranceAnalysis, "worstCorner" | "sensitivitiesDb"> {
  const [gain, score] = assessor.study.limits;
  const { figure = NO_GAIN_DB, offsets } = assessor.atCorners(gain);
  const [nominal] = assessor.nominal;
  const lostDb = (index: number, sign: number): number =>
    nominal.margin - assessor.build(nominal.offsets.with(index, sign), "nearby", [gain])[0].margin;
  return {
    worstCorner: {
      gainDb: figure,
      signs: [...offsets],
      ...(score?.measure === "score" && { scoreDb: assessor.atCorners(score).figure ?? NO_GAIN_DB }),
    },
    sensitivitiesDb: offsets.map((_, i) =>
      assessor.toleranced.includes(i) ? Math.max(0, lostDb(i, -1), lostDb(i, 1)) : 0,
    ),
  };
}

function scoredGainDb(problem: Problem, offer: Assembly): number {
  const study = offerStudy(problem, offer);
  return assess({ ...study, limits: study.limits.slice(0, 1) }).verdicts[0].figure ?? NO_GAIN_DB;
}

/** `analyzeTolerance` in steps, of a network or a circuit's solution, for a caller that must stay responsive. */
export function* toleranceSteps(
  given: Problem,
  offer: Assembly,
  options: ToleranceOptions & { shouldStop?: () => boolean } = {},
): Generator<undefined, ToleranceAnalysis> {
  trialSettings(options);
  const isGiven = (options.goal?.minGainDb ?? options.goal?.minReturnLossDb) !== undefined;
  const problem = isGiven ? { ...given, goal: options.goal } : given;
  const goal = statedGoal(problem) ?? goalFor(problem, { worstGainDb: scoredGainDb(problem, offer) });
  const study = offerStudy(problem, offer, { goal, isDefaultGoal: !statedGoal(given) });
  const parts = study.parts.map((part) => ({
    ...part,
    tolerance: part.tolerance ?? options.defaultTolerance,
  }));
  const assessor = new Assessor({ ...study, parts });
  const figures = cornerFigures(assessor);
  return { goal, ...(yield* yieldSteps(assessor, options)), ...figures };
}

/**
 * Monte Carlo yield, the worst corner, and what each part costs. Each value is drawn independently and
 * uniformly between its limits. A build passes if it meets the goal and every requirement, with every load,
 * in every state of the board.
 */
export function analyzeTolerance(
  problem: Problem,
  network: Ladder | PlacedLadder,
  options: ToleranceOptions = {},
): ToleranceAnalysis {
  checkOptionNames(options, { known: ["goal", "trials", "seed", "defaultTolerance"], slipsOnly: true });
  return finished(toleranceSteps(problem, placeNetwork(network, problem.board), options));
}
