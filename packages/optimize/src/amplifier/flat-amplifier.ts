// The search's hot loop: an amplifier is three two-ports in a row, so their chain matrices give every figure, with no
// allocation. The tests hold it to core's solver.
import type { Phasor } from "@dualmatch/core";
import { amplifierOf } from "@dualmatch/core/internal";
import type { BoardTables } from "../space/space.js";
import { FREE_PLACES, TERMINATION, throughMount, writeReciprocal } from "../space/write-branch.js";
import {
  BYPASS,
  EMITTER,
  FEED,
  type Genome,
  HALF,
  JOINED,
  partOf,
  roleOf,
  SERIES,
  UNUSED,
} from "./genome.js";
import { type Column, type Condition, deviceIndex, type Tables } from "./tables.js";

/** Keeps 1/z finite at an exact resonance. */
const TINY = 1e-60;
/** A field that starts as a whole number is stored as one, and the engine must recompile when a fraction arrives. */
const UNSET = Number.NaN;

/** out = first·second, for chain matrices held as A, B, C, D in Re and Im. `second` starts at `at`; `out` may be `first`. */
function multiply(first: Float64Array, second: Float64Array, at: number, out: Float64Array): void {
  for (let row = 0; row < 8; row += 4) {
    const pRe = first[row];
    const pIm = first[row + 1];
    const qRe = first[row + 2];
    const qIm = first[row + 3];
    for (let to = row, k = at; to < row + 4; to += 2, k += 2) {
      out[to] = pRe * second[k] - pIm * second[k + 1] + qRe * second[k + 4] - qIm * second[k + 5];
      out[to + 1] = pRe * second[k + 1] + pIm * second[k] + qRe * second[k + 5] + qIm * second[k + 4];
    }
  }
}

/** Follows `m` by an admittance in shunt (`column` 0) or an impedance in series (`column` 2). */
function addElement(m: Float64Array, column: number, re: number, im: number): void {
  for (let to = column, from = 2 - column; to < 8; to += 4, from += 4) {
    m[to] += m[from] * re - m[from + 1] * im;
    m[to + 1] += m[from] * im + m[from + 1] * re;
  }
}

/** What is seen at one end of a two-port, when 1 A flows in the impedance at its other end. */
class View {
  vRe = UNSET;
  vIm = UNSET;
  iRe = UNSET;
  iIm = UNSET;
  /** Re(V·I*). */
  power = UNSET;
  /** |Γ|², against the transistor's reference. */
  reflection = UNSET;

  constructor(private readonly ohms: number) {}

  /** Into port 1 of `m` with `end` on port 2. With `backwards` the ports change places, which swaps A and D. */
  look(m: Float64Array, { re, im }: Phasor, backwards: boolean): this {
    const a = backwards ? 6 : 0;
    const d = 6 - a;
    this.vRe = m[a] * re - m[a + 1] * im + m[2];
    this.vIm = m[a] * im + m[a + 1] * re + m[3];
    this.iRe = m[4] * re - m[5] * im + m[d];
    this.iIm = m[4] * im + m[5] * re + m[d + 1];
    const { vRe, vIm, iRe, iIm, ohms } = this;
    this.power = vRe * iRe + vIm * iIm;
    // |V − R·I|² is less than |V + R·I|² by 4·R·Re(V·I*).
    this.reflection = 1 - (4 * ohms * this.power) / ((vRe + ohms * iRe) ** 2 + (vIm + ohms * iIm) ** 2);
    return this;
  }
}

/** After `evaluate`, its fields hold the amplifier's figures in one condition, as power ratios. */
export class FlatAmplifier {
  gain = UNSET;
  /** 1 − |Γ|², at whichever port is worse. */
  accepted = UNSET;
  noiseFactor = UNSET;
  /** Rollett's K, which unlike μ is not squeezed towards 1 where the networks reflect nearly everything. */
  rollett = UNSET;
  /** The square of the greater loop gain at the transistor. */
  loop = UNSET;
  /** Conditions evaluated so far. */
  work = 0;
  /** Which of `LEVELS` each place of the genome is at. Default: all nominal. */
  levels: Uint8Array | undefined;
  private readonly matrices = Array.from({ length: 5 }, () => new Float64Array(8));
  private readonly immittance = new Float64Array(2);
  private readonly seen: View;
  private re = UNSET;
  private im = UNSET;

