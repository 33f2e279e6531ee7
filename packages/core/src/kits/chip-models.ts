import type { LumpedModel, Part } from "../model/part.js";
import type { PartKind } from "../model/part-kinds.js";
import { significant } from "../quantities/format.js";

/** The unit in which part numbers, tolerance grades and the models count: 1 nH, 1 pF or 1 Ω. */
export const CHIP_UNIT: Record<PartKind, number> = { L: 1e-9, C: 1e-12, R: 1 };

/** coefficient · xⁿ, where x is the value in nH or pF. */
type PowerLaw = readonly [coefficient: number, exponent: number];

/** How each field of a family's model varies with the value. */
type ModelLaws = Partial<Record<Exclude<keyof LumpedModel, "kind">, PowerLaw>>;

/** Fitted by tools/src/fit-kits, which fails if these differ. The README of `parts` gives the error. */
const FITTED = {
  L0402: { skinOhms: [0.138, 1.13], q: [140, -0.245], parallelFarads: [4.92e-14, 0.207] },
  C0402: { resistanceOhms: [0.16, -0.613], skinOhms: [0.0443, 0.122], seriesHenries: [3.02e-10, -0.0332] },
  L0603: { skinOhms: [0.201, -0.444], q: [195, -0.222], parallelFarads: [6.64e-14, -0.0935] },
  C0603: { resistanceOhms: [0.647, -0.509], seriesHenries: [5.9e-10, -0.00615] },
  Lvhf: { skinOhms: [0.0786, 1.01], parallelFarads: [6.64e-14, -0.0935] },
} satisfies Record<string, ModelLaws>;

/** Assumed: a chip resistor has the body inductance of a capacitor of its size, and 0.04 pF across it. */
function resistor(henries: number): ModelLaws {
  return { seriesHenries: [henries, 0], parallelFarads: [4e-14, 0] };
}

const MODELS = {
  ...FITTED,
  // LQP03TN is the same thin film as LQP15MN, and its data sheet gives about the same Q and self-resonance.
  L0201: FITTED.L0402,
  // The 0402 laws, scaled to pass through Murata's data for one GJM0335.
  C0201: { resistanceOhms: [0.2, -0.613], skinOhms: [0.0554, 0.122], seriesHenries: [2.75e-10, -0.0332] },
  // Through the least Q and the typical self-resonance in the data sheet of 0805CS.
  L0805: { skinOhms: [0.095, 0.93], parallelFarads: [1.28e-13, 0.06] },
  // Assumed: the 0603 capacitor, in a body a quarter longer, with the dielectric loss of C0G.
  C0805: { ...FITTED.C0603, q: [1000, 0], seriesHenries: [7.4e-10, 0] },
  // Assumed: a wound chip inductor of some microhenries, and a large C0G capacitor.
  L1210: { q: [40, 0], parallelFarads: [3e-13, 0] },
  Cvhf: { ...FITTED.C0603, q: [1000, 0] },
  R0201: resistor(2.5e-10),
  R0402: resistor(3e-10),
  R0603: resistor(5.9e-10),
  R0805: resistor(7.4e-10),
} satisfies Record<string, ModelLaws>;

export type ChipModelName = keyof typeof MODELS;

/** The model of a built-in kit's chip, at any value. */
export function chipModel(name: ChipModelName, { kind, value }: Pick<Part, "kind" | "value">): LumpedModel {
  const fields = Object.entries(MODELS[name] as ModelLaws).map(([field, [coefficient, exponent]]) => [
    field,
    significant(coefficient * (value / CHIP_UNIT[kind]) ** exponent, 4),
  ]);
  return { kind: "lumped", ...Object.fromEntries(fields) };
}

export function isSameModel(a: object = {}, b: object = {}): boolean {
  const fields = new Map(Object.entries(a));
  const others = Object.entries(b);
  return fields.size === others.length && others.every(([field, value]) => fields.get(field) === value);
}

/** The kit's model that a part has, if any. The chips of `vhf` and `hf` are of size 0603. */
export function chipModelOf(part: Part): ChipModelName | undefined {
  return (Object.keys(MODELS) as ChipModelName[])
    .filter((name) => name.replace("vhf", "0603") === part.kind + part.footprint)
    .find((name) => isSameModel(chipModel(name, part), part.model));
}
