// From the references that the user names to the path that the signal takes.

import { formatList, InputError, type Placement, quote } from "@dualmatch/core";
import { distance } from "../pcb/geometry.js";
import type { Footprint, Pad } from "../pcb/pcb.js";
import { sitesAlong } from "./find-chains.js";
import { hasPassiveName, isProtection, isRadioPort } from "./names.js";
import { type Hop, hopThrough, isConnected, type Netlist, pinName } from "./nets.js";
import {
  doubtsAbout,
  type End,
  endAt,
  endsOn,
  heading,
  isSignal,
  isSound,
  type Path,
  pathsFrom,
  seriesHops,
} from "./paths.js";
import { kindOn } from "./roles.js";

/** A site of the ladder. `near` faces the source or, for a shunt part, is on the line. */
export interface Link extends Hop {
  placement: Placement;
}

export interface Chain extends Path {
  from?: End;
  to?: End;
  links: Link[];
  /** Named, but no sites. */
  protection: Footprint[];
}

type Candidate = Path & Pick<Chain, "from" | "to">;

/** A filter or a switch has at most this many pins. */
const MAX_CROSSED_PINS = 17;

export function refuseRefs(message: string): never {
  throw new InputError(message, { option: "refs" });
}

/** A part such as `U3`, with all of its pads, or one of its pins such as `U3.23`. */
export function findPads(
  netlist: Netlist,
  text: string,
  refuse: (fault: string) => never,
): { footprint: Footprint; pads: Pad[]; isPin: boolean } {
  const named = (reference: string): Footprint[] => {
    const alike = netlist.pcb.footprints.filter(
      (each) => each.reference.toUpperCase() === reference.toUpperCase(),
    );
    const exact = alike.filter((each) => each.reference === reference);
    return exact.length > 0 ? exact : alike;
  };
  const [, reference = text, pin] = (named(text).length === 0 && /^(.+)\.([^.]+)$/.exec(text)) || [];
  const found = named(reference);
  if (found.length === 0) refuse(`the layout has no part ${quote(reference)}`);
  if (found.length > 1) refuse(`the layout has ${found.length} parts called ${quote(reference)}`);
  const [footprint] = found;
  const pads = footprint.pads.filter(({ number }) => !pin || number.toUpperCase() === pin.toUpperCase());
  if (pads.length === 0) refuse(`${footprint.reference} has no ${pin ? `pin ${quote(pin)}` : "pads"}`);
  return { footprint, pads, isPin: pin !== undefined };
}

const pinCount = ({ pads }: Footprint): number =>
  new Set(pads.map(({ number }) => number).filter(Boolean)).size;

/** Throws unless one chip part could be soldered there. */
export function checkSite(netlist: Netlist, footprint: Footprint, refuse: (fault: string) => never): void {
  const { reference, pads } = footprint;
  if (pinCount(footprint) !== 2) refuse(`${reference} has ${pinCount(footprint)} pads, and a site has 2`);
  const loose = pads.find((pad) => pad.number !== "" && !isConnected(pad));
  if (loose) refuse(`pad ${loose.number} of ${reference} is not connected`);
  const nets = [...new Set(pads.filter(isConnected).map(netlist.netOf))];
  if (nets.length < 2) refuse(`both pads of ${reference} are on the net ${quote(nets[0])}`);
  if (nets.every(netlist.isGround)) refuse(`both pads of ${reference} are on ground`);
}

/** The references as ends, where the first or the last is a pin or no chip part, and as sites. */
function readNames(netlist: Netlist, references: readonly string[]) {
  const named = references.map((text) => findPads(netlist, text, refuseRefs));
  const [from, to] = [named[0], named[named.length - 1]].map(({ footprint, pads, isPin }) => {
    const isChip =
      pinCount(footprint) === 2 && !isRadioPort(footprint) && !/^(?:[JP]|CN|TP)\d/.test(footprint.reference);
    if (named.length === 1 || (!isPin && (isChip || isProtection(footprint)))) return undefined;
    const signals = pads.filter((pad) =>
      isPin ? !netlist.isGround(netlist.netOf(pad)) : isSignal(netlist, pad),
    );
    if (signals.length === 0)
      refuseRefs(`${isPin ? pinName(pads[0]) : footprint.reference} is on no signal's net`);
    return signals.map((pad) => endAt(footprint, pad));
  });
  const parts = named.slice(from ? 1 : 0, to ? -1 : undefined).map(({ footprint }) => footprint);
  const twice = parts.find((part, i) => parts.indexOf(part) < i);
  if (twice) refuseRefs(`${twice.reference} is named twice`);
  const sites = parts.filter((part) => !isProtection(part));
  for (const site of sites) {
    if (isRadioPort(site)) refuseRefs(`${site.reference} is an end: name it first or last, beside the parts`);
    checkSite(netlist, site, refuseRefs);
  }
  if (sites.length === 0 && !(from && to))
    refuseRefs(`name a part to change, or both ends: ${references.join(",")} has neither`);
  return { from, to, sites, protection: parts.filter(isProtection) };
}

