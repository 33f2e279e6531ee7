// A solution as it is built and drawn: references, net names, and the parts gathered into rows that read like ladders.
import { type Element, GROUND, type Holding, type Nodes, terminalsOf } from "../circuit/circuit.js";
import { placeNetwork } from "../circuit/place.js";
import { groupBy } from "../collections.js";
import { type BoardBranch, type BoardItem, boardBranches } from "../design/board.js";
import type { Problem } from "../model/problem.js";
import { type Fitting, isBalanced, legPrefix, throwName } from "./circuit-problem.js";
import { circuitOf } from "./fitted-circuit.js";
import { withoutCopper } from "./without-copper.js";

/** Branches from one net to another. With no series branch, both ends are one net. */
export interface Strip {
  nets: [from: string, to: string];
  branches: BoardBranch[];
  /** Present if it is a feed's ladder, or one leg of it. From 0. */
  feed?: number;
}

/** A switch, a line, a subcircuit or a netlist's N-port. */
export interface Box {
  reference: string;
  value: string;
  pins: { name: string; net: string }[];
}

export interface BuiltItem {
  item: BoardItem;
  /** Its element in `fittedCircuit`. */
  name: string;
  /** In words. */
  place: string;
  /** It is the netlist's own, and may stand for a parasitic rather than a part. */
  isFixed?: boolean;
}

export interface BuiltCircuit {
  strips: Strip[];
  boxes: Box[];
  items: BuiltItem[];
}

interface Wired {
  item: BoardItem;
  nodes: Nodes;
}

function netName(node: string): string {
  return node === GROUND ? "GND" : /^\d+$/.test(node) ? `PORT${node}` : node.toUpperCase();
}

/** Follows parts from node to node. A row ends at any node that something else joins, since that needs its label. */
function gathered(parts: readonly Wired[], labelled: Set<string>): Strip[] {
  let left = [...parts];
  const across = ({ nodes }: Wired, node: string): string | undefined => nodes[1 - nodes.indexOf(node)];
  const take = (node: string, other: string): BoardItem[] => {
    const taken = left.filter((part) => across(part, node) === other);
    left = left.filter((part) => !taken.includes(part));
    return taken.map(({ item }) => item);
  };
  const onward = (among: readonly Wired[], node: string): string[] =>
    [...new Set(among.flatMap((part) => across(part, node) ?? []))].filter((other) => other !== GROUND);
  const strips: Strip[] = [];
  while (left.length > 0) {
    const start =
      [...labelled, ...left[0].nodes].find(
        (node) => node !== GROUND && left.some(({ nodes }) => nodes.includes(node)),
      ) ?? GROUND;
    const branches: BoardBranch[] = [];
    let node = start;
    labelled.add(start);
    for (;;) {
      for (const item of take(node, GROUND))
        branches.push({ placement: "shunt", connection: "series", items: [item] });
      const [next] = onward(left, node);
      const hasMoved = branches.some(({ placement }) => placement === "series");
      if (next === undefined || (hasMoved && (labelled.has(node) || onward(parts, node).length > 2))) break;
      branches.push({ placement: "series", connection: "parallel", items: take(node, next) });
      node = next;
    }
    labelled.add(node);
    strips.push({ nets: [netName(start), netName(node)], branches });
  }
  return strips;
}

/** What an element is drawn as part of: its subcircuit, or itself. */
const ownerOf = ({ name }: Element): string => name.split(".")[0];

