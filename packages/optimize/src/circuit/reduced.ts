// The circuit at one frequency, with all that is fixed solved once and only the slots left as ports.
import { constantPort, formatFrequency, InputError, type Part, partImpedance } from "@dualmatch/core";
import {
  type CircuitPort,
  circuitOf,
  type Duty,
  type Element,
  GROUND,
  isBalanced,
  ladderElements,
  type Nodes,
  type OpenSite,
  type PartElement,
  Solver,
  switchedElements,
  terminalsOf,
} from "@dualmatch/core/internal";
import { stressFactors, stressPerAmp } from "../space/stress-factors.js";
import type { Picks, Slot, Slots } from "./slots.js";
import { feedBack, powerRows, scattering, WAVE_OHMS, type Waves } from "./waves.js";

/** Every holding at one frequency and one limit of its tolerance. */
export interface Reflections {
  /** Re Γ, Im Γ and |Γ|², in threes. */
  gammas: Float64Array;
  /** The square of the share of its ratings that it uses, when the wave that meets it carries 1 W. */
  stress: Float64Array;
}

/** One feed driven at one frequency, in one build. */
export interface Scenario {
  duty: Duty;
  hertz: number;
  /** By port: −1, 0 or 1, for where that part is within its tolerance. Default: all 0. */
  signs?: readonly number[];
}

/**
 * The rows are the waves that meet the open ports, then those that leave by each source, then `powerRows`. The columns
 * are waves added to those that the open ports' parts send back, then the drive.
 */
export interface Reduced extends Waves {
  ports: number[];
}

/** A trace of loss, so that two links in parallel, or two empty sites in series, still have a solution. */
const MOST_REFLECTED = 1 - 1e-7;
const JOINED = { re: 1, im: 0 };

const wavePort = (nodes: Nodes): CircuitPort => ({ name: "", nodes, termination: constantPort(WAVE_OHMS) });

function remembered<Key, Value>(memory: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!memory.has(key)) memory.set(key, make());
  return memory.get(key) as Value;
}

function solved(solver: Solver, hertz: number): Solver {
  if (solver.solve(hertz)) return solver;
  throw new InputError(`the circuit has no data at ${formatFrequency(hertz)}`);
}

/** What one duty and frequency needs, found as it is first asked for. */
interface Point {
  fixed: { cells: number[]; weights: number[] };
  /** By feed and shape. */
  ladders: number[][][];
  /** Low, nominal and high. */
  reflections: Reflections[];
}

export class Reducer {
  /** A count of the arithmetic done, here and in the sweeps. Effort is planned in it, never by the clock. */
  work = 0;
  /** For each feed, the rows of its legs among those of the sources. */
  readonly legs: number[][] = [];
  readonly legCount: number;
  readonly #solvers = new Map<string, Solver>();
  readonly #points = new Map<string, Point>();
  readonly #fixed = new Map<string, Point["fixed"]>();
  readonly #reflections = new Map<number, Reflections[]>();
  readonly #ofScenario = new WeakMap<Scenario, Point>();
  #scratch = new Float64Array(0);

  constructor(readonly slots: Slots) {
    let legCount = 0;
    for (const feed of circuitOf(slots.problem).feeds)
      this.legs.push(isBalanced(feed) ? [legCount++, legCount++] : [legCount++]);
    this.legCount = legCount;
  }

