import { InputError } from "../errors.js";
import { formatFrequency } from "../quantities/format.js";
import { divideRight } from "./matrix.js";

/** Z, Y, G or H matrices in ohms and siemens, laid out like `SParameters.s`. */
export interface CircuitParameters {
  /** G and H describe two-ports only. */
  parameter: "Z" | "Y" | "G" | "H";
  frequenciesHz: Float64Array;
  values: Float64Array;
}

/**
 * The same network as S, against one real reference a port. With m the matrix normalised to those
 * references, S = D·(m − I)·(m + I)⁻¹, where D is 1 for a port driven by current and −1 for one driven by voltage.
 */
export function toScattering(data: CircuitParameters, referenceOhms: readonly number[]): Float64Array {
  const { parameter, frequenciesHz, values } = data;
  const n = referenceOhms.length;
  const signs = referenceOhms.map((_, port) => (parameter === "Z" || parameter === "HG"[port] ? 1 : -1));
  const weights = referenceOhms.map((ohms, port) => ohms ** (-signs[port] / 2));
  const s = new Float64Array(values.length);
  const a = new Float64Array(2 * n * n);
  const b = new Float64Array(a.length);
  frequenciesHz.forEach((hertz, point) => {
    for (let at = 0; at < a.length; at++) {
      const row = Math.floor(at / (2 * n));
      const column = (at >> 1) % n;
      const identity = row === column && at % 2 === 0 ? 1 : 0;
      const normalised = values[point * a.length + at] * weights[row] * weights[column];
      a[at] = normalised + identity;
      b[at] = signs[row] * (normalised - identity);
    }
    if (!divideRight(b, a, n)) {
      throw new InputError(`the ${parameter} data at ${formatFrequency(hertz)} has no finite S-parameters`);
    }
    s.set(b, point * b.length);
  });
  return s;
}
