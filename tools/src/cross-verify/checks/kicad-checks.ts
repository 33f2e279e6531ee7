import { isDeepStrictEqual } from "node:util";
import { writeNetlist, writeSchematic } from "@dualmatch/kicad";
import {
  byReference,
  type NetlistComponent,
  readNetlist,
} from "../../../../packages/kicad/test/read-netlist.js";
import { all, atom, readTree, type Tree } from "../../../../packages/kicad/test/read-tree.js";
import { type Case, designOf, detuned, typedCase } from "../cases/case.js";
import { type Check, type Disagreement, damage, Mismatch, trialsOf } from "../check.js";
import { compare } from "../compare.js";
import { exportNetlist, importNetlist } from "../kicad/drive-kicad.js";
import { measureSubcircuit } from "../ngspice.js";

function expectSame(ours: readonly NetlistComponent[], theirs: readonly NetlistComponent[]): void {
  const references = (list: readonly NetlistComponent[]): string =>
    list.map((each) => each.reference).join(" ");
  if (references(ours) !== references(theirs)) {
    throw new Mismatch(`KiCad has ${references(theirs)}, not ${references(ours)}`);
  }
  ours.forEach((component, i) => {
    for (const [key, found] of Object.entries(theirs[i])) {
      const expected = component[key as keyof NetlistComponent];
      if (isDeepStrictEqual(found, expected)) continue;
      const difference = `${JSON.stringify(found)}, not ${JSON.stringify(expected)}`;
      throw new Mismatch(`KiCad has ${component.reference}'s ${key} as ${difference}`);
    }
  });
}

/** Values go to ngspice as KiCad has them, such as `2.2nH`. A source of 0 V is an exact short. */
function toSubcircuit(components: readonly NetlistComponent[]): string {
  const node = (net: string): string => (net === "GND" ? "ground" : net.toLowerCase().replace(/\W/g, "_"));
  const elements = components
    .filter(({ value }) => value !== "DNP")
    .map(({ reference, value, nets }) =>
      value === "0R" ? [`V${reference}`, ...nets.map(node), 0] : [reference, ...nets.map(node), value],
    );
  // KiCad gives a net one name, even if it has both labels.
  const oneNet = !components.some(({ nets }) => nets.includes("SOURCE"));
  const lines = [
    ...elements.map((element) => element.join(" ")),
    ...(oneNet ? ["Vports source load 0"] : []),
  ];
  return [".subckt match source load ground", ...lines, ".ends"].join("\n");
}

/** A schematic carries nominal values and no losses. */
function lossless({ name, problem, network }: Case): Case {
  const ladder = network.ladder.map((branch) => ({
    ...branch,
    parts: branch.parts.map(({ kind, value }) => ({ kind, value })),
  }));
  return typedCase(name, problem, ladder);
}

async function simulate(each: Case, components: readonly NetlistComponent[]): Promise<Disagreement> {
  return compare(lossless(each), await measureSubcircuit(toSubcircuit(components), each.problem));
}

/** Titled after the load, so that a hostile name is a hostile title too. */
function schematicOf(each: Case): string {
  return writeSchematic(designOf(each), { title: each.problem.loads[0].name });
}

/** KiCad's netlist of our schematic must be our netlist, and must match in ngspice. */
export function schematicCheck(cases: readonly Case[], control: Case): Check {
  const measure = async (each: Case, schematic = schematicOf(each)): Promise<Disagreement> => {
    const theirs = readNetlist(await exportNetlist(schematic));
    expectSame(readNetlist(writeNetlist(designOf(each))), theirs);
    return simulate(each, theirs);
  };
  const wrongValue = async (): Promise<Disagreement> =>
    simulate(control, readNetlist(await exportNetlist(schematicOf(detuned(control)))));
  const firstWire = /^ {2}\(wire\n(?: {4}.*\n)+ {2}\)\n/m;
  return {
    name: "KiCad, schematic to netlist to ngspice",
    // Printed values may shift Γ by 0.001, and the gain by more than 0.01 dB only where |Γ| > 0.6.
    limit: { reflection: 1.001e-3, gainDb: 0.01 },
    trials: trialsOf(cases, measure),
    controls: [
      { name: "a value 2% off", run: wrongValue },
      { name: "a missing wire", run: () => measure(control, damage(schematicOf(control), firstWire, "")) },
    ],
  };
}

function readFootprint(footprint: Tree): NetlistComponent {
  const labelled = (head: string, label: string): Tree | undefined =>
    all(footprint, head).find((child) => atom(child) === label);
  const properties = all(footprint, "property").filter((property) => atom(property) !== "exclude_from_bom");
  const netOn = (pad: Tree | undefined): string => (pad && all(pad, "net")[0]?.atoms[1]) ?? "";
  return {
    reference: labelled("fp_text", "reference")?.atoms[1] ?? "",
    value: labelled("fp_text", "value")?.atoms[1] ?? "",
    footprint: atom(footprint),
    uuid: atom(footprint, "path").slice(1),
    inBom: !all(footprint, "attr").some(({ atoms }) => atoms.includes("exclude_from_bom")),
    fields: Object.fromEntries(properties.map(({ atoms }) => atoms)),
    nets: ["1", "2"].map((pad) => netOn(labelled("pad", pad))),
  };
}

/** The PCB editor must turn our netlist into a board with every footprint, and every pad on its net. */
export function boardCheck(cases: readonly Case[], control: Case): Check {
  const measure = async (each: Case, edit = (netlist: string): string => netlist): Promise<undefined> => {
    const ours = writeNetlist(designOf(each));
    const board = readTree(await importNetlist(edit(ours)));
    expectSame(readNetlist(ours), all(board, "footprint").map(readFootprint).sort(byReference));
  };
  const unknownFootprint = (netlist: string): string => damage(netlist, /_1005Metric/, "_1006Metric");
  return {
    name: "KiCad, netlist into the PCB editor",
    trials: trialsOf(cases, measure),
    controls: [{ name: "an unknown footprint", run: () => measure(control, unknownFootprint) }],
  };
}
