import { createDesign, type Design, deviceWarning, type Network, recommendedPick } from "@dualmatch/core";
import { cautions, offerNoun, solutionWarnings, whyNoStar, withStar } from "@dualmatch/core/internal";
import type { Log } from "../log.js";
import { completed } from "./complete.js";
import { networkWarnings } from "./network-warnings.js";
import { applyPick } from "./pick.js";

/** A new design, checked. */
export interface DesignResult {
  design: Design;
  /** The network that was picked, counted from 1, or else the recommended one, or the nearest if none is safe. */
  pick: number;
  warnings: string[];
}

function othersOscillating(networks: readonly Network[], pick: number): string | undefined {
  const numbers = networks.map((_, i) => i + 1);
  const oscillates = (number: number): boolean =>
    deviceWarning(networks[number - 1]?.deviceCheck) !== undefined;
  const others = numbers.filter((number) => number !== pick && oscillates(number));
  const safe = oscillates(pick) ? numbers.find((number) => !oscillates(number)) : undefined;
  const remarks = [
    others.length > 0 &&
      `the other port has negative resistance, and may oscillate, with network ${others.join(", ")}`,
    safe && `the best network with no negative resistance is --pick ${safe}`,
  ];
  return remarks.filter(Boolean).join("; ") || undefined;
}

function warningsFor({ problem, networks, solutions }: Design, number: number): string[] {
  const about = (subject: string, warnings: readonly (string | undefined)[]): string[] =>
    warnings.flatMap((warning) => (warning ? `${offerNoun(problem)} ${number}${subject}: ${warning}` : []));
  if (solutions) return about("", solutionWarnings(problem, solutions[number - 1]));
  const network = networks[number - 1];
  const { realized, deviceCheck } = network;
  if (realized)
    return [
      ...about("", [deviceWarning(deviceCheck)]),
      ...about(" in real parts", networkWarnings(problem, realized)),
    ];
  // The search has warned of any dip.
  return about("", networkWarnings(problem, { ...network, dip: undefined }));
}

/** Why there is no star or, if another was picked in its place, what is wrong with that. */
export function starWarnings(design: Design, pick: number): string[] {
  const why = whyNoStar(design)?.join(" ");
  if (pick === recommendedPick(design)) return why ? [why] : [];
  const own = cautions(design, { pick }).map((caution) => `${offerNoun(design.problem)} ${pick}: ${caution}`);
  return why ? [why, ...own] : own;
}

/**
 * How every new design ends: each network is checked, and one is recommended if any is safe. The warnings speak of the picked
 * network, or else the recommended one. An export warns of its own.
 */
export function checkDesign(
  found: Design,
  wanted: number | "recommended" | undefined,
  log: Log,
): DesignResult {
  const { problem } = found;
  const checked = createDesign({
    ...found,
    networks: found.networks.map((network) => completed(problem, network)),
  });
  const design = withStar(checked);
  const { pick } = applyPick(design, { pick: wanted ?? "recommended" });
  log.warn([
    ...starWarnings(design, pick),
    ...warningsFor(design, pick),
    othersOscillating(design.networks, pick),
  ]);
  return { design, pick, warnings: log.warnings };
}
