// How a part's far pad returns to ground: down a via or, on a supply, through the bypass capacitor.
import type { TrackSection } from "@dualmatch/core";
import { boxAround } from "../pcb/geometry.js";
import type { Copper, Pad, Via } from "../pcb/pcb.js";
import { measureGround, measureTrack } from "./measure.js";
import type { OpenBoard } from "./open-board.js";
import { capacitorsOn } from "./roles.js";
import { createRouter, routeLength, type Step, stepsTo } from "./routes.js";
import { MM } from "./stack.js";

/** How far from a pad its via is looked for, in millimetres. Most are within the first. */
const REACHES_MM = [2, 10];
/** Stands in for a via that was not found: one beside the pad. */
const ASSUMED_VIA = { drill: 0.3, away: 0.8 };
/** Stands in for a bypass capacitor that was not found. */
const ASSUMED_FARADS = 100e-9;

export interface Return {
  henries: number;
  /** Through copper, to the via. Absent if none was found. */
  viaMm?: number;
  /** On a supply: its nearest capacitor, and the capacitance of them all. */
  bypass?: { reference?: string; farads: number };
  warnings: string[];
}

type Drilled = Pad | Via;

function isDrilled(copper: Copper | undefined): copper is Drilled {
  return copper !== undefined && "drill" in copper && copper.drill > 0;
}

/** The shortest way through copper to the first end that passes. One that is nearer but not joined does not count. */
function wayTo<T extends Copper>(
  { netlist, stack }: OpenBoard,
  pad: Pad,
  isEnd: (copper: Copper | undefined) => copper is T,
): { steps: Step[]; end: T } | undefined {
  for (const reach of REACHES_MM) {
    const near = netlist
      .copperIn(boxAround([pad.centre], reach))
      .filter((each) => netlist.netOf(each) === netlist.netOf(pad));
    for (const stop of createRouter(near, stack.depths)(pad))
      if (isEnd(stop.owner)) return { steps: stepsTo(stop), end: stop.owner };
  }
  return undefined;
}

function toGround(board: OpenBoard, pad: Pad, line?: TrackSection): Return {
  const { around, netlist, settings } = board;
  const [layer] = pad.layers;
  const planeAt = ({ centre, layers }: Drilled) => around.groundUnder(centre, layer, layers);
  // A microvia may stop short of every plane. A hole through the board is ground even where no plane is drawn.
  const lands = (end: Copper | undefined): end is Drilled =>
    isDrilled(end) &&
    (end.layers.length === netlist.pcb.layerNames.length || planeAt(end).area !== undefined);
  const way = wayTo(board, pad, lands);
  if (way) {
    const steps = way.steps.filter(({ on, from, to }) => !isDrilled(on) || from.join() !== to.join());
    const henries = measureGround(pad, steps, way.end, planeAt(way.end).substrate, around, line);
    return { henries, viaMm: routeLength(steps), warnings: [] };
  }
  const blind = wayTo(board, pad, isDrilled)?.end.layers.findLast((each) => each !== layer);
  const fault =
    blind === undefined
      ? `No copper leads from ${pad.reference} to a ground via within ${REACHES_MM.at(-1)} mm`
      : `The ground via of ${pad.reference} ends on ${netlist.pcb.layerNames[blind]}, and never reaches a ground plane`;
  const [x, y] = pad.centre;
  const { away } = ASSUMED_VIA;
  const step: Step = { from: pad.centre, to: [x + away, y], layer, length: away, on: pad };
  const { substrate } = around.groundUnder(pad.centre, layer);
  return {
    henries: measureGround(pad, [step], ASSUMED_VIA, substrate, around, line),
    warnings:
      settings.via === undefined
        ? [`${fault}: one that does is assumed beside the pad. The setting via= replaces that.`]
        : [],
  };
}

/** `line` is the track that the part hangs from. */
export function returnOf(board: OpenBoard, pad: Pad, line?: TrackSection): Return {
  const { netlist, around } = board;
  const net = netlist.netOf(pad);
  if (netlist.isGround(net)) return toGround(board, pad, line);
  const capacitors = capacitorsOn(netlist, net);
  const farads = capacitors.reduce((sum, each) => sum + each.farads, 0) || ASSUMED_FARADS;
  const way = wayTo(board, pad, (end): end is Pad => capacitors.some(({ near }) => near === end));
  const nearest = capacitors.find(({ near }) => near === way?.end);
  if (!way || !nearest) {
    const warning = `No bypass capacitor is within ${REACHES_MM.at(-1)} mm of ${pad.reference} on its supply: one is assumed at its pad.`;
    return { henries: 0, bypass: { farads }, warnings: [warning] };
  }
  const track = measureTrack(way.steps, [pad, way.end], net, around);
  const { henries, warnings } = toGround(board, nearest.far);
  return {
    henries: henries + track.henriesPerMetre * routeLength(way.steps) * MM,
    bypass: { reference: nearest.footprint.reference, farads },
    warnings,
  };
}
