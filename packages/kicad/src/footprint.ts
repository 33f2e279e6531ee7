import { InputError, quote } from "@dualmatch/core";

const LIBRARIES = { L: "Inductor_SMD", C: "Capacitor_SMD", R: "Resistor_SMD" };

/** Imperial size to metric size, for the chips that KiCad's standard libraries have as L, C and R. */
const METRIC_SIZES = new Map([
  ["01005", "0402"],
  ["0201", "0603"],
  ["0402", "1005"],
  ["0603", "1608"],
  ["0805", "2012"],
  ["1206", "3216"],
  ["1210", "3225"],
  ["1812", "4532"],
]);

export type FootprintKind = keyof typeof LIBRARIES;

/** The imperial size that a footprint is or names: `0402` for `0402` and for `Lib:L_0402_1005Metric`. */
export function chipSize(footprint: string): string | undefined {
  const size = /_(\d{4,5})_\d{4}Metric/.exec(footprint)?.[1] ?? footprint;
  return METRIC_SIZES.has(size) ? size : undefined;
}

/** KiCad's standard footprint for a chip size. Anything else is the user's own name, and is kept. */
export function kicadFootprint(kind: FootprintKind, footprint: string): string {
  const metric = kind === "L" && footprint === "1008" ? "2520" : METRIC_SIZES.get(footprint);
  return metric ? `${LIBRARIES[kind]}:${kind}_${footprint}_${metric}Metric` : footprint;
}

export function checkFootprint(footprint: string): void {
  if (METRIC_SIZES.has(footprint) || /^[^:]+:[^:]+$/.test(footprint)) return;
  const sizes = [...METRIC_SIZES.keys()].join(", ");
  throw new InputError(`footprint ${quote(footprint)} is neither a chip size (${sizes}) nor Library:Name`);
}
