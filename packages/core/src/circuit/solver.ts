// The one solver. The ladder's cascade and the searches' hot loops are tested against it.
import { InputError, quote } from "../errors.js";
import { impedanceByValue, partCovers } from "../model/part.js";
import { difference, type Phasor, product, reciprocal } from "../model/phasor.js";
import { portCovers, portPhasor } from "../model/port.js";
import {
  type Circuit,
  type CircuitPort,
  type Coupling,
  GROUND,
  type Nodes,
  nodeGroups,
  terminalsOf,
} from "./circuit.js";
import { Equations } from "./equations.js";
import {
  currentCount,
  type Rows,
  type Slot,
  stamp,
  stampBlock,
  stampImpedance,
  stampLine,
} from "./stamps.js";

/** A value for each of the design's own parts, by `chosen`. One that is NaN or left out is as the circuit has it. */
export type Build = readonly number[];

/** The numbers of fixed matrices that are kept for builds to share: 32 MB. */
const MOST_KEPT = 4_000_000;
/** The rows of a block with more ports are pivots last, which halves its order. That can cost four of sixteen digits. */
const FEW_PORTS = 4;
const FULL_ROW = 1e-4;
const NOMINAL: Build = [];

/** One of the design's own parts, which a build can change. */
interface Varying {
  index: number;
  chosen: number;
  value: number;
  slot: Slot;
}

/** All that builds have in common at one frequency. */
interface Fixed {
  matrix: Float64Array;
  portOhms: Phasor[];
  /** Each part's impedance, by element. */
  ohms: Phasor[];
  /** For each varying part. */
  impedances: ((value: number) => Phasor)[];
}

/** A balanced port is two legs to ground. */
function legsOf({ nodes, balanced }: CircuitPort): Nodes[] {
  return balanced
    ? [
        [nodes[0], GROUND],
        [GROUND, nodes[1]],
      ]
    : [nodes];
}

function terminationOhms({ termination, fallbackOhms }: CircuitPort, hertz: number): Phasor | undefined {
  const ohms = portCovers(termination, hertz) ? portPhasor(termination, hertz) : undefined;
  return fallbackOhms && !(ohms && ohms.re > 0) ? { re: fallbackOhms[0], im: fallbackOhms[1] } : ohms;
}

/** Numbers the unknowns in the order in which they are met, which keeps a ladder's matrix near its diagonal. */
function numberUnknowns({ elements, ports }: Circuit): {
  size: number;
  slots: Slot[];
  legs: Rows[][];
  rowsOf(nodes: Nodes): Rows;
} {
  const pairs = [
    ...elements.flatMap((one) => (one.kind === "site" ? [] : terminalsOf(one))),
    ...ports.flatMap(legsOf),
  ];
  // A winding that nothing ties to ground has no voltage of its own, so one node of each group counts as ground.
  const groupOf = nodeGroups(pairs);
  const rows = new Map<string, number>();
  let size = 0;
  const meet = (node: string): void => {
    if (groupOf(node) !== node && !rows.has(node)) rows.set(node, size++);
  };
  const firstCurrents = elements.map((element) => {
    terminalsOf(element).flat().forEach(meet);
    size += currentCount(element);
    return size - currentCount(element);
  });
  pairs.flat().forEach(meet);
  const rowsOf = ([plus, minus]: Nodes): Rows => [rows.get(plus) ?? size, rows.get(minus) ?? size];
  const slots = elements.map((element, i) => ({
    terminals: terminalsOf(element).map(rowsOf),
    currents: Array.from({ length: currentCount(element) }, (_, k): Rows => [firstCurrents[i] + k, size]),
  }));
  return { size, slots, legs: ports.map((port) => legsOf(port).map(rowsOf)), rowsOf };
}

/**
 * Solves one circuit at any frequency. After `solve`, `drive` gives the voltages and currents with 1 W available at
 * a port, and the other methods read them. Phasors are RMS. Elements and ports go by their places in the circuit.
 */
export class Solver {
  hertz = Number.NaN;
  /** Each port's termination, at the frequency last solved. */
  portOhms: Phasor[] = [];
  readonly #equations: Equations;
  readonly #layout: ReturnType<typeof numberUnknowns>;
  readonly #varying: Varying[] = [];
  /** They follow their inductors, so a build can change them too. */
  readonly #couplings: Coupling[];
  /** Each part's value in the build last solved, and its impedance, by element. */
  readonly #values: Float64Array;
  #ohms: Phasor[] = [];
  readonly #kept = new Map<number, Fixed>();
  readonly #visited = new Set<number>();
  /** By port, then again by port for the adjoint circuit. */
  readonly #drives: Float64Array[];
  readonly #isDriven: boolean[];