/** A netlist's elements keep their names. Everything else is numbered by its kind, the feeds' ladders first. */
export function builtCircuit(problem: Problem, fitting: Fitting): BuiltCircuit {
  const { elements: whole, feeds, loads, sites, radiators, pcb } = circuitOf(problem);
  const pins = [...feeds, ...loads].flatMap(({ nodes }) => nodes);
  const elements = pcb ? withoutCopper(whole, pins) : whole;
  const taken = new Set(elements.map((element) => ownerOf(element).toUpperCase()));
  const next = (letters: string, count = 1): string => {
    if (taken.has(`${letters}${count}`.toUpperCase())) return next(letters, count + 1);
    taken.add(`${letters}${count}`.toUpperCase());
    return `${letters}${count}`;
  };
  // KiCad takes a reference that ends in no digit to be unannotated.
  const kept = (name: string): string => (/\d$/.test(name) ? name : next(name));
  const itemOf = (held: Holding, name?: string): BoardItem => {
    const reference = name ? kept(name) : next(held === "0R" ? "R" : held === "DNP" ? "Z" : held.kind);
    return typeof held === "string"
      ? { reference, fitting: held === "0R" ? "link" : "empty" }
      : { reference, fitting: "part", part: held };
  };
  const items: BuiltItem[] = [];
  const ladders = feeds.flatMap((feed, i) =>
    feed.nodes.flatMap((node, leg): Strip | [] => {
      const network = fitting.feeds[i];
      if (node === GROUND || (feed.maxParts === 0 && network.ladder.length === 0)) return [];
      let count = 0;
      const branches = boardBranches(placeNetwork(network, problem.board)).map((branch) => ({
        ...branch,
        items: branch.items.map((own) => {
          const item = itemOf(own.fitting === "part" ? own.part : own.fitting === "link" ? "0R" : "DNP");
          const name = own.fitting === "part" ? `${legPrefix(feed, i, leg)}part${++count}` : "";
          items.push({
            item,
            name,
            place: `feed ${i + 1}${isBalanced(feed) ? `, leg ${node}` : ""}, ${branch.placement}`,
          });
          return item;
        }),
      }));
      const source = `FEED${i + 1}${isBalanced(feed) ? ["_P", "_N"][leg] : ""}`;
      const isThrough = branches.every(({ placement }) => placement === "shunt");
      return branches.length === 0
        ? []
        : { nets: [isThrough ? netName(node) : source, netName(node)], branches, feed: i };
    }),
  );

  const wired: Wired[] = [];
  const boxes: Box[] = [];
  const labelled = new Set(pins);
  const addBox = (reference: string, value: string, pins: [name: string, node: string][]): void => {
    boxes.push({ reference, value, pins: pins.map(([name, node]) => ({ name, net: netName(node) })) });
    for (const [, node] of pins) labelled.add(node);
  };
  const add = (item: BoardItem, nodes: Nodes, about: Omit<BuiltItem, "item">): void => {
    items.push({ item, ...about });
    if (nodes[0] !== nodes[1]) wired.push({ item, nodes });
  };
  const between = (nodes: Nodes): string =>
    nodes
      .map((node) => (node === GROUND ? "ground" : /^\d+$/.test(node) ? `port ${node}` : node))
      .join(" to ");
  for (const [owner, members] of groupBy(elements, ownerOf)) {
    const nodes = members.flatMap(terminalsOf).flat();
    const isOutside = members.every(
      ({ name }) => radiators.includes(name) || name.startsWith("end:") || name === "N-port",
    );
    const [first] = members;
    if (isOutside) for (const node of nodes) labelled.add(node);
    else if (first.name === owner && first.kind === "part")
      add(itemOf(first.part.kind === "R" && first.part.value === 0 ? "0R" : first.part, owner), first.nodes, {
        name: owner,
        place: between(first.nodes),
        isFixed: true,
      });
    else if (first.name !== owner || first.kind === "line" || first.kind === "block") {
      const pins = [...new Set(nodes)].filter(
        (node) =>
          !node.includes(".") ||
          sites.some((site) =>
            members.some((one) => site.elements.includes(one.name) && terminalsOf(one).flat().includes(node)),
          ),
      );
      const value =
        first.name !== owner
          ? "subcircuit"
          : first.kind === "block"
            ? (first.data.name ?? "N-port")
            : "transmission line";
      addBox(
        kept(owner),
        value,
        pins.map((node) => [node, node]),
      );
    }
  }
  sites.forEach((site, i) => {
    for (const { name, nodes } of elements
      .filter((one) => one.kind === "site")
      .filter((one) => site.elements.includes(one.name))) {
      const { holds } = fitting.sites[i];
      const own = (site.kind || pcb) && !site.switch && !name.includes(".") ? name : undefined;
      const reference = site.switch && next("U");
      const throwNode = (k: number): string => (reference ? `${reference}_rf${k + 1}` : nodes[0]);
      if (reference)
        addBox(reference, `SP${holds.length}T switch`, [
          ["RFC", nodes[0]],
          ...holds.map((_, k): [string, string] => [`RF${k + 1}`, throwNode(k)]),
        ]);
      holds.forEach((held, k) => {
        const place = reference
          ? `${reference} throw ${k + 1}, ${between(nodes)}`
          : (pcb?.sites.find((one) => one.reference === name)?.placement ?? between(nodes));
        add(itemOf(held, own), [throwNode(k), nodes[1]], { name: throwName(site, name, k), place });
      });
    }
  });
  return { strips: [...ladders, ...gathered(wired, labelled)], boxes, items };
}
