import {
  benchName,
  benchVectors,
  hasPassiveSource,
  isPassive,
  measureBench,
  metersOf,
  type Sample,
  terminals,
} from "../bench.js";
import { benchesIn } from "../deck/read-claims.js";
import type { RejectBand } from "../deck/read-requirements.js";
import { DeckError } from "../errors.js";
import { least, lowest } from "../least.js";
import { searchSpan } from "../search-span.js";
import type { Simulator } from "../simulator.js";
import type { RequirementVerdict } from "../verification.js";
import { decibelText, frequencyText, scopeText, spanText } from "../wording.js";
import { LIMIT_SLACK_DB } from "./goal.js";

/** Whether little enough arrives, all across a band: at the loads, or for isolation at another feed. */
export async function judgeReject(simulator: Simulator, reject: RejectBand): Promise<RequirementVerdict> {
  const { toFeed, minDb } = reject;
  const meters = benchesIn(simulator.deck, reject).map((bench) =>
    metersOf(simulator.deck.top, benchName(bench), toFeed),
  );
  // Data may stray past |Γ| = 1 far from the bands. Such a load takes no power, so nothing leaks there.
  const rejectionDb = (sample: Sample): number =>
    lowest(
      meters.map((each) => terminals(sample, each)).filter(hasPassiveSource),
      (bench) => -measureBench(bench, sample.frequencyHz).gainDb,
    );
  const samples = await searchSpan(simulator, reject, {
    vectors: meters.flatMap(benchVectors),
    figures: [rejectionDb],
  });
  const worst = least(samples, rejectionDb);
  const db = rejectionDb(worst);
  if (!samples.some((sample) => meters.some((each) => isPassive(terminals(sample, each))))) {
    throw new DeckError(`the load has no positive resistance over ${spanText(reject)}`);
  }
  const asked = `${toFeed ? "isolation" : "rejection"} ≥ ${minDb} dB${scopeText(reject)}${toFeed ? ` to feed ${toFeed}` : ""}`;
  return {
    kind: toFeed ? "isolation" : "reject",
    met: db >= minDb - LIMIT_SLACK_DB,
    text: `${asked} over ${spanText(reject)}: least ${decibelText(db)}, at ${frequencyText(worst.frequencyHz)}`,
  };
}
