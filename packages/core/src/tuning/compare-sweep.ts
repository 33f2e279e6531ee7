import { Complex } from "complex.js";
import { cascade, terminated } from "../circuit/cascade.js";
import { circuitElements } from "../circuit/elements.js";
import type { Design } from "../design/design.js";
import type { FittedSweep, Tuning } from "../design/tuning.js";
import { InputError } from "../errors.js";
import type { Board } from "../model/board.js";
import { type Ladder, ladderParts, mapParts } from "../model/ladder.js";
import { partCovers } from "../model/part.js";
import { type Pair, toPair } from "../model/phasor.js";
import { portCovers, portPhasor } from "../model/port.js";
import type { Table } from "../model/table.js";
import { rereference } from "../multiport/reflection.js";

const OHMS = 50;

/** A table's Γ against another reference. */
export function reflectionsAgainst({ reflection, referenceOhms }: Table, ohms: number): Pair[] {
  if (referenceOhms === ohms) return reflection;
  return reflection.map((pair) => toPair(rereference(new Complex(...pair), referenceOhms, ohms)));
}

/** A sweep's ladder with its parts at the values that the fit found. */
export function solderedLadder({ ladder, fittedValues }: FittedSweep): Ladder {
  const values = [...(fittedValues ?? [])];
  return mapParts(ladder, (part) => ({ ...part, value: values.shift() ?? part.value }));
}

/** A tuned design's board as the analyser saw it: through any dropped feed, and without a lead from the radio's pin. */
export function sweptBoard(board: Board, { droppedFeed, start }: Tuning): Board {
  const sites = board.sites?.map(({ before, ...site }, i) =>
    before && (i > 0 || start.sites?.[0].before) ? { ...site, before } : site,
  );
  return { ...board, sites, feed: droppedFeed ?? board.feed };
}

/** Γ at the analyser, against 50 Ω. */
export interface SweepComparison {
  frequenciesHz: number[];
  measured: Pair[];
  predicted: Pair[];
}

/** One of a tuned design's sweeps, counted from 0, beside what the fitted board and load predict for it. */
export function compareSweep(
  { problem, tuning }: Pick<Design, "problem" | "tuning">,
  index: number,
): SweepComparison {
  const sweep = tuning?.sweeps[index];
  if (!sweep)
    throw new InputError(`there is no sweep ${index + 1}: the design has ${tuning?.sweeps.length ?? 0}`);
  const board = problem.board && sweptBoard(problem.board, tuning);
  const ladder = solderedLadder(sweep);
  const elements = sweep.bare ? [] : circuitElements({ ladder, pads: sweep.pads }, board);
  const [load] = problem.loads;
  const parts = ladderParts(ladder);
  const measured = reflectionsAgainst(sweep.measured, OHMS);
  const comparison: SweepComparison = { frequenciesHz: [], measured: [], predicted: [] };
  sweep.measured.frequenciesHz.forEach((hertz, row) => {
    if (!(hertz > 0 && portCovers(load, hertz) && parts.every((part) => partCovers(part, hertz)))) return;
    const { reflection } = terminated(cascade(elements, hertz), { re: OHMS, im: 0 }, portPhasor(load, hertz));
    comparison.frequenciesHz.push(hertz);
    comparison.measured.push(measured[row]);
    comparison.predicted.push(toPair(reflection));
  });
  return comparison;
}
