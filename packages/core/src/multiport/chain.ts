// From S-parameters against one real reference R to the chain matrix.

import { Complex } from "complex.js";
import type { ChainMatrix } from "../model/chain-matrix.js";
import type { TwoPortData } from "../model/device.js";
import { bracket } from "../model/table.js";
import type { TwoPort } from "./two-port.js";

/** S at a frequency within the data, linear in its real and imaginary parts. */
export function twoPortDataAt({ frequenciesHz, s }: TwoPortData, hertz: number): TwoPort {
  const [below, above, t] = bracket(frequenciesHz, hertz);
  const entry = (row: number, column: number): Complex => {
    const from = s[below][row][column];
    const to = s[above][row][column];
    return new Complex(from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1]));
  };
  return { s11: entry(0, 0), s12: entry(0, 1), s21: entry(1, 0), s22: entry(1, 1) };
}

/** A = ((1 + S11)(1 − S22) + S12·S21)/2·S21, and likewise B/R, C·R and D with the other signs. */
export function toChain({ s11, s12, s21, s22 }: TwoPort, referenceOhms: number): ChainMatrix {
  const entry = (input: number, output: number): Complex =>
    s11
      .mul(input)
      .add(1)
      .mul(s22.mul(output).add(1))
      .sub(s12.mul(s21).mul(input * output))
      .div(s21.mul(2));
  return {
    a: entry(1, -1),
    b: entry(1, 1).mul(referenceOhms),
    c: entry(-1, -1).div(referenceOhms),
    d: entry(-1, 1),
  };
}
