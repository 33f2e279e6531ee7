import {
  type Band,
  type Bench,
  bandGrid,
  loadFromSParameters,
  type Port,
  portImpedance,
} from "@dualmatch/core";
import { fromEntries, reflectionOf, sortedDistinct, toPair } from "@dualmatch/core/internal";

const REFERENCE_OHMS = 50;
/** Enough that a nanosecond turns Γ by under 2° from one to the next, across 250 MHz. */
const POINTS = 101;

/** A typed impedance as if it had been measured through the bench, in each of the bands. */
export function behindBench(port: Port, bench: Bench, bands: readonly Band[]): Port {
  const sorted = bands.toSorted((a, b) => a.lowHz - b.lowHz);
  const frequenciesHz = sortedDistinct(sorted.flatMap((band) => bandGrid(band, POINTS)));
  const s = frequenciesHz.map((hertz) => toPair(reflectionOf(portImpedance(port, hertz), REFERENCE_OHMS)));
  const { load } = loadFromSParameters(fromEntries(1, frequenciesHz, s, REFERENCE_OHMS), {
    bands: sorted,
    bench,
  });
  // Nothing is known between the bands.
  const gaps = sorted
    .slice(1)
    .map(({ lowHz }, i) => ({
      lowHz: Math.max(...sorted.slice(0, i + 1).map(({ highHz }) => highHz)),
      highHz: lowHz,
    }))
    .filter(({ lowHz, highHz }) => lowHz < highHz);
  return load.kind === "table" && gaps.length > 0 ? { ...load, gaps } : load;
}
