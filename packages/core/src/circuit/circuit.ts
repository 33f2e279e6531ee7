// The one circuit model: elements between named nodes. It is plain data, so a design file can hold it.
import type { TwoPortData } from "../model/device.js";
import type { Part } from "../model/part.js";
import type { Pair } from "../model/phasor.js";
import type { Port } from "../model/port.js";

export const GROUND = "0";

/** Voltage is the first node's less the second's, and current flows in at the first. */
export type Nodes = [plus: string, minus: string];

/** An inductor, capacitor or resistor, ideal or with a model. A link is a resistor of 0 Ω. */
export interface PartElement {
  kind: "part";
  name: string;
  nodes: Nodes;
  part: Part;
  /** Its place among the design's own parts, which vary within their tolerances. Absent if it is fixed. */
  chosen?: number;
  /** What a fit found this very part to be. A build with a new part in its place does not use it. */
  fittedValue?: number;
  /** It stands for a pad or a via, so it grows and shrinks with the board's spread. */
  stray?: true;
}

/** Mutual inductance k·√(L1·L2) between two inductors, by their names. The dots are at their first nodes. */
export interface Coupling {
  kind: "coupling";
  name: string;
  inductors: [string, string];
  k: number;
}

export interface Line {
  kind: "line";
  name: string;
  ports: [Nodes, Nodes];
  impedanceOhms: number;
  delaySeconds: number;
  /** One way, at 1 GHz. It grows as √f. */
  lossDb: number;
}

/** S-parameters of any number of ports, against one real reference. Only a two-port has noise data. */
export type NPortData = TwoPortData;

/** An antenna, a transistor, or anything else that is known by its S-parameters. */
export interface Block {
  kind: "block";
  name: string;
  ports: Nodes[];
  data: NPortData;
  /** A transistor: its noise is what its data says. Any other block is passive, at 290 K. */
  active?: boolean;
}

/** A place that is still to be filled: see `withChoice`. Until then it is an open circuit. */
export interface OpenSite {
  kind: "site";
  name: string;
  nodes: Nodes;
}

export type Element = PartElement | Coupling | Line | Block | OpenSite;

/** A source or a load. Any port can be driven, and the others then end in their own impedances. */
export interface CircuitPort {
  name: string;
  nodes: Nodes;
  termination: Port;
  /** Each node has half of the impedance to ground, and half of the voltage. */
  balanced?: boolean;
  /** Stands in wherever the termination has no data, or no positive resistance. */
  fallbackOhms?: Pair;
}

export interface Circuit {
  /** Names are unique. */
  elements: Element[];
  ports: CircuitPort[];
}

/** What a site holds: a part, a 0 Ω link, or nothing. */
export type Holding = Part | "0R" | "DNP";

/** What each site holds, by its name. */
export type Choice = Readonly<Record<string, Holding>>;

/** The pairs of nodes through which an element's currents flow. */
export function terminalsOf(element: Element): Nodes[] {
  if (element.kind === "coupling") return [];
  return "nodes" in element ? [element.nodes] : element.ports;
}

export function idealPart(name: string, kind: Part["kind"], value: number, nodes: Nodes): PartElement {
  return { kind: "part", name, nodes, part: { kind, value } };
}

/** The elements with their sites filled. The parts count as chosen, from `firstChosen` on, in the sites' order. */
export function withChoice(
  elements: readonly Element[],
  choice: Choice,
  firstChosen = 0,
  linkHenries = 0,
): Element[] {
  let chosen = firstChosen;
  return elements.flatMap((element): Element[] => {
    if (element.kind !== "site" || !Object.hasOwn(choice, element.name)) return [element];
    const { name, nodes } = element;
    const part = choice[name];
    if (part === "DNP") return [];
    if (part === "0R" && linkHenries > 0) return [idealPart(name, "L", linkHenries, nodes)];
    return [
      part === "0R" ? idealPart(name, "R", 0, nodes) : { kind: "part", name, nodes, part, chosen: chosen++ },
    ];
  });
}

/** A copy to stand in a larger circuit. `pins` renames nodes; other nodes and all names get the prefix. */
export function embedded(
  elements: readonly Element[],
  prefix: string,
  pins: Readonly<Record<string, string>>,
): Element[] {
  const node = (name: string): string =>
    Object.hasOwn(pins, name) ? pins[name] : name === GROUND ? GROUND : prefix + name;
  const moved = ([plus, minus]: Nodes): Nodes => [node(plus), node(minus)];
  return elements.map((element): Element => {
    const name = prefix + element.name;
    if (element.kind === "coupling")
      return { ...element, name, inductors: [prefix + element.inductors[0], prefix + element.inductors[1]] };
    if (element.kind === "line")
      return { ...element, name, ports: [moved(element.ports[0]), moved(element.ports[1])] };
    if (element.kind === "block") return { ...element, name, ports: element.ports.map(moved) };
    return { ...element, name, nodes: moved(element.nodes) };
  });
}

/** Sorts nodes into the groups that the pairs join. The function that comes back names a node's group. */
export function nodeGroups(pairs: Iterable<Nodes>): NodeGroups {
  const parents = new Map<string, string>();
  const groupOf = (node: string): string => {
    let group = node;
    for (let above = parents.get(group); above !== undefined; above = parents.get(group)) group = above;
    if (group !== node) parents.set(node, group);
    return group;
  };
  const join = (plus: string, minus: string): boolean => {
    const [first, second] = [groupOf(plus), groupOf(minus)];
    // Ground stays the name of its own group.
    if (first !== second) parents.set(first === GROUND ? second : first, first === GROUND ? first : second);
    return first !== second;
  };
  for (const pair of pairs) join(...pair);
  return Object.assign(groupOf, { join });
}

/** Gives a node's group. `join` adds a pair, and is false if they were joined already. */
type NodeGroups = ((node: string) => string) & { join(plus: string, minus: string): boolean };
