// A layout's nets: which pads and copper are on each, and which are ground.

import { quote } from "@dualmatch/core";
import { commonest, nodeGroups } from "@dualmatch/core/internal";
import { boxOfShapes, createIndex, type Index } from "../pcb/nearness.js";
import type { Copper, Footprint, Pad, Pcb } from "../pcb/pcb.js";
import { hasGroundName, hasRadioName, hasSupplyName, isAntenna } from "./names.js";
import { oneCopy } from "./panel.js";

/** A layout with its nets looked up. Nets that a net tie joins count as one. */
export interface Netlist {
  pcb: Pcb;
  netOf(copper: Copper): string;
  isGround(net: string): boolean;
  /** The net that is taken as ground because none has the name of one. */
  assumedGround?: string;
  /** Above 1 on a panel, of which only the first copy's footprints are kept. */
  copies: number;
  /** The footprints that have a pad on a net. */
  on(net: string): Footprint[];
  copperIn: Index<Copper>;
}

/** A way through a footprint, from one net to another. */
export interface Hop {
  footprint: Footprint;
  near: Pad;
  far: Pad;
}

/** KiCad 10.0's. */
const NEWEST_FORMAT = 20260206;

/** A printed antenna's shorting arm is often drawn as a net tie, and its feed is no ground for that. */
function joints(footprint: Footprint): Pad[][] {
  return footprint.ties.filter((pads) => {
    const nets = pads.map(({ net }) => net);
    const shortsFeed = nets.some(hasRadioName) && nets.some(hasGroundName);
    return pads.length > 1 && !isAntenna(footprint) && !shortsFeed && !nets.includes("");
  });
}

/** The poured net with the most pads, unless a net that is named as ground has a pour, or has as many. */
function unnamedGround({ copper }: Pcb): string | undefined {
  const poured = new Set(
    copper.flatMap((each) => (each.kind === "area" && !each.isTeardrop ? each.net : [])),
  );
  if ([...poured].some(hasGroundName)) return undefined;

  const mayBe = (net: string): boolean => poured.has(net) && !hasRadioName(net) && !hasSupplyName(net);
  const nets = copper.filter(({ kind }) => kind === "pad").map(({ net }) => net);
  const likeliest = commonest(nets.filter((net) => net !== "" && (hasGroundName(net) || mayBe(net))));
  return likeliest === undefined || hasGroundName(likeliest) ? undefined : likeliest;
}

export function readNetlist(pcb: Pcb): Netlist {
  const { footprints, copies } = oneCopy(pcb.footprints);
  const assumedGround = unnamedGround(pcb);
  const isGround = (net: string): boolean => net === assumedGround || hasGroundName(net);
  const ties = footprints.flatMap(joints);
  const pairs = ties.flatMap(([first, ...rest]) => rest.map((pad) => [first, pad]));
  const groupOf = nodeGroups(pairs.map(([a, b]) => [a.net, b.net]));
  const tied = pairs.flat().map(({ net }) => net);
  const names = new Map(
    tied.map((net) => {
      const together = tied.filter((other) => groupOf(other) === groupOf(net));
      return [net, together.find(isGround) ?? together.find(hasRadioName) ?? together[0]];
    }),
  );
  const netOf = ({ net }: Copper): string => names.get(net) ?? net;
  const members = new Map<string, Set<Footprint>>();
  for (const footprint of footprints.filter((each) => joints(each).length === 0)) {
    for (const net of footprint.pads.map(netOf))
      members.set(net, (members.get(net) ?? new Set()).add(footprint));
  }
  // A tie's own copper has no net, so a track stands for it.
  const bridges = pairs.map(([first, pad]): Copper => {
    const width = Math.min(padSpan(pad, [1, 0]), padSpan(pad, [0, 1]));
    const shapes = [{ points: [first.centre, pad.centre], width, filled: false }];
    return { kind: "track", net: pad.net, layers: pad.layers, shapes };
  });
  const copper = [...pcb.copper, ...bridges];
  let index: Index<Copper> | undefined;
  return {
    pcb: { ...pcb, footprints, copper },
    netOf,
    isGround,
    assumedGround,
    copies,
    on: (net) => (net === "" ? [] : [...(members.get(net) ?? [])]),
    copperIn(box) {
      index ??= createIndex(copper, ({ shapes }) => boxOfShapes(shapes));
      return index(box);
    },
  };
}

/** What is in doubt about the file as a whole. */
export function fileWarnings({ pcb, copies, assumedGround }: Netlist): string[] {
  return [
    pcb.version > NEWEST_FORMAT && "The layout's format is newer than KiCad 10.0's: check the drawing.",
    copies > 1 && `The layout is a panel of ${copies} copies with the same references: the first is read.`,
    assumedGround && `No pour is named as ground: the net ${quote(assumedGround)} is taken as ground.`,
  ].filter((warning) => typeof warning === "string");
}

/** How far a pad reaches along a unit vector, from one edge to the other. */
export function padSpan({ shapes }: Pad, [dx, dy]: readonly number[]): number {
  const reaches = shapes.flatMap(({ points, width }) =>
    points.flatMap(([x, y]) => [x * dx + y * dy - width / 2, x * dx + y * dy + width / 2]),
  );
  return reaches.reduce((a, b) => Math.max(a, b)) - reaches.reduce((a, b) => Math.min(a, b));
}

export function isConnected({ net }: Pad): boolean {
  return net !== "" && !net.startsWith("unconnected-");
}

export function pinName({ reference, number }: Pad): string {
  return `${reference}.${number}`;
}

export function onePerNet(pads: readonly Pad[]): Pad[] {
  return pads.filter((pad, i) => pads.findIndex(({ net }) => net === pad.net) === i);
}

export function padsOn(netlist: Netlist, footprint: Footprint, net: string): Pad[] {
  return footprint.pads.filter((pad) => netlist.netOf(pad) === net);
}

/** The way from a net through a footprint that has two terminals, on two different nets. */
export function hopThrough(netlist: Netlist, footprint: Footprint, net: string): Hop | undefined {
  const pads = footprint.pads.filter(({ number }) => number !== "");
  const near = pads.find((pad) => netlist.netOf(pad) === net);
  const far = pads.find((pad) => netlist.netOf(pad) !== net);
  const isTwoPin =
    new Set(pads.map(({ number }) => number)).size === 2 && !pads.some((pad) => pad.net === "");
  return isTwoPin && near && far ? { footprint, near, far } : undefined;
}
