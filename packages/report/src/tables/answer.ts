// What to solder and how well it does, in the order that a reader needs it.
import {
  type Amplifier,
  aimName,
  checkDevice,
  checkRequirements,
  type Design,
  describeScore,
  evaluate,
  formatDb,
  formatGoal,
  formatPercent,
  formatQuantity,
  formatReturnLoss,
  type Network,
  type Problem,
  placeNetwork,
  statedGoal,
  withActualLoad,
} from "@dualmatch/core";
import { type Offer, offerNoun, pickOffer, type Solution, yieldName } from "@dualmatch/core/internal";
import { solutionTables } from "../circuit/tables.js";
import { optionalDb } from "../wording.js";
import { bandTable, scoreTable } from "./band-tables.js";
import { bomTable, stressTable } from "./part-tables.js";
import { requirementTable } from "./requirement-table.js";
import type { TitledTable } from "./table.js";

export type KeyFigure = readonly [term: string, value: string, detail: string];

export interface Answer {
  /** What the design offers: `Network`. */
  noun: string;
  offer: Offer;
  figures: KeyFigure[];
  tables: TitledTable[];
}

const figure = (term: string, value: string | false | undefined, detail = ""): KeyFigure[] =>
  value ? [[term, value, detail]] : [];

const scoreName = ({ requirements }: Problem): string =>
  requirements?.targets ? "Score" : "Total efficiency";

function yieldFigure(problem: Problem, tolerance: Network["tolerance"]): KeyFigure[] {
  const goal = statedGoal(problem);
  return figure(
    "Yield",
    yieldName(problem) === "Yield" && tolerance && formatPercent(tolerance.yield),
    goal && `${formatGoal(goal)}${problem.requirements?.reject ? ", and rejection" : ""}`,
  );
}

function networkFigures(problem: Problem, network: Network): KeyFigure[] {
  const { typicalBoardGainDb, tolerance, ladder } = network;
  const [bare, matched] = [[], network].map((one) => evaluate(problem, one));
  const [realBare, real] = [[], network].map(
    (one) => evaluate(withActualLoad(problem), one).worstReturnLossDb,
  );
  const aim = aimName(problem);
  const varied = ladder.length > 0 ? tolerance : undefined;
  return [
    figure(
      "Worst gain",
      formatDb(matched.worstGainDb),
      aim ? `into ${aim}*` : `bare ${formatDb(bare.worstGainDb)}`,
    ),
    figure(scoreName(problem), optionalDb(matched.scoreDb), `bare ${optionalDb(bare.scoreDb)}`),
    figure("Worst corner", optionalDb(varied?.worstCorner.gainDb)),
    figure("On a typical board", optionalDb(typicalBoardGainDb)),
    figure("Worst return loss", formatReturnLoss(real), `bare ${formatReturnLoss(realBare)}`),
    figure(`Match to ${aim}`, aim && formatReturnLoss(matched.worstReturnLossDb), "not a return loss"),
    figure("Noise figure", optionalDb(checkDevice(problem, network)?.noiseFigureDb), "with the network"),
    yieldFigure(problem, varied),
  ].flat();
}

function solutionFigures(
  problem: Problem,
  { worstGainDb, scoreDb, tolerance, feeds }: Solution,
): KeyFigure[] {
  const returnLosses = feeds.flatMap(({ bands = [] }) => bands.map((split) => split.worstReturnLossDb));
  return [
    figure("Worst gain", formatDb(worstGainDb)),
    figure(scoreName(problem), optionalDb(scoreDb)),
    figure("Worst corner", optionalDb(tolerance?.worstCorner.gainDb)),
    figure("Worst return loss", returnLosses.length > 0 && formatReturnLoss(Math.min(...returnLosses))),
    yieldFigure(problem, tolerance),
  ].flat();
}

function amplifierFigures(amplifier: Amplifier): KeyFigure[] {
  const { worstGainDb, rippleDb, noiseFigureDb, stability, tolerance } = amplifier;
  return [
    figure("Worst gain", formatDb(worstGainDb), `ripple ${formatDb(rippleDb)}`),
    figure("Noise figure", optionalDb(noiseFigureDb)),
    figure("Input return loss", formatReturnLoss(amplifier.inputReturnLossDb)),
    figure("Output return loss", formatReturnLoss(amplifier.outputReturnLossDb)),
    figure(
      "Least μ",
      stability.leastMu.toFixed(4),
      stability.stable ? "unconditionally stable" : "MAY OSCILLATE",
    ),
    figure(
      "Yield",
      tolerance && formatPercent(tolerance.yield),
      tolerance && `${formatPercent(tolerance.stableYield)} are stable`,
    ),
  ].flat();
}

/** The headline figures. */
export function keyFiguresOf(problem: Problem, offer: Offer): KeyFigure[] {
  if ("feeds" in offer) return solutionFigures(problem, offer);
  return "input" in offer ? amplifierFigures(offer) : networkFigures(problem, offer);
}

const BOM = "Bill of materials";
const BANDS = "Worst case in each band";

function networkTables({ problem, search }: Design, network: Network): TitledTable[] {
  const corners = search?.ranking === "robust";
  const aim = aimName(problem);
  return [
    { title: BOM, table: bomTable(placeNetwork(network, problem.board)) },
    {
      title: BANDS,
      table: bandTable(problem, network),
      caption: `The loss is split into what is reflected (mismatch) and what the network burns (heat).${aim ? ` Both are for the conjugate of ${aim} as the load.` : ""}`,
    },
    {
      title: problem.efficiency ? "Total efficiency" : "Targets",
      table: scoreTable(problem, network),
      caption: describeScore(problem),
    },
    {
      title: "Requirements",
      table: requirementTable(checkRequirements(problem, network, { corners }), network.tolerance?.limits),
      caption: `Checked throughout each band${problem.board ? ", in every state of the board" : ""}, with ${corners ? "the parts at every tolerance corner" : "nominal parts"}.`,
    },
    {
      title: `Each part at ${formatQuantity(problem.requirements?.powerWatts ?? 0, "W")}`,
      table: stressTable(problem, network),
      caption: "The most in any band, with that power available from the source. A current rating is RMS.",
    },
  ];
}

function tablesOf(design: Design, offer: Offer): TitledTable[] {
  if ("ladder" in offer) return networkTables(design, offer);
  if ("feeds" in offer) return solutionTables(design.problem, offer);
  return [
    { title: BOM, table: bomTable(offer) },
    { title: BANDS, table: bandTable(design.problem, offer) },
    { title: "Requirements", table: requirementTable(offer.requirements, offer.tolerance?.limits) },
  ];
}

/** The design's network, amplifier or solution of this number, counted from 1. */
export function answerOf(design: Design, pick: number): Answer {
  const { problem } = design;
  const offer = pickOffer(design, { pick });
  const noun = offerNoun(problem).replace(/^./, (first) => first.toUpperCase());
  return { noun, offer, figures: keyFiguresOf(problem, offer), tables: tablesOf(design, offer) };
}
