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
  /** An amplifier's feed: a shunt branch whose last part is its bypass capacitor. The bias comes in just above that. */
  bias?: boolean;
  /** An amplifier's, on a laid-out board: the site that it is on. */
  reference?: string;
}

/** Branches from source to load. Empty for a direct connection. */
export type Ladder = Branch[];

/** The most parts in a network that is typed or read from a file. Scoring far more would seem to hang. */
export const MAX_LADDER_PARTS = 100;

export function ladderParts(ladder: Ladder): Part[] {
  return ladder.flatMap((branch) => branch.parts);
}

export function mapParts(ladder: Ladder, change: (part: Part) => Part): Ladder {
  return ladder.map((branch) => ({ ...branch, parts: branch.parts.map((part) => change(part)) }));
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
