import {
  type Branch,
  type Complex,
  type Part,
  type Problem,
  partImpedance,
  portImpedance,
  scoredFrequencies,
} from "@dualmatch/core";
import { writeReciprocal } from "../space/space.js";

/** Re and Im at each scored frequency in turn. */
export type Spectrum = Float64Array;

/** Replaces each value by its reciprocal. */
export function invert(spectrum: Spectrum): Spectrum {
  for (let i = 0; i < spectrum.length; i += 2) writeReciprocal(spectrum, i, spectrum[i], spectrum[i + 1]);
  return spectrum;
}

export function spectrumOf(frequenciesHz: readonly number[], at: (hertz: number) => Complex): Spectrum {
  const spectrum = new Float64Array(2 * frequenciesHz.length);
  for (let i = 0; i < frequenciesHz.length; i++) {
    const { re, im } = at(frequenciesHz[i]);
    spectrum[2 * i] = re;
    spectrum[2 * i + 1] = im;
  }
  return spectrum;
}

/** Whether a branch's parts add as impedances. A lone part is taken in the form that its branch needs. */
export function addsImpedances({ placement, connection, parts }: Branch): boolean {
  return (parts.length > 1 ? connection : placement) === "series";
}

/** Whether the sum of a branch's parts must be inverted to give a series impedance or a shunt admittance. */
export function needsInverting(branch: Branch): boolean {
  return addsImpedances(branch) !== (branch.placement === "series");
}

/** A part's impedance or admittance: whichever adds within `branch`. */
export function partSpectrum(part: Part, branch: Branch, frequenciesHz: readonly number[]): Spectrum {
  const impedance = spectrumOf(frequenciesHz, (hertz) => partImpedance(part, hertz));
  return addsImpedances(branch) ? impedance : invert(impedance);
}

/** Scores one shape of ladder many times over, with other values each time and no allocation. */
export class FlatLadder {
  readonly frequenciesHz: number[];
  /** Lowest transducer gain in the last `score`, as a power ratio. */
  worstGain = 0;
  /** Highest |Γ|² in the last `score`. */
  worstReflection = 0;
  readonly #inSeries: boolean[];
  readonly #source: Spectrum;
  readonly #loads: Spectrum[];

  constructor(problem: Problem, ladder: readonly Pick<Branch, "placement">[]) {
    this.frequenciesHz = scoredFrequencies(problem);
    this.#inSeries = ladder.map(({ placement }) => placement === "series");
    [this.#source, ...this.#loads] = [problem.source, ...problem.loads].map((port) =>
      spectrumOf(this.frequenciesHz, (hertz) => portImpedance(port, hertz)),
    );
  }

  /** Takes each series branch's impedance and each shunt branch's admittance, and returns `worstGain`. */
  score(branches: readonly Spectrum[]): number {
    const source = this.#source;
    const inSeries = this.#inSeries;
    let worstGain = Infinity;
    let leastAccepted = Infinity;
    for (let l = 0; l < this.#loads.length; l++) {
      const load = this.#loads[l];
      for (let at = 0; at < load.length; at += 2) {
        // Voltage and current, from 1 A in the load back to the source.
        let vRe = load[at];
        let vIm = load[at + 1];
        let iRe = 1;
        let iIm = 0;
        for (let b = branches.length - 1; b >= 0; b--) {
          const re = branches[b][at];
          const im = branches[b][at + 1];
          if (inSeries[b]) {
            vRe += re * iRe - im * iIm;
            vIm += re * iIm + im * iRe;
          } else {
            iRe += re * vRe - im * vIm;
            iIm += re * vIm + im * vRe;
          }
        }
        const emfRe = vRe + source[at] * iRe - source[at + 1] * iIm;
        const emfIm = vIm + source[at] * iIm + source[at + 1] * iRe;
        const perAvailable = (4 * source[at]) / (emfRe * emfRe + emfIm * emfIm);
        const gain = load[at] * perAvailable;
        const accepted = (vRe * iRe + vIm * iIm) * perAvailable;
        if (gain < worstGain) worstGain = gain;
        if (accepted < leastAccepted) leastAccepted = accepted;
      }
    }
    this.worstGain = worstGain;
    this.worstReflection = 1 - leastAccepted;
    return worstGain;
  }
}
