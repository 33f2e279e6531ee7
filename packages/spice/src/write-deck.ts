import {
  checkProblem,
  type Design,
  evaluate,
  formatLadder,
  goalFor,
  type PickOptions,
  pickNetwork,
  scoredFrequencies,
} from "@dualmatch/core";
import { assembleDeck } from "./deck/assemble-deck.js";
import { plotSweep } from "./deck/plot-sweep.js";
import { tabulatedPart } from "./deck/tabulated-part.js";
import { withDcPaths } from "./deck/with-dc-paths.js";
import { comment } from "./netlist/comment.js";
import { ladderLines, matchSubcircuit } from "./netlist/ladder-lines.js";
import { lumpedCircuit } from "./netlist/lumped-circuit.js";

export interface DeckOptions extends PickOptions {
  /** The deck's first line. Default `dualmatch network N`. */
  title?: string;
  /**
   * Have the verifier check the network's recorded `worstGainDb` too, which shows up a value edited by hand.
   * Turn it off when the problem has been changed on purpose. Default true.
   */
  checkRecorded?: boolean;
}

const MATCH = { pins: ["source", "load", "ground"], ground: "ground", shorts: /^L/ };

/** A self-contained ngspice deck: source, network, loads, a sweep, the goal and the predicted response. */
export function writeDeck(design: Design, options: DeckOptions = {}): string {
  const { pick = 1, title = `dualmatch network ${pick}`, checkRecorded = true } = options;
  const { problem } = design;
  const network = pickNetwork(design, { pick });
  checkProblem(problem);
  const points = evaluate(problem, network.ladder).bands.flatMap(({ loadIndex, points }) =>
    points.map((predicted) => ({ loadIndex, frequencyHz: predicted.frequencyHz, predicted })),
  );
  const sweep = { ...plotSweep(problem, network.ladder), scoredHz: scoredFrequencies(problem) };

  const appendix: string[] = [];
  const body = ladderLines(network, (reference, part) => {
    const { model } = part;
    if (model?.kind !== "table") return { circuit: lumpedCircuit(reference, part, model) };
    const { circuit, subcircuit } = tabulatedPart(reference, { ...part, model }, sweep);
    appendix.push(...subcircuit);
    return { circuit, remark: "tabulated" };
  });
  const summary = comment(
    `The network, from source to load: ${formatLadder(network.ladder, { compact: true })}`,
  );

  return assembleDeck({
    title,
    problem,
    sweep,
    network: {
      name: "match",
      grounded: true,
      lines: [summary, ...matchSubcircuit(withDcPaths(body, MATCH))],
    },
    appendix,
    claims: {
      goal: goalFor(problem, network),
      recordedWorstGainDb: checkRecorded ? network.worstGainDb : undefined,
      points,
    },
  });
}