/** Each path from one end to the other that passes every site, or that a site branches from. */
function candidates(
  netlist: Netlist,
  { from, to, sites }: ReturnType<typeof readNames>,
  crosses: (footprint: Footprint) => boolean,
): Candidate[] {
  const namedEnds = [...(from ?? []), ...(to ?? [])];
  const netsOf = (pads: readonly Pad[]): string[] => [...new Set(pads.map(netlist.netOf))];
  // Whatever its name, a net is a signal's if two sites meet on it, or if it is a named pin's.
  const mayCarry = (pad: Pad): boolean =>
    isSignal(netlist, pad) ||
    (!netlist.isGround(netlist.netOf(pad)) &&
      (namedEnds.some((end) => end.pad?.net === pad.net) ||
        sites.filter((site) => site.pads.some(({ net }) => net === pad.net)).length > 1));
  const hopsOn = (net: string): Hop[] => [
    ...sites.flatMap((site) => hopThrough(netlist, site, net) ?? []).filter(({ far }) => mayCarry(far)),
    ...seriesHops(netlist, net).filter(
      ({ footprint }) => sites.length === 0 || kindOn(footprint) !== "empty",
    ),
    ...netlist
      .on(net)
      .filter((each) => crosses(each) && !namedEnds.some(({ footprint }) => footprint === each))
      .flatMap((footprint) => {
        const [near] = footprint.pads.filter((pad) => netlist.netOf(pad) === net);
        return footprint.pads.filter(mayCarry).map((far) => ({ footprint, near, far }));
      }),
  ];
  const endsOf = (net: string, named: End[] | undefined): (End | undefined)[] => {
    if (named) return named.filter(({ pad }) => pad && netlist.netOf(pad) === net);
    return [...endsOn(netlist, net), undefined];
  };
  const starts = from
    ? netsOf(from.flatMap(({ pad }) => pad ?? []))
    : netsOf(sites[0].pads.filter(mayCarry)).flatMap((net) =>
        pathsFrom(netlist, net, hopsOn).map(({ nets }) => nets[nets.length - 1]),
      );
  return [...new Set(starts)]
    .flatMap((start) => pathsFrom(netlist, start, hopsOn))
    .filter(({ nets }) => sites.every(({ pads }) => netsOf(pads).some((net) => nets.includes(net))))
    .flatMap((path) =>
      endsOf(path.nets[0], from).flatMap((source) =>
        endsOf(path.nets[path.nets.length - 1], to).map((load) => ({ ...path, from: source, to: load })),
      ),
    )
    .filter((path) => {
      const used = [path.from?.pad, path.to?.pad].filter((pad) => pad !== undefined);
      const isCrossed = path.hops.some(({ footprint }) => footprint.pads.some((pad) => used.includes(pad)));
      return !isCrossed && (used.length < 2 || used[0] !== used[1]);
    });
}

/** The sites as they lie on a path, each with its place: 2i on net i, and 2i + 1 after it. */
function linksOn(
  netlist: Netlist,
  { nets, hops }: Path,
  sites: readonly Footprint[],
): (Link & { place: number })[] {
  return sites.map((footprint) => {
    const hop = hops.findIndex((each) => each.footprint === footprint);
    if (hop >= 0) return { ...hops[hop], placement: "series", place: 2 * hop + 1 };
    const net = nets.findIndex((each) => hopThrough(netlist, footprint, each));
    return { ...(hopThrough(netlist, footprint, nets[net]) as Hop), placement: "shunt", place: 2 * net };
  });
}

