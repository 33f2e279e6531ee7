import { type Design, statedGoal } from "../design/design.js";
import type { Problem } from "../model/problem.js";
import { goalLimits } from "../objective/evaluate.js";
import { type Hazard, hazards } from "../objective/hazards.js";
import { offerNoun, offersOf } from "../objective/offer.js";
import { recommendedPick } from "../objective/rank.js";
import { formatFrequency, formatPartValue } from "../quantities/format.js";
import { formatGoal, formatList, formatPercent } from "../quantities/wording.js";
import { describeCheck } from "./results.js";

function describeHazard(problem: Problem, hazard: Hazard): string {
  if (hazard.code === "oscillation") return "may oscillate";
  if (hazard.code === "unrated") return `has no ratings for its ${formatPartValue(hazard.part)}`;
  if (hazard.code === "resonance") {
    const at = formatFrequency(hazard.resonanceHz, { digits: 3 });
    return `rests its rejection on a modelled ${formatPartValue(hazard.part)} past its self-resonance of ${at}`;
  }
  const { check } = hazard;
  const goal = check.kind === "goal" && statedGoal(problem);
  // A goal for the return loss asks for a gain too, and its one figure need not be the one that fails.
  const hasTwo = goal && goal.minReturnLossDb !== undefined;
  const label = goal ? `the goal (${formatGoal(hasTwo ? goalLimits(goal) : goal)})` : check.label;
  const worst = hasTwo ? "" : describeCheck(check);
  const share =
    check.yield === undefined
      ? "some builds"
      : check.yield === 0
        ? "every build"
        : check.yield === 1
          ? "rare builds"
          : `${formatPercent(1 - check.yield)} of builds`;
  return `fails ${label} in ${share}${worst && ` (at worst ${worst})`}`;
}

/** What follows "it", for each. */
export function describeHazards(problem: Problem, found: readonly Hazard[]): string[] {
  const isOf =
    (kind: string) =>
    (hazard: Hazard): boolean =>
      hazard.code === "limit" && hazard.check.kind === kind;
  // A required return loss is part of the goal, so one miss would be told twice.
  const isRepeat = !problem.goal && found.some(isOf("return-loss"));
  return [
    ...new Set(
      found
        .filter((hazard) => !(isRepeat && isOf("goal")(hazard)))
        .map((hazard) => describeHazard(problem, hazard)),
    ),
  ];
}

function remedies({ amplifier, circuit }: Problem, isSearched: boolean, hazard: Hazard): string[] {
  if (hazard.code === "oscillation")
    return ["designing both of the transistor's networks with dualmatch amplifier"];
  if (hazard.code === "unrated") return ["a stock list with ratings (--parts)"];
  if (hazard.code === "resonance")
    return ["the maker's S-parameters (--parts)", "a reject band that ends lower"];
  if (!isSearched)
    return [`a search with dualmatch ${amplifier ? "amplifier" : circuit ? "circuit" : "optimize"}`];
  const { kind, yield: share } = hazard.check;
  return [
    kind === "power" ? "larger parts (--parts)" : "more parts (--max-parts)",
    share === 0 ? "better parts (--parts)" : "tighter tolerances (--parts)",
    ...(amplifier ? ["--robust", "a longer --time-limit"] : []),
    ...(kind === "stability" ? [] : [kind === "power" ? "less power" : "a looser limit"]),
  ];
}

/** Where nothing is safe to solder: why the best compromise is not, and what would help. Otherwise undefined. */
export function whyNoStar(design: Design): [why: string, help: string] | undefined {
  if (design.recommended !== undefined) return undefined;
  const { problem, search } = design;
  const nearest = recommendedPick(design);
  const found = hazards(problem, offersOf(design)[nearest - 1]);
  if (found.length === 0) return undefined;
  const help = new Set(found.flatMap((hazard) => remedies(problem, search !== undefined, hazard)));
  return [
    `No ${offerNoun(problem)} found is safe to solder. The best compromise, number ${nearest}, ${formatList(describeHazards(problem, found))}.`,
    `What would help: ${formatList([...help], "or")}.`,
  ];
}
