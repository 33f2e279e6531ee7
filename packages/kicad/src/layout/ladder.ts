// A front end as a ladder, for the proof: its sites, and what stays between and around them.

import { InputError } from "@dualmatch/core";
import { GROUND, groupBy, nodeGroups } from "@dualmatch/core/internal";
import type { Chain, Link } from "./chain.js";
import type { FrontEnd } from "./front-end.js";
import { references } from "./parts.js";
import { lumped, move, type Piece, runMetres, runsOf, stray, unmerged, wayAmong } from "./piece.js";
import { MM } from "./stack.js";
import type { Run } from "./wiring.js";

/** Lumping a stub puts its pad's capacitance at the wrong end, which shows beyond this length. */
const LONGEST_LUMPED_STUB = 1.5 * MM;
const LEAST_SHARED = 0.3 * MM;

/** The way from the source to the load. Piece i lies between nodes i and i + 1. */
interface Spine {
  nodes: string[];
  pieces: Piece[];
}

/** Pieces that hang together, and the first and last nodes of the spine that they touch. */
export interface Branch {
  pieces: Piece[];
  first: number;
  last: number;
}

export interface LadderSite {
  link: Link;
  /** Its own body, and all that its mount holds. */
  pieces: Piece[];
  /** The nodes of the spine at which the line reaches it and leaves it. */
  entry: number;
  exit: number;
  /** Its pads, and whatever capacitance is lumped with them. */
  pads: Piece[];
  /** A shunt site's way to the line, where that is lumped. */
  stub: Run[];
  /** That way, lumped or not. */
  wholeStub: Run[];
}

export interface Ladder {
  spine: Spine;
  /** Those that hold no site. Each touches one node. */
  branches: Branch[];
  sites: LadderSite[];
  warnings: string[];
}

function notLadder(pieces: readonly Piece[]): never {
  throw new InputError(
    `the network is no ladder at ${references(unmerged(pieces).filter(({ body }) => body))}: design it with dualmatch circuit, with pins as ports and these references as sites`,
    { option: "refs" },
  );
}

const hasSite = ({ elements }: Piece): boolean => elements.some(({ kind }) => kind === "site");

function branchesOf(pieces: readonly Piece[], spine: Spine): Branch[] {
  const off = pieces.filter((piece) => !spine.pieces.includes(piece));
  const groupOf = nodeGroups(
    off.flatMap(({ nodes }, i) =>
      nodes
        .filter((node) => !spine.nodes.includes(node))
        .map((node): [string, string] => [`piece ${i}`, node]),
    ),
  );
  const groups = groupBy(off, (_, i) => groupOf(`piece ${i}`));
  return [...groups.values()].map((group) => {
    const touched = spine.nodes.flatMap((node, i) =>
      group.some(({ nodes }) => nodes.includes(node)) ? i : [],
    );
    return { pieces: group, first: touched[0], last: touched[touched.length - 1] };
  });
}

/** A short track's capacitance, as if it were a pad's. */
function asPad(track: Piece, node: string, owner: Piece["owner"]): Piece {
  const { farads } = lumped(runsOf([track]));
  const elements = stray(`${track.elements[0].name} C`, "C", farads, [node, GROUND]);
  return { nodes: [node], owner, farads, holds: [track], elements };
}

/**
 * Moves a shunt site from the end of its stub to the line, and gives the runs of the stub, whose inductance is then
 * the site's. A long stub that is the site's alone stays a line, in its mount.
 */
function pullToLine(
  pieces: Set<Piece>,
  spine: Spine,
  body: Piece,
  node: string,
): Pick<LadderSite, "stub" | "wholeStub"> {
  const tracks = [...pieces].filter(({ run }) => run);
  const way = wayAmong(tracks, node, (each) => spine.nodes.includes(each));
  const runs = runsOf(way?.pieces ?? []);
  const branch = branchesOf([...pieces], spine).find((each) => each.pieces.includes(body)) as Branch;
  const isAlone = branch.first === branch.last && branch.pieces.filter(hasSite).length === 1;
  if (!way || (isAlone && runMetres(runs) > LONGEST_LUMPED_STUB)) return { stub: [], wholeStub: runs };
  const tap = way.nodes[way.nodes.length - 1];
  for (const piece of pieces) if (piece.owner === body.owner) move(piece, { [node]: tap });
  // The stub stays for any other part that hangs from it.
  for (const [i, track] of way.pieces.entries()) {
    if ([...pieces].some((piece) => piece !== track && piece.nodes.includes(way.nodes[i]))) break;
    pieces.delete(track);
    pieces.add(asPad(track, tap, body.owner));
  }
  return { stub: runs, wholeStub: runs };
}

/**
 * Merges parts in parallel, such as a trap, into one piece that floats between two nodes. The tracks round the loop
 * set its resonance, so their inductance stays in it. Their capacitance, and whatever taps them, go to its ends.
 */
