// Between S-parameters against one real reference R, and the chain matrix of a two-port or a ladder.

import { Complex } from "complex.js";
import { cascade } from "../circuit/cascade.js";
import { circuitElements } from "../circuit/elements.js";
import type { PlacedLadder } from "../circuit/place.js";
import type { BoardValues } from "../model/board.js";
import type { ChainMatrix } from "../model/chain-matrix.js";
import type { TwoPortData } from "../model/device.js";
import type { Ladder } from "../model/ladder.js";
import { toPair } from "../model/phasor.js";
import type { SParameters } from "../model/s-parameters.js";
import { bracket } from "../model/table.js";
import { fromEntries } from "./renormalize.js";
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

/** For a reciprocal two-port, such as any ladder. */
function fromChain(chain: ChainMatrix, referenceOhms: number): TwoPort {
  const [a, d] = [new Complex(chain.a), new Complex(chain.d)];
  const [series, shunt] = [new Complex(chain.b).div(referenceOhms), new Complex(chain.c).mul(referenceOhms)];
  const inverse = a.add(series).add(shunt).add(d).inverse();
  return {
    s11: series.sub(shunt).add(a).sub(d).mul(inverse),
    s12: inverse.mul(2),
    s21: inverse.mul(2),
    s22: series.sub(shunt).add(d).sub(a).mul(inverse),
  };
}

const OHMS = 50;

export function fromTwoPorts(
  points: readonly TwoPort[],
  frequenciesHz: readonly number[],
  ohms: number,
): SParameters {
  const entries = points.flatMap(({ s11, s12, s21, s22 }) => [s11, s12, s21, s22].map(toPair));
  return fromEntries(2, frequenciesHz, entries, ohms);
}

/** A network, with its board if one is given, as a two-port against 50 Ω, with port 1 at its source end. Frequencies ascend from above zero. */
export function ladderSParameters(
  network: Ladder | PlacedLadder,
  frequenciesHz: readonly number[],
  board?: BoardValues,
): SParameters {
  const circuit = circuitElements(network, board);
  return fromTwoPorts(
    frequenciesHz.map((hertz) => fromChain(cascade(circuit, hertz), OHMS)),
    frequenciesHz,
    OHMS,
  );
}
