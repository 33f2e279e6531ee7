// From copper to circuit values. Geometry is in millimetres, and results are in SI units.
import {
  groundInductance,
  linkInductance,
  padCapacitance,
  type Substrate,
  type TrackConstants,
  type TrackSection,
  trackConstants,
} from "@dualmatch/core";
import { openEndMetres, padInductance } from "@dualmatch/core/internal";
import { between, distance, type Point } from "../pcb/geometry.js";
import { covers } from "../pcb/nearness.js";
import type { Pad, Via } from "../pcb/pcb.js";
import { padSpan } from "./nets.js";
import { routeLength, type Step } from "./routes.js";
import { MM } from "./stack.js";
import type { Plane, Surroundings } from "./surroundings.js";

const SAMPLE_MM = 0.1;
const MAX_SAMPLES = 60;
/** The length of a thermal relief's spoke. */
const SPOKE_MM = 0.3;
/** A pour this near to copper of its own net is joined to it. */
const JOINED_MM = 0.06;

/** A route as one uniform line. */
export interface MeasuredTrack extends TrackConstants {
  widthMetres: number;
  /** The middle one, of those found along it. */
  section: TrackSection;
  planes: Plane[];
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function direction(from: Point, to: Point): Point {
  const length = distance(from, to);
  return length > 0 ? [(to[0] - from[0]) / length, (to[1] - from[1]) / length] : [1, 0];
}

export function across([dx, dy]: Point): Point {
  return [-dy, dx];
}

/** Points at even distances along a route. */
function samplesOf(steps: readonly Step[]): { point: Point; step: Step }[] {
  const total = routeLength(steps);
  const count = Math.min(MAX_SAMPLES, Math.ceil(total / SAMPLE_MM));
  let [index, start] = [0, 0];
  return Array.from({ length: count }, (_, i) => {
    const along = (total * (i + 0.5)) / count;
    while (start + steps[index].length < along) start += steps[index++].length;
    const step = steps[index];
    return { point: between(step.from, step.to, (along - start) / step.length), step };
  });
}

/** Where no track is drawn, the copper is taken to be as wide as the narrower pad. */
function widthAt({ on, from, to }: Step, ends: readonly Pad[]): number {
  if (on.kind === "track" && on.shapes[0].width > 0) return on.shapes[0].width;
  return Math.max(SAMPLE_MM, Math.min(...ends.map((pad) => padSpan(pad, across(direction(from, to))))));
}

/** The mean line along a route between two pads. The bare track counts, since pads are added on their own. */
export function measureTrack(
  steps: readonly Step[],
  ends: readonly Pad[],
  net: string,
  around: Surroundings,
): MeasuredTrack {
  const [{ centre, layers }, far = ends[0]] = ends;
  const straight: Step = { from: centre, to: far.centre, layer: layers[0], length: SAMPLE_MM, on: far };
  const all = samplesOf(routeLength(steps) > 0 ? steps : [straight]);
  const bare = all.filter(({ point }) => ends.every(({ shapes }) => !covers(shapes, point)));
  const drawn = bare.filter(({ step }) => step.on.kind === "track");
  const found = ([drawn, bare].find((some) => some.length > 0) ?? all).map(({ point, step }) => {
    const plane = around.planeUnder(point, step.layer, net);
    const width = widthAt(step, ends);
    const clearancesMetres = around.clearances(point, direction(step.from, step.to), width, step.layer);
    const section = { substrate: plane.substrate, widthMetres: width * MM, clearancesMetres };
    return { plane, section, ...trackConstants(section) };
  });
  const { section } = found[found.length >> 1];
  return {
    henriesPerMetre: mean(found.map(({ henriesPerMetre }) => henriesPerMetre)),
    faradsPerMetre: mean(found.map(({ faradsPerMetre }) => faradsPerMetre)),
    widthMetres: found.map((each) => each.section.widthMetres).sort((a, b) => a - b)[found.length >> 1],
    section,
    planes: found.map(({ plane }) => plane),
  };
}

/**
 * A pad's capacitance beyond that of the track inside it, over a grid of points, since the plane may be
 * cut away under part of it. `covered` is the share of its length that the track runs through. A series
 * part's pad has the other one `apartMm` beyond its end. `henries` is what the pad adds to the track beside it.
 */
export function measurePad(
  pad: Pad,
  track: { along: Point; widthMetres: number; covered: number; apartMm?: number },
  net: string,
  around: Surroundings,
): { farads: number; henries: number; planes: Plane[] } {
  const { along, covered, apartMm } = track;
  const side = across(along);
  const [length, width] = [padSpan(pad, along), padSpan(pad, side)].map((span) => Math.max(span, SAMPLE_MM));
  const [layer] = pad.layers;
  const grid = [-1 / 3, 0, 1 / 3];
  const at = (u: number, v: number, axis: number): number =>
    pad.centre[axis] + along[axis] * u * length + side[axis] * v * width;
  const planes = grid.flatMap((u) =>
    grid.map((v) => around.planeUnder([at(u, v, 0), at(u, v, 1)], layer, net)),
  );
  const clearancesMetres = around.clearances(pad.centre, along, width, layer);
  const figures = planes.map(({ substrate }) => {
    const own = { substrate, clearancesMetres, widthMetres: width * MM, lengthMetres: length * MM };
    const inside = {
      ...own,
      widthMetres: Math.min(track.widthMetres, width * MM),
      coveredMetres: covered * length * MM,
    };
    const lengthMetres = own.lengthMetres + openEndMetres(substrate, Math.max(0, apartMm ?? 0) * MM);
    return [
      padCapacitance({ ...own, lengthMetres }, inside),
      padInductance(own, inside, apartMm !== undefined),
    ];
  });
  return {
    farads: mean(figures.map(([farads]) => farads)),
    henries: mean(figures.map(([, henries]) => henries)),
    planes,
  };
}

/** A 0 Ω link between two pads, less the half of each that `measurePad` has counted. */
export function measureLinkChip(near: Pad, far: Pad, substrate: Substrate, around: Surroundings): number {
  const pitch = Math.max(distance(near.centre, far.centre), SAMPLE_MM);
  const along = direction(near.centre, far.centre);
  const beside = (width: number): [number, number] =>
    around.clearances(near.centre, along, width, near.layers[0]);
  const width = Math.max(SAMPLE_MM, padSpan(near, across(along)));
  const pad = trackConstants({ substrate, widthMetres: width * MM, clearancesMetres: beside(width) });
  const chip = linkInductance(substrate, pitch * MM, beside(pitch / 2));
  return Math.max(0, chip - pad.henriesPerMetre * padSpan(near, along) * MM);
}

/**
 * How far a grounded pad's current runs alone, in millimetres from the pad's inner edge, before the pour on its own
 * layer takes it. Undefined if none does.
 */
function wayToPour(pad: Pad, steps: readonly Step[], along: Point, around: Surroundings): number | undefined {
  const [half, width] = [padSpan(pad, along) / 2, padSpan(pad, across(along))];
  const isJoined = (point: Point): boolean =>
    Math.min(...around.clearances(point, along, width, pad.layers[0])) < JOINED_MM * MM;
  // A pour that reaches the pad's corners floods it. One that reaches only its sides has two spokes there.
  if (isJoined([pad.centre[0] + along[0] * half, pad.centre[1] + along[1] * half])) return 0;
  if (isJoined(pad.centre)) return half + SPOKE_MM / 2;
  const samples = samplesOf(steps);
  const joined = samples.findIndex(({ point }) => isJoined(point));
  if (joined >= 0) return half + (routeLength(steps) * joined) / samples.length;
  return steps.some(({ on }) => on.kind === "area") ? 2 * half + SPOKE_MM : undefined;
}

/** The inductance from a grounded pad along its route to a via, and down that through `substrate`. */
export function measureGround(
  pad: Pad,
  steps: readonly Step[],
  via: Pick<Via, "drill">,
  substrate: Substrate,
  around: Surroundings,
  line?: TrackSection,
): number {
  const tracks = steps.filter(({ on }) => on.kind === "track");
  const along = direction(pad.centre, steps[0]?.to ?? pad.centre);
  const [whole, half] = [routeLength(steps), padSpan(pad, along) / 2];
  const toPour = wayToPour(pad, steps, along, around);
  // The part's other pad reaches this far beyond the edge of the line.
  const overhang = Math.max(0, half - (line?.widthMetres ?? Infinity) / MM / 2);
  const length = toPour === undefined ? whole : overhang + toPour;
  // Each track counts by its length, and the rest of the lead is as wide as the pad.
  const padWidth = Math.max(SAMPLE_MM, padSpan(pad, across(along)));
  const narrowing = tracks.reduce((sum, step) => sum + step.length * (padWidth - widthAt(step, [pad])), 0);
  const width = padWidth - (whole > 0 ? narrowing / whole : 0);
  const samples = samplesOf(steps);
  const middle = samples[toPour === undefined ? samples.length >> 1 : 0]?.point ?? pad.centre;
  return groundInductance({
    substrate,
    line,
    lead: {
      substrate: around.planeUnder(middle, pad.layers[0]).substrate,
      lengthMetres: length * MM,
      widthMetres: width * MM,
      // The pour keeps as far from a lead as from the line.
      clearancesMetres: toPour === undefined ? undefined : line?.clearancesMetres,
    },
    drillMetres: via.drill * MM,
    pourMetres: toPour === undefined ? undefined : Math.max(0, half + whole - toPour) * MM,
  });
}
