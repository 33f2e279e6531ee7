import {
  type AmplifierTolerance,
  aimName,
  type Design,
  describeYield,
  formatCount,
  formatLadder,
  formatPercent,
  ladderParts,
  type Network,
  PROOF_SCOPE,
  type Problem,
  type ToleranceAnalysis,
  typeset,
} from "@dualmatch/core";
import { decibels, present } from "../wording.js";

const TYPES = { "series-shunt": "series-shunt", "shunt-series": "shunt-series", t: "T", pi: "π" };
const TOPOLOGIES = {
  crlh: "CRLH",
  dcrlh: "D-CRLH",
  series: "series resonators",
  parallel: "parallel resonators",
};

/** Where the network came from, and how sure it is to be the best. */
export function provenance({ problem, search }: Design, network: Network): string[] {
  const { closedForm, optimal, realized, ladder, pads } = network;
  const stages = closedForm?.topologies.map((topology) => TOPOLOGIES[topology]).join(", ");
  const exact = present([
    closedForm &&
      ladder.length > 0 &&
      `An exact ${TYPES[closedForm.type]} network of ideal parts${stages && ` (${stages})`}.`,
    realized &&
      `In real parts it is ${formatLadder(realized.ladder)}, and gives ${decibels(realized.worstGainDb)}.`,
  ]);
  if (!search || closedForm) return exact;
  const catalogue = `the ${search.catalogueSize} parts of ${search.catalogue}`;
  const conditions = present([
    pads && " on these pads",
    !pads && problem.board && " on this board",
    problem.requirements && " under these requirements",
  ]);
  return present([
    ...exact,
    ladder.length > 0 &&
      (optimal
        ? `This is the proven best with up to ${formatCount(ladderParts(ladder).length, "part")} from ${catalogue}${conditions.join("")}. ${PROOF_SCOPE}`
        : `This network is not proven to be the best from ${catalogue}.`),
    search.ranking === "robust" && "Networks are ranked by their worst tolerance corner.",
    search.stopped === "time-limit" && "The search stopped at its time limit.",
    search.stopped === "aborted" && "The search was cancelled before it had finished.",
  ]);
}

/** What was searched, and how sure the best is. */
export function searchText({ search, amplifiers, networks, solutions }: Design): string | undefined {
  if (!search) return undefined;
  const { catalogue, catalogueSize, maxParts, provenParts, ranking, stopped } = search;
  const why = stopped === "aborted" ? " before it was interrupted" : stopped ? " within the time limit" : "";
  const proof = (solutions ? solutions[0].optimal : provenParts >= maxParts && !amplifiers)
    ? "proven to 0.01 dB"
    : `${provenParts > 0 && !solutions ? `proven up to ${formatCount(provenParts, "part")}; beyond that, ` : ""}the best found${why}, not proven`;
  const pads = networks[0]?.pads?.map((pad) => pad.placement).join("-");
  const basis = `${pads ? `, on pads ${pads}` : ""}${ranking === "robust" ? ", by worst tolerance corner" : ""}`;
  const each = amplifiers ? " a side" : solutions ? " in each ladder," : "";
  const most = solutions && maxParts === 0 ? "Out" : `Up to ${maxParts}${each}`;
  return `${most} of ${formatCount(catalogueSize, "part")} from ${catalogue}${basis}: ${proof}.`;
}

/** Where the curves are not what they seem at first sight. */
export function chartNotes(problem: Problem): string[] {
  const { source, loads, board, device } = problem;
  const aim = aimName(problem);
  const purpose =
    device?.match === "noise" ? "for the least noise" : "when its other port is conjugate-matched too";
  return present([
    [source, ...loads].some((port) => port.kind === "typed") &&
      "Each typed impedance is held constant around its frequency, so the curves show only the network's selectivity.",
    board &&
      `Curves are on the nominal board${board.sites ? ", and a bare one has links on its series pads" : ""}.`,
    aim &&
      `${aim} is what the device wants to see ${purpose}. The gain is the network's own, into the conjugate of ${aim}. The return loss is the real one, with the device's other port terminated.`,
  ]);
}

export function yieldText(problem: Problem, tolerance: ToleranceAnalysis): string {
  return typeset(describeYield(problem, tolerance));
}

export function amplifierYieldText(tolerance: AmplifierTolerance): string {
  const { trials, yieldInterval, stableYield, gainPercentilesDb, worstCornerGainDb } = tolerance;
  const interval = yieldInterval.map(formatPercent).join(" to ");
  return (
    `Of ${trials} builds with parts anywhere within tolerance, ${formatPercent(stableYield)} are stable, and ${formatPercent(tolerance.yield)} also meet every requirement (95% interval ${interval}). ` +
    `Nine in ten have a worst gain between ${decibels(gainPercentilesDb.p5)} and ${decibels(gainPercentilesDb.p95)}, and the worst corner gives ${decibels(worstCornerGainDb)}.`
  );
}