  constructor(readonly circuit: Circuit) {
    const { elements, ports } = circuit;
    this.#layout = numberUnknowns(circuit);
    this.#equations = new Equations(this.#layout.size);
    for (const { currents } of this.#layout.slots)
      for (const [row] of currents.length > FEW_PORTS ? currents : [])
        this.#equations.priorities[row] = FULL_ROW;
    this.#values = Float64Array.from(elements, (one) =>
      one.kind === "part" ? (one.fittedValue ?? one.part.value) : 0,
    );
    for (const [index, element] of elements.entries()) {
      if (element.kind !== "part" || element.chosen === undefined) continue;
      const [value, slot] = [this.#values[index], this.#layout.slots[index]];
      this.#varying.push({ index, chosen: element.chosen, value, slot });
    }
    this.#couplings = elements.filter((element) => element.kind === "coupling");
    this.#drives = [...ports, ...ports].map(() => new Float64Array(2 * this.#layout.size + 2));
    this.#isDriven = this.#drives.map(() => false);
  }

  /** An element's place in the circuit, or −1. */
  indexOf(name: string): number {
    return this.circuit.elements.findIndex((element) => element.name === name);
  }

  #stampCoupling({ name, inductors, k }: Coupling): void {
    const [first, second] = inductors.map((inductor) => {
      const at = this.indexOf(inductor);
      const element = this.circuit.elements[at];
      const isInductor = element?.kind === "part" && element.part.kind === "L";
      if (isInductor && this.#layout.slots[at].currents.length > 0) return at;
      throw new InputError(`${quote(name)} couples ${quote(inductor)}, which is not an ideal inductor`);
    });
    const ohms = 2 * Math.PI * this.hertz * k * Math.sqrt(this.#values[first] * this.#values[second]);
    const [one, other] = [first, second].map((at) => this.#layout.slots[at].currents[0]);
    stamp(this.#equations, one, other, 0, -ohms);
    stamp(this.#equations, other, one, 0, -ohms);
  }

  /** Starts the equations afresh, with all that no build changes. Undefined if anything has no data. */
  #stampFixed(terminations?: readonly Phasor[]): Fixed | undefined {
    const { hertz, circuit } = this;
    const equations = this.#equations;
    const { legs, slots } = this.#layout;
    const ohms = new Array(slots.length);
    const fixed: Fixed = { matrix: equations.matrix.fill(0), portOhms: [], ohms, impedances: [] };
    for (let i = 0; i < legs.length; i++) {
      const own = terminations?.[i] ?? terminationOhms(circuit.ports[i], hertz);
      if (!own) return undefined;
      fixed.portOhms.push(own);
      const { re, im } = reciprocal(own);
      for (const leg of legs[i]) stamp(equations, leg, leg, legs[i].length * re, legs[i].length * im);
    }
    for (let i = 0; i < slots.length; i++) {
      const element = circuit.elements[i];
      if (element.kind === "line") stampLine(equations, slots[i], element, hertz);
      if (element.kind === "block" && !stampBlock(equations, slots[i], element, hertz)) return undefined;
      if (element.kind !== "part") continue;
      if (!partCovers(element.part, hertz)) return undefined;
      const impedance = impedanceByValue(element.part, hertz);
      if (element.chosen !== undefined) fixed.impedances.push(impedance);
      else {
        ohms[i] = impedance(this.#values[i]);
        stampImpedance(equations, slots[i], ohms[i]);
      }
    }
    return fixed;
  }

  /** At a frequency's second visit, since most of those that follow a dip down never get one. */
  #keep(fixed: Fixed): void {
    if (this.#kept.size * fixed.matrix.length > MOST_KEPT) return;
    if (!this.#visited.delete(this.hertz)) this.#visited.add(this.hertz);
    else {
      fixed.matrix = fixed.matrix.slice();
      this.#kept.set(this.hertz, fixed);
    }
  }

  /** False if a part, a block or a port has no data at this frequency. `terminations` replace the ports' own. */
  solve(hertz: number, build: Build = NOMINAL, terminations?: readonly Phasor[]): boolean {
    const { matrix } = this.#equations;
    const kept = terminations ? undefined : this.#kept.get(hertz);
    this.hertz = hertz;
    const fixed = kept ?? this.#stampFixed(terminations);
    if (!fixed) return false;
    if (kept) matrix.set(kept.matrix);
    else if (build !== NOMINAL && !terminations) this.#keep(fixed);
    this.portOhms = fixed.portOhms;
    this.#ohms = fixed.ohms;
    for (let i = 0; i < this.#varying.length; i++) {
      const { index, chosen, value, slot } = this.#varying[i];
      this.#values[index] = chosen < build.length && !Number.isNaN(build[chosen]) ? build[chosen] : value;
      this.#ohms[index] = fixed.impedances[i](this.#values[index]);
      stampImpedance(this.#equations, slot, this.#ohms[index]);
    }
    for (let i = 0; i < this.#couplings.length; i++) this.#stampCoupling(this.#couplings[i]);
    this.#equations.factor();
    for (let i = 0; i < this.#isDriven.length; i++) this.#isDriven[i] = false;
    return true;
  }

  /** The EMF that makes 1 W available: |E|²/4R = 1. NaN for a negative resistance. */
  emf(port: number): number {
    return 2 * Math.sqrt(this.portOhms[port].re);
  }

  /**
   * The unknowns with one port driven, good until the next `solve`. The adjoint circuit has each block's S transposed.
   * Its voltages say how strongly a noise current at each node reaches that port.
   */
  drive(port: number, adjoint = false): Float64Array {
    const at = adjoint ? port + this.portOhms.length : port;
    const x = this.#drives[at];
    if (this.#isDriven[at]) return x;
    this.#isDriven[at] = true;
    const emf = this.emf(port);
    const siemens = reciprocal(this.portOhms[port]);
    for (let i = 0; i < x.length; i++) x[i] = 0;
    for (const [plus, minus] of this.#layout.legs[port]) {
      x[2 * plus] += emf * siemens.re;
      x[2 * plus + 1] += emf * siemens.im;
      x[2 * minus] -= emf * siemens.re;
      x[2 * minus + 1] -= emf * siemens.im;
    }
    if (adjoint) this.#equations.solveTransposed(x);
    else this.#equations.solve(x);
    return x;
  }

  volts(x: Float64Array, nodes: Nodes): Phasor {
    return read(x, this.#layout.rowsOf(nodes));
  }

  /** Across a port, and into the circuit from it. */
  atPort(x: Float64Array, port: number): { volts: Phasor; amps: Phasor } {
    const legs = this.#layout.legs[port];
    const volts = read(x, legs.length === 1 ? legs[0] : [legs[0][0], legs[1][1]]);
    const emf =
      x === this.#drives[port] || x === this.#drives[port + this.portOhms.length] ? this.emf(port) : 0;
    return { volts, amps: product({ re: emf - volts.re, im: -volts.im }, reciprocal(this.portOhms[port])) };
  }

  /** The power that the termination of a port takes, when another is driven. */
  portWatts(x: Float64Array, port: number): number {
    const legs = this.#layout.legs[port];
    let voltsSquared = 0;
    for (const leg of legs) {
      const { re, im } = read(x, leg);
      voltsSquared += re * re + im * im;
    }
    return voltsSquared * legs.length * reciprocal(this.portOhms[port]).re;
  }

  /** Across a part, or across one port of a block, and into it. */
  atElement(x: Float64Array, index: number, port = 0): { volts: Phasor; amps: Phasor } {
    const element = this.circuit.elements[index];
    const { terminals, currents } = this.#layout.slots[index];
    const volts = read(x, terminals[port]);
    if (currents.length === 0) return { volts, amps: product(volts, reciprocal(this.#ohms[index])) };
    const own = read(x, currents[port]);
    if (element.kind !== "block" || this.#drives.indexOf(x) < this.portOhms.length)
      return { volts, amps: own };
    // The transposed equations make V = R·(1 + Sᵀ)·y and I = (1 − Sᵀ)·y of the unknown y, so I = 2y − V/R.
    const ohms = element.data.referenceOhms;
    return { volts, amps: { re: 2 * own.re - volts.re / ohms, im: 2 * own.im - volts.im / ohms } };
  }

  /** The power that a part or a block keeps: Re(V·I*), over all its ports. */
  elementWatts(x: Float64Array, index: number): number {
    let watts = 0;
    for (let port = 0; port < this.#layout.slots[index].terminals.length; port++) {
      const { volts, amps } = this.atElement(x, index, port);
      watts += volts.re * amps.re + volts.im * amps.im;
    }
    return watts;
  }

  /**
   * The logarithm of a function whose zeros are the circuit's resonances: its angle turns by π across each, however
   * narrow. It is the determinant, less the poles that admittances put in it, which could hide a zero beside them.
   */
  resonance(): Phasor {
    let poles: Phasor = { re: 1, im: 0 };
    const include = (ohms: Phasor): void => {
      const { re, im } = reciprocal(ohms);
      poles = product(poles, { re: 1 + 50 * re, im: 50 * im });
    };
    this.portOhms.forEach(include);
    this.circuit.elements.forEach((element, i) => {
      if (element.kind === "part" && element.part.model) include(this.#ohms[i]);
    });
    const log = { re: Math.log(poles.re ** 2 + poles.im ** 2) / 2, im: Math.atan2(poles.im, poles.re) };
    return difference(this.#equations.logDeterminant(), log);
  }
}

function read(x: Float64Array, rows: Rows): Phasor {
  return { re: x[2 * rows[0]] - x[2 * rows[1]], im: x[2 * rows[0] + 1] - x[2 * rows[1] + 1] };
}
