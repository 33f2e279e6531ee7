// A design's networks, amplifiers or solutions, side by side.
import {
  AMPLIFIER_PURPOSES,
  type Amplifier,
  type Design,
  deviceWarning,
  evaluate,
  formatLadder,
  formatPercent,
  formatReturnLoss,
  type Ladder,
  ladderParts,
  type Network,
  type Problem,
  rankingDb,
  withActualLoad,
} from "@dualmatch/core";
import { type Offer, offerParts, partHazards, type Solution, yieldName } from "@dualmatch/core/internal";
import { solutionText } from "../circuit/tables.js";
import { bandwidthText, optionalDb, present } from "../wording.js";
import { type Column, type Table, tabulate } from "./table.js";

type Numbered<T> = T & { number: number };

const sizeOf = (ladder: Ladder): number => ladderParts(ladder).length;

/** How good a searched network is known to be, for its number of parts. The search lists the better first. */
function standing(
  { networks, search, recommended }: Design,
  network: Numbered<Network>,
): string | false | undefined {
  const { closedForm, optimal, number, ladder } = network;
  if (closedForm) return `${closedForm.type}${closedForm.buildable ? "" : ", beyond chip parts"}`;
  if (!search || ladder.length === 0) return undefined;
  const before = networks.slice(0, number - 1).map((other) => sizeOf(other.ladder) - sizeOf(ladder));
  if (optimal) return "proven best";
  if (number === recommended && before.includes(0)) return "safer";
  return before.includes(0) ? "runner-up" : before.some((more) => more < 0) ? "no better" : "best found";
}

const SCORE: Column<Network | Solution> = ["Score", "number", ({ scoreDb }) => optionalDb(scoreDb)];
const CORNER: typeof SCORE = [
  "Worst corner",
  "number",
  (row) => row.tolerance && optionalDb(rankingDb(row, "robust")),
];

function networkColumns(design: Design): Column<Numbered<Network>>[] {
  const { problem } = design;
  const actual = withActualLoad(problem);
  return [
    SCORE,
    [
      "Return loss",
      "number",
      (row) => !row.closedForm && formatReturnLoss(evaluate(actual, row).worstReturnLossDb),
    ],
    [
      "Bandwidths",
      "number",
      ({ bandwidths }) => bandwidths?.map((span) => bandwidthText(span, { share: false })).join(", "),
    ],
    ["In real parts", "number", ({ realized }) => optionalDb(realized?.worstGainDb)],
    CORNER,
    ["On a typical board", "number", ({ typicalBoardGainDb }) => optionalDb(typicalBoardGainDb)],
  ];
}

const AMPLIFIER_COLUMNS: Column<Amplifier>[] = [
  ["Ripple", "number", ({ rippleDb }) => optionalDb(rippleDb, 1)],
  ["Noise figure", "number", ({ noiseFigureDb }) => optionalDb(noiseFigureDb)],
  ["RL in", "number", ({ inputReturnLossDb }) => formatReturnLoss(inputReturnLossDb)],
  ["RL out", "number", ({ outputReturnLossDb }) => formatReturnLoss(outputReturnLossDb)],
  ["Least μ", "number", ({ stability }) => stability.leastMu.toFixed(4)],
];

/** The limit that fails in most builds, or at a corner. With no goal, a build that loses 0.5 dB of gain fails too. */
export function lostTo(problem: Problem, { tolerance }: Offer): string | false | undefined {
  if (!tolerance?.limits || yieldName(problem) !== "Yield") return undefined;
  const [worst] = tolerance.limits
    .filter((limit) => !limit.met || limit.yield < 1)
    .sort((a, b) => a.yield - b.yield);
  if (worst)
    return (worst.kind === "goal" ? "the goal" : worst.label) + (worst.yield === 1 ? ", at a corner" : "");
  return tolerance.yield < 1 && "0.5 dB less gain";
}

/** What is wrong with it, in a few words each. */
export function offerFaults(problem: Problem, offer: Offer): string[] {
  const oscillates =
    "input" in offer ? !offer.stability.stable : "ladder" in offer && deviceWarning(offer.deviceCheck);
  const misses = offer.requirements?.some(({ met, kind }) => !met && kind !== "stability");
  const isPastResonance = offerParts(problem, offer)
    .flatMap((part) => partHazards(problem, part))
    .some(({ code }) => code === "resonance");
  return present([
    oscillates && "may oscillate",
    misses && "MISSES a requirement",
    isPastResonance && "past self-resonance",
  ]);
}

/** Those with these numbers, and the recommended one and `pick` wherever they rank. The star is the recommended one. */
export function offerTable(design: Design, pick: number, isListed: (number: number) => boolean): Table {
  const { problem, networks, amplifiers, solutions, recommended } = design;
  const table = <T extends Offer>(
    offers: readonly T[],
    figures: Column<Numbered<T>>[],
    note: (offer: Numbered<T>) => string | false | undefined,
    ...parts: Column<T>[]
  ): Table =>
    tabulate(
      offers
        .map((offer, i) => ({ ...offer, number: i + 1 }))
        .filter(({ number }) => isListed(number) || number === pick || number === recommended),
      [
        ["No.", "number", ({ number }) => `${number === recommended ? "*" : ""}${number}`],
        [
          "Parts",
          "number",
          (offer: Offer) =>
            "input" in offer
              ? `${sizeOf(offer.input)} + ${sizeOf(offer.output)}`
              : `${offerParts(problem, offer).length}`,
        ],
        ["Worst gain", "number", ({ worstGainDb }) => optionalDb(worstGainDb)],
        ...figures,
        [yieldName(problem), "number", ({ tolerance }) => tolerance && formatPercent(tolerance.yield)],
        ["Builds lost to", "text", (offer) => lostTo(problem, offer)],
        ["Notes", "text", (offer) => present([note(offer), ...offerFaults(problem, offer)]).join(", ")],
        ...parts,
      ],
      ({ number }) => (number === pick ? "marked" : undefined),
    );
  if (solutions)
    return table(solutions, [SCORE, CORNER], ({ optimal }) => optimal && "proven best", [
      "Values",
      "text",
      solutionText,
    ]);
  if (amplifiers)
    return table(amplifiers, AMPLIFIER_COLUMNS, ({ purpose }) => purpose && AMPLIFIER_PURPOSES[purpose]);
  return table(networks, networkColumns(design), (network) => standing(design, network), [
    problem.device?.port === 2 ? "From the output to the device" : "From source to load",
    "text",
    (network) => formatLadder(network, { compact: true }),
  ]);
}
