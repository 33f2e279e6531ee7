import {
  InputError,
  type Part,
  type Placement,
  type Problem,
  partImpedance,
  portImpedance,
  scoredFrequencies,
} from "@dualmatch/core";
import { type BranchCode, firstPart, NO_PART, SERIES, SHUNT, secondPart, sideOf } from "./branch-code.js";

/**
 * A problem and a catalogue as flat tables, which cross to worker threads as they are.
 *
 * A sample is one load at one frequency; a column is one frequency with every part at nominal, or under
 * robust ranking at its low or its high limit. Complex numbers are stored as re, im.
 */
export interface Space {
  /** Parts below this index are inductors and the rest capacitors, each in ascending value. */
  inductors: number;
  partCount: number;
  frequenciesHz: number[];
  /** Sample `s` is load `floor(s / frequencies)` at frequency `s % frequencies`. */
  samples: number;
  sourceOhms: Float64Array;
  loadOhms: Float64Array;
  /** 1, or 3 under robust ranking: nominal, low, high. Column = limit · frequencies + frequency. */
  limits: number;
  columns: number;
  /** Impedances, then admittances: Re is at 2·((domain·partCount + part)·columns + column). */
  immittances: Float64Array;
  /** The sides of a fixed board's pads. */
  layout: number[] | undefined;
}

export interface SpaceOptions {
  layout?: readonly Placement[] | undefined;
  robust?: boolean | undefined;
}

/** 320 MB of tables. */
const MAX_TABLE_CELLS = 1e7;
/** Stands for 1/0 at an exact resonance, as it does in core. */
const UNBOUNDED = 1e30;

/** Writes 1/(re + j·im) at `at`. */
export function writeReciprocal(out: Float64Array, at: number, re: number, im: number): void {
  const norm = re * re + im * im;
  out[at] = norm === 0 ? UNBOUNDED : re / norm;
  out[at + 1] = norm === 0 ? 0 : -im / norm;
}

/** The order that a `Space` needs: inductors first, each kind by value. */
export function sortParts(parts: readonly Part[]): Part[] {
  return parts.toSorted((a, b) => (a.kind === b.kind ? a.value - b.value : a.kind === "L" ? -1 : 1));
}

function tabulate(parts: readonly Part[], frequenciesHz: number[], signs: number[]): Float64Array {
  const cells = parts.length * frequenciesHz.length * signs.length;
  if (cells > MAX_TABLE_CELLS) {
    throw new InputError(
      `${parts.length} parts at ${frequenciesHz.length} frequencies is too much to search: use fewer points or parts`,
    );
  }
  const table = new Float64Array(4 * cells);
  let at = 0;
  for (const part of parts) {
    for (const sign of signs) {
      const shifted = sign === 0 ? part : { ...part, value: part.value * (1 + sign * (part.tolerance ?? 0)) };
      for (const hertz of frequenciesHz) {
        const { re, im } = partImpedance(shifted, hertz);
        table[at] = re;
        table[at + 1] = im;
        writeReciprocal(table, 2 * cells + at, re, im);
        at += 2;
      }
    }
  }
  return table;
}

/** `parts` must be in the order of `sortParts`. */
export function createSpace(problem: Problem, parts: readonly Part[], options: SpaceOptions = {}): Space {
  const frequenciesHz = scoredFrequencies(problem);
  const signs = options.robust ? [0, -1, 1] : [0];
  const ohms = (ports: Problem["loads"]): Float64Array =>
    Float64Array.from(
      ports.flatMap((port) => frequenciesHz.flatMap((hertz) => portImpedance(port, hertz).toVector())),
    );
  return {
    inductors: parts.filter((part) => part.kind === "L").length,
    partCount: parts.length,
    frequenciesHz,
    samples: problem.loads.length * frequenciesHz.length,
    sourceOhms: ohms(problem.loads.map(() => problem.source)),
    loadOhms: ohms(problem.loads),
    limits: signs.length,
    columns: signs.length * frequenciesHz.length,
    immittances: tabulate(parts, frequenciesHz, signs),
    layout: options.layout?.map((placement) => (placement === "shunt" ? SHUNT : SERIES)),
  };
}

/**
 * Writes a series branch's impedance, or a shunt branch's admittance, at `at`. Each of the branch's parts
 * is read from its own column.
 */
export function writeBranch(
  space: Space,
  code: BranchCode,
  firstColumn: number,
  secondColumn: number,
  out: Float64Array,
  at: number,
): void {
  const { immittances, partCount, columns } = space;
  const second = secondPart(code);
  // A resonator's parts add in the other domain.
  const domain = (second === NO_PART ? sideOf(code) : 1 - sideOf(code)) * partCount;
  const a = 2 * ((domain + firstPart(code)) * columns + firstColumn);
  if (second === NO_PART) {
    out[at] = immittances[a];
    out[at + 1] = immittances[a + 1];
    return;
  }
  const b = 2 * ((domain + second) * columns + secondColumn);
  writeReciprocal(out, at, immittances[a] + immittances[b], immittances[a + 1] + immittances[b + 1]);
}

/** The pad that each branch takes, earliest first; undefined if they do not fit. */
export function assignPads(layout: readonly number[], sides: readonly number[]): number[] | undefined {
  const pads: number[] = [];
  for (const side of sides) {
    const pad = layout.indexOf(side, (pads.at(-1) ?? -1) + 1);
    if (pad < 0) return undefined;
    pads.push(pad);
  }
  return pads;
}
