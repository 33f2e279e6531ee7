import { type Design, formatFrequency, type SearchSummary } from "@dualmatch/core";

/** A dip shallower than this is recorded but not worth a warning. */
const NOTABLE_DIP_DB = 0.05;

function partsText(count: number): string {
  return count === 1 ? "1 part" : `${count} parts`;
}

/** Why some part counts are not proven, if any are not. `seconds` is roughly what the next proof needs. */
export function proofWarnings({ provenParts, maxParts, stopped }: SearchSummary, seconds: number): string[] {
  if (provenParts >= maxParts) return [];
  const next = partsText(provenParts + 1);
  const which = provenParts + 1 === maxParts ? next : `${provenParts + 1} to ${maxParts} parts`;
  const verdict = `the networks with ${which} are the best found, not proven`;
  if (stopped)
    return [`${stopped === "aborted" ? "the search was stopped" : "the time limit ran out"}: ${verdict}`];
  if (seconds > 86_400) return [`${verdict}: a proof is out of reach`];
  const limit = Number((3 * seconds).toPrecision(1));
  return [`${verdict}: a proof for ${next} would need a time limit of roughly ${limit} s`];
}

export function dipWarnings({ networks }: Design, addedHz: readonly number[]): string[] {
  const added = addedHz.map((hertz) => formatFrequency(hertz, { digits: 6 })).join(", ");
  const refined = added
    ? [`the gain dipped between the scored points, so these are scored as well: ${added}`]
    : [];
  const reported = networks.flatMap(({ dip, worstGainDb }, i) =>
    dip && dip.gainDb < worstGainDb - NOTABLE_DIP_DB
      ? `network ${i + 1} dips to ${dip.gainDb.toFixed(2)} dB at ${formatFrequency(dip.frequencyHz, { digits: 6 })}, ` +
        `between the scored points, where its worst is ${worstGainDb.toFixed(2)} dB`
      : [],
  );
  return [...refined, ...reported];
}
