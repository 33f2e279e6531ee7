import { type Codes, SHUNT, sideOf } from "../space/branch-code.js";
import type { Space } from "../space/space.js";
import { GROUP_WORDS, LANES, ROW_CODES, type Rows } from "./kernel.js";
import { type Key, writeBranchAtKey } from "./keys.js";
import { type Chunk, type Slice, type Slot, type Span, slotCode, slotSize } from "./slots.js";

export interface HalfOptions {
  keys: readonly Key[];
  /** The space's `sourceOhms` or `loadOhms`. */
  termination: Float64Array;
  /** Branches that stand next to the termination in every half, from it inwards. Rows leave them out. */
  end: Codes;
  /** The side of the middle branch. Beside a shunt one, R and X are conductance and susceptance. */
  side: number;
  /** A half that alone has no more gain than this is left out. */
  floor: number;
}

/**
 * The kernel works in single precision. An error of δ·R in X moves a gain by at most (1 + δ)², so each
 * half's gain is raised by that much, with δ this many times (2 + |X|/R): eight roundings' worth.
 */
const ROUNDING = 2 ** -21;
/** Beyond these a half is an open or a short to working precision, as at a lossless resonance. */
const LEAST_R = 1e-12;
const MOST_R = 1e12;
/** V, I and the power taken, at each key. */
const STATE = 5;

/** Some of a slot's branches, with their immittances at each key. */
interface Choices {
  slot: Slot;
  from: number;
  codes: Int32Array;
  values: Float64Array;
}

function tabulate(space: Space, keys: readonly Key[], slot: Slot, [from, to]: Span): Choices {
  const codes = new Int32Array(to - from);
  const values = new Float64Array(2 * keys.length * codes.length);
  for (let i = 0, at = 0; i < codes.length; i++) {
    codes[i] = slotCode(slot, from + i);
    for (let k = 0; k < keys.length; k++, at += 2) writeBranchAtKey(space, codes[i], keys[k], values, at);
  }
  return { slot, from, codes, values };
}

/** Where a key's R is in a row. Its X and its gain follow, `LANES` apart. */
function columnOf(key: number): number {
  return ROW_CODES + (key >> 2) * GROUP_WORDS + (key & 3);
}

/** Writes the chunk's branches as points and counts them. A middle branch's loss is in its R, so its gain is 1. */
export function listMiddles(space: Space, chunk: Chunk, keys: readonly Key[], rows: Rows): number {
  let row = 0;
  for (const { shape, span } of chunk) {
    const { codes, values } = tabulate(space, keys, shape[0], span);
    for (let i = 0, at = 0; i < codes.length; i++, row += rows.width) {
      rows.codes[row] = codes[i];
      for (let k = 0; k < keys.length; k++, at += 2) {
        const column = row + columnOf(k);
        rows.numbers[column] = Math.max(0, Math.min(values[at], MOST_R));
        rows.numbers[column + LANES] = Math.max(-MOST_R, Math.min(values[at + 1], MOST_R));
        rows.numbers[column + 2 * LANES] = 1;
      }
    }
  }
  return row / rows.width;
}

/** Walks out from a termination that carries 1 A. By reciprocity the same walk serves source and load. */
class HalfLister {
  count = 0;
  private readonly states: Float64Array;
  /** At each key, before the last branch: R, X, and the gain times R. */
  private readonly bases: Float64Array;
  /** The termination's own share of the power, at each key. */
  private readonly delivered: Float64Array;
  private readonly path = new Int32Array(ROW_CODES);
  private readonly known = new Map<Slot, Choices>();
  private levels: Choices[] = [];

  constructor(
    private readonly space: Space,
    private readonly options: HalfOptions,
    private readonly rows: Rows,
  ) {
    const { keys, termination } = options;
    this.states = new Float64Array(ROW_CODES * STATE * keys.length);
    this.delivered = Float64Array.from(keys, ({ sample }) => termination[2 * sample]);
    this.bases = new Float64Array(3 * keys.length);
    keys.forEach(({ sample }, k) => {
      const [r, x] = termination.subarray(2 * sample);
      this.states.set([r, x, 1, 0, r], STATE * k);
    });
  }

  /** Takes the fixed branches into the termination. Returns false if they alone lose too much. */
  absorb(end: Codes): boolean {
    const { keys } = this.options;
    const values = new Float64Array(2 * keys.length);
    return end.every((code) => {
      for (let k = 0; k < keys.length; k++) writeBranchAtKey(this.space, code, keys[k], values, 2 * k);
      const usable = this.extend(0, values, 0, sideOf(code) === SHUNT);
      this.states.copyWithin(0, STATE * keys.length, 2 * STATE * keys.length);
      return usable;
    });
  }

