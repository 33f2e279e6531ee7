import { Complex } from "complex.js";
import { InputError } from "../errors.js";
import type { Pair } from "../model/phasor.js";
import type { SParameters } from "../model/s-parameters.js";
import { formatFrequency, formatImpedance } from "../quantities/format.js";
import { complexAt, divideRight, setComplex } from "./matrix.js";

export function referenceVaries({ referenceOhms, ports }: SParameters): boolean {
  return referenceOhms.length > 2 * ports;
}

/** The reference of a port, counted from 0, at a point. */
export function referenceAt(data: SParameters, point: number, port: number): Complex {
  return complexAt(data.referenceOhms, (referenceVaries(data) ? point * data.ports : 0) + port);
}

function uniformReference(ports: number, ohms: number): Float64Array {
  return Float64Array.from({ length: 2 * ports }, (_, i) => (i % 2 ? 0 : ohms));
}

/** S against one real reference, from the entries of one matrix after another, row by row. */
export function fromEntries(
  ports: number,
  frequenciesHz: ArrayLike<number>,
  entries: readonly Pair[],
  ohms: number,
): SParameters {
  return {
    ports,
    frequenciesHz: Float64Array.from(frequenciesHz),
    s: Float64Array.from(entries.flat()),
    referenceOhms: uniformReference(ports, ohms),
    waves: "power",
  };
}

/** The one real reference of every port at every frequency, if there is one. */
export function commonReference({ referenceOhms }: SParameters): number | undefined {
  const [first] = referenceOhms;
  return first > 0 && referenceOhms.every((value, i) => value === (i % 2 ? 0 : first)) ? first : undefined;
}

/**
 * Writes one port's row of the new incident and reflected waves, in terms of the old incident ones:
 * a′ = c·[(Zb + R)·a + (Zr − R)·b] and b′ = c·[(Zb − R)·a + (Zr + R)·b].
 * Power waves have Zb = Zr* and c = 1/√Re Zr; travelling waves have Zb = Zr and c = 1/√Zr.
 */
function writeWaves(data: SParameters, point: number, row: number, ohms: number, to: Float64Array[]): void {
  const { ports, s, waves, frequenciesHz } = data;
  const reference = referenceAt(data, point, row);
  const power = waves === "power";
  if (power ? !(reference.re > 0) : reference.isZero()) {
    const where = `port ${row + 1} at ${formatFrequency(frequenciesHz[point])}`;
    throw new InputError(
      `the reference of ${where} is ${formatImpedance(reference)}, which carries no power`,
    );
  }
  const back = power ? reference.conjugate() : reference;
  const scale = (power ? new Complex(reference.re, 0) : reference).sqrt().inverse();
  [ohms, -ohms].forEach((signed, wave) => {
    const factor = reference.sub(signed).mul(scale);
    for (let column = 0; column < ports; column++) {
      const term = complexAt(s, (point * ports + row) * ports + column).mul(factor);
      setComplex(
        to[wave],
        row * ports + column,
        row === column ? term.add(back.add(signed).mul(scale)) : term,
      );
    }
  });
}

/**
 * The same network against one real reference (default 50 Ω), from any other: complex, different at each
 * port, or varying with frequency. Noise data states its own reference and is kept as it is.
 */
export function renormalize(data: SParameters, { referenceOhms = 50 } = {}): SParameters {
  if (!(referenceOhms > 0 && Number.isFinite(referenceOhms))) {
    throw new InputError(`a reference of ${referenceOhms} Ω must be above zero`);
  }
  if (commonReference(data) === referenceOhms) return data;
  const { ports, frequenciesHz } = data;
  const s = new Float64Array(data.s.length);
  const incident = new Float64Array(2 * ports * ports);
  const reflected = new Float64Array(incident.length);
  frequenciesHz.forEach((hertz, point) => {
    for (let row = 0; row < ports; row++) writeWaves(data, point, row, referenceOhms, [incident, reflected]);
    if (!divideRight(reflected, incident, ports)) {
      throw new InputError(
        `the data at ${formatFrequency(hertz)} has no finite S against ${referenceOhms} Ω`,
      );
    }
    s.set(reflected, point * reflected.length);
  });
  return { ...data, s, referenceOhms: uniformReference(ports, referenceOhms), waves: "power" };
}

/** Against its own reference where that is real and common to all ports, and otherwise against 50 Ω. */
export function withRealReference(data: SParameters): SParameters {
  return renormalize(data, { referenceOhms: commonReference(data) });
}
