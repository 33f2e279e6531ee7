import {
  type Design,
  describeBoard,
  describeDeembedding,
  formatDb,
  formatLadder,
  PROOF_SCOPE,
  tradeOff,
} from "@dualmatch/core";
import { describeDuties, describePlanes, keptPads, offersOf, whyNoStar } from "@dualmatch/core/internal";
import { answerOf, offerTable, searchText } from "@dualmatch/report/internal";
import { isVerbose, withdraw } from "../output/terminal.js";
import { answerLines, type Sheet } from "./answer-lines.js";
import { changeLines } from "./change-lines.js";
import { findings, toleranceLines } from "./findings.js";
import { schematic } from "./schematic.js";

/** The exact networks that are listed unless `--top` says otherwise. */
const EXACT_LISTED = 4;

function payOffLine(design: Design): string | false {
  const { steps, enoughParts } = tradeOff(design);
  const enough = steps.find((step) => step.partCount === enoughParts);
  if (!design.search || !enough || steps.length < 2) return false;
  const beyond = steps
    .filter((step) => step.partCount > enoughParts)
    .map((step) => step.gainDb - enough.gainDb);
  return beyond.length === 0
    ? `More parts are still paying at ${enoughParts}: the last step adds ${formatDb(enough.improvementDb)}.`
    : `More parts stop paying after ${enoughParts}: the rest add ${formatDb(Math.max(0, ...beyond))} in all.`;
}

/** After a search for networks, the best of each part count and `top` runners-up. Otherwise the first `top`. */
function listed(design: Design, top: number | undefined): number[] {
  const numbers = offersOf(design).map((_, i) => i + 1);
  if (design.networks.length === 0) return numbers.slice(0, top);
  if (!design.search) return numbers.slice(0, top ?? EXACT_LISTED);
  const best = tradeOff(design).steps.map((step) => step.pick);
  return [
    ...best,
    ...numbers.filter((number) => !best.includes(number)).slice(0, top ?? (isVerbose() ? 3 : 0)),
  ];
}

export interface DesignLinesOptions extends Partial<Pick<Sheet, "heading" | "findings" | "changes">> {
  top?: number;
  /** Networks that the text names, which are listed wherever they rank. */
  picks?: readonly number[];
}

/** Offer `pick` in full, then the others side by side. */
export function designLines(
  { design, pick, notes = [] }: { design: Design; pick: number; notes?: readonly string[] },
  { top, picks = [], ...own }: DesignLinesOptions = {},
): string[] {
  const { problem, networks, amplifiers, search } = design;
  // A circuit's typed parts were compared with nothing, so being within the limits does not recommend them.
  const recommended = problem.circuit && !search ? undefined : design.recommended;
  const { deembedding, board } = problem;
  const answer = answerOf(design, pick);
  const { noun, offer } = answer;
  const { length } = offersOf(design);
  const numbers = [1, ...listed(design, top), ...picks];
  const alternatives =
    length > 1 ? offerTable(design, pick, (number) => numbers.includes(number)) : undefined;
  const hidden = length - (alternatives?.rows.length ?? 1);
  const noStar = own.heading ? [] : (whyNoStar(design) ?? []);
  withdraw(noStar.join(" "));
  const first = networks[0] ? ` (${formatLadder(networks[0])})` : "";
  const hints = [
    recommended !== undefined &&
      recommended !== 1 &&
      `Exports take number 1${first} unless you add --pick recommended.`,
    hidden > 0 && `--top ${length} lists ${hidden} more.`,
    !isVerbose() && "--verbose explains.",
  ];
  return answerLines({
    ...answer,
    heading: own.heading ?? [...noStar, `${noun} ${pick}${pick === recommended ? ", recommended" : ""}`],
    drawing: schematic(problem, offer),
    findings: [...findings(problem, offer), ...(own.findings ?? [])],
    changes: [...changeLines(design, pick), ...(own.changes ?? [])],
    alternatives,
    notes: [
      board?.pcb && describePlanes(board.pcb),
      board?.pcb && describeDuties(board.pcb, amplifiers ? keptPads(board.pcb) : problem.requirements?.pads),
      searchText(design),
      deembedding && `Removed from the measurement: ${describeDeembedding(deembedding)}.`,
      ...notes,
      alternatives && hints.filter(Boolean).join(" "),
    ],
    explanations: [
      board && `Board ${describeBoard(board)}${problem.circuit ? ", under the ladders only" : ""}.`,
      ...toleranceLines(problem, offer),
      recommended !== undefined &&
        "* Recommended: of those that meet every limit at every tolerance corner, the best for its number of parts.",
      payOffLine(design),
      ...(networks.some(({ optimal }) => optimal) ? PROOF_SCOPE.split(/(?<=\.) /) : []),
      networks[0]?.closedForm &&
        "Exact networks are ranked by buildable values, then few parts, then bandwidth.",
    ],
  });
}
