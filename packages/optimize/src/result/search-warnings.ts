import {
  type Design,
  formatCount,
  formatDb,
  formatFrequency,
  type Problem,
  type SearchSummary,
} from "@dualmatch/core";
import { significant } from "@dualmatch/core/internal";

/** A dip shallower than this is recorded but not worth a warning. */
const NOTABLE_DIP_DB = 0.05;

/** Why some part counts are not proven, if any are not. `seconds` is roughly what the next proof needs. */
export function proofWarnings({ provenParts, maxParts, stopped }: SearchSummary, seconds: number): string[] {
  if (provenParts >= maxParts) return [];
  const next = formatCount(provenParts + 1, "part");
  const which = provenParts + 1 === maxParts ? next : `${provenParts + 1} to ${maxParts} parts`;
  const verdict = `the networks with ${which} are the best found, not proven`;
  if (stopped)
    return [`${stopped === "aborted" ? "the search was stopped" : "the time limit ran out"}: ${verdict}`];
  if (seconds > 86_400) return [`${verdict}: a proof is out of reach`];
  const limit = significant(3 * seconds, 1);
  return [`${verdict}: a proof for ${next} would need a time limit of roughly ${limit} s`];
}

function exactly(hertz: number): string {
  return formatFrequency(hertz, { digits: 6 });
}

/** What was found between the scored points. `posed` is the problem before any frequency was added to it. */
export function recheckWarnings({ problem, networks }: Design, posed: Problem): string[] {
  const added = (problem.extraFrequenciesHz ?? []).filter(
    (hertz) => !posed.extraFrequenciesHz?.includes(hertz),
  );
  const fault = networks[0].requirements ? "the gain dipped or a requirement was missed" : "the gain dipped";
  const refined = `${fault} between the scored points, so these are scored as well: ${added.map(exactly).join(", ")}`;
  const dips = networks.flatMap(({ dip, worstGainDb }, i) =>
    dip && dip.gainDb < worstGainDb - NOTABLE_DIP_DB
      ? `network ${i + 1} dips to ${formatDb(dip.gainDb)} at ${exactly(dip.frequencyHz)}, between the scored points, where its worst is ${formatDb(worstGainDb)}`
      : [],
  );
  const misses = networks.flatMap(({ requirements = [] }, i) =>
    requirements
      .filter(({ met }) => !met)
      .map(
        ({ label, frequencyHz }) =>
          `network ${i + 1} misses "${label}" between the scored points${frequencyHz ? `, at ${exactly(frequencyHz)}` : ""}`,
      ),
  );
  return [...(added.length > 0 ? [refined] : []), ...dips, ...misses];
}

export function yieldWarnings({ networks }: Design, trials: number): string[] {
  const fewest = Math.min(...networks.map(({ tolerance }) => tolerance?.trials ?? trials));
  return fewest < trials
    ? [`the yield was cut short: some networks had ${fewest} trials, not ${trials}`]
    : [];
}
