import { Complex } from "complex.js";
import { cascade } from "../circuit/cascade.js";
import { circuitElements } from "../circuit/elements.js";
import type { PlacedLadder } from "../circuit/place.js";
import type { BoardValues } from "../model/board.js";
import type { ChainMatrix } from "../model/chain-matrix.js";
import type { Ladder } from "../model/ladder.js";
import { toPair } from "../model/phasor.js";
import type { SParameters } from "../model/s-parameters.js";
import { fromEntries } from "./renormalize.js";
import type { TwoPort } from "./two-port.js";

const OHMS = 50;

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
