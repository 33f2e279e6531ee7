import { expect } from "vitest";
import { type Band, Complex, type Ladder, type SParameters } from "../../src/index.js";

export const at = (hertz: number): Band => ({ lowHz: hertz, highHz: hertz });
export const polar = (abs: number, degrees: number): Complex =>
  new Complex({ abs, arg: (degrees * Math.PI) / 180 });
export const gamma = (ohms: Complex, reference = 50): Complex => ohms.sub(reference).div(ohms.add(reference));
export const impedance = (reflection: Complex): Complex =>
  reflection.add(1).div(Complex.ONE.sub(reflection)).mul(50);

export function sweep(lowHz: number, highHz: number, points: number): number[] {
  return Array.from({ length: points }, (_, i) => lowHz + ((highHz - lowHz) * i) / (points - 1));
}

/** `matrix` gives S row by row. */
export function network(
  frequenciesHz: number[],
  matrix: (hertz: number) => Complex[],
  ohms = 50,
): SParameters {
  const ports = Math.sqrt(matrix(frequenciesHz[0]).length);
  return {
    ports,
    frequenciesHz: Float64Array.from(frequenciesHz),
    s: Float64Array.from(frequenciesHz.flatMap((hertz) => matrix(hertz).flatMap(({ re, im }) => [re, im]))),
    referenceOhms: Float64Array.from({ length: 2 * ports }, (_, i) => (i % 2 ? 0 : ohms)),
    waves: "power",
  };
}

export function expectNear(actual: Complex, expected: Complex | number, tolerance = 1e-9): void {
  expect(actual.sub(expected).abs(), `${actual} against ${expected}`).toBeLessThan(tolerance);
}

/** Γ into port 1 with `load` on port 2. */
export function inputReflection([s11, s12, s21, s22]: Complex[], load: Complex): Complex {
  return s11.add(
    s12
      .mul(s21)
      .mul(load)
      .div(Complex.ONE.sub(s22.mul(load))),
  );
}

/** Made-up transistors, row by row: one unconditionally stable and one not. */
export const STABLE = [polar(0.6, -160), polar(0.045, 16), polar(2.5, 30), polar(0.5, -90)];
export const UNSTABLE = [polar(0.9, -60), polar(0.1, 55), polar(4, 125), polar(0.6, -40)];

export function single(placement: "series" | "shunt", kind: "L" | "C", value: number): Ladder {
  return [{ placement, connection: "series", parts: [{ kind, value }] }];
}
