import {
  bandGrid,
  inBand,
  type Ladder,
  ladderAbcd,
  type Network,
  type Port,
  type Problem,
  portCovers,
  portImpedance,
  powerToDb,
  transducerGain,
} from "@dualmatch/core";

export type Dip = NonNullable<Network["dip"]>;

/** Where the data is sparse or typed, a resonator could still hide a notch between the scored points. */
const FINE_POINTS = 51;

/**
 * For each band, the lowest gain at any measured point or on a fine grid, with any load. Points at which a
 * port has no positive resistance are passed over, since no gain is defined there.
 */
export function findDips(problem: Problem, ladder: Ladder): Dip[] {
  const ports: Port[] = [problem.source, ...problem.loads];
  return problem.bands.map((band) => {
    const measured = ports.flatMap((port) =>
      port.kind === "table" ? port.frequenciesHz.filter((hertz) => inBand(band, hertz)) : [],
    );
    const fine = measured.length < FINE_POINTS * ports.length ? bandGrid(band, FINE_POINTS) : [];
    let lowest = { frequencyHz: band.lowHz, gain: Infinity };
    for (const frequencyHz of new Set([...measured, ...fine])) {
      if (!ports.every((port) => portCovers(port, frequencyHz))) continue;
      const [source, ...loads] = ports.map((port) => portImpedance(port, frequencyHz));
      const abcd = ladderAbcd(ladder, frequencyHz);
      for (const load of loads) {
        const gain = source.re > 0 && load.re > 0 ? transducerGain(abcd, source, load) : Infinity;
        if (gain < lowest.gain) lowest = { frequencyHz, gain };
      }
    }
    return { frequencyHz: lowest.frequencyHz, gainDb: powerToDb(lowest.gain) };
  });
}
