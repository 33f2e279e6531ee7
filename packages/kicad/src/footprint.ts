import { InputError, type PartKind, quote } from "@dualmatch/core";
import { chipSize, commonest, METRIC_CODES } from "@dualmatch/core/internal";

/** The chips that KiCad's standard libraries have as L, C and R. */
const COMMON_SIZES = new Map([...METRIC_CODES].filter(([size]) => size !== "008004" && size !== "1008"));

function library(name: string, more: Record<string, string>): { name: string; sizes: Map<string, string> } {
  return { name, sizes: new Map([...COMMON_SIZES, ...Object.entries(more)]) };
}

/** Cross-verification checks that KiCad has each of these. */
export const LIBRARIES: Record<PartKind, ReturnType<typeof library>> = {
  L: library("Inductor_SMD", { "1008": "2520", "1806": "4516", "2010": "5025", "2512": "6332" }),
  C: library("Capacitor_SMD", { "1825": "4564", "2220": "5750", "2225": "5664" }),
  R: library("Resistor_SMD", { "2010": "5025", "2512": "6332" }),
};

function isLibraryName(footprint: string): boolean {
  return /^[^:]+:[^:]+$/.test(footprint);
}

/** Among those for which KiCad has every kind of part. */
export function commonestSize(footprints: readonly (string | undefined)[]): string | undefined {
  return commonest(footprints.map(chipSize).filter((size = "") => COMMON_SIZES.has(size)));
}

/** KiCad's standard footprint for a chip size, or the user's own `Library:Name`. Empty for anything else. */
export function kicadFootprint(kind: PartKind, footprint: string): string {
  const { name, sizes } = LIBRARIES[kind];
  const metric = sizes.get(footprint);
  if (metric) return `${name}:${kind}_${footprint}_${metric}Metric`;
  return isLibraryName(footprint) ? footprint : "";
}

export function checkFootprint(footprint: string): void {
  if (COMMON_SIZES.has(footprint) || isLibraryName(footprint)) return;
  const sizes = [...COMMON_SIZES.keys()].join(", ");
  throw new InputError(`footprint ${quote(footprint)} is neither a chip size (${sizes}) nor Library:Name`);
}
