import { checkDevice, type Design, evaluate, meetsGoal, type Network, type Problem } from "@dualmatch/core";
import { type Content, element } from "../draw/markup.js";
import type { Simulated } from "../scene/scene.js";
import {
  bandRange,
  decibels,
  goalText,
  partCountText,
  percent,
  portName,
  returnLossText,
} from "../wording.js";
import { networkWarnings } from "./notes.js";

const MATCHES = {
  terminated: "with the other port terminated",
  conjugate: "simultaneous conjugate match",
  noise: "matched for minimum noise",
};

function facts({ loads, source, bands, goal, device }: Problem, { deviceCheck }: Network): Content {
  const noise = deviceCheck?.noiseFigureDb;
  const rows = [
    [loads.length > 1 ? "Loads" : "Load", loads.map(portName).join(", ")],
    ["Device", device && `port ${device.port}, ${MATCHES[device.match]}`],
    ["Noise figure", noise === undefined ? undefined : `${decibels(noise)} at worst, with the network`],
    ["Source", portName(source)],
    [bands.length > 1 ? "Bands" : "Band", bands.map(bandRange).join(", ")],
    ["Goal", goal && goalText(goal)],
  ];
  const entries = rows.map(([term, text]) => text && [element("dt", {}, term), element("dd", {}, text)]);
  return element("dl", { class: "facts" }, entries);
}

function keyFigure(term: string, value: string, detail: string): Content {
  const parts = [element("dt", {}, term), element("dd", { class: "value" }, value)];
  return element("div", {}, parts, element("dd", {}, detail));
}

/** The problem, the headline figures and the warnings: what a reader in a hurry needs. */
export function summary({ problem, networks }: Design, network: Network, simulated?: Simulated): Content {
  const [bare, matched] = [[], network.ladder].map((ladder) => evaluate(problem, ladder));
  const { tolerance } = network;
  // Checked afresh: a design need not record it, and an edit would make the record false.
  const checked = { ...network, deviceCheck: checkDevice(problem, network.ladder) };
  const figures = [
    keyFigure("Worst gain", decibels(matched.worstGainDb), `bare ${decibels(bare.worstGainDb)}`),
    keyFigure(
      "Worst return loss",
      returnLossText(matched.worstReturnLossDb),
      `bare ${returnLossText(bare.worstReturnLossDb)}`,
    ),
    keyFigure(
      "Network",
      partCountText(network),
      `no. ${networks.indexOf(network) + 1} of ${networks.length}`,
    ),
    tolerance && keyFigure("Yield", percent(tolerance.yield), goalText(tolerance.goal)),
    simulated &&
      keyFigure("ngspice", simulated.passed ? "passed" : "FAILED", `${simulated.points.length} points`),
  ];
  const { goal } = problem;
  const missed = goal && !meetsGoal(matched, goal) ? [`The goal, ${goalText(goal)}, is not met.`] : [];
  return [
    facts(problem, checked),
    element("dl", { class: "figures" }, figures),
    [...networkWarnings(problem, checked), ...missed].map((warning) =>
      element("p", { class: "warning" }, warning),
    ),
  ];
}
