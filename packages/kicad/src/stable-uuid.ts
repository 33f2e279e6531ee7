import { v5 } from "uuid";

/** Chosen at random, once. Changing it would unlink every exported symbol from its footprint. */
const NAMESPACE = "5b0f3c7e-91d4-4a68-b2e7-6c1d8a40f953";

/** The same UUID for the same name in every export, whatever the values and the title. */
export function stableUuid(name: string): string {
  return v5(name, NAMESPACE);
}

/** Schematic and netlist share it: the PCB editor links a footprint to its symbol by this. */
export function symbolUuid(reference: string): string {
  return stableUuid(`symbol ${reference}`);
}
