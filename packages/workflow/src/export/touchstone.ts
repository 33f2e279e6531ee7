import {
  type Design,
  formatLadder,
  InputError,
  type Ladder,
  type Network,
  type SParameters,
} from "@dualmatch/core";
import {
  biasNotes,
  cautionLines,
  circuitOf,
  matchedNPort,
  pickSolution,
  switchStateCount,
} from "@dualmatch/core/internal";
import { solutionText } from "@dualmatch/report/internal";
import { matchedLoadSParameters, networkSParameters, writeTouchstone } from "@dualmatch/touchstone";
import type { ExportSettings, Written } from "./options.js";

interface Content {
  data: SParameters;
  /** The default title. */
  subject: string;
  parts: string;
  notes: string[];
  warnings?: string[];
}

const oneLine = (network: Ladder | Network): string => formatLadder(network, { compact: true });

function ladderContent(design: Design, settings: ExportSettings, wantedPorts: number): Content {
  const { pick, loadNumber = 1 } = settings;
  const onePort = settings.matchedLoad || wantedPorts === 1;
  const options = { pick, range: settings.sweep, points: settings.sweepPoints };
  const amplifier = design.amplifiers?.[pick - 1];
  const { board } = design.problem;
  return {
    data: onePort
      ? matchedLoadSParameters(design, { ...options, loadIndex: loadNumber - 1 })
      : networkSParameters(design, options),
    subject: `${amplifier ? "Amplifier" : "Matching network"}${onePort ? " with its load" : ": port 1 faces the source, port 2 the load"}`,
    parts: amplifier
      ? `${oneLine(amplifier.input)}; the transistor; ${oneLine(amplifier.output)}`
      : oneLine(design.networks[pick - 1]),
    notes: [
      ...(board
        ? [`With the pads, tracks and vias of its board, ${board.name}, at their nominal values`]
        : []),
      ...(amplifier ? biasNotes(design.problem, amplifier) : []),
    ],
  };
}

/** The matched N-port: a port for each feed's pin and then, unless the file's name leaves no room, for each load. */
function circuitContent(design: Design, settings: ExportSettings, wantedPorts: number): Content {
  const { state = 1, sweep: range, sweepPoints: points } = settings;
  const posed = circuitOf(design.problem);
  const solution = pickSolution(design, settings);
  const states = switchStateCount(posed);
  if (state > states)
    throw new InputError(`there is no switch state ${state}: the circuit has ${states}`, { option: "state" });
  const pins = posed.feeds.flatMap(({ nodes }) => nodes).filter((node) => node !== "0").length;
  const isLoaded = Boolean(settings.matchedLoad) || wantedPorts === pins;
  const { data, names } = matchedNPort(design.problem, solution, {
    state: state - 1,
    isLoaded,
    range,
    points,
  });
  return {
    data,
    subject: `${posed.name ?? "A circuit"}, matched`,
    parts: solutionText(solution),
    notes: [
      ...names.map((name, i) => `Port[${i + 1}] = ${name}`),
      ...(states > 1 ? [`With throw ${state} of ${states} on`] : []),
    ],
    warnings:
      states > 1 && !settings.state
        ? [`this is switch state 1 of ${states}: choose another with --state`]
        : [],
  };
}

export function touchstone(design: Design, settings: ExportSettings): Written {
  const { pick, title, extension, touchstoneVersion, touchstoneFormat: format } = settings;
  // Version 1 readers take the number of ports from the extension.
  const wanted = Number(/^\.s(\d+)p$/.exec(extension)?.[1]);
  const {
    data,
    subject,
    parts,
    notes,
    warnings = [],
  } = (design.solutions ? circuitContent : ladderContent)(design, settings, wanted);
  if (wanted && wanted !== data.ports)
    throw new InputError(
      `it is a ${data.ports === 1 ? "one" : data.ports}-port: name it .s${data.ports}p, not ${settings.out}`,
    );
  const comments = [
    title ?? subject,
    `Calculated by dualmatch for: ${parts}`,
    ...notes,
    ...cautionLines(design, { pick }),
  ];
  const version = (touchstoneVersion ?? (extension === ".ts" ? "2" : "1")) === "2" ? 2 : 1;
  return { content: writeTouchstone(data, { version, format, comments }), warnings };
}
