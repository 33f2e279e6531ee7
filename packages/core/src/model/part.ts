import { Complex } from "complex.js";
import { inBand } from "./band.js";
import { PART_KINDS, type PartKind } from "./part-kinds.js";
import { difference, type Phasor, reciprocal, sum } from "./phasor.js";
import { type Table, tableImpedance, tableRange } from "./table.js";

/**
 * Z = (Zideal + R + jω·seriesHenries) ∥ parallelFarads, where X is the ideal part's reactance and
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
  /** Tabulated from a circuit model, and not measured. */
  modelled?: boolean;
}

export type PartModel = LumpedModel | TableModel;

/** The most that a part may be driven with. */
export interface Ratings {
  /** Peak. */
  volts?: number;
  /** RMS. */
  amps?: number;
  watts?: number;
}

export interface Part {
  kind: PartKind;
  /** Henries, farads or ohms. */
  value: number;
  /** The catalogue's name for the part. Ideal parts have none. */
  name?: string;
  /** What to order, where that is known. */
  partNumber?: string;
  /** Who stocks it, and under what number. */
  distributor?: { name?: string; number: string };
  /** The value that the name and the numbers stand for. Once `value` differs, they name another part. */
  markedValue?: number;
  /** An imperial chip size such as `0402`, or a KiCad `Library:Footprint`. */
  footprint?: string;
  /** Half-width as a fraction of `value`: 0.05 is ±5%. */
  tolerance?: number;
  /** Which of its facts are our guess, and not from the user or the maker. */
  assumed?: ("tolerance" | "footprint")[];
  ratings?: Ratings;
  /** Absent for an ideal part. */
  model?: PartModel;
}

type ByValue = (value: number) => Phasor;

function lumpedByValue(kind: PartKind, model: LumpedModel, frequencyHz: number): ByValue {
  const { resistanceOhms = 0, skinOhms = 0, q = Infinity, seriesHenries = 0, parallelFarads } = model;
  const { impedance } = PART_KINDS[kind];
  const omega = 2 * Math.PI * frequencyHz;
  const skin = skinOhms * Math.sqrt(frequencyHz / 1e9);
  return (value) => {
    const { re, im } = impedance(value, omega);
    const arm = { re: re + resistanceOhms + skin + Math.abs(im) / q, im: im + omega * seriesHenries };
    return parallelFarads ? reciprocal(sum(reciprocal(arm), { re: 0, im: omega * parallelFarads })) : arm;
  };
}

/** A part's impedance at one frequency, for any value that a build may give it. Its data is read once. */
export function impedanceByValue({ kind, model, name }: Part, frequencyHz: number): ByValue {
  const { impedance, parasitic } = PART_KINDS[kind];
  const omega = 2 * Math.PI * frequencyHz;
  if (!model) return (value) => impedance(value, omega);
  if (model.kind === "lumped") return lumpedByValue(kind, model, frequencyHz);
  const tabulated = tableImpedance(model, frequencyHz, name);
  const { nominalValue } = model;
  const nominal = impedance(nominalValue, omega);
  // Only the main element moves, so its change adds in the domain in which the parasitic adds.
  if (parasitic === "series") {
    const rest = difference(tabulated, nominal);
    return (value) => (value === nominalValue ? tabulated : sum(rest, impedance(value, omega)));
  }
  const rest = difference(reciprocal(tabulated), reciprocal(nominal));
  return (value) =>
    value === nominalValue ? tabulated : reciprocal(sum(rest, reciprocal(impedance(value, omega))));
}

export function partPhasor(part: Part, frequencyHz: number): Phasor {
  const { value, model, name } = part;
  const isAsTabulated = model?.kind === "table" && value === model.nominalValue;
  return isAsTabulated
    ? tableImpedance(model, frequencyHz, name)
    : impedanceByValue(part, frequencyHz)(value);
}

/** Impedance in ohms, with loss and self-resonance. Throws an `InputError` outside a tabulated part's data. */
export function partImpedance(part: Part, frequencyHz: number): Complex {
  return new Complex(partPhasor(part, frequencyHz));
}

/** Whether the part has a value at this frequency. */
export function partCovers({ model }: Part, frequencyHz: number): boolean {
  return model?.kind !== "table" || inBand(tableRange(model), frequencyHz);
}
