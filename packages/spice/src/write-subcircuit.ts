import { type Design, formatBand, type PickOptions, type Problem } from "@dualmatch/core";
import {
  bandSpan,
  type Circuit,
  cautionLines,
  MEASURES,
  Solver,
  significant,
} from "@dualmatch/core/internal";
import { scoredPoints } from "./deck/predicted-points.js";
import { lumpedTrack, trackRemarks } from "./fit/lumped-tracks.js";
import { type PartFit, partFitter } from "./fit/part-fitter.js";
import { networksOf } from "./netlist/circuit-lines.js";
import { comment } from "./netlist/comment.js";
import { subcircuit } from "./netlist/element.js";
import { type Setup, stateSuffix } from "./setups.js";
import { boardRemarks, subjectOf } from "./subject.js";

export interface Subcircuit {
  /**
   * One `.subckt match source load common` of R, L and C. An amplifier has `input_network` and `output_network`,
   * and a circuit a pin for each node that has a feed, a load or a block.
   */
  text: string;
  /** One for each part that is tabulated or whose loss varies with frequency. Other parts are exact. */
  fits: PartFit[];
  /** The most that the fits and the lumped tracks change the gain, over the scored frequencies and the loads. */
  maxGainErrorDb: number;
}

/** The most that the gain changes when a circuit is written as `rewritten` has it. */
function gainError(problem: Problem, setup: Setup, rewritten: Circuit): number {
  const solvers = [setup.circuit, rewritten].map((circuit) => new Solver(circuit));
  const span = { ...setup, band: setup.bands[0], frequenciesHz: [] };
  return scoredPoints(problem, [setup]).reduce((most, { frequencyHz }) => {
    const [exact, written] = solvers.map((solver) =>
      solver.solve(frequencyHz) ? MEASURES.gain.read(solver, span) : Number.NaN,
    );
    return Math.max(most, Math.abs(written - exact));
  }, 0);
}

/**
 * The network on its nominal board, for any SPICE. Parts that are not plain R, L and C are fitted across the
 * bands, tracks become sections of L and C, and a feed line is left out.
 */
export function writeSubcircuit(design: Design, { pick = 1 }: PickOptions = {}): Subcircuit {
  const { problem } = design;
  const subject = subjectOf(design, pick);
  const noLine = { connectorFarads: 0, delaySeconds: 0, lossDb: 0 };
  const feed = problem.board?.feed && { ...problem.board.feed, ...noLine };
  const board = problem.board && { ...problem.board, feed, spread: 0, alternatives: [] };
  const topHz = bandSpan(problem.bands).highHz;
  const setups = subject.setups({ ...problem, board });
  const { writePart, fits, standIns } = partFitter(problem);
  const written = new Map<string, string[]>();
  const errors = setups.map((setup) => {
    const { ports, elements: exact } = setup.circuit;
    const elements = exact.flatMap((element) => lumpedTrack(element, topHz));
    const suffix = stateSuffix(setup);
    const networks = written.has(suffix) ? [] : networksOf({ elements, ports }, { ...subject, writePart });
    if (networks.length > 0)
      written.set(
        suffix,
        networks.flatMap(({ name, pins, body }) => subcircuit(name + suffix, pins.values(), body)),
      );
    const fitted = elements.map((element) => {
      const part = standIns.get(element.name);
      return part ? { ...element, part, fittedValue: undefined } : element;
    });
    return fitted.every((element, i) => element === exact[i])
      ? 0
      : gainError(problem, setup, { elements: fitted, ports });
  });
  const maxGainErrorDb = Math.max(...errors);
  const { elements } = setups[0].circuit;
  const header = [
    `dualmatch ${subject.noun} ${pick}`,
    ...subject.remarks,
    ...cautionLines(design, { pick }),
    `Designed for ${problem.bands.map((band) => formatBand(band)).join(", ")}`,
    ...boardRemarks({ board }),
    ...trackRemarks(elements, problem),
    ...elements.flatMap((block) =>
      block.kind === "block"
        ? `${block.data.name ?? block.name} is left out. Its ports are at ${block.ports.map(([plus]) => plus).join(", ")}`
        : [],
    ),
    ...(maxGainErrorDb > 0
      ? [
          `The fits hold in these bands, where they change the gain by at most ${significant(maxGainErrorDb, 2)} dB`,
        ]
      : []),
  ];
  const lines = [...header.map((remark) => comment(remark, 400)), ...[...written.values()].flat()];
  return { text: `${lines.join("\n")}\n`, fits, maxGainErrorDb };
}
