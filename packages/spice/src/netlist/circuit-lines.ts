// The one circuit model as SPICE subcircuits. Blocks and ports stay outside them, on their pins.
import { formatPartValue, type Part } from "@dualmatch/core";
import { type Circuit, type Element, GROUND, type Nodes, terminalsOf } from "@dualmatch/core/internal";
import { COMMON, connect, type Ends, LINK_OHMS, type Line, type OnePort } from "./element.js";
import { distinctNames, elementNames, type PartName, shortName } from "./part-names.js";
import { spiceNumber } from "./spice-number.js";
import { trackLines } from "./track-lines.js";

/** The lines of one of the design's own parts, which has an `index`, or of a fixed part that has a model. */
export type PartWriter = (
  part: Part,
  place: PartName & Ends & { element: string; index?: number; isCoupled: boolean },
) => Line[];

export interface NetlistOptions {
  references: readonly string[];
  networkOf(element: Element): string;
  writePart: PartWriter;
}

/** One subcircuit. */
export interface Network {
  name: string;
  /** The circuit's nodes that it shares with anything else, and its own names for them. Its last pin is ground. */
  pins: Map<string, string>;
  body: Line[];
}

/** A part's description, with any remark on its model, and its circuit. */
export function partLines(
  part: Part,
  place: PartName & Ends,
  { circuit, remark }: { circuit: OnePort; remark?: string },
): Line[] {
  const isMarked = (part.markedValue ?? part.value) === part.value;
  const names = isMarked ? [...new Set([part.name, part.partNumber])] : [];
  const facts = [formatPartValue(part, { compact: true }), remark, ...names].filter(Boolean);
  const { from, to } = place;
  return [
    `${place.reference}: ${facts.join(", ")}`,
    ...connect(circuit, { from, to }, place.name.toLowerCase()),
  ];
}

const nodesOf = (element: Element): string[] => terminalsOf(element).flat();

/** Names that mean something else to ngspice, or to us. */
const RESERVED_NODES = ["gnd", "hertz", "time", "temper", COMMON];

/** With two pins they are `source` and `load`, whatever lies beyond them. */
function nodeNames(own: readonly Element[], pins: readonly string[]): (node: string) => string {
  const ends = pins.length === 2 ? ["source", "load"] : [];
  const distinct = distinctNames([...RESERVED_NODES, ...ends]);
  const names = new Map([[GROUND, COMMON], ...ends.map((end, i): Nodes => [pins[i], end])]);
  for (const node of own.flatMap(nodesOf)) {
    if (!names.has(node)) names.set(node, distinct(shortName(node).replace(/^(?![a-z])/i, "n")));
  }
  return (node) => names.get(node) as string;
}

export function networksOf({ elements, ports }: Circuit, options: NetlistOptions): Network[] {
  const { references, networkOf, writePart } = options;
  const names = elementNames(elements, references);
  const nameOf = (element: Element): PartName => names.get(element) as PartName;
  const inside = elements.filter(({ kind }) => kind !== "block" && kind !== "site");

  return [...new Set(inside.map(networkOf))].map((network) => {
    const own = inside.filter((element) => networkOf(element) === network);
    const used = new Set(own.flatMap(nodesOf));
    const others = elements.filter((element) => !own.includes(element));
    // In the signal's direction.
    const outside = [...ports[0].nodes, ...others.flatMap(nodesOf), ...ports.flatMap(({ nodes }) => nodes)];
    const pins = [...new Set(outside)].filter((node) => node !== GROUND && used.has(node));
    const node = nodeNames(own, pins);

    const body = own.flatMap((element): Line[] => {
      const { name } = nameOf(element);
      if (element.kind === "line") return trackLines(element, element.ports.flat().map(node), name);
      if (element.kind === "coupling") {
        const coupled = element.inductors.flatMap((inductor) => own.filter((each) => each.name === inductor));
        return [
          { card: [name, ...coupled.map((each) => nameOf(each).name), spiceNumber(element.k)].join(" ") },
        ];
      }
      if (element.kind !== "part") return [];
      const { part, chosen, fittedValue } = element;
      const [from, to] = element.nodes.map(node);
      if (chosen === undefined && !part.model) {
        const value = part.kind === "R" && part.value === 0 ? LINK_OHMS : spiceNumber(part.value);
        return [{ name, from, to, value }];
      }
      const fitted =
        fittedValue === undefined ? part : { ...part, value: fittedValue, markedValue: part.value };
      const isCoupled = own.some((each) => each.kind === "coupling" && each.inductors.includes(element.name));
      return writePart(fitted, {
        ...nameOf(element),
        from,
        to,
        element: element.name,
        index: chosen,
        isCoupled,
      });
    });
    return { name: network, pins: new Map(pins.map((pin) => [pin, node(pin)])), body };
  });
}
