import {
  type Complex,
  type Design,
  InputError,
  type NetworkType,
  parseImpedance,
  solve,
  type Topology,
} from "@dualmatch/core";
import type { DesignOutputFlags, PartsFlags, ProblemFlags } from "../flags/groups.js";
import { blaming } from "../input/files.js";
import { problemFrom } from "../input/problem.js";
import { spansFrom } from "../input/typed-impedances.js";
import { deliverDesign } from "../output/deliver-design.js";
import { warn } from "../output/terminal.js";
import { solveTable } from "../text/solve-table.js";

interface SolveFlags extends ProblemFlags, PartsFlags, DesignOutputFlags {
  type?: NetworkType;
  topology?: Topology;
  midpoint?: string[];
  bandwidthAt?: number;
}

const SHOWN_BY_DEFAULT = 4;

/** Midpoints are typed in the order of `--at`, and the solver takes the lower frequency's first. */
function midpointsFrom(flags: SolveFlags): [Complex, Complex] | undefined {
  if (!flags.midpoint) return undefined;
  if (flags.midpoint.length > 2)
    throw new InputError(`there are ${flags.midpoint.length} midpoints: give one for each --at`);
  const [first, second = first] = flags.midpoint.map((text) =>
    blaming("--midpoint", () => parseImpedance(text)),
  );
  const [a, b] = spansFrom(flags);
  return a.band.lowHz < b.band.lowHz ? [first, second] : [second, first];
}

async function inRealParts(design: Design, specs: string[], flags: SolveFlags): Promise<Design> {
  const [{ openCatalogue }, { realize }] = await Promise.all([
    import("../input/catalogue.js"),
    import("@dualmatch/optimize"),
  ]);
  const realized = realize(design, { catalogue: openCatalogue(specs, flags) });
  warn(realized.warnings);
  return realized.design;
}

export async function runSolve(load: string | undefined, flags: SolveFlags): Promise<void> {
  const { at = [], type, topology, bandwidthAt, parts, top = SHOWN_BY_DEFAULT, pick = 1 } = flags;
  if (at.length !== 2)
    throw new InputError(`solve takes --at twice, like --at 2.44GHz --at 5.5GHz, and has ${at.length}`);
  const problem = await problemFrom(load === undefined ? [] : [load], flags);
  const exact = solve(problem, {
    types: type && [type],
    topology,
    midpoints: midpointsFrom(flags),
    returnLossDb: bandwidthAt,
  });
  const design = parts ? await inRealParts(exact, parts, flags) : exact;
  const shown = design.networks.map((_, i) => i + 1).filter((number) => number <= top || number === pick);
  await deliverDesign(design, flags, (checked) => solveTable(checked, shown));
}
