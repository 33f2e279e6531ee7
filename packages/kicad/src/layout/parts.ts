// What each footprint on the RF path is taken to be.

import { formatList, formatPartValue, type Part, type TrackSection } from "@dualmatch/core";
import { type Element, GROUND, idealPart, type Nodes } from "@dualmatch/core/internal";
import type { Footprint, Pad } from "../pcb/pcb.js";
import { type Return, returnOf } from "./ground.js";
import { measureLinkChip } from "./measure.js";
import type { PlacedModel } from "./models.js";
import { hasPassiveName, isProtection, isRadioPort, isTestPoint } from "./names.js";
import { type Hop, hopThrough, isConnected, type Netlist, pinName } from "./nets.js";
import type { OpenBoard } from "./open-board.js";
import { type Piece, stray } from "./piece.js";
import { isChoke, kindOn, valueOn } from "./roles.js";
import { sizeOf } from "./size.js";

/** Typical of a suppressor that is sold for antennas. */
const PROTECTION_FARADS = 0.3e-12;
/** A capacitor in the line whose value is unknown passes the signal, and still blocks direct current. */
const BLOCK_FARADS = 100e-9;

/** The value that a maker's part number codes. */
export type ReadNumber = (text: string) => Part | undefined;

/** What the user has said of the footprints. */
export interface Contents {
  sites: readonly Footprint[];
  /** The pads at which the circuit is driven or loaded. */
  ports: readonly Pad[];
  /** The parts that the signal is known to pass through. */
  hops: readonly Hop[];
  models: readonly PlacedModel[];
  readNumber?: ReadNumber;
  /** On one side of an amplifier: the transistor's pin on the other, where the reading stops. */
  otherPin?: Pad;
  /** It need not be a ladder. */
  isAnyCircuit?: boolean;
}

interface Place {
  nodeOf(pad: Pad): string;
  /** Whether its net is in the circuit, and is neither ground nor a supply. */
  isRead(pad: Pad): boolean;
  sectionAt(pad: Pad): TrackSection | undefined;
}

/** What is soldered on a footprint. Undefined if its value cannot be read. */
export function fittedOn(footprint: Footprint, { readNumber }: Contents): Part | "0R" | "DNP" | undefined {
  const value = valueOn(footprint);
  if (typeof value === "string") return value === "link" ? "0R" : "DNP";
  const part = value ?? (hasPassiveName(footprint) ? readNumber?.(footprint.value) : undefined);
  // The footprint marks it as a chip, for which a job finds a real part of that size.
  return part && { ...part, footprint: sizeOf(footprint).size ?? footprint.name };
}

/** The pads on other nets that a signal reaches through a footprint. */
export function onwardPads(netlist: Netlist, footprint: Footprint, net: string, contents: Contents): Pad[] {
  const modelled = contents.models.filter(({ pads }) =>
    pads.some((pad) => footprint.pads.includes(pad) && netlist.netOf(pad) === net),
  );
  if (modelled.length > 0) return modelled.flatMap(({ pads }) => pads);
  const passes =
    contents.sites.includes(footprint) || (hasPassiveName(footprint) && kindOn(footprint) !== "empty");
  const hop = passes && hopThrough(netlist, footprint, net);
  return hop ? [hop.far] : [];
}

/** A piece that is joined to some pads. One that is on ground or a supply gets its own way to ground. */
function between(board: OpenBoard, owner: Footprint, pads: readonly Pad[], place: Place) {
  const [line] = pads.filter(place.isRead);
  const elements: Element[] = [];
  let returns: Return | undefined;
  const ends = pads.map((pad) => {
    if (place.isRead(pad)) return place.nodeOf(pad);
    const name = pinName(pad);
    if (!isConnected(pad)) return name;
    returns = returnOf(board, pad, place.sectionAt(line));
    const { henries, bypass } = returns;
    const supply = bypass ? `${name} supply` : GROUND;
    elements.push(...stray(`${owner.reference} via`, "L", board.settings.via ?? henries, [name, supply]));
    if (bypass) elements.push(...stray(`${owner.reference} bypass`, "C", bypass.farads, [supply, GROUND]));
    return name;
  });
  const nodes = [...new Set(pads.filter(place.isRead).map(place.nodeOf))];
  const piece = (own: Element[], takenAs?: string, warning?: string): Piece => ({
    nodes,
    owner,
    elements: own.length > 0 ? [...own, ...elements] : [],
    body: { takenAs, returns },
    warnings: [...(own.length > 0 ? (returns?.warnings ?? []) : []), ...(warning ? [warning] : [])],
  });
  return { ends, piece, returns };
}

