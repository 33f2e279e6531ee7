import { assess } from "../assess/assess.js";
import type { Limit } from "../assess/study.js";
import type { PlacedLadder } from "../circuit/place.js";
import { statedGoal } from "../design/design.js";
import type { Problem } from "../model/problem.js";
import type { Goal } from "../model/requirements.js";
import { withActualLoad } from "../multiport/check-device.js";
import { evaluate, goalLimits, type Worst } from "../objective/evaluate.js";
import { matchStudy } from "../objective/match-study.js";
import { formatDb, formatGoal } from "../quantities/wording.js";

/** How a network stands against a goal, anywhere in the bands: by default the user's own. */
export function goalVerdict(
  problem: Problem,
  network: PlacedLadder,
  goal = statedGoal(problem) ?? {},
): { met: boolean; worst: Worst } {
  const bare = { ...problem, requirements: undefined };
  const { limits, passband, ...study } = matchStudy(bare, network, {
    goal,
    isDefaultGoal: !statedGoal(problem),
  });
  const reflecting =
    limits.find(({ measure }) => measure === "return-loss")?.spans ??
    (statedGoal(problem) ? matchStudy(withActualLoad(bare), network).passband : passband);
  const figures: Limit[] = [
    { measure: "gain", spans: passband, over: "known" },
    { measure: "return-loss", spans: reflecting, over: "known" },
  ];
  const { verdicts, met } = assess({
    ...study,
    limits: [...figures, ...limits.filter(({ bound }) => bound !== undefined)],
  });
  const [gain, reflection] = verdicts;
  const stateIndex = Math.floor(study.circuits.indexOf(gain.span.circuit) / problem.loads.length);
  const worst = {
    worstGainDb: gain.margin,
    worstFrequencyHz: gain.frequencyHz,
    worstReturnLossDb: reflection.margin,
    ...(problem.board && { worstStateIndex: stateIndex }),
  };
  return { met, worst };
}

/** The worst anywhere in the bands. The user's own return loss is the real one, also for a noise or conjugate match. */
export function judgedWorst(
  problem: Problem,
  network: PlacedLadder,
  fine = evaluate(problem, network, { fine: true }),
): Worst {
  return {
    ...goalVerdict(problem, network).worst,
    ...(fine.scoreDb !== undefined && { scoreDb: fine.scoreDb }),
  };
}

function remedy(problem: Problem, goal: Goal, { worstReturnLossDb }: Worst): string {
  const { minGainDb, minReturnLossDb } = goalLimits(goal);
  if (worstReturnLossDb < minReturnLossDb)
    return withActualLoad(problem) === problem
      ? `a goal does not steer the search, but --min-return-loss ${minReturnLossDb} does`
      : "to hold a transistor's real return loss, design both its networks with dualmatch amplifier";
  return goal.minGainDb === undefined
    ? `that return loss comes from heat, and counts only with a gain of ${formatDb(minGainDb)} or more, unless --goal-gain allows less`
    : "the search aims for gain already, so try more or better parts (--max-parts, --parts)";
}

/** Says so if the user's goal is missed, and what would help. A missed requirement is left to `matchWarnings`. */
export function missedGoal(problem: Problem, network: PlacedLadder): string | undefined {
  const goal = statedGoal(problem);
  if (!goal) return undefined;
  const { met, worst } = goalVerdict(problem, network);
  const missesRequired = worst.worstReturnLossDb < (problem.requirements?.minReturnLossDb ?? -Infinity);
  if (met || (missesRequired && !problem.goal)) return undefined;
  return `it MISSES the goal, ${formatGoal(goal)}, with a gain of ${formatDb(worst.worstGainDb)} and a return loss of ${formatDb(worst.worstReturnLossDb)}: ${remedy(problem, goal, worst)}`;
}
