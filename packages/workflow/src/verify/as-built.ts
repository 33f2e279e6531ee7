// A design against the values that its layout really has. Jobs load this file only when they are given a layout.

import { type Branch, type Design, type Pad, type PcbLayout, placeNetwork } from "@dualmatch/core";
import {
  boardSides,
  type CircuitSite,
  circuitOf,
  offersOf,
  pcbOf,
  pickSolution,
  placeAsOne,
  quietly,
} from "@dualmatch/core/internal";
import { type LayoutChange, layoutChanges } from "@dualmatch/kicad";

/** A link on a shunt pad shorts the line, and an empty series pad opens it. */
const STAND_IN_OHMS = { "0R": 1e-3, DNP: 1e9 };

/** Undefined if the network does not fit the layout's pads. */
function changesFor(design: Design, pick: number): LayoutChange[] | undefined {
  return quietly(() => layoutChanges(design, { pick }));
}

/** The parts that are no sites count too, if the design was made on a layout that was read with them. */
function fixedChanges(now: PcbLayout | undefined, then: PcbLayout | undefined): LayoutChange[] {
  if (!now || !(then?.planes ?? then?.linkHenries !== undefined)) return [];
  const valueIn = ({ fixed = [], sites }: PcbLayout, wanted: string): string =>
    [...sites, ...fixed].find(({ reference }) => reference === wanted)?.value ?? "absent";
  const references = new Set(
    [then, now].flatMap(({ fixed = [] }) => fixed.map(({ reference }) => reference)),
  );
  return [...references]
    .map((reference) => ({ reference, from: valueIn(now, reference), to: valueIn(then, reference) }))
    .filter(({ from, to }) => from !== to);
}

/** How the layout of the design's problem differs from one of its networks, in words. Undefined if it does not. */
export function layoutDifference(
  design: Design,
  pick: number,
  designedOn: PcbLayout | undefined,
): string | undefined {
  const changes = changesFor(design, pick);
  const hasLadder = design.solutions?.[pick - 1].feeds.some(({ ladder }) => ladder.length > 0);
  if (!changes || hasLadder) return "the layout's pads are for another arrangement of parts";
  const differences = [...changes, ...fixedChanges(pcbOf(design.problem), designedOn)].map(
    ({ reference, from, to }) => `${reference} is ${from}, not ${to}`,
  );
  if (differences.length === 0) return undefined;
  const other = offersOf(design).findIndex(
    (_, i) => i + 1 !== pick && changesFor(design, i + 1)?.length === 0,
  );
  const hint = other < 0 ? "" : `. Its values are those of --pick ${other + 1}`;
  return `the layout differs from the design: ${differences.join("; ")}${hint}`;
}

/** Sites that were tied are parted, since the layout's values may differ. A switch's throws are not on the layout. */
function circuitAsBuilt(design: Design, pick: number, changed: readonly string[]): Design | undefined {
  const [posed, solution] = [circuitOf(design.problem), pickSolution(design, { pick })];
  const [sites, held]: [CircuitSite[], typeof solution.sites] = [[], []];
  for (const [i, site] of posed.sites.entries()) {
    for (const name of site.elements) {
      const { fitted } = posed.pcb?.sites.find(({ reference }) => reference === name) ?? {};
      if (!fitted) return undefined;
      sites.push({ ...site, name, elements: [name] });
      held.push({ name, holds: changed.includes(name) && !site.switch ? [fitted] : solution.sites[i].holds });
    }
  }
  const problem = { ...design.problem, circuit: { ...posed, sites } };
  return { ...design, problem, solutions: design.solutions?.with(pick - 1, { ...solution, sites: held }) };
}

/**
 * The design with the layout's own values in place of the picked ones. A pad that holds what the design says keeps the
 * design's part, with its model and ratings. Undefined if a value cannot be read.
 */
export function asBuilt(design: Design, pick: number): Design | undefined {
  const { problem, networks, amplifiers } = design;
  const { board } = problem;
  const changed = changesFor(design, pick)?.map(({ reference }) => reference);
  if (problem.circuit) return circuitAsBuilt(design, pick, changed ?? []);
  const designed =
    changed &&
    (amplifiers ? placeAsOne(amplifiers[pick - 1], board) : placeNetwork(networks[pick - 1], board));
  const [ladder, pads]: [Branch[], Pad[]] = [[], []];
  for (const [i, { reference, placement, fitted }] of (board?.pcb?.sites ?? []).entries()) {
    if (!fitted) return undefined;
    const own = changed?.includes(reference)
      ? undefined
      : designed?.ladder[designed.pads?.[i].branchIndex ?? -1];
    const part = typeof fitted === "object" ? fitted : { kind: "R" as const, value: STAND_IN_OHMS[fitted] };
    const isUnused = fitted === (placement === "series" ? "0R" : "DNP");
    pads.push(isUnused ? { placement } : { placement, branchIndex: ladder.length });
    if (!isUnused) ladder.push({ ...(own ?? { placement, connection: "series", parts: [part] }), reference });
  }
  if (!amplifiers)
    return { ...design, networks: networks.with(pick - 1, { ...networks[pick - 1], ladder, pads }) };
  const [input, output] = boardSides(board).map((side) =>
    ladder.filter((branch) => side?.sites?.some(({ reference }) => reference === branch.reference)),
  );
  return { ...design, amplifiers: amplifiers.with(pick - 1, { ...amplifiers[pick - 1], input, output }) };
}
