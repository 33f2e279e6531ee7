import { KERNEL_BINARY } from "#kernel-binary";
import type { BranchCode, Codes } from "../space/branch-code.js";

/** What kernel/index.ts exports. Addresses are in bytes. */
interface Exports {
  memory: WebAssembly.Memory;
  FOUND: WebAssembly.Global;
  reset(groups: number): void;
  allocate(bytes: number): number;
  rate(start: number, end: number, role: number, slope: number): void;
  plant(start: number, end: number, backgroundR: number): Tree;
  begin(source: Tree, middle: Tree, load: Tree): void;
  advance(floor: number, meritFloor: number, limit: number): number;
  foundCount(): number;
  isDone(): number;
}

/** The root of a tree in the kernel's memory. */
export type Tree = number;

/** Keys are bounded four at a time. */
export const LANES = 4;
/** A row starts with this many branch codes, from the termination inwards and padded with 0. */
export const ROW_CODES = 4;
/** Then, for each group of keys, come four R, four X, four gains, and room for the kernel's four merits. */
export const GROUP_WORDS = 4 * LANES;

/** Room for points in the kernel's memory, as two views of the same words. */
export interface Rows {
  codes: Int32Array;
  numbers: Float32Array;
  /** Words in a row. */
  width: number;
}

const ROLES = ["source", "middle", "load"] as const;
/** Covers the rounding of merits, which are natural logarithms. */
const MERIT_ROUNDING = 2e-5;

let compiled: WebAssembly.Module | undefined;

/** Trees of boxes, and the branch and bound over three of them, in WebAssembly. It runs one walk at a time. */
export class Kernel {
  private readonly wasm: Exports;
  private readonly foundAt: number;
  private words: Int32Array;
  private width = 0;
  /** The tangent to ln cosh²(x/4) on which merits are built: see kernel/merit.ts. */
  private slope = 0;
  private intercept = 0;

  constructor() {
    compiled ??= new WebAssembly.Module(KERNEL_BINARY);
    this.wasm = new WebAssembly.Instance(compiled).exports as unknown as Exports;
    this.foundAt = this.wasm.FOUND.value / 4;
    this.words = new Int32Array(this.wasm.memory.buffer);
  }

  /** Frees every tree. The next ones will have `keys` keys, a multiple of `LANES`, and be tightest near `floor`. */
  reset(keys: number, floor: number): void {
    const gain = Math.max(1e-6, Math.min(floor, 1));
    this.slope = Math.sqrt(1 - gain) / 2;
    this.intercept = -Math.log(gain) - 4 * this.slope * Math.acosh(1 / Math.sqrt(gain));
    this.width = ROW_CODES + (keys / LANES) * GROUP_WORDS;
    this.wasm.reset(keys / LANES);
  }

  /**
   * A tree of the rows that `fill` writes and counts, or undefined if there are none. `backgroundR` is
   * resistance that will be in series with the points, and so sets their scale.
   */
  plant(
    role: (typeof ROLES)[number],
    capacity: number,
    fill: (rows: Rows) => number,
    backgroundR: number = 0,
  ): Tree | undefined {
    const { wasm, width } = this;
    const start = wasm.allocate(4 * width * capacity) >>> 0;
    const count = fill({
      codes: new Int32Array(wasm.memory.buffer, start, width * capacity),
      numbers: new Float32Array(wasm.memory.buffer, start, width * capacity),
      width,
    });
    if (count === 0) return undefined;
    const end = start + 4 * width * count;
    wasm.rate(start, end, ROLES.indexOf(role), this.slope);
    return wasm.plant(start, end, backgroundR);
  }

  begin(source: Tree, middle: Tree, load: Tree): void {
    this.wasm.begin(source, middle, load);
  }

  get done(): boolean {
    return this.wasm.isDone() !== 0;
  }

  /** Goes on until it finds ladders with more than `floor` at every key, or has made about `limit` bounds. */
  advance(floor: number, limit: number): { bounds: number; ladders: Codes[] } {
    const meritFloor = Math.log(floor) + this.intercept - MERIT_ROUNDING;
    const bounds = this.wasm.advance(floor, meritFloor, limit);
    // A view is emptied when the memory grows.
    if (this.words.length === 0) this.words = new Int32Array(this.wasm.memory.buffer);
    const ladders: Codes[] = [];
    for (let left = this.wasm.foundCount(), at = this.foundAt; left > 0; left--, at += 4) {
      ladders.push(this.ladderAt(at));
    }
    return { bounds, ladders };
  }

  private ladderAt(triple: number): Codes {
    const { words } = this;
    const codes: BranchCode[] = [];
    const source = words[triple] >>> 2;
    const load = words[triple + 2] >>> 2;
    for (let i = 0; i < ROW_CODES; i++) if (words[source + i] !== 0) codes.push(words[source + i]);
    codes.push(words[words[triple + 1] >>> 2]);
    for (let i = ROW_CODES - 1; i >= 0; i--) if (words[load + i] !== 0) codes.push(words[load + i]);
    return codes;
  }
}
