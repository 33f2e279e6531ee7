import { type Design, PROOF_SCOPE } from "@dualmatch/core";
import { cautions, offersOf, whyNoStar } from "@dualmatch/core/internal";
import { amplifierSections } from "./amplifier/sections.js";
import { circuitSections } from "./circuit/sections.js";
import { current } from "./page/current.js";
import { networkSections } from "./page/network-sections.js";
import { caption, page, section } from "./page/page.js";
import type { ReportOptions } from "./page/report-options.js";
import { summary } from "./page/summary.js";
import { tableMarkup } from "./page/table.js";
import { answerOf } from "./tables/answer.js";
import { offerTable } from "./tables/offer-table.js";
import { present, staleWarning } from "./wording.js";

const MOST_LISTED = 12;

/** One HTML page with no scripts and no links: it opens offline and prints on A4 or Letter. */
export function writeReport(saved: Design, options: ReportOptions = {}): string {
  const { pick = 1, simulated, warnings = [] } = options;
  const design = current(saved);
  const answer = answerOf(design, pick);
  const { offer, noun, tables } = answer;
  const offers = offersOf(saved);
  const recorded = offers[pick - 1];
  const stale = offer !== recorded && staleWarning(recorded.worstGainDb, offer.worstGainDb);
  const own =
    "ladder" in offer
      ? networkSections(design, offer, options)
      : "input" in offer
        ? amplifierSections(design, offer, options)
        : circuitSections(design, offer, options);
  const proven = design.networks.filter(({ optimal, ladder }) => optimal && ladder.length > 0);
  const body = [
    summary(design, answer, {
      pick,
      simulated,
      warnings: present([
        stale,
        design.search && whyNoStar(design)?.join(" "),
        ...cautions(design, { pick }),
        ...warnings,
        ...own.warnings,
      ]),
    }),
    own.lead,
    tables.map(
      ({ title, table, caption: text }) => table && section(title, tableMarkup(table), caption(text)),
    ),
    own.details,
    offers.length > 1 &&
      section(
        `Other ${noun.toLowerCase()}s`,
        tableMarkup(offerTable(design, pick, (number) => number <= MOST_LISTED)),
        caption(
          design.recommended !== undefined && "* Recommended.",
          proven.length > 0 && !proven.some((one) => one === offer) && PROOF_SCOPE,
        ),
      ),
  ];
  return page(options.title ?? own.title, body, design.problem);
}
