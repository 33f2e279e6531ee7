import { bandFrequencies, type Problem } from "@dualmatch/core";
import { SHUNT } from "../space/branch-code.js";
import type { Space } from "../space/space.js";
import { INDUCTOR, type Sketch } from "./sketch.js";
import { type Spine, segmentAt } from "./spine.js";

export const MAX_PARTS = 8;
/** A band is refined at three points, and one more for each 4% of bandwidth. */
const POINTS_PER_BANDWIDTH = 25;
/** Keeps the logarithm finite at a perfect lossless match. */
const LEAST_EXCESS = 1e-9;

/** Indices of enough of the scored frequencies to steer by. */
function coarseFrequencies(space: Space, problem: Problem): number[] {
  const chosen = problem.bands.flatMap((band) => {
    const all = bandFrequencies(problem, band);
    const wanted = Math.min(
      all.length,
      3 + Math.floor(POINTS_PER_BANDWIDTH * Math.log(band.highHz / band.lowHz)),
    );
    return Array.from(
      { length: wanted },
      (_, i) => all[Math.round((i * (all.length - 1)) / (wanted - 1 || 1))],
    );
  });
  const indices = [...chosen, ...(problem.extraFrequenciesHz ?? [])].map((hertz) =>
    space.frequenciesHz.findLastIndex((scored) => scored <= hertz),
  );
  return [...new Set(indices)].filter((index) => index >= 0);
}

/**
 * A differentiable stand-in for the score: the logarithm of the p-norm of the excess loss, 1/gain − 1.
 * An inductor's admittance and a capacitor's impedance are taken as linear in 1/value between neighbours
 * in the catalogue, which is exact for ideal parts and stays smooth through self-resonance.
 */
export class SmoothScore {
  /** Parts evaluated at one sample, so far. */
  work = 0;
  /** The greatest excess loss at the last values tried. */
  worstExcess = Infinity;
  private readonly samples: number[] = [];
  private readonly columns: number[] = [];
  private readonly excess: Float64Array;
  private readonly slopes: Float64Array;
  /** For each part: where its two neighbours' rows are, how far it is between them, and how fast that moves. */
  private readonly rows = new Int32Array(2 * MAX_PARTS);
  private readonly blends = new Float64Array(2 * MAX_PARTS);
  /** For each part at one sample: its branch's immittance, and the slope of that times the current or voltage. */
  private readonly terms = new Float64Array(4 * MAX_PARTS);
  private readonly sides: number[] = [];
  private readonly kinds: number[] = [];
  /** Whether a part is the second of a resonator. */
  private readonly paired: boolean[] = [];

  constructor(
    private readonly space: Space,
    problem: Problem,
    readonly spines: readonly Spine[],
  ) {
    const count = space.frequenciesHz.length;
    for (const frequency of coarseFrequencies(space, problem)) {
      for (let sample = frequency; sample < space.samples; sample += count) {
        // Under robust ranking, all parts low and all parts high stand for the corners.
        for (const limit of space.limits > 1 ? [1, 2] : [0]) {
          this.samples.push(sample);
          this.columns.push(limit * count + frequency);
        }
      }
    }
    this.excess = new Float64Array(this.samples.length);
    this.slopes = new Float64Array(this.samples.length * MAX_PARTS);
  }

  setTopology(sketch: Sketch): void {
    this.sides.length = this.kinds.length = this.paired.length = 0;
    for (const { side, parts } of sketch) {
      parts.forEach(({ kind }, i) => {
        this.sides.push(side);
        this.kinds.push(kind);
        this.paired.push(i === 1);
      });
    }
  }

  /** The value for p = 2^`squarings`, with its gradient written to `gradient`. */
  evaluate(logValues: Float64Array, squarings: number, gradient: Float64Array): number {
    const { excess, slopes } = this;
    const size = this.kinds.length;
    for (let part = 0; part < size; part++) this.locate(part, logValues[part]);
    let worst = 0;
    for (let i = 0; i < excess.length; i++) {
      this.evaluateSample(i);
      if (!(excess[i] <= worst)) worst = excess[i];
    }
    let sum = 0;
    for (let part = 0; part < size; part++) gradient[part] = 0;
    for (let i = 0; i < excess.length; i++) {
      let weight = excess[i] / worst;
      for (let j = 0; j < squarings; j++) weight = weight < 1e-9 ? 0 : weight * weight;
      sum += weight;
      weight /= excess[i];
      for (let part = 0; part < size; part++) gradient[part] += weight * slopes[i * MAX_PARTS + part];
    }
    for (let part = 0; part < size; part++) gradient[part] /= sum;
    this.work += size * excess.length;
    this.worstExcess = worst;
    return Math.log(worst) + Math.log(sum) / (1 << squarings);
  }

