// A network between a source and a load, as a study for the one judge.
import type { Limit, Rule, Span, Study } from "../assess/study.js";
import type { Circuit } from "../circuit/circuit.js";
import { dcPathsBetween } from "../circuit/dc-paths.js";
import { ladderElements } from "../circuit/ladder-circuit.js";
import { type PlacedLadder, placeNetwork } from "../circuit/place.js";
import { type Ladder, ladderParts } from "../model/ladder.js";
import type { Part } from "../model/part.js";
import type { Problem } from "../model/problem.js";
import { partRatings } from "../model/ratings.js";
import { type Goal, isRestricted, type PadRule } from "../model/requirements.js";
import { withActualLoad } from "../multiport/check-device.js";
import { formatQuantity } from "../quantities/format.js";
import { formatPadRule } from "../quantities/parse-pads.js";
import { formatGoal } from "../quantities/wording.js";
import { goalLimits } from "./evaluate.js";
import {
  dcRules,
  LOAD,
  passbandSpans,
  rejectLimits,
  returnLossLabel,
  SOURCE,
  stateNetlists,
} from "./problem-spans.js";
import { hasScoreOffsets } from "./samples.js";

export interface MatchStudy extends Study {
  /** For each load in each of `boardStates`. */
  circuits: Circuit[];
  passband: Span[];
}

export interface MatchStudyOptions {
  /** Adds its limits to those of the requirements. */
  goal?: Goal;
  /** The goal is not the user's, and only shows that a build is like the design at the scored points. */
  isDefaultGoal?: boolean;
}

function obeys({ ladder, pads }: PlacedLadder, rule: PadRule, index: number): boolean {
  const pad = pads?.[index];
  if (pad?.placement !== rule.placement) return false;
  if (pad.branchIndex === undefined) return !rule.required && !rule.part;
  const { parts } = ladder[pad.branchIndex];
  const { kind = rule.kind, value } = rule.part ?? {};
  const fits = parts.every(
    (part) => part.kind === (kind ?? part.kind) && part.value === (value ?? part.value),
  );
  return fits && (parts.length === 1 || !rule.part);
}

export function padRules({ requirements }: Problem, network: PlacedLadder): Rule[] {
  return (requirements?.pads ?? []).flatMap((rule, index): Rule | [] => {
    const label = `pad ${index + 1} is ${formatPadRule(rule)}`;
    return isRestricted(rule)
      ? { name: { kind: "pad", index, label }, met: obeys(network, rule, index) }
      : [];
  });
}

export function goalBounds(goal: Goal, spans: Span[], reflecting: Span[], isNamed: boolean): Limit[] {
  const { minGainDb, minReturnLossDb } = goalLimits(goal);
  const how: Partial<Limit> = isNamed
    ? { name: { kind: "goal", label: formatGoal(goal) } }
    : { over: "scored" };
  const gain: Limit = { measure: "gain", spans, bound: minGainDb, ...how };
  const reflection: Limit = { measure: "return-loss", spans: reflecting, bound: minReturnLossDb, ...how };
  const limits = goal.minGainDb === undefined ? [reflection, gain] : [gain, reflection];
  return limits.filter(({ bound }) => bound !== -Infinity);
}

/** The first is the gain at the scored points. If the score differs from the gain, the second is the score. */
export function commonLimits(problem: Problem, parts: Part[], spans: Span[], own: Limit[]): Limit[] {
  const { minReturnLossDb, powerWatts } = problem.requirements ?? {};
  const limits: Limit[] = [{ measure: "gain", spans, over: "scored" }];
  if (hasScoreOffsets(problem)) limits.push({ measure: "score", spans, over: "scored" });
  if (minReturnLossDb !== undefined) {
    const name = { kind: "return-loss", label: returnLossLabel(minReturnLossDb) } as const;
    limits.push({ measure: "return-loss", spans, bound: minReturnLossDb, name });
  }
  limits.push(...own);
  // With no rating there is nothing to meet, and to say that it is met would mislead.
  if (powerWatts !== undefined && parts.some(partRatings)) {
    const label = `parts within their ratings at ${formatQuantity(powerWatts, "W")}`;
    limits.push({ measure: "stress", spans, bound: 1, name: { kind: "power", label } });
  }
  return limits;
}

export function matchStudy(
  problem: Problem,
  network: Ladder | PlacedLadder,
  options: MatchStudyOptions = {},
): MatchStudy {
  const placed = placeNetwork(network, problem.board);
  const parts = ladderParts(placed.ladder);
  const circuitsOf = (posed: Problem): Circuit[] =>
    stateNetlists(posed, (board) => ladderElements(placed, board, { from: SOURCE, to: LOAD }));
  const circuits = circuitsOf(problem);
  const spans = passbandSpans(problem, circuits);

  const limits = commonLimits(problem, parts, spans, rejectLimits(problem, circuits));
  if (options.goal) {
    // Under a noise or conjugate match, the user's return loss is the transistor's real one.
    const actual = options.isDefaultGoal ? problem : withActualLoad(problem);
    const reflecting = actual === problem ? spans : passbandSpans(actual, circuitsOf(actual));
    limits.push(...goalBounds(options.goal, spans, reflecting, !options.isDefaultGoal));
  }
  const dc = dcRules(problem, (path) => dcPathsBetween(circuits[0].elements, SOURCE, LOAD)[path]);
  return { parts, limits, rules: [...dc, ...padRules(problem, placed)], circuits, passband: spans };
}
