import { type Design, InputError } from "@dualmatch/core";
import {
  cautionLines,
  circuitOf,
  matchedNPort,
  pickSolution,
  switchStateCount,
} from "@dualmatch/core/internal";
import { solutionText } from "@dualmatch/report/internal";
import { writeTouchstone } from "@dualmatch/touchstone";
import type { ExportSettings, Written } from "./options.js";

/** The matched N-port: a port for each feed's pin and then, unless the file's name leaves no room, for each load. */
export function circuitTouchstone(design: Design, settings: ExportSettings): Written {
  const { pick, title, extension, state, touchstoneVersion, touchstoneFormat, sweep, sweepPoints } = settings;
  const { problem } = design;
  const posed = circuitOf(problem);
  const solution = pickSolution(design, { pick });
  const states = switchStateCount(posed);
  if (state !== undefined && state > states)
    throw new InputError(`there is no switch state ${state}: the circuit has ${states}`, { option: "state" });
  // Version 1 readers take the number of ports from the extension.
  const wanted = Number(/^\.s(\d+)p$/.exec(extension)?.[1]);
  const pins = posed.feeds.flatMap(({ nodes }) => nodes).filter((node) => node !== "0").length;
  const isLoaded = Boolean(settings.matchedLoad) || wanted === pins;
  const { data, names } = matchedNPort(problem, solution, {
    state: (state ?? 1) - 1,
    isLoaded,
    range: sweep,
    points: sweepPoints,
  });
  if (wanted && wanted !== data.ports)
    throw new InputError(`its ports are ${names.join("; ")}: name it .s${data.ports}p, not ${settings.out}`);
  const comments = [
    title ?? `${posed.name ?? "A circuit"}, matched`,
    `Calculated by dualmatch for: ${solutionText(solution)}`,
    ...names.map((name, i) => `Port[${i + 1}] = ${name}`),
    ...(states > 1 ? [`With throw ${state ?? 1} of ${states} on`] : []),
    ...cautionLines(design, { pick }),
  ];
  const version = (touchstoneVersion ?? (extension === ".ts" ? "2" : "1")) === "2" ? 2 : 1;
  return {
    content: writeTouchstone(data, { version, format: touchstoneFormat, comments }),
    warnings:
      states > 1 && state === undefined
        ? [`this is switch state 1 of ${states}: choose another with --state`]
        : [],
  };
}