  constructor(readonly tables: Tables) {
    this.seen = new View(amplifierOf(tables.problem).transistor.referenceOhms);
  }

  /** Sets `re` and `im` to the impedance of the gene at `at`. */
  private loadPart(genome: Genome, at: number, column: Column): void {
    const level = this.levels ? this.levels[at] : 0;
    const cell = 2 * (3 * partOf(genome[at]) + level);
    if (Number.isNaN(column.impedances[cell])) this.tables.tabulate(column, partOf(genome[at]));
    this.re = column.impedances[cell];
    this.im = column.impedances[cell + 1];
  }

  /** Sets `re` and `im` to the impedance of parts in parallel. */
  private loadSeries(genome: Genome, first: number, last: number, column: Column): void {
    this.loadPart(genome, first, column);
    for (let at = first + 1; at <= last; at++) {
      const { re, im } = this;
      this.loadPart(genome, at, column);
      const own = 1 / (this.re * this.re + this.im * this.im + TINY);
      this.loadInParallel(re, im, this.re * own, -this.im * own);
    }
  }

  /** Sets `re` and `im` to an impedance in parallel with the admittance g + j·b. */
  private loadInParallel(re: number, im: number, g: number, b: number): void {
    const own = 1 / (re * re + im * im + TINY);
    const conductance = g + re * own;
    const susceptance = b - im * own;
    const scale = 1 / (conductance * conductance + susceptance * susceptance + TINY);
    this.re = conductance * scale;
    this.im = -susceptance * scale;
  }

  /** Sets `re` and `im` to a shunt branch's admittance: from the via up, with the pads between each two parts. */
  private loadShunt(genome: Genome, start: number, first: number, last: number, condition: Condition): void {
    const { board, column } = condition;
    const site = FREE_PLACES.shunt * condition.samples + condition.sample;
    const bottom = roleOf(genome[first]) === FEED ? last + 1 : last;
    let re = 0;
    let im = board ? board.viaOhms[site] : 0;
    for (let at = bottom; at >= first; at--) {
      if (board && at < bottom) {
        this.loadInParallel(re, im, 0, board.innerSiemens[site]);
        re = this.re;
        im = this.im;
      }
      this.loadPart(genome, at > last ? start + BYPASS : at, column);
      re += this.re;
      im += this.im;
    }
    const scale = 1 / (re * re + im * im + TINY);
    this.re = re * scale;
    this.im = -im * scale;
  }

  /** Follows `m` by one side of a laid-out board, whose places are its sites. */
  private addSites(
    genome: Genome,
    start: number,
    board: BoardTables,
    condition: Condition,
    m: Float64Array,
  ): void {
    const { immittance } = this;
    const { sample, samples } = condition;
    let before = TERMINATION;
    for (let place = 1; place <= genome[start]; place++) {
      const role = roleOf(genome[start + place]);
      if (role === UNUSED) continue;
      multiply(m, board.between, 8 * ((before * board.places + place) * samples + sample), m);
      before = place;
      this.loadPart(genome, start + place, condition.column);
      immittance[0] = this.re;
      immittance[1] = this.im;
      if (role !== SERIES)
        writeReciprocal(immittance, 0, this.re, this.im + board.viaOhms[place * samples + sample]);
      const mount = board.mounts[place];
      if (mount) throughMount(mount, sample, immittance, 0);
      addElement(m, role === SERIES ? 2 : 0, immittance[0], immittance[1]);
    }
    multiply(m, board.between, 8 * (before * board.places * samples + sample), m);
  }

