// What was measured of each site, and of the track between each two.

import { type Placement, trackLine } from "@dualmatch/core";
import type { Link } from "./chain.js";
import type { FrontEnd } from "./front-end.js";
import type { LadderSite } from "./ladder.js";
import { measureTrack } from "./measure.js";
import type { OpenBoard } from "./open-board.js";
import { lumped, type Piece, rounded, runMetres } from "./piece.js";
import { routeLength } from "./routes.js";
import { sizeOf } from "./size.js";
import { MM } from "./stack.js";
import type { Stretch } from "./stretches.js";
import type { Run } from "./wiring.js";

/** One part's place on a layout. */
export interface LayoutPad {
  reference: string;
  placement: Placement;
  /** The text on the layout, or `DNP` if it is marked as not fitted. */
  value: string;
  footprint: string;
  /** The imperial chip size, where it is known. */
  size?: string;
  layer: string;
  /** Of each pad on the line, beyond the track's own. A shunt part's includes its stub. */
  padFarads: number;
  /** Series: of a 0 Ω link here. */
  linkHenries?: number;
  /** Shunt: of its stub and of its way to the ground plane. */
  viaHenries?: number;
  /** Shunt: the track from the line to its pad. */
  stubMetres?: number;
  /** Shunt: through copper, from the centre of its grounded pad to the via. Absent if none was found. */
  viaDistanceMetres?: number;
}

/** The track between two neighbouring parts. */
export interface LayoutGap {
  from: string;
  to: string;
  /** Along the track, between the centres of the two pads that it joins. */
  lengthMetres: number;
  /** The part of that which the signal passes through: the rest is stubs. */
  lineMetres: number;
  widthMetres: number;
  /** Down to the plane. */
  heightMetres: number;
  impedanceOhms: number;
  /** Effective relative permittivity. */
  permittivity: number;
}

export function tidy<T extends object>(figures: T): T {
  const entries = Object.entries(figures).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    entries.map(([key, value]) => [key, typeof value === "number" ? rounded(value) : value]),
  ) as T;
}

/** A long stub and its pad are in the site's mount. They are still listed with the site. */
function mountedFarads([own, ...others]: readonly Piece[], stub: readonly Run[]): number {
  return (
    lumped(stub).farads + (others.find(({ owner, farads }) => owner === own.owner && farads)?.farads ?? 0)
  );
}

export function padFigures(
  { netlist }: OpenBoard,
  { link, pieces, pads, stub, wholeStub }: LadderSite,
): LayoutPad {
  const { footprint, placement, near } = link;
  const { linkHenries, returns } = pieces[0].body ?? {};
  const farads = pads.reduce((sum, pad) => sum + (pad.farads ?? 0), 0);
  const own =
    placement === "series"
      ? { padFarads: farads / 2, linkHenries }
      : {
          padFarads: farads + (stub.length < wholeStub.length ? mountedFarads(pieces, wholeStub) : 0),
          viaHenries: lumped(wholeStub).henries + (returns?.henries ?? 0),
          stubMetres: runMetres(wholeStub),
          viaDistanceMetres: returns?.viaMm === undefined ? undefined : returns.viaMm * MM,
        };
  return tidy({
    reference: footprint.reference,
    placement,
    value: footprint.fitted ? footprint.value : "DNP",
    footprint: footprint.name,
    size: sizeOf(footprint).size,
    layer: netlist.pcb.layerNames[near.layers[0]],
    ...own,
  });
}

export function gapFigures(
  board: OpenBoard,
  front: FrontEnd,
  before: Link,
  after: Link,
  { runs }: Stretch,
): LayoutGap {
  const [from, to] = [before.placement === "series" ? before.far : before.near, after.near];
  const net = board.netlist.netOf(from);
  // Where a fixed part lies between the two, there is no way through copper from pad to pad.
  const steps = front.wirings.get(net)?.route(from, to) ?? runs.flatMap((run) => run.steps);
  const track = measureTrack(steps, [from, to], net, board.around);
  return tidy({
    from: from.reference,
    to: to.reference,
    lengthMetres: routeLength(steps) * MM,
    lineMetres: runMetres(runs),
    widthMetres: track.widthMetres,
    heightMetres: track.section.substrate.heightMetres,
    ...trackLine(track),
  });
}
