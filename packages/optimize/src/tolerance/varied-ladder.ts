import {
  type Branch,
  formatPartValue,
  InputError,
  type Ladder,
  type Part,
  type Problem,
} from "@dualmatch/core";
import { FlatLadder, invert, needsInverting, partSpectrum, type Spectrum } from "./flat-ladder.js";

/**
 * A part whose value is off by u times its tolerance gives nominal + u/(α + β·u). That is exact, since
 * an immittance is a bilinear function of any one element, and so three points of the model fix it.
 */
interface VariedPart {
  /** Place in `ladderParts`. */
  index: number;
  alpha: Spectrum;
  beta: Spectrum;
}

interface VariedBranch {
  /** The sum of the parts' nominal immittances. */
  nominal: Spectrum;
  varied: VariedPart[];
  inverted: boolean;
}

/** Less than this is lost in rounding. */
const SMALLEST_TOLERANCE = 1e-9;

function toleranceOf(part: Part, fallback: number): number {
  const tolerance = part.tolerance ?? fallback;
  if (tolerance >= 0 && tolerance < 1) return tolerance < SMALLEST_TOLERANCE ? 0 : tolerance;
  throw new InputError(
    `the tolerance of ${formatPartValue(part)} must be a fraction from 0 to below 1, not ${tolerance}`,
  );
}

function addVariation(sum: Spectrum, { alpha, beta }: VariedPart, u: number): void {
  for (let at = 0; at < sum.length; at += 2) {
    const re = alpha[at] + u * beta[at];
    const im = alpha[at + 1] + u * beta[at + 1];
    const scale = u / (re * re + im * im);
    sum[at] += re * scale;
    sum[at + 1] -= im * scale;
  }
}

/** A ladder that can be scored quickly with its parts anywhere within their tolerances. */
export class VariedLadder {
  readonly flat: FlatLadder;
  /** The places in `ladderParts` of the parts that have a tolerance. */
  readonly toleranced: number[] = [];
  partCount = 0;
  readonly #branches: VariedBranch[];
  readonly #sums: Spectrum[];

  /** `fallback` is the tolerance of parts that state none. */
  constructor(problem: Problem, ladder: Ladder, fallback = 0) {
    this.flat = new FlatLadder(problem, ladder);
    this.#branches = ladder.map((branch) => this.#prepare(branch, fallback));
    this.#sums = this.#branches.map(({ nominal }) => nominal.slice());
  }

  #prepare(branch: Branch, fallback: number): VariedBranch {
    const { frequenciesHz } = this.flat;
    const nominal = new Float64Array(2 * frequenciesHz.length);
    const varied: VariedPart[] = [];
    for (const part of branch.parts) {
      const index = this.partCount++;
      const centre = partSpectrum(part, branch, frequenciesHz);
      for (let at = 0; at < centre.length; at++) nominal[at] += centre[at];
      const tolerance = toleranceOf(part, fallback);
      if (tolerance === 0) continue;
      // One over the change at u = ±1 is β ± α.
      const [alpha, beta] = [1, -1].map((u) => {
        const limit = partSpectrum(
          { ...part, value: part.value * (1 + u * tolerance) },
          branch,
          frequenciesHz,
        );
        for (let at = 0; at < centre.length; at++) limit[at] -= centre[at];
        return invert(limit);
      });
      for (let at = 0; at < centre.length; at++) {
        alpha[at] = (alpha[at] - beta[at]) / 2;
        beta[at] += alpha[at];
      }
      varied.push({ index, alpha, beta });
      this.toleranced.push(index);
    }
    return { nominal, varied, inverted: needsInverting(branch) };
  }

  /** Worst gain, as a power ratio, with each part at its offset: −1 is its low limit and 1 its high one. */
  gainAt(offsets: Float64Array): number {
    for (let b = 0; b < this.#branches.length; b++) {
      const { nominal, varied, inverted } = this.#branches[b];
      const sum = this.#sums[b];
      sum.set(nominal);
      for (let p = 0; p < varied.length; p++) addVariation(sum, varied[p], offsets[varied[p].index]);
      if (inverted) invert(sum);
    }
    return this.flat.score(this.#sums);
  }
}
