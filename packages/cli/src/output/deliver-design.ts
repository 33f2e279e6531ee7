import {
  checkDevice,
  type Design,
  deviceWarning,
  type Network,
  type Problem,
  pickNetwork,
  writeDesign,
} from "@dualmatch/core";
import type { DesignOutputFlags } from "../flags/groups.js";
import { verificationLines } from "../text/verification-lines.js";
import { joinLines, note, warn } from "./terminal.js";
import { emit, writeFile } from "./write-file.js";

/** The network with its stability check, if the load is a port of a two-port. */
export function withDeviceCheck(problem: Problem, network: Network): Network {
  const deviceCheck = network.deviceCheck ?? checkDevice(problem, network.ladder);
  return deviceCheck ? { ...network, deviceCheck } : network;
}

/** In full for the picked network, and by number for the rest. */
function warnOfOscillation({ problem, networks }: Design, pick: number): void {
  const { deviceCheck, realized } = networks[pick - 1];
  const warning = deviceWarning(deviceCheck);
  warn([warning], `network ${pick}`);
  const inRealParts = realized && deviceWarning(checkDevice(problem, realized.ladder));
  warn([inRealParts], `network ${pick} in real parts`);
  const others = networks.flatMap((network, i) =>
    i + 1 !== pick && deviceWarning(network.deviceCheck) ? i + 1 : [],
  );
  if (others.length > 0)
    warn([`the other port has negative resistance, and may oscillate, with network ${others.join(", ")}`]);
  const safe = networks.findIndex((network) => !deviceWarning(network.deviceCheck));
  if (warning && safe >= 0) note([`The best network with no negative resistance is --pick ${safe + 1}.`]);
}

/** How `solve` and `optimize` end: save the design, print it, and verify it if asked. */
export async function deliverDesign(
  found: Design,
  flags: DesignOutputFlags,
  tabulate: (design: Design) => string[],
): Promise<void> {
  const { pick = 1, json, out } = flags;
  const design = {
    ...found,
    networks: found.networks.map((network) => withDeviceCheck(found.problem, network)),
  };
  pickNetwork(design, { pick });
  const text = json || out !== undefined ? writeDesign(design) : "";
  if (out !== undefined) writeFile(out, text);
  emit(json ? text : joinLines(tabulate(design)));
  warnOfOscillation(design, pick);
  if (!flags.verify) return;
  const { verifyPicked } = await import("../simulate.js");
  const lines = verificationLines(`network ${pick}`, await verifyPicked(design, flags));
  // With --json, stdout holds the design file and nothing else.
  if (json) note(lines);
  else emit(joinLines(["", ...lines]));
}
