import {
  checkDevice,
  type Goal,
  type Ladder,
  ladderParts,
  type Network,
  type Problem,
} from "@dualmatch/core";
import { analyzeTolerance } from "@dualmatch/optimize";

export type Analysis = Pick<Network, "tolerance" | "deviceCheck">;

/** The figures that take too long to work out within a frame. */
export function analyse(problem: Problem, ladder: Ladder, goal?: Goal): Analysis {
  const deviceCheck = checkDevice(problem, ladder);
  const toleranced = ladderParts(ladder).some((part) => part.tolerance);
  return {
    ...(toleranced && { tolerance: analyzeTolerance(problem, ladder, { goal }) }),
    ...(deviceCheck && { deviceCheck }),
  };
}
