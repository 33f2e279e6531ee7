import { spiceNumber } from "./spice-number.js";

/** ngspice keeps this many digits of a number in an expression. */
export const EXPRESSION_DIGITS = 11;

/** `hertz` is 0 at the first operating point, where no impedance may be zero or infinite. */
export const FREQUENCY = "(hertz>0 ? hertz : 1e9)";

export const OMEGA = `6.283185307179586*${FREQUENCY}`;

/**
 * Node `j` + `node` gets j·f/1 GHz times the voltage at `node`, from an inductor of 1 Ω at 1 GHz.
 * Keeping the two of a size saves ngspice's solver several digits.
 */
export function quadratureLines(node: string): string[] {
  return [`Gj${node} 0 j${node} ${node} 0 1`, `Lj${node} j${node} 0 ${spiceNumber(1 / (2e9 * Math.PI))}`];
}

/** The voltage at `node` times real + j·imaginary, on continuation lines. It needs the node's `quadratureLines`. */
export function productLines(start: string, node: string, [real, imaginary]: [string, string]): string[] {
  return [`${start}v(${node})*(${real})`, `+ +v(j${node})*1e9/${FREQUENCY}*(${imaginary})`];
}

/** V = Z·I between p and n. */
export function impedanceLines(ohms: [resistance: string, reactance: string]): string[] {
  return ["Vi p w 0", "Hi i 0 Vi 1", ...quadratureLines("i"), ...productLines("Bz w n V=", "i", ohms)];
}

/** (1 + Γ)/(1 − Γ) for the sign `-`, and its inverse for `+`, where Γ is the DC voltages of re and im. */
export function normalised(sign: "+" | "-"): [real: string, imaginary: string] {
  const distance = `(1${sign}v(re))`;
  const norm = `(${distance}*${distance}+v(im)*v(im)+1e-24)`;
  return [`(2*${distance}/${norm}-1)`, `(${sign === "+" ? "-" : ""}2*v(im)/${norm})`];
}
