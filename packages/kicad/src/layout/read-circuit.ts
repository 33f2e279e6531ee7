// A layout as any circuit, with pins as its ports: a balanced network, a fork, or several feeds.

import { InputError, type PartKind, type PcbLayout } from "@dualmatch/core";
import { type Element, embedded, nodeGroups } from "@dualmatch/core/internal";
import { checkSite, findPads } from "./chain.js";
import { drawPath } from "./drawing.js";
import { tidy } from "./figures.js";
import { readFrontEnd } from "./front-end.js";
import { placeModel } from "./models.js";
import { isProtection } from "./names.js";
import { isConnected, pinName } from "./nets.js";
import { fixedParts } from "./notes.js";
import { openBoard } from "./open-board.js";
import { fittedOn } from "./parts.js";
import { isSignal } from "./paths.js";
import { rounded } from "./piece.js";
import type { LayoutContext, ReadLayoutOptions } from "./read-layout.js";
import { kindOn } from "./roles.js";
import { sizeOf } from "./size.js";
import { pieceWarnings, unusedModels } from "./warnings.js";

export interface ReadCircuitOptions extends Pick<ReadLayoutOptions, "name" | "settings">, LayoutContext {
  /** Pins such as `U3.23`, or parts that have one signal's pin. */
  ports: readonly string[];
  /** References. */
  sites: readonly string[];
}

export interface LayoutCircuit {
  /** Each site is an open one, named by its reference. */
  elements: Element[];
  /** Of each port. */
  nodes: string[];
  /** By reference: the kind of part that a site has, and keeps. One with a link or with nothing takes any. */
  kinds: Map<string, PartKind | undefined>;
  pcb: PcbLayout;
  warnings: string[];
}

export function readLayoutCircuit(content: string | Uint8Array, options: ReadCircuitOptions): LayoutCircuit {
  const open = openBoard(content, options.settings);
  const { netlist } = open;
  const refuse = (message: string): never => {
    throw new InputError(message);
  };
  const ports = options.ports.map((text) => {
    const { footprint, pads, isPin } = findPads(netlist, text, refuse);
    const own = pads.filter((pad) =>
      isPin ? isConnected(pad) && !netlist.isGround(netlist.netOf(pad)) : isSignal(netlist, pad),
    );
    if (own.length === 0) refuse(`${text} is on no signal's net`);
    if (own.some(({ net }) => net !== own[0].net))
      refuse(`${footprint.reference} has several signals: name a pin, like ${pinName(own[0])}`);
    return own[0];
  });
  const sites = options.sites.map((text) => {
    const { footprint } = findPads(netlist, text, refuse);
    if (isProtection(footprint)) refuse(`${footprint.reference} is protection, so it is no site`);
    checkSite(netlist, footprint, refuse);
    return footprint;
  });
  const models = (options.models ?? []).map((model) => placeModel(netlist, model));
  const contents = { sites, ports, hops: [], models, readNumber: options.readNumber, isAnyCircuit: true };
  const front = readFrontEnd(open, ports.slice(0, 1), contents);
  const { pieces } = front;
  const groupOf = nodeGroups(
    pieces.flatMap(({ nodes }) => nodes.map((node): [string, string] => [nodes[0], node])),
  );
  const nodes = ports.map(front.nodeOf);
  const alone = ports.find(
    (_, i) => ports.length > 1 && !nodes.some((node, k) => k !== i && groupOf(node) === groupOf(nodes[i])),
  );
  if (alone)
    refuse(
      `no path of fitted parts joins ${pinName(alone)} to another port: a part between them needs --model`,
    );

  const records = sites.map((footprint) => {
    const { reference, name } = footprint;
    const { body, nodes: own } =
      pieces.find((piece) => piece.owner === footprint && piece.body) ??
      refuse(`${reference} is not on the circuit of those pins`);
    return tidy({
      reference,
      placement: own.length > 1 || !body?.returns ? ("series" as const) : ("shunt" as const),
      value: footprint.fitted ? footprint.value : "DNP",
      footprint: name,
      size: sizeOf(footprint).size,
      fitted: fittedOn(footprint, contents),
    });
  });
  const links = pieces.flatMap(({ owner, body }) =>
    owner && sites.includes(owner) ? (body?.linkHenries ?? []) : [],
  );
  const names = Object.fromEntries(ports.map((pad, i) => [nodes[i], pinName(pad)]));
  return {
    elements: embedded(
      pieces.flatMap((piece) => piece.elements),
      "",
      names,
    ),
    nodes: nodes.map((node) => names[node]),
    kinds: new Map(
      sites.map((site) => [site.reference, (["L", "C", "R"] as const).find((kind) => kind === kindOn(site))]),
    ),
    pcb: {
      name: options.name,
      sites: records,
      fixed: fixedParts(pieces),
      linkHenries:
        open.settings.link ?? rounded(links.reduce((sum, henries) => sum + henries / links.length, 0)),
      drawing: drawPath(netlist, pieces, contents),
    },
    warnings: [...pieceWarnings(open, pieces), ...unusedModels(pieces, models)],
  };
}
