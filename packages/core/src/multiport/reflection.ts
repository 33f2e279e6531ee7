import { Complex } from "complex.js";
import { type Phasor, reciprocal } from "../model/phasor.js";

/** Γ = (Z − R)/(Z + R). */
export function reflectionOf(ohms: Phasor, referenceOhms: number): Complex {
  const inverse = reciprocal({ re: ohms.re + referenceOhms, im: ohms.im });
  return new Complex(1 - 2 * referenceOhms * inverse.re, -2 * referenceOhms * inverse.im);
}

/** Z = R·(1 + Γ)/(1 − Γ), which is huge but finite for an open circuit. */
export function impedanceOf(reflection: Phasor, referenceOhms: number): Complex {
  const inverse = reciprocal({ re: 1 - reflection.re, im: -reflection.im });
  return new Complex(referenceOhms * (2 * inverse.re - 1), 2 * referenceOhms * inverse.im);
}

/** Γ against one real reference, restated against another. */
export function rereference(reflection: Complex, fromOhms: number, toOhms: number): Complex {
  const step = (toOhms - fromOhms) / (toOhms + fromOhms);
  return reflection.sub(step).div(Complex.ONE.sub(reflection.mul(step)));
}
