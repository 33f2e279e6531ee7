import { Complex } from "complex.js";
import { InputError, quote } from "../errors.js";
import { foldTypography, NUMBER, scaleDecimal, splitQuantity } from "./parse-number.js";

const MAGNITUDE = String.raw`\d+[kKMR]\d+|${NUMBER}[kKMm]?`;
const TERM = new RegExp(String.raw`([+-]?)(?:[jiJI]\*?(${MAGNITUDE})|(${MAGNITUDE})(\*?[jiJI])?)`, "y");
const EXPONENTS: Record<string, number> = { "": 0, R: 0, k: 3, K: 3, M: 6, m: -3 };

/** Reads `50`, `25-j172.6`, `25 − 172.6j Ω` or `1.2k+300i` as ohms. The resistance may have any sign. */
export function parseImpedance(text: string): Complex {
  const refusal = new InputError(`${quote(text)} is not an impedance: write it like 50 or 25-j172.6`);
  const folded = foldTypography(text);
  // Dropping the space in "25 172" would read it as 25172.
  if (/[\d.,]\s+[\d.,]/.test(folded)) throw refusal;
  const compact = folded
    .replace(/\s+|Ω|ohms?/gi, "")
    .replace(/^\((.*)\)$/, "$1")
    .replace(/(\d)R$/, "$1")
    .replace(/\+([jiJI]?)-/, "-$1");
  const found: { re?: number; im?: number } = {};
  let at = 0;
  do {
    TERM.lastIndex = at;
    const term = TERM.exec(compact);
    const split = term && splitQuantity(term[2] ?? term[3]);
    if (!term || !split || (at > 0 && term[1] === "")) throw refusal;
    const axis = term[2] || term[4] ? "im" : "re";
    if (axis in found) throw refusal;
    found[axis] = (term[1] === "-" ? -1 : 1) * scaleDecimal(split.digits, EXPONENTS[split.suffix], text);
    at = TERM.lastIndex;
  } while (at < compact.length);
  return new Complex(found.re ?? 0, found.im ?? 0);
}
