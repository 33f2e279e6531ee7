import {
  amplifierBranches,
  type BoardBranch,
  boardBranches,
  type Design,
  ladderParts,
  type Part,
  pickAmplifier,
  pickNetwork,
  placeNetwork,
} from "@dualmatch/core";
import {
  amplifierOf,
  biasItems,
  biasNotes,
  builtCircuit,
  cautionLines,
  pickSolution,
} from "@dualmatch/core/internal";
import { type Component, type ComponentContext, toComponent, UNKNOWN } from "./component.js";
import { checkFootprint, commonestSize } from "./footprint.js";
import { type LayoutChange, layoutChanges } from "./layout/changes.js";
import type { BomOptions } from "./options.js";
import { oneLine } from "./text.js";
import { valueDigits } from "./value-digits.js";

export interface CircuitBranch extends Omit<BoardBranch, "items"> {
  components: Component[];
  /** A shunt branch ends on this net, such as a supply. Default: ground. */
  farNet?: string;
}

/** Branches from one label to another. Rows are joined by the names of their labels. */
export interface Row {
  /** In the signal's direction. */
  branches: CircuitBranch[];
  /** The names of the nets at its two ends. */
  ports: readonly [left: string, right: string];
}

/** What all the exports describe. */
export interface Circuit {
  rows: Row[];
  /** What has `pins` of its own. */
  boxes?: Component[];
  /** Sentences that must reach whoever builds it, whichever export they read. */
  warnings: string[];
  /** Those of them that say what is wrong with it. */
  faults: string[];
  changes: LayoutChange[];
}

type Drawn = Omit<Circuit, "warnings" | "faults">;

function footprintContext(parts: readonly Part[], options: BomOptions): Omit<ComponentContext, "digits"> {
  const givenFootprint = options.footprint === undefined ? undefined : oneLine(options.footprint);
  if (givenFootprint !== undefined) checkFootprint(givenFootprint);
  const certain = parts.filter(({ assumed }) => !assumed?.includes("footprint"));
  const sizeOf = (some: readonly Part[]) => commonestSize(some.map(({ footprint }) => footprint));
  return { givenFootprint, likelySize: sizeOf(parts) ?? "0402", padSize: sizeOf(certain) };
}

function toBranch({ items, ...branch }: BoardBranch, context: ComponentContext): CircuitBranch {
  return { ...branch, components: items.map((item) => toComponent(item, context)) };
}

/** A ladder is listed towards its load, which at a transistor's output is against the signal. */
function turnedRound(branches: readonly CircuitBranch[]): CircuitBranch[] {
  return branches
    .map((branch) =>
      branch.placement === "series" ? { ...branch, components: branch.components.toReversed() } : branch,
    )
    .reverse();
}

function networkCircuit(design: Design, options: BomOptions): Drawn {
  const { problem } = design;
  const network = pickNetwork(design, options);
  const placed = placeNetwork(network, problem.board);
  const context = {
    ...footprintContext(ladderParts(placed.ladder), options),
    digits: valueDigits(problem, placed),
  };
  const branches = boardBranches(placed).map((branch, i) =>
    toBranch(branch, { ...context, site: problem.board?.pcb?.sites[i] }),
  );
  const isOutput = problem.device?.port === 2;
  return {
    rows: [
      isOutput
        ? { branches: turnedRound(branches), ports: ["DEVICE", "OUTPUT"] }
        : { branches, ports: ["SOURCE", "LOAD"] },
    ],
    changes: layoutChanges(design, options),
  };
}

/** An amplifier's parts come from a catalogue, whose values need no more digits than this. */
const CATALOGUE_DIGITS = 4;

function amplifierCircuit(design: Design, options: BomOptions): Drawn {
  const amplifier = pickAmplifier(design, options);
  const parts = ladderParts([...amplifier.input, ...amplifier.output]);
  const context = { ...footprintContext(parts, options), digits: CATALOGUE_DIGITS };
  const { input, output } = amplifierBranches(amplifier);
  const pcb = design.problem.board?.pcb;
  const drawn = (branch: BoardBranch): CircuitBranch =>
    toBranch(branch, {
      ...context,
      site: pcb?.sites.find(({ reference }) => reference === branch.reference),
    });
  const { transistor, partNumber = "", footprint = "", pins } = amplifierOf(design.problem);
  const fileName = oneLine(transistor.name ?? "").replace(/^.*[/\\]|\.(?:s2p|ts)$/gi, "");
  const device: Component = {
    ...UNKNOWN,
    reference: oneLine(pcb?.transistor?.reference ?? "Q1"),
    symbol: "Device",
    value: oneLine(partNumber) || fileName.slice(0, 40) || "transistor",
    partNumber: oneLine(partNumber),
    footprint: oneLine(footprint),
    packageName: oneLine(footprint).replace(/^.*:/, ""),
    pinout: pins,
    remarks: pins
      ? []
      : ["pins 1, 2 and 3 are input, output and ground, not the package's numbers: give --transistor-pins"],
  };
  const branches: CircuitBranch[] = [
    ...input.map(drawn),
    { placement: "series", connection: "series", components: [device] },
    ...output.map(drawn),
  ];
  const [collector, base, decoupling] = biasItems(amplifier).map(({ role, ...item }) =>
    toBranch(
      {
        placement: role === "decoupling" ? "shunt" : "series",
        connection: "series",
        items: [{ ...item, fitting: "part" }],
      },
      context,
    ),
  );
  const supply: Row[] = [
    { branches: [decoupling, collector], ports: ["VCC", "VC"] },
    { branches: [base], ports: ["VC", "VB"] },
  ];
  return {
    rows: [{ branches, ports: ["SOURCE", "LOAD"] }, ...(collector ? supply : [])],
    changes: layoutChanges(design, options),
  };
}

function solutionCircuit(design: Design, options: BomOptions): Drawn {
  const { strips, boxes, items } = builtCircuit(design.problem, pickSolution(design, options));
  const parts = items.flatMap(({ item }) => (item.fitting === "part" ? item.part : []));
  const context = { ...footprintContext(parts, options), digits: CATALOGUE_DIGITS };
  const fixed = items.filter(({ isFixed }) => isFixed).map(({ item }) => item.reference);
  const rows = strips.map(({ nets, branches }) => ({
    ports: nets,
    branches: branches.map((branch) => toBranch(branch, context)),
  }));
  for (const { reference, remarks } of circuitComponents({ rows })) {
    if (fixed.includes(reference))
      remarks.push("fixed in the netlist: leave it out if it stands for a parasitic");
  }
  const remarks = ["its pins are not numbered as any package's"];
  return {
    rows,
    boxes: boxes.map(({ reference, value, pins }) => ({
      ...UNKNOWN,
      reference: oneLine(reference),
      symbol: "Box",
      value: oneLine(value),
      pins,
      remarks,
    })),
    changes: layoutChanges(design, options),
  };
}

/** The picked network, amplifier or solution. */
export function buildCircuit(design: Design, options: BomOptions): Circuit {
  const drawn = (design.solutions ? solutionCircuit : design.amplifiers ? amplifierCircuit : networkCircuit)(
    design,
    options,
  );
  const faults = cautionLines(design, options).map((line) => `${line}.`);
  const notes = design.amplifiers ? biasNotes(design.problem, pickAmplifier(design, options)) : [];
  return { ...drawn, faults, warnings: [...faults, ...notes] };
}

export function circuitComponents({ rows, boxes = [] }: Pick<Circuit, "rows" | "boxes">): Component[] {
  return [...rows.flatMap(({ branches }) => branches.flatMap((branch) => branch.components)), ...boxes];
}
