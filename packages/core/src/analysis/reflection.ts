import { type Ladder, throughBranch } from "../model/ladder.js";
import { type Phasor, reciprocal, sum } from "../model/phasor.js";

/**
 * The power-wave reflection of a terminated ladder, walked back from the load.
 * It equals `responseAt`'s, without the complex.js objects that ranking cannot afford.
 */
export function ladderReflection(ladder: Ladder, source: Phasor, load: Phasor, frequencyHz: number): Phasor {
  let z = load;
  for (let i = ladder.length - 1; i >= 0; i--) z = throughBranch(z, ladder[i], frequencyHz);
  // (Z − Zs*)/(Z + Zs) = 1 − 2·Rs/(Z + Zs)
  const loop = reciprocal(sum(z, source));
  return { re: 1 - 2 * source.re * loop.re, im: -2 * source.re * loop.im };
}
