import { Complex } from "complex.js";
import { branchPhasor, type Ladder } from "../model/ladder.js";
import { reciprocal } from "../model/phasor.js";

/** The chain matrix of a two-port: V1 = A·V2 + B·I2 and I1 = C·V2 + D·I2, with I2 leaving port 2. */
export interface Abcd {
  a: Complex;
  b: Complex;
  c: Complex;
  d: Complex;
}

/** The product of [1 Z; 0 1] for each series branch and [1 0; Y 1] for each shunt one. */
export function ladderAbcd(ladder: Ladder, frequencyHz: number): Abcd {
  let [a, b, c, d] = [new Complex(1, 0), new Complex(0, 0), new Complex(0, 0), new Complex(1, 0)];
  for (const branch of ladder) {
    const z = branchPhasor(branch, frequencyHz);
    if (branch.placement === "series") {
      b = b.add(a.mul(z));
      d = d.add(c.mul(z));
    } else {
      const y = reciprocal(z);
      a = a.add(b.mul(y));
      c = c.add(d.mul(y));
    }
  }
  return { a, b, c, d };
}

/** Equation 10: Zin = (A·ZL + B)/(D + C·ZL). */
export function inputImpedance({ a, b, c, d }: Abcd, load: Complex): Complex {
  return a
    .mul(load)
    .add(b)
    .mul(reciprocal(d.add(c.mul(load))));
}

/** Impedance looking back into port 2: Zout = (D·Zs + B)/(A + C·Zs). */
export function outputImpedance({ a, b, c, d }: Abcd, source: Complex): Complex {
  return inputImpedance({ a: d, b, c, d: a }, source);
}

/** Power into the load over power available: 4·Rs·RL / |A·ZL + B + Zs·(C·ZL + D)|². */
export function transducerGain({ a, b, c, d }: Abcd, source: Complex, load: Complex): number {
  const { re, im } = a
    .mul(load)
    .add(b)
    .add(source.mul(c.mul(load).add(d)));
  return (4 * source.re * load.re) / (re * re + im * im);
}