  /** One network's chain matrix: the board up to each branch, then the branch. */
  private writeHalf(genome: Genome, start: number, condition: Condition, m: Float64Array): void {
    const { board, sample, samples } = condition;
    const end = start + genome[start];
    let before = TERMINATION;
    m[0] = m[6] = 1;
    m[1] = m[2] = m[3] = m[4] = m[5] = m[7] = 0;
    if (condition.sides) {
      this.addSites(genome, start, condition.sides[start / HALF], condition, m);
      return;
    }
    for (let first = start + 1, last = first; first <= end; first = ++last) {
      while (last < end && roleOf(genome[last + 1]) === JOINED) last++;
      const inLine = roleOf(genome[first]) === SERIES;
      if (board) {
        const place = !inLine
          ? FREE_PLACES.shunt
          : last > first
            ? FREE_PLACES.parallelLc
            : FREE_PLACES.series;
        multiply(m, board.between, 8 * ((before * board.places + place) * samples + sample), m);
        before = place;
      }
      if (inLine) this.loadSeries(genome, first, last, condition.column);
      else this.loadShunt(genome, start, first, last, condition);
      addElement(m, inLine ? 2 : 0, this.re, this.im);
    }
    if (board) multiply(m, board.between, 8 * (before * board.places * samples + sample), m);
  }

  evaluate(genome: Genome, condition: Condition): void {
    const { matrices, seen } = this;
    const input = matrices[0];
    const output = matrices[1];
    const front = matrices[2];
    const back = matrices[3];
    const whole = matrices[4];
    const { source, load, column } = condition;
    const level = this.levels ? this.levels[EMITTER] : 0;
    const hasMoreGain = condition.kind === "margin";
    const { chain, reverseRatio, noise } =
      column.devices[deviceIndex(genome[EMITTER], level, hasMoreGain)] ??
      this.tables.device(column, genome[EMITTER], level, hasMoreGain);
    this.work++;
    this.writeHalf(genome, 0, condition, input);
    this.writeHalf(genome, HALF, condition, output);
    multiply(input, chain, 0, front);
    multiply(chain, output, 0, back);
    multiply(front, output, 0, whole);
    // K = Re(A·D* + B·C*)/|AD − BC|, and AD − BC is S12/S21.
    this.rollett =
      (whole[0] * whole[6] + whole[1] * whole[7] + whole[2] * whole[4] + whole[3] * whole[5]) / reverseRatio;

    // Looking back to the source from each plane is core's adjoint circuit. The noise is the power that the two networks
    // and the source take, and the transistor's (Fmin − 1)·Re(V·I*) + Rn·|I − Yopt·V|², over the source's share.
    seen.look(input, source, true);
    const sourceSide = seen.reflection;
    const offsetRe = seen.iRe - noise[2] * seen.vRe + noise[3] * seen.vIm;
    const offsetIm = seen.iIm - noise[2] * seen.vIm - noise[3] * seen.vRe;
    let noisePower = (1 + noise[0]) * seen.power + noise[1] * (offsetRe * offsetRe + offsetIm * offsetIm);
    noisePower -= seen.look(front, source, true).power;
    const drainSide = seen.reflection;
    const outputPower = seen.look(whole, source, true).power;
    this.noiseFactor = (noisePower + outputPower) / source.re;

    const gateLoop = sourceSide * seen.look(back, load, false).reflection;
    this.loop = Math.max(gateLoop, drainSide * seen.look(output, load, false).reflection);
    // The source's EMF is E = V + Zs·I, and it has |E|²/4·Rs available.
    const { vRe, vIm, iRe, iIm } = seen.look(whole, load, false);
    const perEmf =
      4 / ((vRe + source.re * iRe - source.im * iIm) ** 2 + (vIm + source.re * iIm + source.im * iRe) ** 2);
    this.gain = source.re * load.re * perEmf;
    this.accepted = Math.min(source.re * seen.power, load.re * outputPower) * perEmf;
  }
}
