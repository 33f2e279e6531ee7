import {
  checkDevice,
  type Design,
  deviceWarning,
  evaluate,
  formatFrequency,
  formatLadder,
  meetsGoal,
  type Network,
  type Problem,
  type ToleranceAnalysis,
} from "@dualmatch/core";
import { sampleAt } from "../scene/sample.js";
import type { Simulated } from "../scene/scene.js";
import { decibels, goalText, partCountText, percent } from "../wording.js";

const TYPES = { "series-shunt": "series-shunt", "shunt-series": "shunt-series", t: "T", pi: "π" };
const TOPOLOGIES = {
  crlh: "CRLH",
  dcrlh: "D-CRLH",
  series: "series resonators",
  parallel: "parallel resonators",
};

/** A recorded gain this far from the computed one was not rounded: the file was edited. */
const STALE_DB = 0.005;

/** What the reader must know before building the network. */
export function networkWarnings(problem: Problem, network: Network): string[] {
  const { ladder, dip, closedForm, worstGainDb } = network;
  const evaluation = evaluate(problem, ladder);
  const check = checkDevice(problem, ladder);
  const instability = check && deviceWarning(check);
  const warnings = [
    instability && `${instability[0].toUpperCase()}${instability.slice(1).replace(/\.$/, "")}.`,
    problem.goal &&
      !meetsGoal(evaluation, problem.goal) &&
      `The goal, ${goalText(problem.goal)}, is not met.`,
    dip &&
      `Between the scored points the gain dips to ${decibels(dip.gainDb)}, at ${formatFrequency(dip.frequencyHz)}.`,
    closedForm?.buildable === false && "Some of these values cannot be bought as chip parts that work here.",
    Math.abs(evaluation.worstGainDb - worstGainDb) > STALE_DB &&
      `The design records a worst gain of ${decibels(worstGainDb)}, but its parts give ${decibels(evaluation.worstGainDb)}: its other recorded figures may be out of date too.`,
  ];
  return warnings.filter((warning) => typeof warning === "string");
}

/** Where the network came from, and how sure it is to be the best. */
export function provenance({ search }: Design, network: Network): string[] {
  const { closedForm, optimal, realized, ladder } = network;
  const notes: string[] = [];
  if (closedForm && ladder.length > 0) {
    const stages = closedForm.topologies.map((topology) => TOPOLOGIES[topology]).join(", ");
    notes.push(`An exact ${TYPES[closedForm.type]} network of ideal parts${stages && ` (${stages})`}.`);
  }
  if (realized) {
    notes.push(
      `In real parts it is ${formatLadder(realized.ladder)}, and gives ${decibels(realized.worstGainDb)}.`,
    );
  }
  if (!search || closedForm) return notes;
  const catalogue = `the ${search.catalogueSize} parts of ${search.catalogue}`;
  if (optimal && ladder.length > 0) {
    notes.push(
      `Proven for ${catalogue}: no network of ${partCountText(network)} or fewer is more than 0.01 dB better.`,
    );
  } else if (ladder.length > 0) notes.push(`This network is not proven to be the best from ${catalogue}.`);
  if (search.ranking === "robust") notes.push("Networks are ranked by their worst tolerance corner.");
  if (search.stopped === "time-limit") notes.push("The search stopped at its time limit.");
  if (search.stopped === "aborted") notes.push("The search was cancelled before it had finished.");
  return notes;
}

export function yieldText({ goal, trials, yield: share, yieldInterval }: ToleranceAnalysis): string {
  const interval = yieldInterval.map(percent).join(" to ");
  return `${percent(share)} of ${trials} trials reach ${goalText(goal)} (95% interval: ${interval}).`;
}

/** The simulator's verdicts, and how far its points lie from the curves that are drawn. */
export function simulationText(problem: Problem, { ladder }: Network, simulated: Simulated): string {
  const { passed, points, goal, agreement } = simulated;
  const difference = points.reduce((most, { frequencyHz, loadIndex, gainDb }) => {
    const load = problem.loads[loadIndex];
    const ours = load && sampleAt(ladder, { source: problem.source, load }, frequencyHz);
    return ours ? Math.max(most, Math.abs(ours.gainDb - gainDb)) : most;
  }, 0);
  const size = difference < 1e-4 ? "less than 0.0001 dB" : `up to ${decibels(difference, 4)}`;
  return [
    passed ? "ngspice confirms this network." : "ngspice does not confirm this network.",
    goal && `The goal is ${goal.met ? "met" : "not met"}.`,
    agreement?.agrees === false && "The simulation disagrees with the design.",
    `At its ${points.length} points the gain differs from these curves by ${size}.`,
  ]
    .filter(Boolean)
    .join(" ");
}