/** Figures by which one path is likelier than another, the weightiest first. */
function merits(netlist: Netlist, path: Candidate, sites: readonly Footprint[]): number[] {
  const { from, to, hops } = path;
  const links = linksOn(netlist, path, sites);
  const { chokes, decoupled } = doubtsAbout(netlist, path);
  const away = (end: End | undefined, link: Link | undefined): number =>
    end?.pad && link ? distance(end.pad.centre, link.near.centre) : 0;
  return [
    -chokes,
    Number(!!from) + Number(!!to) - decoupled / 2 - Number(!!from && from.footprint === to?.footprint),
    links.filter(({ placement }) => placement === "series").length,
    -links.filter(({ place }, i) => i > 0 && place < links[i - 1].place).length,
    Math.sign(to?.radiates ?? 0),
    -hops.length,
    heading(from, to),
    -away(from, links[0]) - away(to, links.at(-1)),
  ];
}

/** Of the paths between two ends, those that have parts. More than one pair of pins is the user's to choose from. */
function checkOnePath(netlist: Netlist, paths: readonly Candidate[]): void {
  const isReactive = ({ footprint }: Hop): boolean => hasPassiveName(footprint) && kindOn(footprint) !== "R";
  const sound = paths.filter((path) => path.hops.slice(0, 1).some(isReactive) && isSound(netlist, path));
  const pins = new Set(
    sound.map(({ from, to }) => [from, to].map((end) => end?.pad && pinName(end.pad)).join()),
  );
  if (pins.size > 1)
    refuseRefs(`more than one path joins those ends: name the pins, as ${[...pins].join(" or ")}`);
}

/**
 * The likeliest path that holds the named parts. Where only the ends are named, every matching part between them is
 * a site. Parts with a model are passed through, and so is a filter or a switch if nothing else joins what is named.
 */
export function traceChain(
  netlist: Netlist,
  references: readonly string[],
  models: readonly { footprint: Footprint; pads: Pad[] }[],
  withFeeds = false,
): Chain {
  const modelled = models.filter(({ pads }) => pads.length > 1).map(({ footprint }) => footprint);
  const names = readNames(netlist, references);
  let paths = candidates(netlist, names, (footprint) => modelled.includes(footprint));
  if (paths.length === 0) {
    const isInLine = (each: Footprint): boolean =>
      pinCount(each) <= MAX_CROSSED_PINS && !hasPassiveName(each) && !isRadioPort(each);
    paths = candidates(netlist, names, (footprint) => modelled.includes(footprint) || isInLine(footprint));
  }
  if (paths.length === 0) refuseRefs(`no path of fitted parts joins ${formatList([...references])}`);
  if (names.sites.length === 0) checkOnePath(netlist, paths);
  const rated = paths.map((path) => {
    const { from, to } = path;
    const sites =
      names.sites.length > 0 || !from || !to ? names.sites : sitesAlong(netlist, path, from, to, withFeeds);
    // A part that has a model is no end, unless it is named as one.
    const stops = [from, to].filter((end) => end?.footprint && modelled.includes(end.footprint)).length;
    return {
      path,
      sites,
      merits: [Math.sign(sites.length), ...merits(netlist, path, sites).toSpliced(2, 0, -stops)],
    };
  });
  const { path, sites } = rated.reduce((best, each) => {
    const i = each.merits.findIndex((merit, k) => merit !== best.merits[k]);
    return i >= 0 && each.merits[i] > best.merits[i] ? each : best;
  });
  if (sites.length === 0) refuseRefs(`no matching parts lie between ${formatList([...references])}`);
  const links = linksOn(netlist, path, sites);
  links.forEach(({ footprint, placement, place, far }, i) => {
    if (placement === "shunt" && path.nets.includes(netlist.netOf(far))) {
      const twin = path.hops[place / 2].footprint.reference;
      refuseRefs(
        `${footprint.reference} is in parallel with ${twin}: name one of them and the other stays, or use dualmatch circuit`,
      );
    }
    if (i > 0 && place < links[i - 1].place)
      refuseRefs(
        `${footprint.reference} comes before ${links[i - 1].footprint.reference} on the layout: give the parts in order, from the source`,
      );
  });
  return { ...path, links, protection: names.protection };
}
