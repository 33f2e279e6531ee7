import { type Codes, NO_PART, SHUNT, secondPart, sideOf } from "./branch-code.js";
import { type Space, writeBranch } from "./space.js";

/** Every part at its nominal value. Any other corner has a bit for each part, set where it is high. */
export const NOMINAL = -1;

const REMEMBERED_CORNERS = 8;

/**
 * The score of a ladder: its lowest transducer gain, as a power ratio, over the samples and, under robust
 * ranking, over the nominal values and every tolerance corner.
 */
export class Scorer {
  /** Gains worked out so far. */
  evaluations = 0;
  private readonly branch = new Float64Array(2);
  /** What has rejected a ladder is tried first, since the next ladder is usually much like it. */
  private readonly order: Int32Array;
  private readonly harshSamples = new Int32Array(REMEMBERED_CORNERS);
  private readonly harshCorners = new Int32Array(REMEMBERED_CORNERS);
  private nextHarsh = 0;

  constructor(readonly space: Space) {
    this.order = Int32Array.from({ length: space.samples }, (_, sample) => sample);
  }

  /** 4·Rs·Rl / |V + Zs·I|², where V and I at the input drive 1 A into the load. */
  gainAt(codes: Codes, sample: number, corner: number): number {
    const { space, branch } = this;
    const { sourceOhms, loadOhms } = space;
    const frequencies = space.frequenciesHz.length;
    const nominal = sample % frequencies;
    const low = corner === NOMINAL ? nominal : nominal + frequencies;
    const step = corner === NOMINAL ? 0 : frequencies;
    let vRe = loadOhms[2 * sample];
    let vIm = loadOhms[2 * sample + 1];
    let iRe = 1;
    let iIm = 0;
    let bits = corner;
    for (let b = codes.length - 1; b >= 0; b--) {
      const code = codes[b];
      writeBranch(space, code, low + step * (bits & 1), low + step * ((bits >> 1) & 1), branch, 0);
      bits >>= secondPart(code) === NO_PART ? 1 : 2;
      const re = branch[0];
      const im = branch[1];
      if (sideOf(code) === SHUNT) {
        iRe += re * vRe - im * vIm;
        iIm += re * vIm + im * vRe;
      } else {
        vRe += re * iRe - im * iIm;
        vIm += re * iIm + im * iRe;
      }
    }
    const rs = sourceOhms[2 * sample];
    const xs = sourceOhms[2 * sample + 1];
    const re = vRe + rs * iRe - xs * iIm;
    const im = vIm + rs * iIm + xs * iRe;
    this.evaluations++;
    return (4 * rs * loadOhms[2 * sample]) / (re * re + im * im);
  }

  /** The score if it is above `floor`, and otherwise 0. */
  score(codes: Codes, floor: number = 0): number {
    const { order } = this;
    const robust = this.space.limits > 1;
    if (robust && this.failsHarshCorner(codes, floor)) return 0;
    let worst = Infinity;
    for (let i = 0; i < order.length; i++) {
      const sample = order[i];
      const gain = this.gainAt(codes, sample, NOMINAL);
      if (!(gain > floor)) {
        for (let j = i; j > 0; j--) order[j] = order[j - 1];
        order[0] = sample;
        return 0;
      }
      if (gain < worst) worst = gain;
    }
    return robust ? Math.min(worst, this.worstCorner(codes, floor)) : worst;
  }

  private failsHarshCorner(codes: Codes, floor: number): boolean {
    for (let i = 1; i <= REMEMBERED_CORNERS; i++) {
      const slot = (this.nextHarsh - i + REMEMBERED_CORNERS) % REMEMBERED_CORNERS;
      if (!(this.gainAt(codes, this.harshSamples[slot], this.harshCorners[slot]) > floor)) return true;
    }
    return false;
  }

  private worstCorner(codes: Codes, floor: number): number {
    let corners = 1;
    for (const code of codes) corners *= secondPart(code) === NO_PART ? 2 : 4;
    let worst = Infinity;
    for (const sample of this.order) {
      for (let corner = 0; corner < corners; corner++) {
        const gain = this.gainAt(codes, sample, corner);
        if (!(gain > floor)) {
          this.harshSamples[this.nextHarsh] = sample;
          this.harshCorners[this.nextHarsh] = corner;
          this.nextHarsh = (this.nextHarsh + 1) % REMEMBERED_CORNERS;
          return 0;
        }
        if (gain < worst) worst = gain;
      }
    }
    return worst;
  }
}
