import { KERNEL_BINARY } from "#kernel-binary";
import { MAX_PARTS } from "../space/size-limits.js";

/** Lanes are bounded four at a time. */
export const LANES = 4;
/** A row starts with a half's branch codes. No half has more than half of a ladder's parts. */
export const ROW_CODES: number = Math.floor(MAX_PARTS / 2);

/** The root of a tree in the kernel's memory. */
export type Tree = number;

/** The functions that kernel/index.ts exports. Addresses are in bytes. */
export interface KernelExports {
  memory: WebAssembly.Memory;
  reset(gainGroups: number, returnLossGroups: number, upperLimitGroups: number): void;
  allocateRows(count: number): number;
  writeHalves(
    row: number,
    first: number,
    end: number,
    level: number,
    fromSource: boolean,
    firstRating: number,
    lossyMap: boolean,
  ): number;
  writeMiddles(row: number, count: number): number;
  writeMerits(start: number, end: number, role: number): void;
  plant(start: number, end: number, backgroundR: number): Tree;
  begin(source: Tree, middle: Tree, load: Tree): void;
  advance(limit: number): number;
  foundCount(): number;
  isDone(): number;
  allocate(bytes: number): number;
  prepareAnnealing(groups: number, units: number, ports: number, scratch: number, seed: number): void;
  anneal(rounds: number, temperature: number, squarings: number): number;
}

const CONSTANTS = [
  "HEADER",
  "LANE_SETTINGS",
  "LEVELS",
  "BASES",
  "MAPS",
  "POWER_FORMS",
  "PATH",
  "CODES",
  "BRANCHES",
  "WORKING_AREA",
  "FOUND",
] as const;

/** The constants that it exports. */
export type Addresses = Record<(typeof CONSTANTS)[number], number>;

let compiled: WebAssembly.Module | undefined;

export function instantiateKernel(): { wasm: KernelExports; at: Addresses } {
  compiled ??= new WebAssembly.Module(KERNEL_BINARY);
  const { exports } = new WebAssembly.Instance(compiled);
  const at = Object.fromEntries(
    CONSTANTS.map((name) => [name, (exports[name] as WebAssembly.Global).value]),
  ) as Addresses;
  if (at.HEADER !== 4 * ROW_CODES)
    throw new Error(`the kernel's rows hold ${at.HEADER / 4} branch codes, not ${ROW_CODES}`);
  return { wasm: exports as unknown as KernelExports, at };
}
