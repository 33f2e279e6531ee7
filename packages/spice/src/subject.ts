// The picked match, amplifier or circuit of a design, in the terms that both exports are written from.
import {
  type Design,
  formatLadder,
  formatPartValue,
  formatPercent,
  type Network,
  type Problem,
  partReferences,
  pickAmplifier,
  pickNetwork,
  placeNetwork,
} from "@dualmatch/core";
import {
  amplifierElements,
  amplifierStudy,
  biasNotes,
  builtCircuit,
  circuitOf,
  circuitStudy,
  type Element,
  fittedParts,
  LOAD,
  ladderElements,
  matchStudy,
  pickSolution,
  SOURCE,
  type Study,
} from "@dualmatch/core/internal";
import { circuitSetups, type Setup, twoPortSetups } from "./setups.js";

export interface Subject {
  noun: "network" | "amplifier" | "solution";
  recorded: Pick<Network, "worstGainDb" | "scoreDb" | "closedForm">;
  /** What it is made of, in words. */
  remarks: string[];
  /** Of its own parts, by their `chosen`, as in the BOM. */
  references: string[];
  /** The subcircuit that an element goes in. */
  networkOf(element: Element): string;
  /** In the design's own problem, or in one with another board. */
  setups(problem: Problem): Setup[];
  study(): Study;
}

const COMPACT = { compact: true };

function network(design: Design, pick: number): Subject {
  const recorded = pickNetwork(design, { pick });
  const placed = placeNetwork(recorded, design.problem.board);
  return {
    noun: "network",
    recorded,
    remarks: [`The network, from source to load: ${formatLadder(placed, COMPACT)}`],
    references: partReferences(placed),
    networkOf: () => "match",
    setups: (problem) =>
      twoPortSetups(problem, (board) => ladderElements(placed, board, { from: SOURCE, to: LOAD })),
    study: () => matchStudy(design.problem, placed),
  };
}

function amplifier(design: Design, pick: number): Subject {
  const recorded = pickAmplifier(design, { pick });
  const { input, output } = recorded;
  return {
    noun: "amplifier",
    recorded,
    remarks: [
      `The input network, from source to transistor: ${formatLadder(input, COMPACT)}`,
      `The output network, from transistor to load: ${formatLadder(output, COMPACT)}`,
      ...biasNotes(design.problem, recorded),
    ],
    references: [...partReferences({ ladder: [...input, ...output] }), "Le"],
    networkOf: ({ name }) => `${/^(in|out)\./.test(name) ? `${name.split(".")[0]}put` : "emitter"}_network`,
    setups: (problem) => twoPortSetups(problem, (board) => amplifierElements(problem, recorded, board)),
    study: () => amplifierStudy(design.problem, recorded),
  };
}

function solution(design: Design, pick: number): Subject {
  const recorded = pickSolution(design, { pick });
  const { items } = builtCircuit(design.problem, recorded);
  const built = new Map(items.map((one) => [one.name, one]));
  const parts = fittedParts(circuitOf(design.problem), recorded);
  const references = parts.map(({ name }) => built.get(name)?.item.reference ?? name);
  return {
    noun: "solution",
    recorded,
    remarks: parts.map(
      ({ name, part }, i) => `${references[i]}, ${formatPartValue(part, COMPACT)}: ${built.get(name)?.place}`,
    ),
    references,
    networkOf: () => "match",
    setups: (problem) => circuitSetups(problem, recorded),
    study: () => circuitStudy(design.problem, recorded),
  };
}

export function subjectOf(design: Design, pick: number): Subject {
  const { problem } = design;
  return (problem.circuit ? solution : problem.amplifier ? amplifier : network)(design, pick);
}

/** What a file should say of the board that its network stands on. */
export function boardRemarks({ board }: Pick<Problem, "board">): string[] {
  if (!board) return [];
  const spread = board.spread > 0 ? `, with a spread of ${formatPercent(board.spread)}` : "";
  return [
    `On the board ${board.name}${spread}: Cpad is a pad, Lvia a via and Llink a 0 Ω link`,
    ...(board.partEffects
      ? ["The parts' losses and parasitics are as fitted, and so are the values of any that were measured"]
      : []),
  ];
}
