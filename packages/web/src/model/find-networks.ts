import { bandCentre, type Design, ladderParts, NoNetworkError, type Problem, solve } from "@dualmatch/core";
import { type OptimizeOptions, optimize, realize } from "@dualmatch/optimize";
import type { Catalogue } from "@dualmatch/parts";
import { type Entry, entryOf, type Result, scoredEntry } from "./entries.js";
import type { Job } from "./prepare.js";

export type Found = Pick<Result, "problem" | "search" | "entries" | "warnings">;

/** Of each kind: exact, and exact rebuilt in real parts. */
const MOST_EXACT = 3;

/** The closed form at the two band centres, with the first load. */
function solveAtCentres(problem: Problem): Design | undefined {
  const bands = problem.bands.map(bandCentre).map((hertz) => ({ lowHz: hertz, highHz: hertz }));
  if (bands.length !== 2 || bands[0].lowHz === bands[1].lowHz) return undefined;
  try {
    return solve({ ...problem, bands, loads: problem.loads.slice(0, 1) });
  } catch (error) {
    if (error instanceof NoNetworkError) return undefined;
    throw error;
  }
}

function best(entries: Entry[]): Entry[] {
  return entries.toSorted((a, b) => b.network.worstGainDb - a.network.worstGainDb).slice(0, MOST_EXACT);
}

function exactEntries(
  problem: Problem,
  catalogue: Catalogue,
  maxParts = Infinity,
): Pick<Found, "entries" | "warnings"> {
  const solved = solveAtCentres(problem)?.networks.filter(({ ladder }) => ladder.length > 0) ?? [];
  const networks = solved.filter(({ ladder }) => ladderParts(ladder).length <= maxParts);
  if (solved.length > 0 && networks.length === 0) {
    const fewest = Math.min(...solved.map(({ ladder }) => ladderParts(ladder).length));
    return {
      entries: [],
      warnings: [`an exact match at the band centres needs ${fewest} parts, so none is listed`],
    };
  }
  // Across a band, or with a second load, the match is not exact, and the design must not say that it is.
  const staysExact = problem.loads.length === 1 && problem.bands.every((band) => band.lowHz === band.highHz);
  const exact = staysExact
    ? networks.slice(0, 2 * MOST_EXACT).map((network) => entryOf(problem, network, "exact"))
    : best(networks.map((network) => scoredEntry(problem, network, "exact")));
  const listed = networks.filter(({ ladder }) => exact.some(({ network }) => network.ladder === ladder));
  const built = realize({ version: 1, problem, networks: listed }, { catalogue }).design.networks;
  const rounded = built.flatMap(({ realized }) =>
    realized ? [scoredEntry(problem, realized, "rounded")] : [],
  );
  return { entries: [...exact, ...best(rounded)], warnings: [] };
}

/** The search's networks and, unless the board is fixed, the exact ones, all scored on one problem. */
export async function findNetworks(
  job: Job,
  control: Pick<OptimizeOptions, "signal" | "onProgress">,
): Promise<Found> {
  const { problem: posed, ...options } = job;
  const { design, warnings } = await optimize(posed, { ...options, ...control });
  const { problem, search, networks } = design;
  const exact = job.layout
    ? { entries: [], warnings: [] }
    : exactEntries(problem, job.catalogue, search?.maxParts);
  const all = [...networks.map((network) => entryOf(problem, network, "optimised")), ...exact.entries];
  const keys = all.map(({ network }) =>
    network.ladder
      .map(({ placement, parts }) => [placement, parts.map(({ name, value }) => [name, value])])
      .join(";"),
  );
  const entries = all.filter((_, i) => keys.indexOf(keys[i]) === i);
  return { problem, search, entries, warnings: [...warnings, ...exact.warnings] };
}
