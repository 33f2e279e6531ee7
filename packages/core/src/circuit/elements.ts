// A network on its board as a list of two-ports, from source to load. docs/board.md draws the circuit.
import {
  type BoardValues,
  type Feed,
  type FixedSite,
  type Site,
  siteAt,
  trackDelay,
} from "../model/board.js";
import type { Branch, Ladder, Placement } from "../model/ladder.js";
import { type Element, embedded, GROUND, idealPart } from "./circuit.js";
import { partOnBoard } from "./part-on-board.js";
import { type Pad, type PlacedLadder, placeNetwork } from "./place.js";

export interface BranchElement {
  kind: "branch";
  branch: Branch;
  /** Where its first part is in `ladderParts`. */
  firstPart: number;
  /** A shunt branch of parts in series: to ground from each node between them. `parts[0]` is at the line. */
  junctionFarads: number;
  /** A shunt branch: in series with it, at its grounded end. */
  viaHenries: number;
  /** What a layout has around it: see `FixedSite`. */
  mount?: Element[];
}

export interface LineElement {
  kind: "line";
  role: "gap" | "feed";
  impedanceOhms: number;
  delaySeconds: number;
  /** One way, at 1 GHz. It grows as √f. */
  lossDb: number;
}

export type CircuitElement =
  | BranchElement
  | LineElement
  /** Any passive circuit from its node `in` to its node `out`, such as what a layout has between two sites. */
  | { kind: "fixed"; elements: Element[] }
  /** From the line to ground. */
  | { kind: "capacitance"; role: "pad" | "launch" | "connector"; farads: number }
  /** In the line. */
  | { kind: "inductance"; role: "link" | "launch"; henries: number }
  | { kind: "resistance"; role: "link"; ohms: number };

const FEED_OHMS = 50;

function plain(branch: Branch, firstPart: number): BranchElement {
  return { kind: "branch", branch, firstPart, junctionFarads: 0, viaHenries: 0 };
}

function feedElements(feed: Feed): CircuitElement[] {
  const {
    connectorFarads = 0,
    impedanceOhms = FEED_OHMS,
    delaySeconds,
    lossDb,
    shuntFarads,
    seriesHenries,
  } = feed;
  return [
    { kind: "capacitance", role: "connector", farads: connectorFarads },
    { kind: "line", role: "feed", impedanceOhms, delaySeconds, lossDb },
    { kind: "capacitance", role: "launch", farads: shuntFarads },
    { kind: "inductance", role: "launch", henries: seriesHenries },
  ];
}

function gapElement({ gap }: Site): LineElement {
  const { impedanceOhms, lengthMetres, lossDbPerMetre = 0 } = gap;
  const lossDb = lossDbPerMetre * Math.abs(lengthMetres);
  return { kind: "line", role: "gap", impedanceOhms, delaySeconds: trackDelay(gap), lossDb };
}

function padElement({ padFarads }: Site, count = 1): CircuitElement {
  return { kind: "capacitance", role: "pad", farads: count * padFarads };
}

function fixed(elements: Element[] | undefined): CircuitElement[] {
  return elements ? [{ kind: "fixed", elements }] : [];
}

/** A mount as a two-port, with its site left open or linked. */
function unusedMount(mount: Element[], linkHenries?: number): CircuitElement[] {
  const elements = mount.flatMap((one) => {
    if (one.kind !== "site") return [one];
    return linkHenries === undefined ? [] : [idealPart(one.name, "L", linkHenries, one.nodes)];
  });
  if (linkHenries !== undefined) return fixed(elements);
  return fixed([...embedded(elements, "", { out: GROUND }), idealPart("through", "R", 0, ["in", "out"])]);
}

function unusedSite(placement: Placement, site: Site & Partial<FixedSite>, jointOhms = 0): CircuitElement[] {
  const { mount } = site;
  if (placement === "shunt") return [padElement(site), ...(mount ? unusedMount(mount) : [])];
  if (mount) return [padElement(site), ...unusedMount(mount, site.linkHenries), padElement(site)];
  return [
    padElement(site),
    { kind: "inductance", role: "link", henries: site.linkHenries },
    { kind: "resistance", role: "link", ohms: jointOhms },
    padElement(site),
  ];
}

/** Each part has two pads, and each that is not grounded adds its capacitance to the node that it is on. */
function fittedSite(branch: Branch, firstPart: number, site: Site & Partial<FixedSite>): CircuitElement[] {
  const { placement, connection, parts } = branch;
  const whole = { ...plain(branch, firstPart), ...(site.mount && { mount: site.mount }) };
  const ends = padElement(site, connection === "parallel" ? parts.length : 1);
  const inChain = connection === "series" && parts.length > 1;
  if (placement === "shunt") {
    const junctionFarads = inChain ? 2 * site.padFarads : 0;
    return [ends, { ...whole, junctionFarads, viaHenries: site.viaHenries }];
  }
  if (!inChain || site.mount) return [ends, whole, ends];
  return parts.flatMap((part, i) => [ends, plain({ ...branch, parts: [part] }, firstPart + i), ends]);
}

function hasEffect(element: CircuitElement): boolean {
  if (element.kind === "capacitance") return element.farads !== 0;
  if (element.kind === "inductance") return element.henries !== 0;
  if (element.kind === "resistance") return element.ohms !== 0;
  return element.kind !== "line" || element.delaySeconds !== 0 || element.lossDb !== 0;
}

/** Whether the line's current flows through it, and not to ground. */
export function isInLine(
  element: BranchElement | Pick<Exclude<CircuitElement, BranchElement>, "kind">,
): boolean {
  return element.kind === "branch" ? element.branch.placement === "series" : element.kind !== "capacitance";
}

/** One site, with the track that leads to it. It holds a branch, or is an unused site of that placement. */
export function siteElements(
  board: BoardValues,
  index: number,
  held: Branch | Placement,
  firstPart = 0,
): CircuitElement[] {
  const site = siteAt(board, index);
  const { partEffects } = board;
  const own =
    typeof held === "string"
      ? unusedSite(held, site, partEffects?.jointOhms)
      : fittedSite(
          { ...held, parts: held.parts.map((one) => partOnBoard(one, partEffects)) },
          firstPart,
          site,
        );
  return [...fixed(site.before), ...(index > 0 ? [gapElement(site)] : []), ...own, ...fixed(site.after)];
}

/**
 * The circuit of a network on one state of its board. With no board it is the ladder's branches alone.
 * Elements of no effect are left out, and parts in series in the line become an element each.
 */
export function circuitElements(network: Ladder | PlacedLadder, board?: BoardValues): CircuitElement[] {
  const { ladder, pads } = placeNetwork(network, board);
  const firstParts: number[] = [0];
  for (const { parts } of ladder) firstParts.push(firstParts[firstParts.length - 1] + parts.length);
  if (!board) return ladder.map((branch, i) => plain(branch, firstParts[i]));

  const elements = board.feed ? feedElements(board.feed) : [];
  const places: Pad[] = pads ?? ladder.map(({ placement }, branchIndex) => ({ placement, branchIndex }));
  places.forEach(({ placement, branchIndex = -1 }, i) => {
    elements.push(...siteElements(board, i, ladder[branchIndex] ?? placement, firstParts[branchIndex]));
  });
  return elements.filter(hasEffect);
}
