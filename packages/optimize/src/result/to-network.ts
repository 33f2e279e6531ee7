import {
  type Band,
  cropTable,
  evaluate,
  type Network,
  type Pad,
  type Part,
  type Problem,
  sweepRange,
  tableRange,
} from "@dualmatch/core";
import { decodeLadder, placementOf, sideOf } from "../space/branch-code.js";
import { assignPads } from "../space/space.js";
import { analyzeTolerance, type ToleranceOptions } from "../tolerance/analyze-tolerance.js";
import type { DipFinder } from "./dip-finder.js";
import type { Ranked } from "./rank-candidates.js";

export interface NetworkOptions extends ToleranceOptions {
  parts: readonly Part[];
  layout: readonly number[] | undefined;
  dips: DipFinder;
}

/** A dip shallower than this is rounding. */
const LEAST_DIP_DB = 0.001;

/** Wherever a design can be plotted, exported or checked for stability. */
function usefulRange(problem: Problem): Band {
  const ranges = [
    sweepRange(problem),
    ...problem.loads.flatMap((load) => (load.kind === "table" ? [tableRange(load)] : [])),
  ];
  const device = problem.device?.frequenciesHz ?? [];
  return {
    lowHz: Math.min(...ranges.map(({ lowHz }) => lowHz), device[0] ?? Infinity),
    highHz: Math.max(...ranges.map(({ highHz }) => highHz), device.at(-1) ?? 0),
  };
}

/** A copy, since a caller who tunes one network must not change another, with no more table than is useful. */
function ownCopy(part: Part, range: Band): Part {
  return part.model?.kind === "table" ? { ...part, model: cropTable(part.model, range) } : { ...part };
}

function padsFor(layout: readonly number[], sides: readonly number[]): Pad[] {
  const taken = assignPads(layout, sides) ?? [];
  return layout.map((side, pad) => ({
    placement: placementOf(side),
    ...(taken.includes(pad) && { branchIndex: taken.indexOf(pad) }),
  }));
}

/** Scores a candidate afresh with core's analysis, and adds all that a design records about it. */
export function toNetwork(problem: Problem, { codes, optimal }: Ranked, options: NetworkOptions): Network {
  const range = usefulRange(problem);
  const ladder = decodeLadder(codes, options.parts).map((branch) => ({
    ...branch,
    parts: branch.parts.map((part) => ownCopy(part, range)),
  }));
  const { worstGainDb } = evaluate(problem, ladder);
  const dip = options.dips.lowestPoints(codes).reduce((a, b) => (b.gainDb < a.gainDb ? b : a));
  return {
    ladder,
    worstGainDb,
    ...(optimal && { optimal }),
    ...(options.layout && { pads: padsFor(options.layout, codes.map(sideOf)) }),
    ...(dip.gainDb < worstGainDb - LEAST_DIP_DB && { dip }),
    tolerance: analyzeTolerance(problem, ladder, options),
  };
}