  private locate(part: number, logValue: number): void {
    const { partCount, columns } = this.space;
    const spine = this.spines[this.kinds[part]];
    const low = segmentAt(spine, logValue);
    const high = Math.min(low + 1, spine.parts.length - 1);
    const domain = this.kinds[part] === INDUCTOR ? partCount : 0;
    this.rows[2 * part] = 2 * (domain + spine.parts[low]) * columns;
    this.rows[2 * part + 1] = 2 * (domain + spine.parts[high]) * columns;
    const scale = high === low ? 0 : 1 / (1 - Math.exp(spine.logValues[low] - spine.logValues[high]));
    const ratio = Math.exp(spine.logValues[low] - logValue);
    this.blends[2 * part] = (1 - ratio) * scale;
    this.blends[2 * part + 1] = ratio * scale;
  }

  /** Fills `terms` with each branch's immittance, at its last part, and its slope for each part. */
  private fillTerms(column: number): void {
    const { terms, rows, blends, sides, kinds, paired } = this;
    const { immittances } = this.space;
    for (let part = 0; part < kinds.length; part++) {
      const low = rows[2 * part] + 2 * column;
      const high = rows[2 * part + 1] + 2 * column;
      const stepRe = immittances[high] - immittances[low];
      const stepIm = immittances[high + 1] - immittances[low + 1];
      const at = 4 * part;
      terms[at] = immittances[low] + blends[2 * part] * stepRe;
      terms[at + 1] = immittances[low + 1] + blends[2 * part] * stepIm;
      terms[at + 2] = blends[2 * part + 1] * stepRe;
      terms[at + 3] = blends[2 * part + 1] * stepIm;
      const inResonator = paired[part] || (part + 1 < kinds.length && paired[part + 1]);
      const wantsAdmittance = (sides[part] === SHUNT) !== inResonator;
      if (wantsAdmittance !== (kinds[part] === INDUCTOR)) invert(terms, at, 1);
      if (!paired[part]) continue;
      terms[at] += terms[at - 4];
      terms[at + 1] += terms[at - 3];
      invert(terms, at, 2);
      terms[at - 4] = terms[at - 3] = 0;
    }
  }

  /** 1/gain is |D|²/(4·Rs·Rl), and ∂D/∂z for a branch is the product of its currents driven from each end. */
  private evaluateSample(i: number): void {
    const { terms, sides } = this;
    const { sourceOhms, loadOhms } = this.space;
    const port = 2 * this.samples[i];
    const size = sides.length;
    this.fillTerms(this.columns[i]);
    let dRe = 0;
    let dIm = 0;
    for (let pass = 0; pass < 2; pass++) {
      const near = pass === 0 ? loadOhms : sourceOhms;
      let vRe = near[port];
      let vIm = near[port + 1];
      let iRe = 1;
      let iIm = 0;
      for (let step = 0; step < size; step++) {
        const part = pass === 0 ? size - 1 - step : step;
        const at = 4 * part;
        const shunt = sides[part] === SHUNT;
        const re = shunt ? vRe : iRe;
        const im = shunt ? vIm : iIm;
        const addRe = terms[at] * re - terms[at + 1] * im;
        const addIm = terms[at] * im + terms[at + 1] * re;
        if (shunt) {
          iRe += addRe;
          iIm += addIm;
        } else {
          vRe += addRe;
          vIm += addIm;
        }
        const slopeRe = terms[at + 2] * re - terms[at + 3] * im;
        terms[at + 3] = terms[at + 2] * im + terms[at + 3] * re;
        terms[at + 2] = slopeRe;
      }
      if (pass > 0) break;
      dRe = vRe + sourceOhms[port] * iRe - sourceOhms[port + 1] * iIm;
      dIm = vIm + sourceOhms[port] * iIm + sourceOhms[port + 1] * iRe;
    }
    const scale = 1 / (4 * sourceOhms[port] * loadOhms[port]);
    this.excess[i] = Math.abs((dRe * dRe + dIm * dIm) * scale - 1) + LEAST_EXCESS;
    for (let part = 0; part < size; part++) {
      this.slopes[i * MAX_PARTS + part] = 2 * scale * (dRe * terms[4 * part + 2] + dIm * terms[4 * part + 3]);
    }
  }
}

/** Replaces z at `at` with 1/z, and the slopes of the last `parts` parts with −slope/z². */
function invert(terms: Float64Array, at: number, parts: number): void {
  const norm = 1 / (terms[at] * terms[at] + terms[at + 1] * terms[at + 1]);
  const re = terms[at] * norm;
  const im = -terms[at + 1] * norm;
  terms[at] = re;
  terms[at + 1] = im;
  const factorRe = im * im - re * re;
  const factorIm = -2 * re * im;
  for (let slope = at + 2, i = 0; i < parts; i++, slope -= 4) {
    const slopeRe = terms[slope] * factorRe - terms[slope + 1] * factorIm;
    terms[slope + 1] = terms[slope] * factorIm + terms[slope + 1] * factorRe;
    terms[slope] = slopeRe;
  }
}
