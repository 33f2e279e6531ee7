import { Complex } from "complex.js";
import { inBand } from "./band.js";
import { type Phasor, reciprocal, sum } from "./phasor.js";
import { type Table, tableImpedance, tableRange } from "./table.js";

export type PartKind = "L" | "C";

/**
 * Z = (R + jX + jω·seriesHenries) ∥ parallelFarads, where X is the ideal part's reactance and
 * R = resistanceOhms + skinOhms·√(f / 1 GHz) + |X|/q. An absent field adds nothing.
 */
export interface LumpedModel {
  kind: "lumped";
  resistanceOhms?: number;
  skinOhms?: number;
  q?: number;
  seriesHenries?: number;
  parallelFarads?: number;
}

/**
 * A part's own impedance from its S-parameters. A reference of 2·Z0 for a series fixture, or Z0/2 for
 * a shunt one, makes Γ linear in the file's S, so that both interpolate alike.
 */
export interface TableModel extends Table {
  kind: "table";
  /** The value that the table describes. A part whose `value` differs has its reactance shifted to suit. */
  nominalValue: number;
}

export type PartModel = LumpedModel | TableModel;

export interface Part {
  kind: PartKind;
  /** Henries or farads. */
  value: number;
  /** The catalogue's name for the part. Ideal parts have none. */
  name?: string;
  /** What to order, where that is known. */
  partNumber?: string;
  /** An imperial chip size such as `0402`, or a KiCad `Library:Footprint`. */
  footprint?: string;
  /** Half-width as a fraction of `value`: 0.05 is ±5%. */
  tolerance?: number;
  /** Absent for an ideal part. */
  model?: PartModel;
}

function idealReactance(kind: PartKind, value: number, omega: number): number {
  return kind === "L" ? omega * value : -1 / (omega * value);
}

function lumpedImpedance(model: LumpedModel, reactance: number, frequencyHz: number): Phasor {
  const { resistanceOhms = 0, skinOhms = 0, q = Infinity, seriesHenries = 0, parallelFarads } = model;
  const omega = 2 * Math.PI * frequencyHz;
  const arm = {
    re: resistanceOhms + skinOhms * Math.sqrt(frequencyHz / 1e9) + Math.abs(reactance) / q,
    im: reactance + omega * seriesHenries,
  };
  return parallelFarads ? reciprocal(sum(reciprocal(arm), { re: 0, im: omega * parallelFarads })) : arm;
}

export function partPhasor({ kind, value, model, name }: Part, frequencyHz: number): Phasor {
  const omega = 2 * Math.PI * frequencyHz;
  const reactance = idealReactance(kind, value, omega);
  if (!model) return { re: 0, im: reactance };
  if (model.kind === "lumped") return lumpedImpedance(model, reactance, frequencyHz);
  const tabulated = tableImpedance(model, frequencyHz, name);
  if (value === model.nominalValue) return tabulated;
  // The parasitic is in series with a capacitor and across an inductor; only the main element moves.
  const nominal = idealReactance(kind, model.nominalValue, omega);
  if (kind === "C") return sum(tabulated, { re: 0, im: reactance - nominal });
  return reciprocal(sum(reciprocal(tabulated), { re: 0, im: 1 / nominal - 1 / reactance }));
}

/** Impedance in ohms, with loss and self-resonance. Throws an `InputError` outside a tabulated part's data. */
export function partImpedance(part: Part, frequencyHz: number): Complex {
  return new Complex(partPhasor(part, frequencyHz));
}

/** Whether the part has a value at this frequency. */
export function partCovers({ model }: Part, frequencyHz: number): boolean {
  return model?.kind !== "table" || inBand(tableRange(model), frequencyHz);
}
