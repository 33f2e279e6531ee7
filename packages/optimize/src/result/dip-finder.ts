import {
  type Band,
  bandGrid,
  type Complex,
  inBand,
  ladderAbcd,
  type Network,
  type Part,
  type Problem,
  portCovers,
  portImpedance,
  powerToDb,
  transducerGain,
} from "@dualmatch/core";
import { type Codes, decodeLadder } from "../space/branch-code.js";

export type Dip = NonNullable<Network["dip"]>;

interface CheckPoint {
  frequencyHz: number;
  source: Complex;
  loads: Complex[];
}

/** Where the data is sparse or typed, a resonator could still hide a notch between the scored points. */
const FINE_POINTS = 51;

/** A port with no positive resistance has no gain defined, so it is passed over at that point. */
function checkPoints({ source, loads }: Problem, band: Band): CheckPoint[] {
  const ports = [source, ...loads];
  const measured = ports.flatMap((port) =>
    port.kind === "table" ? port.frequenciesHz.filter((hertz) => inBand(band, hertz)) : [],
  );
  return [...new Set([...measured, ...bandGrid(band, FINE_POINTS)])]
    .filter((hertz) => ports.every((port) => portCovers(port, hertz)))
    .map((frequencyHz) => ({
      frequencyHz,
      source: portImpedance(source, frequencyHz),
      loads: loads.map((load) => portImpedance(load, frequencyHz)).filter(({ re }) => re > 0),
    }))
    .filter((point) => point.source.re > 0);
}

/** Rechecks ladders at every measured point in the bands, and on a fine grid. */
export class DipFinder {
  private readonly bands: CheckPoint[][];
  private readonly known = new Map<string, Dip[]>();

  constructor(
    problem: Problem,
    private readonly parts: readonly Part[],
  ) {
    this.bands = problem.bands.map((band) => checkPoints(problem, band));
  }

  /** For each band, the lowest gain with any load. */
  lowestPoints(codes: Codes): Dip[] {
    const dips = this.known.get(codes.join()) ?? this.bands.map((points) => this.lowest(codes, points));
    this.known.set(codes.join(), dips);
    return dips;
  }

  private lowest(codes: Codes, points: readonly CheckPoint[]): Dip {
    const ladder = decodeLadder(codes, this.parts);
    let lowest = { frequencyHz: 0, gain: Infinity };
    for (const { frequencyHz, source, loads } of points) {
      const abcd = ladderAbcd(ladder, frequencyHz);
      for (const load of loads) {
        const gain = transducerGain(abcd, source, load);
        if (gain < lowest.gain) lowest = { frequencyHz, gain };
      }
    }
    return { frequencyHz: lowest.frequencyHz, gainDb: powerToDb(lowest.gain) };
  }
}
