// How a layout was understood, where that needs no warning.

import { formatList, type PcbLayout, type PcbSite, quote } from "@dualmatch/core";
import { describeDuties, keptPads, type PcbFixedPart } from "@dualmatch/core/internal";
import type { Chain } from "./chain.js";
import type { Ladder } from "./ladder.js";
import { pinName } from "./nets.js";
import type { OpenBoard } from "./open-board.js";
import { references } from "./parts.js";
import { type Piece, runMetres, runsOf } from "./piece.js";
import { sizeOf } from "./size.js";
import { MM, mm } from "./stack.js";
import type { Stretch } from "./stretches.js";

/** A ladder, and the stretches that lie before, between and after its sites. */
export interface ReadLadder {
  chain: Chain;
  ladder: Ladder;
  stretches: Stretch[];
  planes: Required<PcbLayout>["planes"];
  /** If it is one side of an amplifier: the transistor's reference. */
  device?: string;
}

const STUB_WORTH_NAMING = 0.3 * MM;

/** One sentence about the parts whose pieces pass a test, or none. */
export function about(
  pieces: readonly Piece[],
  test: (piece: Piece) => unknown,
  write: (which: string, found: Piece[]) => string,
): string[] {
  const found = pieces.filter((piece) => piece.owner && test(piece));
  return found.length > 0 ? [write(references(found), found)] : [];
}

export function fixedParts(pieces: readonly Piece[]): PcbFixedPart[] {
  return pieces.flatMap(({ owner, body }) =>
    owner && body?.takenAs ? [{ reference: owner.reference, value: owner.value, takenAs: body.takenAs }] : [],
  );
}

export function pieceNotes({ netlist }: OpenBoard, pieces: readonly Piece[]): string[] {
  const isCutAway = ({ owner, planes = [] }: Piece): boolean =>
    planes.some(({ layer, area }) => area && Math.abs(layer - (owner?.pads[0].layers[0] ?? 0)) > 1);
  const areas = pieces.flatMap(({ planes = [] }) => planes.flatMap(({ area }) => area ?? []));
  const supplies = [...new Set(areas.map(netlist.netOf).filter((net) => !netlist.isGround(net)))];
  const runs = runsOf(pieces);
  const undrawn = runs.filter(({ steps }) => steps.every(({ on }) => on.kind === "area"));
  return [
    ...about(pieces, isCutAway, (which, found) => {
      const deepest = found
        .flatMap(({ planes = [] }) => planes)
        .reduce((a, b) => (b.substrate.heightMetres > a.substrate.heightMetres ? b : a));
      return `The next layer is cut away under ${which}: the plane there is ${netlist.pcb.layerNames[deepest.layer]}, ${mm(deepest.substrate.heightMetres)} down.`;
    }),
    ...supplies.map(
      (net) => `The plane under the parts is ${quote(net)}: it is taken to be decoupled to ground.`,
    ),
    ...about(
      pieces,
      ({ owner, body }) => owner && body && !body.takenAs && sizeOf(owner).guessed,
      (which) => `The size of ${which} is judged from the spacing of the pads.`,
    ),
    ...[...new Set(undrawn.map(({ net }) => net))].map(
      (net) =>
        `Where the net ${quote(net)} has no track, its copper is taken as straight, and as wide as the pads.`,
    ),
    ...runs
      .filter(({ isOpen }) => isOpen)
      .map((run) => `An open stub of ${mm(runMetres([run]))} on the net ${quote(run.net)} counts.`),
  ];
}

export function ladderNotes(
  { chain, ladder, stretches, planes, device }: ReadLadder,
  sites: PcbSite[],
): string[] {
  const onStubs = ladder.sites.filter(({ wholeStub }) => runMetres(wholeStub) >= STUB_WORTH_NAMING);
  const ends = (["source", "load"] as const).map((role, i) => {
    const { at, name } = planes[role];
    const end = [chain.from, chain.to][i];
    const track = `${mm(runMetres(stretches[i * sites.length].runs))} of track`;
    const what = device && end?.pad?.reference === device ? "transistor" : role;
    if (at === "end")
      return `The ${what} is taken at ${name}, so the ${track} between it and the sites counts.`;
    const beyond = end
      ? `, so it includes the ${track} ${end.pad ? `to ${pinName(end.pad)}` : "that is the antenna"}`
      : "";
    return `The ${role} is taken as seen from ${name}${beyond}.`;
  });
  return [
    ...(onStubs.length > 0
      ? [
          `The stub from the line to ${formatList(onStubs.map(({ link }) => link.footprint.reference))} counts with the pad and the via.`,
        ]
      : []),
    ...[describeDuties({ sites }, keptPads({ sites })) ?? []].flat(),
    ...ends,
  ];
}