function modelPiece(
  board: OpenBoard,
  { footprint, pads, isAcross, model }: PlacedModel,
  place: Place,
): Piece {
  const name = footprint.reference;
  const { ends, piece } = between(board, footprint, pads, place);
  const common = isAcross ? ends[1] : GROUND;
  if (!("s" in model))
    return piece([{ kind: "part", name, nodes: [ends[0], common], part: model }], formatPartValue(model));
  // A shunt fixture's two ports are one node, so the second is left open.
  const tops = isAcross ? [ends[0], `${name} open`].slice(0, model.s[0].length) : ends;
  const ports = tops.map((top): Nodes => [top, common]);
  return piece([{ kind: "block", name, ports, data: model }], `the model ${model.name ?? "given"}`);
}

function lacksModel({ reference, value }: Footprint, takenAs: string, at = reference): string {
  return `${reference} (${value || "no value"}) has no model, and is taken as ${takenAs}: give one with --model ${at}=FILE.`;
}

/** A site, a chip part, or anything else that the path goes through. */
function twoPinPiece(board: OpenBoard, hop: Hop, contents: Contents, place: Place): Piece {
  const { netlist, around, settings } = board;
  const { footprint, near, far } = hop;
  const name = footprint.reference;
  const { ends, piece, returns } = between(board, footprint, [near, far], place);
  const nodes = ends as Nodes;
  const { substrate } = around.planeUnder(near.centre, near.layers[0], netlist.netOf(near));
  const linkHenries = measureLinkChip(near, far, substrate, around);
  const link = stray(name, "L", settings.link ?? linkHenries, nodes);
  const bypass = returns?.bypass;
  const twin = contents.hops.find(
    (other) =>
      other.footprint !== footprint &&
      [other.near, other.far].every(({ net }) => [near.net, far.net].includes(net)),
  );
  const where = bypass
    ? `to a supply, with RF ground at ${bypass.reference ?? "its far pad"}`
    : returns
      ? "to ground"
      : twin
        ? `across ${twin.footprint.reference}`
        : "in series";

  function read(): Piece {
    if (contents.sites.includes(footprint)) return piece([{ kind: "site", name, nodes }]);
    const isChip = hasPassiveName(footprint);
    const part = isChip ? fittedOn(footprint, contents) : undefined;
    if (part === "0R") return piece(link, `a link ${where}`);
    if (typeof part === "object")
      return piece([{ kind: "part", name, nodes, part }], `${formatPartValue(part)} ${where}`);
    if (!contents.hops.some((each) => each.footprint === footprint))
      return piece([], "open", lacksModel(footprint, "open"));
    const through = kindOn(footprint) === "C" ? [idealPart(name, "C", BLOCK_FARADS, nodes)] : link;
    const pins = isChip ? name : `${pinName(near)},${far.number}`;
    return piece(through, "straight through", lacksModel(footprint, "straight through", pins));
  }

  const found = read();
  const isFeed =
    (bypass !== undefined || isChoke(netlist, hop)) && !["C", "empty"].includes(kindOn(footprint) ?? "C");
  return { ...found, body: { ...found.body, linkHenries, feeds: isFeed } };
}

