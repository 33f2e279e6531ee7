import { evaluate, type Goal, ladderParts, type Network, type Problem } from "@dualmatch/core";
import { analyzeTolerance } from "@dualmatch/optimize";
import type { ToleranceFlags } from "./flags/groups.js";
import { withDeviceCheck } from "./output/deliver-design.js";

/** A network's figures worked out afresh. What only its origin could vouch for, such as `optimal`, is dropped. */
export function rescore(
  problem: Problem,
  { ladder, pads }: Pick<Network, "ladder" | "pads">,
  options: ToleranceFlags & { goal?: Goal } = {},
): Network {
  const network: Network = { ladder, worstGainDb: evaluate(problem, ladder).worstGainDb, pads };
  if (ladderParts(ladder).some((part) => part.tolerance))
    network.tolerance = analyzeTolerance(problem, ladder, options);
  return withDeviceCheck(problem, network);
}
