import { type Design, formatLadder, InputError, type Ladder, type Network } from "@dualmatch/core";
import { biasNotes, cautionLines } from "@dualmatch/core/internal";
import { matchedLoadSParameters, networkSParameters, writeTouchstone } from "@dualmatch/touchstone";
import { circuitTouchstone } from "./circuit-touchstone.js";
import type { ExportSettings, Written } from "./options.js";

const oneLine = (network: Ladder | Network): string => formatLadder(network, { compact: true });

export function touchstone(design: Design, settings: ExportSettings): string | Written {
  if (design.solutions) return circuitTouchstone(design, settings);
  const { pick, title, extension, loadNumber = 1, touchstoneVersion, touchstoneFormat } = settings;
  // Version 1 readers take the number of ports from the extension.
  if (settings.matchedLoad && extension === ".s2p")
    throw new InputError(`a matched load is a one-port: name it .s1p, not ${settings.out}`);
  const onePort = settings.matchedLoad || extension === ".s1p";
  const options = { pick, range: settings.sweep, points: settings.sweepPoints };
  const data = onePort
    ? matchedLoadSParameters(design, { ...options, loadIndex: loadNumber - 1 })
    : networkSParameters(design, options);
  const amplifier = design.amplifiers?.[pick - 1];
  const subject = amplifier ? "Amplifier" : "Matching network";
  const { board } = design.problem;
  const comments = [
    title ?? `${subject}${onePort ? " with its load" : ": port 1 faces the source, port 2 the load"}`,
    `Calculated by dualmatch for: ${amplifier ? `${oneLine(amplifier.input)}; the transistor; ${oneLine(amplifier.output)}` : oneLine(design.networks[pick - 1])}`,
    ...(board ? [`With the pads, tracks and vias of its board, ${board.name}, at their nominal values`] : []),
    ...cautionLines(design, { pick }),
    ...(amplifier ? biasNotes(design.problem, amplifier) : []),
  ];
  const version = (touchstoneVersion ?? (extension === ".ts" ? "2" : "1")) === "2" ? 2 : 1;
  return writeTouchstone(data, { version, format: touchstoneFormat, comments });
}
