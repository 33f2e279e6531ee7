// Any fixed linear circuit, with a ladder to be chosen at each feed and a part at each site.
import type { PcbLayout } from "../board/pcb-layout.js";
import type { Element, Holding, Nodes, NPortData } from "../circuit/circuit.js";
import type { PlacedLadder } from "../circuit/place.js";
import type { Band } from "../model/band.js";
import { ladderParts } from "../model/ladder.js";
import type { Part } from "../model/part.js";
import type { PartKind } from "../model/part-kinds.js";
import type { Port } from "../model/port.js";
import type { Efficiency, Rejection } from "../model/requirements.js";

/** Sizes past these are refused. `parts` is the most in one feed's ladder, and `bands` counts all the feeds'. */
export const CIRCUIT_LIMITS = { ports: 32, feeds: 8, sites: 32, parts: 6, bands: 32, elements: 400 };

export interface FeedRejection extends Rejection {
  /** The band of which it is a harmonic. It then holds in that band's switch state alone. */
  harmonicOf?: Band;
}

/** A source behind a ladder. */
export interface CircuitFeed {
  /** As the user gave it: `1`, `tx` or `p,n`. */
  name: string;
  /** Where the ladder ends. Unless the second is ground, the feed is balanced: each leg has the same ladder. */
  nodes: Nodes;
  /** Each is one of the problem's bands. The first feed's order is that of a switch's throws. */
  bands: Band[];
  /** From pin to pin if balanced. Default: the problem's source. */
  source?: Port;
  /** In each leg. With 0 there is no ladder, and so no board. */
  maxParts: number;
  /** Default: the problem's. */
  efficiency?: Efficiency;
  /** Each feed has its own, since one feed's harmonic may be another's band. The problem's requirements have none. */
  reject?: FeedRejection[];
}

export interface CircuitLoad {
  name: string;
  nodes: Nodes;
  termination: Port;
}

/**
 * It has a throw for each band of the first feed. A throw is `onOhms` in its own band and `offFarads` in the others.
 * A maker's `states` are one file for each band, with the common port first and then the throws.
 */
export type Switch = { onOhms: number; offFarads: number } | { states: NPortData[] };

export interface CircuitSite {
  /** As the user gave it: `2`, `L1` or `C3=C4`. */
  name: string;
  /** The open sites among the circuit's elements, by name. They all hold the same. */
  elements: string[];
  /** It takes a part of this kind and nothing else. Default: an inductor, a capacitor, a link or nothing. */
  kind?: PartKind;
  switch?: Switch;
}

export interface Isolation {
  /** Counted from 1. */
  feeds: [number, number];
  /** The least, in the bands of both. */
  isolationDb: number;
}

export interface CircuitProblem {
  /** Of the file that it came from. */
  name?: string;
  /** What is fixed, and an open site for each place to be filled. A port with no role has its 50 Ω here. */
  elements: Element[];
  feeds: CircuitFeed[];
  /** The gain is the power that these and the `radiators` take, over the power available. */
  loads: CircuitLoad[];
  /** The elements whose power is wanted, by name: an antenna's N-port, where there is no load. */
  radiators: string[];
  sites: CircuitSite[];
  isolation?: Isolation[];
  /** Present if it was read from a KiCad layout. Its sites are named by their references. */
  pcb?: PcbLayout;
}

/** What is fitted, in the order of the problem's feeds and sites. */
export interface Fitting {
  /** Each ladder runs from its source. */
  feeds: PlacedLadder[];
  /** `holds` has one entry, or one for each throw of a switch. */
  sites: { name: string; holds: Holding[] }[];
}

export function isBalanced({ nodes }: Pick<CircuitFeed, "nodes">): boolean {
  return nodes[1] !== "0";
}

/** 1 with no switch. Otherwise state k is the one for the first feed's band k. */
export function switchStateCount({ feeds, sites }: CircuitProblem): number {
  return sites.some((site) => site.switch) ? feeds[0].bands.length : 1;
}

/** One part to be bought and soldered. */
export interface FittedPart {
  /** Its element in `fittedCircuit`. */
  name: string;
  part: Part;
}

/** What starts the names of the elements in one leg of a feed's ladder. Feeds and legs count from 0. */
export function legPrefix(feed: CircuitFeed, index: number, leg: number): string {
  return `feed${index + 1}${isBalanced(feed) ? "pn"[leg] : ""}:`;
}

/** The name of what a site's element holds. Throws count from 0. */
export function throwName(site: CircuitSite, element: string, index: number): string {
  return site.switch ? `${element}:throw${index + 1}` : element;
}

/** In the order of their `chosen`: each feed's ladder, leg by leg, then each site's elements, throw by throw. */
export function fittedParts({ feeds, sites }: CircuitProblem, fitting: Fitting): FittedPart[] {
  const inLadders = feeds.flatMap((feed, i) =>
    (isBalanced(feed) ? [0, 1] : [0]).flatMap((leg) =>
      ladderParts(fitting.feeds[i].ladder).map((part, k) => ({
        name: `${legPrefix(feed, i, leg)}part${k + 1}`,
        part,
      })),
    ),
  );
  const atSites = sites.flatMap((site, i) =>
    site.elements.flatMap((element) =>
      fitting.sites[i].holds.flatMap((part, k) =>
        typeof part === "string" ? [] : { name: throwName(site, element, k), part },
      ),
    ),
  );
  return [...inLadders, ...atSites];
}