  /** The fixed circuit between the ends of the ladders and the sites: its S, then its `powerRows`. */
  #solveFixed({ duty: { state, rejection }, hertz }: Scenario): Point["fixed"] {
    const posed = circuitOf(this.slots.problem);
    const fallbackOhms = rejection?.terminationOhms;
    const solver = remembered(this.#solvers, `${state} ${fallbackOhms}`, () => {
      const elements = switchedElements(posed, state);
      const ends = posed.feeds.flatMap(({ nodes }) => nodes.filter((node) => node !== GROUND));
      const sites = this.slots.siteNames.map((name) => elements.find((one) => one.name === name) as OpenSite);
      const open = [...ends.map((node): Nodes => [node, GROUND]), ...sites.map(({ nodes }) => nodes)].map(
        wavePort,
      );
      return new Solver({
        elements,
        ports: [...open, ...posed.loads.map((load) => ({ ...load, fallbackOhms }))],
      });
    });
    const terminals = solver.circuit.elements.flatMap((element, i) =>
      posed.radiators.includes(element.name)
        ? terminalsOf(element).map((_, port): [number, number] => [i, port])
        : [],
    );
    const count = this.legCount + this.slots.siteNames.length;
    const { cells, weights } = powerRows(solved(solver, hertz), count, terminals);
    return { cells: [...scattering(solver, count), ...cells], weights };
  }

  /** S of one leg of a ladder on its board, between its source, its far end and its slots. */
  #solveLadder({ duty, hertz }: Scenario, feed: number, shape: number): number[] {
    const { problem, shapes } = this.slots;
    const own = circuitOf(problem).feeds[feed];
    const fallbackOhms = duty.rejection?.terminationOhms;
    const solver = remembered(this.#solvers, `${feed} ${shape} ${duty.boardIndex} ${fallbackOhms}`, () => {
      const board = own.maxParts > 0 ? duty.board : undefined;
      const all = ladderElements(shapes[feed][shape].network, board, { from: "in", to: "out" });
      const isSlot = (one: Element): one is PartElement => one.kind === "part" && one.chosen !== undefined;
      const termination = own.source ?? problem.source;
      // One leg of a balanced source has half of its impedance, which is two such sources in parallel.
      const source: CircuitPort = { name: "", nodes: ["in", GROUND], termination, fallbackOhms };
      const held = all.filter(isSlot).sort((a, b) => (a.chosen ?? 0) - (b.chosen ?? 0));
      const ports = [source, wavePort(["out", GROUND]), ...held.map(({ nodes }) => wavePort(nodes))];
      return new Solver({
        elements: all.filter((one) => !isSlot(one)),
        ports: isBalanced(own) ? [...ports, source] : ports,
      });
    });
    const count = 2 + shapes[feed][shape].slots.length;
    const cells = scattering(solved(solver, hertz), count);
    if (!isBalanced(own)) return cells;
    // The pair's wave is √2 times that of one, and what one would pass to the other is reflected.
    const across = scattering(solver, count + 1).slice(2 * count);
    return cells.map((cell, i) =>
      i < 2 ? cell + across[i] : i < 2 * count || (i >> 1) % count === 0 ? Math.SQRT2 * cell : cell,
    );
  }

  #tabulate(hertz: number, sign: number): Reflections {
    const { holdings } = this.slots;
    const gammas = new Float64Array(3 * holdings.length + 3);
    const stress = new Float64Array(holdings.length + 1);
    const built = (part: Part): Part => ({ ...part, value: part.value * (1 + sign * (part.tolerance ?? 0)) });
    const isStressed = this.slots.problem.requirements?.powerWatts !== undefined;
    const linkOhms = 2 * Math.PI * hertz * (this.slots.problem.circuit?.pcb?.linkHenries ?? 0);
    holdings.forEach((held, i) => {
      const { re, im } =
        typeof held === "string"
          ? { re: held === "0R" ? 0 : 1e30, im: held === "0R" ? linkOhms : 0 }
          : partImpedance(built(held), hertz);
      const size = (re + WAVE_OHMS) ** 2 + im * im;
      const trace = typeof held === "string" ? MOST_REFLECTED : 1;
      const [x, y] = [(trace * (re * re + im * im - WAVE_OHMS ** 2)) / size, (2 * WAVE_OHMS * im) / size];
      gammas.set([x, y, x * x + y * y], 3 * i);
      // A wave b drives the current 2·√R·b/(Z + R).
      if (isStressed && typeof held !== "string")
        stress[i] = (4 * WAVE_OHMS * stressPerAmp(stressFactors(held), re, im)) / size;
    });
    return { gammas, stress };
  }

  #point(scenario: Scenario): Point {
    const known = this.#ofScenario.get(scenario);
    if (known) return known;
    const { duty, hertz } = scenario;
    const point = remembered(this.#points, `${hertz} ${duty.state} ${duty.boardIndex}`, () => ({
      fixed: remembered(this.#fixed, `${hertz} ${duty.state}`, () => this.#solveFixed(scenario)),
      ladders: this.legs.map(() => []),
      reflections: remembered(this.#reflections, hertz, () => []),
    }));
    this.#ofScenario.set(scenario, point);
    return point;
  }

  fixed(scenario: Scenario): Point["fixed"] {
    return this.#point(scenario).fixed;
  }

  ladder(scenario: Scenario, feed: number, shape: number): number[] {
    const { ladders } = this.#point(scenario);
    ladders[feed][shape] ??= this.#solveLadder(scenario, feed, shape);
    return ladders[feed][shape];
  }

  reflections(scenario: Scenario, port: number, sign = scenario.signs?.[port] ?? 0): Reflections {
    const { reflections } = this.#point(scenario);
    reflections[sign + 1] ??= this.#tabulate(scenario.hertz, sign);
    return reflections[sign + 1];
  }

  /** Joins the ladders to the fixed circuit and ends every slot in its pick. Only the `open` slots stay as ports. */
  reduce(scenario: Scenario, state: Picks, open: readonly Slot[]): Reduced {
    const { slots, legs, legCount } = this;
    const fixed = this.fixed(scenario);
    const shapes = state.shapes.map((shape, feed) => slots.shapes[feed][shape]);
    const count = legCount + slots.siteNames.length;
    const columns = shapes.reduce(
      (sum, shape, feed) => sum + legs[feed].length * (shape.slots.length + 2),
      count,
    );
    const size = 2 * columns * (columns + fixed.weights.length);
    if (this.#scratch.length < size) this.#scratch = new Float64Array(size);
    const cells = this.#scratch.fill(0, 0, size);
    const waves = { cells, columns };
    const live: { rows: number[]; columns: number[] } = { rows: [], columns: [] };
    /** Where each port of a slot is, as a row and as a column. */
    const places: number[] = [];

    /** Copies in a square matrix at `first`. Any further rows go below all the rest. */
    const add = (block: readonly number[], width: number, first: number): void => {
      for (let i = 0, from = 0; from < block.length; i++) {
        const row = i < width ? first + i : columns + i - width;
        for (let j = 0, to = 2 * (row * columns + first); j < 2 * width; j++) cells[to++] = block[from++];
        live.rows.push(row);
        if (i < width) live.columns.push(row);
      }
    };
    const drop = (list: number[], at: number): void => {
      list[list.indexOf(at)] = list[list.length - 1];
      list.pop();
    };
    const feed = (row: number, column: number, gamma: typeof JOINED, stays = false): void => {
      feedBack(waves, live, row, column, gamma);
      this.work += 60 + 2 * live.rows.length * live.columns.length;
      if (stays) return;
      drop(live.rows, row);
      drop(live.columns, column);
    };
    const end = (slot: Slot, port: number, at: number): void => {
      const { gammas } = this.reflections(scenario, port);
      const pick = 3 * state.picks[slot.id];
      places[port] = at;
      feed(at, at, { re: gammas[pick], im: gammas[pick + 1] }, open.includes(slot));
    };

    add(fixed.cells, count, 0);
    let next = legCount;
    for (const slot of slots.atSites) for (const port of slot.ports) end(slot, port, next++);
    const sources: number[] = [];
    shapes.forEach((shape, i) => {
      legs[i].forEach((far, leg) => {
        const source = next;
        add(this.ladder(scenario, i, state.shapes[i]), shape.slots.length + 2, source);
        sources.push(source);
        if (i !== scenario.duty.feed) drop(live.columns, source);
        next += 2;
        for (const slot of shape.slots) end(slot, slot.ports[leg], next++);
        feed(source + 1, far, JOINED);
        feed(far, source + 1, JOINED);
      });
    });

    // A balanced source drives its legs in opposition, and only the difference of what comes back is its reflection.
    const mix = (first: number, second: number): void => {
      for (const part of [0, 1]) {
        const [a, b] = [cells[2 * first + part], cells[2 * second + part]];
        cells[2 * first + part] = Math.SQRT1_2 * (a - b);
        cells[2 * second + part] = Math.SQRT1_2 * (a + b);
      }
    };
    const [plus, minus] = legs[scenario.duty.feed].map((leg) => sources[leg]);
    if (minus !== undefined) {
      for (const row of live.rows) mix(row * columns + plus, row * columns + minus);
      for (const column of live.columns) mix(plus * columns + column, minus * columns + column);
    }

    const ports: number[] = [];
    for (const slot of open) ports.push(...slot.ports);
    const kept = ports.map((port) => places[port]);
    const rows = [...kept, ...sources, ...fixed.weights.map((_, i) => columns + i)];
    kept.push(plus);
    const out = new Float64Array(2 * rows.length * kept.length);
    for (let i = 0, to = 0; i < rows.length; i++) {
      for (let j = 0; j < kept.length; j++) {
        const from = 2 * (rows[i] * columns + kept[j]);
        out[to++] = cells[from];
        out[to++] = cells[from + 1];
      }
    }
    this.work += 1000 + size;
    return { cells: out, columns: kept.length, ports };
  }
}
