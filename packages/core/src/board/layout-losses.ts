// What a layout's own network does that a new one may not: it filters harmonics, and it guides direct current.

import { responseOf } from "../analysis/response.js";
import { dcPaths } from "../circuit/dc-paths.js";
import { circuitElements } from "../circuit/elements.js";
import type { PlacedLadder } from "../circuit/place.js";
import { quietly } from "../errors.js";
import { bandCentre, inBand } from "../model/band.js";
import type { Ladder } from "../model/ladder.js";
import { passivePhasor } from "../model/port.js";
import type { Problem } from "../model/problem.js";
import { formatFrequency } from "../quantities/format.js";
import type { PcbLayout } from "./pcb-layout.js";

/** A network that takes this much off a harmonic is filtering it, and one that takes half as many decibels is not. */
const FILTERING_DB = 6;
/** Stands in for a source or a load that has no data at a harmonic. */
const LINE_OHMS = { re: 50, im: 0 };

/** Undefined if a value is unknown, or if the values leave no path for the signal. */
function asFitted({ sites }: PcbLayout): PlacedLadder | undefined {
  const ladder: Ladder = [];
  const pads = sites.flatMap(({ placement, fitted }) => {
    if (typeof fitted !== "object")
      return fitted === (placement === "series" ? "0R" : "DNP") ? { placement } : [];
    return { placement, branchIndex: ladder.push({ placement, connection: "series", parts: [fitted] }) - 1 };
  });
  return pads.length === sites.length ? { ladder, pads } : undefined;
}

function lostFiltering(problem: Problem, fitted: PlacedLadder, network: PlacedLadder): string | undefined {
  const { bands, board, source, loads, requirements } = problem;
  const spoken = [...bands, ...(requirements?.reject ?? []).map(({ band }) => band)];
  const attenuationDb = (one: PlacedLadder, hertz: number): number => {
    const [from, to] = [source, loads[0]].map((port) => passivePhasor(port, hertz) ?? LINE_OHMS);
    // A part's data may stop short of the harmonic.
    return quietly(() => -responseOf(circuitElements(one, board), from, to, hertz).gainDb) ?? Number.NaN;
  };
  const lost = bands.flatMap((band) =>
    [2, 3].flatMap((order) => {
      const hertz = order * bandCentre(band);
      if (spoken.some((other) => inBand(other, hertz))) return [];
      const [before, after] = [fitted, network].map((one) => attenuationDb(one, hertz));
      const isLost = before >= FILTERING_DB && after < Math.max(before / 2, before - FILTERING_DB);
      return isLost ? [{ order, hertz, before, after }] : [];
    }),
  );
  if (lost.length === 0) return undefined;
  const figures = lost.map(
    ({ hertz, before, after }) =>
      `${before.toFixed(1)} dB at ${formatFrequency(hertz, { digits: 4 })} becomes ${after.toFixed(1)} dB`,
  );
  const [{ order, before }] = lost;
  return `the layout's own network attenuates harmonics more than this one: ${figures.join(", and ")}. To keep that, add --reject ${order}x=${Math.floor(before)}`;
}

/** Warnings of what a network loses against the values that are on the layout. */
export function layoutLosses(problem: Problem, network: PlacedLadder): string[] {
  const { board, requirements } = problem;
  const fitted = board?.pcb && asFitted(board.pcb);
  if (!fitted) return [];
  const [before, after] = [fitted, network].map((one) => dcPaths(one, board));
  const isAsked = Boolean(requirements?.dc?.length);
  return [
    lostFiltering(problem, fitted, network),
    before.block && !after.block && !isAsked
      ? "the DC path changes: the layout's own network blocks DC at the source, and this one does not. To keep that, add --dc block"
      : undefined,
    before.ground && !after.ground && !isAsked
      ? "the DC path changes: the layout's own network grounds the load, and this one does not. To keep that, add --dc ground"
      : undefined,
  ].filter((warning) => warning !== undefined);
}
