// The ways that a signal can take through a layout's parts.
import type { Footprint, Pad } from "../pcb/pcb.js";
import { isAntenna, isRadioPort } from "./names.js";
import { type Hop, isConnected, type Netlist, padsOn } from "./nets.js";
import { isChoke, isDecoupled, isDrawnAntenna, isRail, kindOn, passivesOn, terminalsOn } from "./roles.js";

/** The nets from one end to the other, and the part between each two. */
export interface Path {
  nets: string[];
  hops: Hop[];
}

/** A radio's pin, an antenna or a connector. An antenna that is drawn as track has no footprint. */
export interface End {
  footprint?: Footprint;
  pad?: Pad;
  /** 2 for an antenna, 1 for a connector to one, and 0 for anything else. */
  radiates: number;
}

const MAX_HOPS = 20;
/** Bounds the walk from each net, where a mesh of parts has very many paths. */
const MAX_PATHS = 400;

/** Whether a signal can be on a pad's net. */
export function isSignal(netlist: Netlist, pad: Pad): boolean {
  const net = netlist.netOf(pad);
  return isConnected(pad) && !netlist.isGround(net) && !isRail(netlist, net);
}

/** The ways on from a net through its passive parts. Of parts in parallel, the first that is fitted is an inductor. */
export function seriesHops(netlist: Netlist, net: string): Hop[] {
  const rank = ({ footprint }: Hop): number => ["C", "R", "L", "link"].indexOf(kindOn(footprint) ?? "C");
  return passivesOn(netlist, net)
    .filter(({ far }) => isSignal(netlist, far))
    .sort((a, b) => rank(b) - rank(a));
}

/** Every path from a net that meets no net twice, the shortest first. Of parallel hops it takes the first. */
export function pathsFrom(netlist: Netlist, start: string, hopsOn: (net: string) => Hop[]): Path[] {
  const paths: Path[] = [{ nets: [start], hops: [] }];
  for (const { nets, hops } of paths) {
    if (hops.length >= MAX_HOPS || paths.length >= MAX_PATHS) break;
    const taken = new Set(nets);
    for (const hop of hopsOn(nets[nets.length - 1])) {
      const next = netlist.netOf(hop.far);
      if (taken.has(next) || hops.some(({ footprint }) => footprint === hop.footprint)) continue;
      taken.add(next);
      paths.push({ nets: [...nets, next], hops: [...hops, hop] });
    }
  }
  return paths;
}

/** How many of a path's parts and nets look like a supply's. */
export function doubtsAbout(netlist: Netlist, { nets, hops }: Path): { chokes: number; decoupled: number } {
  const chokes = hops.filter(
    (hop) => isChoke(netlist, hop) || isChoke(netlist, { ...hop, near: hop.far, far: hop.near }),
  );
  return { chokes: chokes.length, decoupled: nets.filter((net) => isDecoupled(netlist, net)).length };
}

export function isSound(netlist: Netlist, path: Path): boolean {
  return Object.values(doubtsAbout(netlist, path)).every((count) => count === 0);
}

export function endAt(footprint: Footprint, pad: Pad): End {
  return { footprint, pad, radiates: Number(isAntenna(footprint)) + Number(isRadioPort(footprint)) };
}

/** The ends that a net has. */
export function endsOn(netlist: Netlist, net: string): End[] {
  if (isDrawnAntenna(netlist, net)) return [{ radiates: 2 }];
  return terminalsOn(netlist, net)
    .sort((a, b) => Number(b.fitted) - Number(a.fitted))
    .map((footprint) => endAt(footprint, padsOn(netlist, footprint, net)[0]));
}

/** Chooses between the two directions of one path: towards an antenna, and away from a chip. From 0 to 1. */
export function heading(from: End | undefined, to: End | undefined): number {
  const pads = (end: End | undefined): number => end?.footprint?.pads.length ?? 0;
  return (2 * (2 + (to?.radiates ?? 0) - (from?.radiates ?? 0)) + Number(pads(from) > pads(to))) / 10;
}
