import { type Bench, benchName, decibels, isPassive, sourceOhms, terminals } from "../bench.js";
import type { Claims } from "../deck/read-claims.js";
import type { Rating, Stress } from "../deck/read-requirements.js";
import { lowest } from "../least.js";
import type { Reading } from "../measure-point.js";
import { dot } from "../phasor.js";
import type { RequirementVerdict } from "../verification.js";

/** Rounding must not fail a part that sits exactly on its rating. */
const SLACK = 1 + 1e-6;

/** Inside the network, the nodes `across_c1` and `through_c1` carry the voltage and the current of C1. */
function partVectors(bench: string, { part }: Rating): string[] {
  return ["across", "through"].map((probe) => `v(xmatch${bench}.${probe}_${part})`);
}

export function ratingVectors({ ratings }: Claims, bench: Bench): string[] {
  return ratings.flatMap((rating) => partVectors(benchName(bench), rating));
}

/** NaN where the source or the load has negative resistance. */
function stresses({ meter: { meters }, sample }: Reading, rating: Rating): Record<Stress, number> {
  const bench = terminals(sample, meters);

  const [voltage, current] = partVectors(meters.name, rating).map(sample.read);
  // The generator makes |E|²/(8·Rs) available, and every squared amplitude grows in step with that.
  const ohms = isPassive(bench) ? sourceOhms(bench) : Number.NaN;
  const scale = (8 * ohms * rating.powerWatts) / dot(bench.emf, bench.emf);
  return {
    max_peak_volts: Math.sqrt(scale * dot(voltage, voltage)),
    max_rms_amps: Math.sqrt((scale * dot(current, current)) / 2),
    max_heat_watts: (scale * dot(voltage, current)) / 2,
  };
}

/** For each rated part, how far below its nearest limit it is, in dB. */
export function ratingMargins({ ratings }: Claims): ((reading: Reading) => number)[] {
  return ratings.map((rating) => (reading) => {
    const found = stresses(reading, rating);
    return lowest(rating.limits, ({ stress, limit }) => -decibels(found[stress] / limit));
  });
}

/** Whether each rated part stays within its ratings at every in-band reading. */
export function judgeRatings({ ratings }: Claims, readings: readonly Reading[]): RequirementVerdict[] {
  return ratings.map((rating) => {
    const all = readings.map((reading) => stresses(reading, rating));
    const found = rating.limits.map((each) => ({
      ...each,
      highest: -lowest(all, (one) => -one[each.stress]),
    }));
    const round = (value: number): number => Number(value.toPrecision(4));
    const figures = found.map(
      ({ highest, limit, unit }) =>
        `${highest < Infinity ? round(highest) : "unknown"} ${unit} (rated ${round(limit)})`,
    );
    return {
      kind: "rating",
      met: found.every(({ highest, limit }) => highest <= limit * SLACK),
      text: `${rating.part.toUpperCase()} at ${round(rating.powerWatts)} W: ${figures.join(", ")}`,
    };
  });
}
