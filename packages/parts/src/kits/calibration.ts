import type { LumpedModel } from "@dualmatch/core";

/** coefficient · xⁿ, where x is the value in nH or pF. */
export type PowerLaw = readonly [coefficient: number, exponent: number];

/** How each field of a family's model varies with the value. */
export type ModelLaws = Partial<Record<Exclude<keyof LumpedModel, "kind">, PowerLaw>>;

/** Fitted by tools/src/fit-kits, which fails if these differ. docs/parts.md gives the error. */
export const CALIBRATION = {
  L0402: { skinOhms: [0.22, 1], parallelFarads: [4.5e-14, 0.23] },
  C0402: { resistanceOhms: [0.2, -0.3], seriesHenries: [3e-10, 0] },
  L0603: { skinOhms: [0.08, 0.95], parallelFarads: [6e-14, -0.07] },
  C0603: { resistanceOhms: [0.6, -0.4], seriesHenries: [5.9e-10, 0] },
} satisfies Record<string, ModelLaws>;
