import { type BranchCode, SHUNT, sideOf } from "../space/branch-code.js";
import type { Space } from "../space/space.js";
import { type Key, writeBranchAtKey } from "./keys.js";
import { type Chunk, chunkSize, type Shape, slotCode, slotSize } from "./slots.js";

/**
 * Halves or middle branches as points. A row holds R, X and the gain at each key in turn; beside a shunt
 * middle branch, R and X are conductance and susceptance.
 */
export interface Points {
  count: number;
  /** Numbers in a row. */
  width: number;
  rows: Float32Array;
  /** `depth` branches a point, from the termination inwards, padded with 0. */
  codes: Int32Array;
  depth: number;
}

export interface HalfOptions {
  keys: readonly Key[];
  /** The space's `sourceOhms` or `loadOhms`. */
  termination: Float64Array;
  /** The side of the middle branch. */
  side: number;
  /** A half that alone has no more gain than this is left out. */
  floor: number;
}

/**
 * Rows are single precision. An error of δ·R in X moves a gain by at most (1 + δ)², so each half's gain
 * is raised by that much, with δ this many times (2 + |X|/R): eight roundings' worth.
 */
const ROUNDING = 2 ** -21;
/** Beyond these a half is an open or a short to working precision, as at a lossless resonance. */
const LEAST_R = 1e-15;
const MOST_R = 1e15;
/** V, I and the power taken, at each key. */
const STATE = 5;

function emptyPoints(chunk: Chunk, keys: readonly Key[]): Points {
  const capacity = chunkSize(chunk);
  const depth = Math.max(...chunk.map(({ shape }) => shape.length));
  const width = 3 * keys.length;
  return {
    count: 0,
    width,
    rows: new Float32Array(capacity * width),
    codes: new Int32Array(capacity * depth),
    depth,
  };
}

/** A middle branch's loss is in its R, so its gain is 1. */
export function listMiddles(space: Space, chunk: Chunk, keys: readonly Key[]): Points {
  const points = emptyPoints(chunk, keys);
  const branch = new Float64Array(2);
  let at = 0;
  for (const { shape, span } of chunk) {
    for (let position = span[0]; position < span[1]; position++) {
      const code = slotCode(shape[0], position);
      points.codes[points.count++] = code;
      for (const key of keys) {
        writeBranchAtKey(space, code, key, branch, 0);
        points.rows[at++] = Math.min(branch[0], MOST_R);
        points.rows[at++] = Math.max(-MOST_R, Math.min(branch[1], MOST_R));
        points.rows[at++] = 1;
      }
    }
  }
  return points;
}

/** Walks out from a termination that carries 1 A. By reciprocity the same walk serves source and load. */
class HalfLister {
  readonly points: Points;
  private readonly states: Float64Array;
  private readonly path: Int32Array;
  private readonly branch = new Float64Array(2);

  constructor(
    private readonly space: Space,
    chunk: Chunk,
    private readonly options: HalfOptions,
  ) {
    const { keys, termination } = options;
    this.points = emptyPoints(chunk, keys);
    this.path = new Int32Array(this.points.depth);
    this.states = new Float64Array((this.points.depth + 1) * STATE * keys.length);
    keys.forEach(({ sample }, k) => {
      const [r, x] = termination.subarray(2 * sample);
      this.states.set([r, x, 1, 0, r], STATE * k);
    });
  }

  /** Lists every way to fill the shape from `level` on, with that slot limited to `from`..`to`. */
  walk(shape: Shape, level: number, from: number, to: number): void {
    if (level === shape.length) {
      this.emit(level);
      return;
    }
    const slot = shape[level];
    const next = level + 1 < shape.length ? shape[level + 1] : undefined;
    const nextSize = next ? slotSize(next) : 0;
    for (let position = from; position < to; position++) {
      if (!this.extend(level, slotCode(slot, position))) continue;
      if (next) this.walk(shape, level + 1, next === slot ? position : 0, nextSize);
      else this.emit(level + 1);
    }
  }

  private extend(level: number, code: BranchCode): boolean {
    const { states, branch, space } = this;
    const { keys, floor } = this.options;
    // A shunt branch does to (I, V) what a series one does to (V, I).
    const changed = sideOf(code) === SHUNT ? 2 : 0;
    const kept = 2 - changed;
    for (let k = 0; k < keys.length; k++) {
      const from = STATE * (level * keys.length + k);
      const to = from + STATE * keys.length;
      writeBranchAtKey(space, code, keys[k], branch, 0);
      const re = states[from + kept];
      const im = states[from + kept + 1];
      // Power is summed, not taken from V·I*, which would cancel in a half of high Q.
      const power = states[from + 4] + branch[0] * (re * re + im * im);
      if (!(states[STATE * k + 4] > floor * power)) return false;
      states[to + changed] = states[from + changed] + branch[0] * re - branch[1] * im;
      states[to + changed + 1] = states[from + changed + 1] + branch[0] * im + branch[1] * re;
      states[to + kept] = re;
      states[to + kept + 1] = im;
      states[to + 4] = power;
    }
    this.path[level] = code;
    return true;
  }

  private emit(level: number): void {
    const { states, points } = this;
    const { rows, codes, width, depth, count } = points;
    const keys = this.options.keys.length;
    const over = this.options.side === SHUNT ? 2 : 0;
    const under = 2 - over;
    for (let k = 0; k < keys; k++) {
      const at = STATE * (level * keys + k);
      const re = states[at + under];
      const im = states[at + under + 1];
      const inverse = 1 / (re * re + im * im);
      const r = states[at + 4] * inverse;
      const x = (states[at + over + 1] * re - states[at + over] * im) * inverse;
      if (!(r > LEAST_R && r < MOST_R && Math.abs(x) < MOST_R)) return;
      const allowance = 1 + ROUNDING * (2 + Math.abs(x) / r);
      const gain = (states[STATE * k + 4] / states[at + 4]) * allowance * allowance;
      const row = count * width + 3 * k;
      rows[row] = r;
      rows[row + 1] = x;
      rows[row + 2] = gain < MOST_R ? gain : MOST_R;
    }
    for (let i = 0; i < level; i++) codes[count * depth + i] = this.path[i];
    points.count++;
  }
}

/** The chunk's halves that could still be part of a better network. */
export function listHalves(space: Space, chunk: Chunk, options: HalfOptions): Points {
  const lister = new HalfLister(space, chunk, options);
  for (const { shape, span } of chunk) lister.walk(shape, 0, span[0], span[1]);
  return lister.points;
}
