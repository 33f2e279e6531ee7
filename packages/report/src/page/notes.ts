import {
  type Design,
  deviceWarning,
  evaluate,
  formatFrequency,
  formatLadder,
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
  const instability = deviceWarning(network.deviceCheck);
  const warnings = [
    instability && `${instability[0].toUpperCase()}${instability.slice(1).replace(/\.$/, "")}.`,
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
  const { closedForm, optimal, realized, ladder, pads } = network;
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
      `Proven for ${catalogue}: no network of ${partCountText(network)} or fewer${pads ? " on these pads" : ""} is more than 0.01 dB better.`,
    );
  } else if (ladder.length > 0) notes.push(`This network is not proven to be the best from ${catalogue}.`);
  if (search.ranking === "robust") notes.push("Networks are ranked by their worst tolerance corner.");
  if (search.stopped === "time-limit") notes.push("The search stopped at its time limit.");
  if (search.stopped === "aborted") notes.push("The search was cancelled before it had finished.");
  return notes;
}

/** Where the curves are not what they seem at first sight. */
export function chartNotes({ source, loads, device }: Problem): string[] {
  const notes = [
    [source, ...loads].some((port) => port.kind === "typed") &&
      "Each typed impedance is held constant around its frequency, so the curves show only the network's selectivity.",
    device?.match === "noise" &&
      "The load here is the conjugate of the optimum noise impedance, not the device's input: return loss and gain measure the noise match.",
    device?.match === "conjugate" &&
      "The load here is the port's impedance when the other port is conjugate-matched as well.",
  ];
  return notes.filter((note) => typeof note === "string");
}

export function yieldText({ goal, trials, yield: share, yieldInterval }: ToleranceAnalysis): string {
  const interval = yieldInterval.map(percent).join(" to ");
  return `${percent(share)} of ${trials} trials reach ${goalText(goal)} (95% interval: ${interval}).`;
}

function verdict({ passed, goal, agreement }: Simulated): string {
  if (passed) return "ngspice confirms this network.";
  if (agreement?.agrees === false) return "ngspice disagrees with the design.";
  if (goal?.met === false) return "In ngspice, the goal is not met.";
  return "ngspice does not confirm this network.";
}

/** The simulator's verdicts, and how far its points lie from the curves that are drawn. */
export function simulationText(problem: Problem, { ladder }: Network, simulated: Simulated): string {
  const { points } = simulated;
  const difference = points.reduce((most, { frequencyHz, loadIndex, gainDb }) => {
    const load = problem.loads[loadIndex];
    const ours = load && sampleAt(ladder, { source: problem.source, load }, frequencyHz);
    return ours ? Math.max(most, Math.abs(ours.gainDb - gainDb)) : most;
  }, 0);
  const size = difference < 1e-4 ? "less than 0.0001 dB" : `up to ${decibels(difference, 4)}`;
  return `${verdict(simulated)} At its ${points.length} points the gain differs from these curves by ${size}.`;
}
