import type { Point, Segment } from "./geometry.js";

export interface Wiring {
  wires: Segment[];
  junctions: Point[];
}

export function pointKey({ x, y }: Point): string {
  return `${x},${y}`;
}

function byPosition(a: Point, b: Point): number {
  return a.x - b.x || a.y - b.y;
}

/** Segments are horizontal or vertical, so their bounding box is the segment itself. */
function contains([from, to]: Segment, { x, y }: Point): boolean {
  return (x - from.x) * (x - to.x) <= 0 && (y - from.y) * (y - to.y) <= 0;
}

function splitAtEnds(segments: readonly Segment[]): Segment[] {
  const ends = [...new Map(segments.flat().map((point) => [pointKey(point), point])).values()].sort(
    byPosition,
  );
  return segments.flatMap((segment) => {
    const stops = ends.filter((point) => contains(segment, point));
    return stops.slice(1).map((stop, i): Segment => [stops[i], stop]);
  });
}

/**
 * Wires as KiCad itself would keep them: one for each straight run, split with a junction at every
 * T-joint. KiCad does not connect a wire that merely ends on the middle of another.
 */
export function tidyWiring(segments: readonly Segment[]): Wiring {
  const pieces = splitAtEnds(segments).sort((a, b) => byPosition(a[0], b[0]));
  const ends = pieces.flat();
  const degree = (point: Point): number => ends.filter((end) => end === point).length;
  const wires: Segment[] = [];
  for (const [from, to] of pieces) {
    const run = wires.findIndex(([start, end]) => end === from && isStraight(start, to));
    if (run >= 0 && degree(from) === 2) wires[run] = [wires[run][0], to];
    else wires.push([from, to]);
  }
  return { wires, junctions: [...new Set(ends)].filter((point) => degree(point) > 2) };
}

function isStraight(from: Point, to: Point): boolean {
  return from.x === to.x || from.y === to.y;
}