  list({ shape, span }: Slice): void {
    const { space, known } = this;
    const { keys } = this.options;
    this.levels = shape.map((slot, level) => {
      if (level === 0) return tabulate(space, keys, slot, span);
      const choices = known.get(slot) ?? tabulate(space, keys, slot, [0, slotSize(slot)]);
      known.set(slot, choices);
      return choices;
    });
    this.path.fill(0);
    // The bare termination is the half that one branch of 0 Ω in series makes.
    if (shape.length === 0) this.finish(0, 0, new Int32Array(1), new Float64Array(2 * keys.length), false);
    else this.walk(0, 0);
  }

  /** Lists every way to fill the shape from `level` on, with that level's choices starting at `first`. */
  private walk(level: number, first: number): void {
    const { slot, from, codes, values } = this.levels[level];
    if (level === this.levels.length - 1) {
      this.finish(level, first, codes, values, slot.side === SHUNT);
      return;
    }
    const commutes = this.levels[level + 1].slot === slot;
    for (let i = first; i < codes.length; i++) {
      this.path[level] = codes[i];
      if (this.extend(level, values, i, slot.side === SHUNT)) this.walk(level + 1, commutes ? from + i : 0);
    }
  }

  /** A shunt branch does to (I, V) what a series one does to (V, I). */
  private extend(level: number, values: Float64Array, choice: number, shunt: boolean): boolean {
    const { states } = this;
    const keys = this.options.keys.length;
    const changed = shunt ? 2 : 0;
    const kept = 2 - changed;
    for (let k = 0; k < keys; k++) {
      const from = STATE * (level * keys + k);
      const to = from + STATE * keys;
      const r = values[2 * (choice * keys + k)];
      const x = values[2 * (choice * keys + k) + 1];
      const re = states[from + kept];
      const im = states[from + kept + 1];
      // Power is summed, not taken from V·I*, which would cancel in a half of high Q.
      const power = states[from + 4] + r * (re * re + im * im);
      if (!(this.delivered[k] > this.options.floor * power)) return false;
      states[to + changed] = states[from + changed] + r * re - x * im;
      states[to + changed + 1] = states[from + changed + 1] + r * im + x * re;
      states[to + kept] = re;
      states[to + kept + 1] = im;
      states[to + 4] = power;
    }
    return true;
  }

  /** The last branch just adds to the half's immittance in its own domain; the other domain is the reciprocal. */
  private finish(
    level: number,
    first: number,
    codes: Int32Array,
    values: Float64Array,
    shunt: boolean,
  ): void {
    const { states, bases, path } = this;
    const { numbers, width, codes: rowCodes } = this.rows;
    const { floor } = this.options;
    const keys = this.options.keys.length;
    const inverted = shunt !== (this.options.side === SHUNT);
    for (let k = 0; k < keys; k++) {
      const at = STATE * (level * keys + k);
      const over = shunt ? at + 2 : at;
      const under = shunt ? at : at + 2;
      const inverse = 1 / (states[under] * states[under] + states[under + 1] * states[under + 1]);
      bases[3 * k] = states[at + 4] * inverse;
      bases[3 * k + 1] = (states[over + 1] * states[under] - states[over] * states[under + 1]) * inverse;
      bases[3 * k + 2] = this.delivered[k] * inverse;
    }
    for (let i = first; i < codes.length; i++) {
      const row = this.count * width;
      let k = 0;
      for (; k < keys; k++) {
        const r = bases[3 * k] + values[2 * (i * keys + k)];
        const x = bases[3 * k + 1] + values[2 * (i * keys + k) + 1];
        const perOhm = 1 / r;
        const gain = bases[3 * k + 2] * perOhm;
        const scale = inverted ? 1 / (r * r + x * x) : 1;
        if (!(gain > floor && r * scale > LEAST_R && (r + Math.abs(x)) * scale < MOST_R)) break;
        const allowance = 1 + ROUNDING * (2 + Math.abs(x) * perOhm);
        const column = row + columnOf(k);
        numbers[column] = r * scale;
        numbers[column + LANES] = inverted ? -x * scale : x;
        numbers[column + 2 * LANES] = gain * allowance * allowance;
      }
      if (k < keys) continue;
      path[level] = codes[i];
      for (let word = 0; word < ROW_CODES; word++) rowCodes[row + word] = path[word];
      this.count++;
    }
  }
}

/** Writes the chunk's halves that could still be part of a better network, and counts them. */
export function listHalves(space: Space, chunk: Chunk, options: HalfOptions, rows: Rows): number {
  const lister = new HalfLister(space, options, rows);
  if (lister.absorb(options.end)) for (const slice of chunk) lister.list(slice);
  return lister.count;
}