/** A suppressor is a small capacitance from each of its lines to ground. */
function protectionPieces(
  board: OpenBoard,
  footprint: Footprint,
  lines: readonly Pad[],
  place: Place,
): Piece[] {
  const stated = valueOn(footprint);
  const isStated = typeof stated === "object" && stated.kind === "C";
  const farads = isStated ? stated.value : PROTECTION_FARADS;
  const text = `${formatPartValue({ kind: "C", value: farads })} to ground`;
  const grounded = footprint.pads
    .filter((pad) => board.netlist.isGround(board.netlist.netOf(pad)))
    .slice(0, 1);
  const { reference, value } = footprint;
  const warning = `${reference} (${value}) is protection: it stays, and is taken as ${text}. Give its own with --model ${reference}=0.5pF, or a file.`;
  return lines.map((pad) => {
    const { ends, piece } = between(board, footprint, [pad, ...grounded], place);
    return piece(
      [idealPart(reference, "C", farads, [ends[0], ends[1] ?? GROUND])],
      text,
      isStated ? undefined : warning,
    );
  });
}

/** Any other pin on the path is left open. A second pin of the radio makes the network a fork. */
function openPin(footprint: Footprint, pad: Pad, contents: Contents, place: Place): Piece {
  const driven = contents.ports.find((port) => footprint.pads.includes(port));
  const pin = pinName(pad);
  const warning = driven
    ? `${pin} is on the same circuit as ${pinName(driven)}, and is taken as open: give it an impedance with --model ${pin}=FILE.${contents.isAnyCircuit ? "" : " A balanced or forked network is a job for dualmatch circuit, with both pins as ports."}`
    : `${lacksModel(footprint, `open at pin ${pad.number}`, pin)}${isRadioPort(footprint) ? " To end the path there, name it last in --refs." : ""}`;
  return {
    nodes: [place.nodeOf(pad)],
    owner: footprint,
    elements: [],
    body: { takenAs: `open at pin ${pad.number}` },
    warnings: [warning],
  };
}

/** The pieces for the body of a footprint that has a pad on the path. Its pads are pieces of their own. */
export function partPieces(
  board: OpenBoard,
  footprint: Footprint,
  contents: Contents,
  place: Place,
): Piece[] {
  const { netlist } = board;
  const isSite = contents.sites.includes(footprint);
  const models = contents.models.filter(
    (each) => each.footprint === footprint && each.pads.some(place.isRead),
  );
  const crossed = contents.hops.find((each) => each.footprint === footprint);
  const taken = [
    ...contents.ports.filter((pad) => footprint.pads.includes(pad)),
    ...models.flatMap(({ pads }) => pads),
  ];
  const lines = footprint.pads.filter(
    (pad, i, pads) =>
      place.isRead(pad) && pads.findIndex((each) => netlist.netOf(each) === netlist.netOf(pad)) === i,
  );
  const hop = crossed ?? hopThrough(netlist, footprint, netlist.netOf(lines[0]));
  const isTwoPin = hop && taken.length === 0 && (isSite || crossed || hasPassiveName(footprint));
  if (!isSite && taken.length === 0 && (kindOn(footprint) === "empty" || isTestPoint(footprint))) return [];
  if (isTwoPin) taken.push(hop.near, hop.far);
  const rest = lines.filter((pad) => !taken.some((each) => netlist.netOf(each) === netlist.netOf(pad)));
  const protects = isProtection(footprint) && (!isTwoPin || footprint.pads.length > 2) && models.length === 0;
  return [
    ...models.map((model) => modelPiece(board, model, place)),
    ...(isTwoPin ? [twoPinPiece(board, hop, contents, place)] : []),
    ...(protects && (footprint.pads.length > 2 || lines.length === 1)
      ? protectionPieces(board, footprint, isTwoPin ? lines.slice(0, 1) : rest, place)
      : rest.map((pad) => openPin(footprint, pad, contents, place))),
  ];
}

export function references(pieces: readonly Piece[]): string {
  return formatList([...new Set(pieces.flatMap(({ owner }) => owner?.reference ?? []))]);
}