function mergeLoop(pieces: Set<Piece>, spine: Spine, branch: Branch, { netAt }: FrontEnd): Piece {
  const ends = [spine.nodes[branch.first], spine.nodes[branch.last]];
  const other =
    wayAmong(branch.pieces, ends[0], (node) => node === ends[1])?.pieces ?? notLadder(branch.pieces);
  const loop = [...spine.pieces.slice(branch.first, branch.last), ...other];
  const inner = loop.flatMap(({ nodes }) => nodes).filter((node) => !ends.includes(node));
  const endOf = (node: string): string | undefined => ends.find((end) => netAt(end) === netAt(node));
  const outside = [...pieces].filter((piece) => !loop.includes(piece));
  const midNets = inner.filter((node) => !endOf(node)).map(netAt);
  const taps = outside.filter(
    ({ body, nodes }) => body && nodes.some((node) => midNets.includes(netAt(node))),
  );
  const sites = loop.filter(hasSite);
  const hasBlock = loop.some(({ elements }) => elements.some(({ kind }) => kind === "block"));
  if (taps.length > 0 || sites.length + Number(hasBlock) > 1 || other.some(hasSite))
    notLadder([...loop, ...taps]);

  const { owner, body } = sites[0] ?? loop.find((piece) => piece.body) ?? {};
  const moves = Object.fromEntries(inner.map((node) => [node, endOf(node) ?? ends[0]]));
  for (const piece of outside) {
    move(piece, moves);
    if (piece.farads !== undefined && unmerged(loop).some((each) => each.owner === piece.owner))
      piece.lumpedWith = owner;
  }
  const elements = loop.flatMap((piece) => {
    pieces.delete(piece);
    if (!piece.run) return piece.elements;
    const [from, to] = piece.nodes;
    pieces.add(asPad(piece, moves[from] ?? from, owner));
    const henries = lumped([piece.run]).henries + piece.run.padHenries;
    return stray(piece.elements[0].name, "L", henries, [from, to ?? from]);
  });
  const merged = { nodes: ends, owner, body, elements, holds: loop };
  pieces.add(merged);
  return merged;
}

/** `from` and `to` are the nodes of the path's ends. Throws an `InputError` unless the sites form a ladder. */
export function asLadder(front: FrontEnd, chain: Chain, from: string, to: string): Ladder {
  // Copies, since they are moved about.
  const pieces = new Set(front.pieces.map((piece) => ({ ...piece })));
  const bodyOf = ({ footprint }: Link): Piece =>
    [...pieces].find((piece) => piece.owner === footprint && piece.body) as Piece;
  const ways = [...pieces].filter(
    ({ run, owner, nodes }) =>
      run || (nodes.length > 1 && chain.hops.some(({ footprint }) => footprint === owner)),
  );
  const spine = wayAmong(ways, from, (node) => node === to) ?? notLadder(ways);
  const stubs = chain.links.map((link) =>
    link.placement === "shunt"
      ? pullToLine(pieces, spine, bodyOf(link), front.nodeOf(link.near))
      : { stub: [], wholeStub: [] },
  );
  const warnings: string[] = [];
  for (;;) {
    const loop = branchesOf([...pieces], spine).find(({ first, last }) => first < last);
    if (!loop) break;
    const merged = mergeLoop(pieces, spine, loop, front);
    const shares = (stub: Run): boolean => unmerged([merged]).some(({ run }) => run === stub);
    for (const [i, { stub }] of stubs.entries())
      if (runMetres(stub.filter(shares)) > LEAST_SHARED)
        warnings.push(
          `${chain.links[i].footprint.reference} hangs from the track between ${references(merged.holds?.filter(({ body }) => body) ?? [])}, which a ladder holds only roughly: check the result with dualmatch circuit.`,
        );
    spine.pieces.splice(loop.first, loop.last - loop.first, merged);
    spine.nodes.splice(loop.first + 1, loop.last - loop.first - 1);
  }

  const padsOf = ({ footprint }: Link): Piece[] =>
    [...pieces].filter(
      ({ owner, lumpedWith = owner, body, nodes }) =>
        lumpedWith === footprint && !body && spine.nodes.includes(nodes[0]),
    );
  const ownPads = chain.links.flatMap(padsOf);
  const branches = branchesOf(
    [...pieces].filter((piece) => !ownPads.includes(piece)),
    spine,
  );
  const sites = chain.links.map((link, i): LadderSite => {
    const body = bodyOf(link);
    const shared = { link, pads: padsOf(link), ...stubs[i] };
    const entry = spine.pieces.indexOf(body);
    if (entry >= 0) return { ...shared, pieces: [body], entry, exit: entry + 1 };
    const { pieces: own, first } = branches.find((branch) => branch.pieces.includes(body)) as Branch;
    if (link.placement === "series" || own.filter(hasSite).length > 1) notLadder(own);
    return { ...shared, pieces: [body, ...own.filter((piece) => piece !== body)], entry: first, exit: first };
  });
  return { warnings, spine, sites, branches: branches.filter((branch) => !branch.pieces.some(hasSite)) };
}
