import type { ChainMatrix } from "../model/chain-matrix.js";
import type { Line } from "./circuit.js";

const NEPERS_PER_DB = Math.LN10 / 20;

/** [cosh γl, Z0·sinh γl; sinh γl / Z0, cosh γl], with γl = α + jθ. */
export function lineMatrix(
  { impedanceOhms, delaySeconds, lossDb }: Pick<Line, "impedanceOhms" | "delaySeconds" | "lossDb">,
  frequencyHz: number,
): ChainMatrix {
  const alpha = lossDb * NEPERS_PER_DB * Math.sqrt(frequencyHz / 1e9);
  const theta = 2 * Math.PI * frequencyHz * delaySeconds;
  const cos = Math.cos(theta);
  const sin = Math.sin(theta);
  const cosh = { re: Math.cosh(alpha) * cos, im: Math.sinh(alpha) * sin };
  const sinh = { re: Math.sinh(alpha) * cos, im: Math.cosh(alpha) * sin };
  return {
    a: cosh,
    b: { re: sinh.re * impedanceOhms, im: sinh.im * impedanceOhms },
    c: { re: sinh.re / impedanceOhms, im: sinh.im / impedanceOhms },
    d: cosh,
  };
}
