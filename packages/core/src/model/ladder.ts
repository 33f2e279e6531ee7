import { Complex } from "complex.js";
import { type Part, partPhasor } from "./part.js";
import { type Phasor, reciprocal, sum } from "./phasor.js";

/** In the signal path, or from it to ground. */
export type Placement = "series" | "shunt";

export interface Branch {
  placement: Placement;
  /** How the branch's parts join each other. It makes no difference to a single part. */
  connection: "series" | "parallel";
  /** At least one. */
  parts: Part[];
}

/** Branches from source to load. Empty for a direct connection. */
export type Ladder = Branch[];

export function ladderParts(ladder: Ladder): Part[] {
  return ladder.flatMap((branch) => branch.parts);
}

export function branchPhasor({ connection, parts }: Branch, frequencyHz: number): Phasor {
  let total = partPhasor(parts[0], frequencyHz);
  for (let i = 1; i < parts.length; i++) {
    const next = partPhasor(parts[i], frequencyHz);
    total = connection === "series" ? sum(total, next) : reciprocal(sum(reciprocal(total), reciprocal(next)));
  }
  return total;
}

/** Impedance across a branch's two ends, in ohms. */
export function branchImpedance(branch: Branch, frequencyHz: number): Complex {
  return new Complex(branchPhasor(branch, frequencyHz));
}

/** The impedance seen through a branch that has `ohms` behind it. */
export function throughBranch(ohms: Phasor, branch: Branch, frequencyHz: number): Phasor {
  const own = branchPhasor(branch, frequencyHz);
  return branch.placement === "series" ? sum(ohms, own) : reciprocal(sum(reciprocal(ohms), reciprocal(own)));
}
