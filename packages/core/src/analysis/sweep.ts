import { type Band, bandGrid, sortedDistinct } from "../model/band.js";
import { type Ladder, ladderParts } from "../model/ladder.js";
import { partCovers } from "../model/part.js";
import { portCovers } from "../model/port.js";
import { type Problem, scoredFrequencies } from "../model/problem.js";
import { tableRange } from "../model/table.js";

export interface SweepOptions {
  /** Default: the bands and a quarter beyond each end, as far as the ports have data. */
  range?: Band;
  /** Evenly spaced points, to which the scored frequencies are added. Default 201. */
  points?: number;
}

/** The bands and a quarter beyond each end, cut to the ports' tables. */
export function sweepRange({ source, loads, bands }: Problem): Band {
  const tables = [source, ...loads].flatMap((port) => (port.kind === "table" ? [tableRange(port)] : []));
  return {
    lowHz: Math.max(0.75 * Math.min(...bands.map((b) => b.lowHz)), ...tables.map((t) => t.lowHz)),
    highHz: Math.min(1.25 * Math.max(...bands.map((b) => b.highHz)), ...tables.map((t) => t.highHz)),
  };
}

/**
 * Frequencies for a plot or an export: an even sweep and every scored frequency, less those at which
 * a port or a part has no value. For typed impedances that leaves only the typed bands.
 */
export function sweepFrequencies(problem: Problem, ladder: Ladder, options: SweepOptions = {}): number[] {
  const { range = sweepRange(problem), points = 201 } = options;
  const ports = [problem.source, ...problem.loads];
  const parts = ladderParts(ladder);
  return sortedDistinct([...scoredFrequencies(problem), ...bandGrid(range, points)]).filter(
    (hertz) =>
      ports.every((port) => portCovers(port, hertz)) && parts.every((part) => partCovers(part, hertz)),
  );
}
