import { InputError, type SParameters } from "@dualmatch/core";
import { expect } from "vitest";

export function lines(...rows: string[]): string {
  return `${rows.join("\n")}\n`;
}

export function expectClose(actual: ArrayLike<number>, expected: ArrayLike<number>, tolerance = 1e-12): void {
  expect(actual.length).toBe(expected.length);
  const errors = Array.from(actual, (value, i) => Math.abs(value - expected[i]));
  expect(Math.max(...errors), `${Array.from(actual)} against ${Array.from(expected)}`).toBeLessThan(
    tolerance,
  );
}

export function expectSameData(actual: SParameters, expected: SParameters, tolerance?: number): void {
  expect(actual.ports).toBe(expected.ports);
  expect(actual.frequenciesHz).toEqual(expected.frequenciesHz);
  expect(actual.referenceOhms).toEqual(expected.referenceOhms);
  expectClose(actual.s, expected.s, tolerance);
}

/** The `InputError` that `action` must throw. */
export function refusal(action: () => unknown): InputError {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error("it was not refused");
}
