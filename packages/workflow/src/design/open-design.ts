import type { Design } from "@dualmatch/core";
import { isOfferStale, offerNoun, offersOf, scoreOffer, withCurrentOffers } from "@dualmatch/core/internal";
import type { InputFile } from "../files/input-file.js";
import { blaming, Log } from "../log.js";
import { designInput } from "../problem/options.js";
import { readSaved } from "./read-saved.js";

export interface OpenedDesign {
  design: Design;
  /** The networks, counted from 1, that no longer give the gain that the file records. */
  stale: number[];
  warnings: string[];
}

/** A design, or its file read. The log must not be lenient. */
export function savedDesign(input: Design | InputFile, log: Log): Design {
  return readSaved(
    blaming({ option: "design" }, () => designInput(input)),
    log,
  ) as Design;
}

/** What a design file is of, so that a front end can choose the job for it. That job gives any warnings. */
export const savedProblem = (file: InputFile): Design["problem"] => savedDesign(file, new Log()).problem;

/** Says so if a network, counted from 1, no longer gives the gain that its file records. */
export function staleWarning(design: Design, number: number): string | undefined {
  const [{ problem }, offer] = [design, offersOf(design)[number - 1]];
  if (!isOfferStale(problem, offer)) return undefined;
  const [actualDb, recordedDb] = [scoreOffer(problem, offer).worstGainDb, offer.worstGainDb];
  const change =
    Math.abs(actualDb - recordedDb) > 5e-5
      ? `gives ${actualDb.toFixed(4)} dB, but the file records ${recordedDb.toFixed(4)} dB`
      : "no longer has the figures or verdicts that the file records";
  return `${offerNoun(problem)} ${number} ${change}; if it was edited on purpose, record it again with analyze --save-design NEW.json`;
}

/** The design with every edited network scored afresh, yield included. Only an edited one loads the code for that. */
export async function refreshed(
  design: Design,
  isEdited = offersOf(design).some((offer) => isOfferStale(design.problem, offer)),
): Promise<Design> {
  if (!isEdited) return design;
  const { rescoreOffer } = await import("./any-offer.js");
  const { recommended, ...scored } = withCurrentOffers(design, (problem, offer) =>
    rescoreOffer(problem, offer, { trials: offer.tolerance?.trials, seed: offer.tolerance?.seed }),
  );
  // A design that had no star, such as the exact networks', is given none.
  return design.recommended && recommended ? { ...scored, recommended } : scored;
}

/** Reads and checks a design. A network that was edited by hand is scored afresh, and is no longer proven. */
export async function openDesign(input: Design | InputFile): Promise<OpenedDesign> {
  const log = new Log();
  const design = savedDesign(input, log);
  const warnings = offersOf(design).map((_, i) => staleWarning(design, i + 1));
  const stale = warnings.flatMap((warning, i) => (warning ? i + 1 : []));
  log.warn(warnings);
  return { design: await refreshed(design, stale.length > 0), stale, warnings: log.warnings };
}
