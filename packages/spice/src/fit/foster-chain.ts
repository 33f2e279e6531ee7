import { Complex, type PartKind } from "@dualmatch/core";
import { significant } from "@dualmatch/core/internal";
import type { OnePort } from "../netlist/element.js";
import { spiceNumber } from "../netlist/spice-number.js";

/** Up to one element of each kind, in parallel. Values are in ohms, henries and farads. */
export type Section = Partial<Record<PartKind, number>>;

/** Sections in series, the first being the part itself, with a capacitor across them all. */
export interface FosterChain {
  sections: Section[];
  parallelFarads: number;
}

/** Values are written to this many digits, and the error is that of the values as written. */
const DIGITS = 7;

export function sectionImpedance(
  { R = Infinity, L = Infinity, C = 0 }: Section,
  frequencyHz: number,
): Complex {
  const omega = 2 * Math.PI * frequencyHz;
  return new Complex(1 / R, omega * C - 1 / (omega * L)).inverse();
}

/** The section whose impedance is `factor` times as large. */
export function scaleSection(section: Section, factor: number): Section {
  const scaled = Object.entries(section).map(([kind, value]) => [
    kind,
    significant(kind === "C" ? value / factor : value * factor, DIGITS),
  ]);
  return Object.fromEntries(scaled);
}

/** An impedance with a capacitor across it. A negative one takes that off again. */
export function withAcross(ohms: Complex, farads: number, frequencyHz: number): Complex {
  const siemens = ohms.inverse().add(0, 2 * Math.PI * frequencyHz * farads);
  return siemens.inverse();
}

export function chainImpedance({ sections, parallelFarads }: FosterChain, frequencyHz: number): Complex {
  const arm = sections.reduce((sum, each) => sum.add(sectionImpedance(each, frequencyHz)), Complex.ZERO);
  return withAcross(arm, parallelFarads, frequencyHz);
}

export function chainCircuit(reference: string, { sections, parallelFarads }: FosterChain): OnePort {
  const series = sections.map(
    (section, i): OnePort => ({
      parallel: Object.entries(section).map(([kind, value]) => ({
        name: i === 0 ? reference : `${kind}${reference}_${i}`,
        value: spiceNumber(value),
      })),
    }),
  );
  if (parallelFarads === 0) return { series };
  return { parallel: [{ series }, { name: `C${reference}_parallel`, value: spiceNumber(parallelFarads) }] };
}
