import {
  bandRange,
  type Design,
  describeBoard,
  describeDeembedding,
  formatCount,
  formatGoal,
  type Problem,
  portName,
  typeset,
} from "@dualmatch/core";
import { offerParts, offersOf } from "@dualmatch/core/internal";
import type { Content } from "../draw/markup.js";
import type { Simulated } from "../scene/simulated.js";
import type { Answer } from "../tables/answer.js";
import { decibels, portRoles, sentence } from "../wording.js";
import { facts, keyFigures, paragraphs, warningBoxes } from "./page.js";
import { simulationFigure } from "./simulation.js";

const MATCHES = {
  terminated: "with the other port terminated",
  conjugate: "simultaneous conjugate match",
  noise: "matched for minimum noise",
};

function portFacts(problem: Problem): [string, string | undefined][] {
  const { loads, source, device, amplifier, bands, circuit } = problem;
  if (circuit)
    return [
      ["Circuit", circuit.name],
      ...circuit.feeds.map((feed, i): [string, string] => [
        `Feed ${i + 1}`,
        `on ${feed.name}, from ${portName(feed.source ?? source)}: ${feed.bands.map(bandRange).join(", ")}`,
      ]),
      ...circuit.loads.map((load): [string, string] => [
        "Load",
        `on ${load.name}: ${portName(load.termination)}`,
      ]),
    ];
  const roles = portRoles(problem);
  const names = device?.name ?? loads.map(portName).join(", ");
  return [
    ["Transistor", amplifier?.transistor.name],
    [roles.source, portName(source)],
    [roles.load, device ? `${names}, ${MATCHES[device.match]}` : names],
    [bands.length > 1 ? "Bands" : "Band", bands.map(bandRange).join(", ")],
  ];
}

function problemFacts(problem: Problem): Content {
  const { efficiency, board, deembedding, goal, circuit } = problem;
  const efficiencies = [efficiency, ...(circuit?.feeds ?? []).map((feed) => feed.efficiency)];
  return facts([
    ...portFacts(problem),
    ["Efficiency", efficiencies.flatMap((one) => (one ? (one.name ?? "tabulated data") : [])).join(", ")],
    ["Removed", deembedding && describeDeembedding(deembedding)],
    ["Board", board && describeBoard(board)],
    ["Goal", goal && typeset(formatGoal(goal))],
  ]);
}

/** The problem, the headline figures and the warnings: what a reader in a hurry needs. */
export function summary(
  design: Design,
  { noun, offer, figures }: Answer,
  { pick, simulated, warnings }: { pick: number; simulated?: Simulated; warnings: readonly string[] },
): Content {
  const { problem, recommended, search } = design;
  const offers = offersOf(design);
  const { length } = offerParts(problem, offer);
  const parts = length > 0 ? formatCount(length, "part") : "no parts";
  const place = `no. ${pick} of ${offers.length}${pick === recommended ? ", recommended" : ""}`;
  const other = recommended && recommended !== pick ? offers[recommended - 1] : undefined;
  return [
    problemFacts(problem),
    keyFigures([...figures, [noun, parts, place], simulationFigure(problem, simulated)]),
    warningBoxes(warnings.map((warning) => typeset(sentence(warning)))),
    paragraphs(
      other &&
        `The recommended ${noun.toLowerCase()} is no. ${recommended}, with ${decibels(other.worstGainDb)}. It meets every limit at every tolerance corner, with parts that pay their way.`,
      search?.requirementCost,
      search?.limits &&
        `What limits the best network, no. 1: ${typeset(search.limits.replace(/^./, (first) => first.toLowerCase()))}`,
    ),
  ];
}
