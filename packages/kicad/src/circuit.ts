import {
  type BoardBranch,
  type BoardItem,
  boardBranches,
  type Design,
  formatPartValue,
  formatTolerance,
  type Ladder,
  ladderParts,
  pickNetwork,
} from "@dualmatch/core";
import { checkFootprint, chipSize, kicadFootprint } from "./footprint.js";
import type { BomOptions } from "./options.js";
import { oneLine } from "./text.js";
import { valueDigits } from "./value-digits.js";

/** One two-pin footprint. Pin 1 faces the source or, in a shunt branch, the signal path. */
export interface Component {
  reference: string;
  symbol: "L" | "C" | "Link" | "Pad";
  value: string;
  footprint: string;
  /** The part named no footprint, so it was given the default. */
  footprintAssumed: boolean;
  /** These three are empty where unknown. */
  partNumber: string;
  name: string;
  tolerance: string;
}

export interface CircuitBranch extends Omit<BoardBranch, "items"> {
  components: Component[];
}

function commonestSize(ladder: Ladder): string {
  const sizes = ladderParts(ladder).flatMap((part) => chipSize(part.footprint ?? "") ?? []);
  const count = (size: string): number => sizes.filter((other) => other === size).length;
  return sizes.toSorted((a, b) => count(b) - count(a))[0] ?? "0402";
}

function toComponent(item: BoardItem, digits: number, defaultFootprint: string): Component {
  const { reference } = item;
  if (item.fitting !== "part") {
    const isLink = item.fitting === "link";
    return {
      reference,
      symbol: isLink ? "Link" : "Pad",
      value: isLink ? "0R" : "DNP",
      footprint: kicadFootprint(isLink ? "R" : "C", defaultFootprint),
      footprintAssumed: false,
      partNumber: "",
      name: "",
      tolerance: "",
    };
  }
  const { kind, footprint = "", partNumber = "", name = "" } = item.part;
  const ownFootprint = oneLine(footprint);
  return {
    reference,
    symbol: kind,
    value: formatPartValue(item.part, { digits, compact: true }),
    footprint: kicadFootprint(kind, ownFootprint || defaultFootprint),
    footprintAssumed: !ownFootprint,
    partNumber: oneLine(partNumber),
    name: oneLine(name),
    tolerance: formatTolerance(item.part, { compact: true }),
  };
}

/** The picked network as all three exports describe it, from source to load. */
export function buildCircuit(design: Design, options: BomOptions): CircuitBranch[] {
  const network = pickNetwork(design, options);
  const footprint = oneLine(options.footprint ?? commonestSize(network.ladder));
  checkFootprint(footprint);
  const digits = valueDigits(design.problem, network.ladder);
  return boardBranches(network).map(({ placement, connection, items }) => ({
    placement,
    connection,
    components: items.map((item) => toComponent(item, digits, footprint)),
  }));
}

export function circuitComponents(circuit: readonly CircuitBranch[]): Component[] {
  return circuit.flatMap((branch) => branch.components);
}

export function isFitted(component: Component): boolean {
  return component.symbol !== "Pad";
}

/** The fields beyond KiCad's mandatory four, less the empty ones. */
export function extraFields(component: Component): [name: string, text: string][] {
  const fields: [string, string][] = [
    ["MPN", component.partNumber],
    ["Part", component.name],
    ["Tolerance", component.tolerance],
    ["DNP", isFitted(component) ? "" : "not fitted"],
  ];
  return fields.filter(([, text]) => text !== "");
}
