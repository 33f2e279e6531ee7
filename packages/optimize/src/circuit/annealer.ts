// Simulated annealing, which finds the good regions that descents start from. Its steps are in kernel/anneal.ts, whose
// records are written here. It sees a few points of each band with nominal parts, and neither ratings nor DC paths.
import type { Random } from "@dualmatch/core";
import type { Check } from "./checks.js";
import type { Desk } from "./desk.js";
import type { Scored } from "./scorer.js";
import type { Picks, Slot } from "./slots.js";

/** Where in each band it looks, four points at a time. With the first four alone, a narrow dip can hide between them. */
const SHARES = [
  [0, 0.3, 0.7, 1],
  [0.15, 0.4, 0.55, 0.85],
];
/** Of a longer ladder's shapes, each annealer has so many, at random. */
const MOST_SHAPES = 32;
/** For each visit to a site, and to a ladder for each of its parts. A unit of several ports gets few, which are slow. */
const TRIALS = { site: 12, part: 30, tied: 4 };
/** Temperatures are shares of the cost: at this one, 0.001 dB is often given up. */
const COLD = 0.0002;
const ROUNDS_PER_STEP = 10;
/** The norm's p times the temperature. A norm blurs the worst loss by about 1/p, which then keeps pace with the heat. */
const SHARPNESS = 0.25;
/** Enough for the matrix of the longest ladder. */
const SCRATCH_BYTES = 4096;
/** A site's S: its slot straight at the far end. */
const THROUGH = [0, 0, 0, 0, 0, 1, 0, 1, 0].flatMap((re) => [re, 0]);

interface Unit {
  /** Into the feed's shapes. */
  shapes: number[];
  slots: Slot[][];
  /** Its word in the kernel's memory. */
  choice: number;
}

/** Each check of each duty, at four frequencies. */
function inFours(checks: readonly Check[][], isFine: boolean): Check[][] {
  const scored = checks.filter(([{ isGain, scenario }]) => isGain || scenario.duty.rejection);
  return [...new Set(scored.map(([{ scenario }]) => scenario.duty))].flatMap((duty) => {
    const own = scored.filter(([{ scenario }]) => scenario.duty === duty && duty.boardIndex === 0);
    const fours = SHARES.slice(0, isFine && own.length > 4 ? 2 : 1).map((shares) =>
      shares.map((share) => own[Math.round(share * (own.length - 1))]),
    );
    return (own[0] ?? []).flatMap(({ port }, k) =>
      port === undefined ? fours.map((four) => four.map((all) => all[k])) : [],
    );
  });
}

export class Annealer {
  /** Of one round, in which every unit is visited. */
  readonly #roundWork: number;
  readonly #units: Unit[];
  readonly #records: [groups: number, units: number, ports: number, scratch: number];

  constructor(
    private readonly desk: Desk,
    private readonly random: Random,
    isFine: boolean,
  ) {
    const { slots, reducer, scorer, kernel } = desk;
    const { legs, legCount } = reducer;
    const ports = legCount + slots.siteNames.length;
    const fours = inFours(scorer.checks, isFine);
    const optionLists = new Map<number[], number>();
    let nextPort = legCount;
    let roundWork = 0;
    const units = [...slots.shapes, ...slots.atSites].map((own, i) => {
      const isFeed = Array.isArray(own);
      const shapes = isFeed ? [...own.keys()] : [0];
      while (shapes.length > MOST_SHAPES) shapes.splice(Math.floor(random() * shapes.length), 1);
      const held = shapes.map((shape) => (isFeed ? own[shape].slots : [own]));
      const at = isFeed ? legs[i] : own.ports.map(() => nextPort++);
      const records = shapes.map((shape, k) => {
        const matrices = fours.map((four) =>
          four.map(({ scenario }) => (isFeed ? reducer.ladder(scenario, i, shape) : THROUGH)),
        );
        for (const { options } of held[k])
          if (!optionLists.has(options)) optionLists.set(options, this.#list(options));
        const lists = held[k].map(({ options }) => optionLists.get(options) as number);
        return this.#words([this.#cells(matrices), this.#list(lists)]);
      });
      const parts = held[held.length - 1].length;
      const trials = at.length > 1 ? TRIALS.tied * parts : isFeed ? TRIALS.part * parts : TRIALS.site;
      const fits = at.length > 1 ? trials * at.length : 1;
      roundWork += 2 * fours.length * (trials * (parts + 1) ** 2 + fits * (ports + 3) ** 2);
      const [choice, ends] = [32, 128 * fours.length].map((bytes) => kernel.allocate(bytes));
      const first = Math.max(
        0,
        fours.findIndex(([{ scenario }]) => scenario.duty.feed === i),
      );
      const record = this.#words([choice, this.#list(at), this.#list(records), ends, first, trials]);
      return { shapes, slots: held, choice: choice / 4, record };
    });
    const groups = this.#list(fours.map((four) => this.#group(four, ports)));
    const all = this.#list(units.map(({ record }) => record));
    this.#records = [groups, all, ports, kernel.allocate(SCRATCH_BYTES)];
    [this.#units, this.#roundWork] = [units, roundWork];
  }

  /** These return the address of what they write. */
  #words(values: readonly number[]): number {
    const address = this.desk.kernel.allocate(16 * Math.ceil(values.length / 4));
    new Int32Array(this.desk.kernel.memory.buffer, address).set(values);
    return address;
  }

  #list(values: readonly number[]): number {
    return this.#words([values.length, ...values]);
  }

  /** Each block has its numbers at four frequencies, which are interleaved. Missing ones are 0. */
  #cells(blocks: readonly (readonly number[])[][]): number {
    const size = Math.max(...blocks[0].map(({ length }) => length));
    const address = this.desk.kernel.allocate(16 * size * blocks.length);
    const floats = new Float32Array(this.desk.kernel.memory.buffer, address, 4 * size * blocks.length);
    floats.fill(0);
    for (const [k, block] of blocks.entries())
      for (const [lane, numbers] of block.entries())
        for (let i = 0; i < numbers.length; i++) floats[4 * (k * size + i) + lane] = numbers[i];
    return address;
  }

  #group(four: readonly Check[], ports: number): number {
    const { reducer, kernel } = this.desk;
    const { legs, legCount } = reducer;
    const [{ isGain, rows, scenario }] = four;
    const from = scenario.duty.feed;
    const to = legs.findIndex((own) => own.includes(rows[0]));
    // A balanced source drives its legs in opposition, and their difference is its reflection.
    const across = (value: (leg: number) => number, [plus, minus]: number[]): number =>
      minus === undefined ? value(plus) : Math.SQRT1_2 * (value(plus) - value(minus));
    const matrices = four.map((check) => {
      const { cells } = reducer.fixed(check.scenario);
      const rowOf = (row: number): number[] => cells.slice(2 * ports * row, 2 * ports * (row + 1));
      const own =
        to === from
          ? [rowOf(0).map((_, j) => across((leg) => cells[2 * ports * leg + j], legs[from]))]
          : check.rows.map((row) => rowOf(row < legCount ? row : ports + row - legCount));
      const cellsWithDrive: number[] = [];
      for (const row of [...Array.from({ length: ports }, (_, row) => rowOf(row)), ...own])
        cellsWithDrive.push(
          ...row,
          ...[0, 1].map((part) => across((leg) => row[2 * leg + part], legs[from])),
        );
      return cellsWithDrive;
    });
    const weights = four.map((check) =>
      check.rows.flatMap((_, i) => [check.weights[i] * check.scale ** (isGain ? -1 : 1), 0]),
    );
    const gammas = four.map((check) =>
      [...reducer.reflections(check.scenario, 0).gammas].filter((_, i) => i % 3 < 2),
    );
    const count = ports + Math.max(...four.map((check) => check.rows.length));
    const [cells, spare, form] = [count * (ports + 1), count * (ports + 1), 2].map((size) =>
      kernel.allocate(32 * size),
    );
    const [bare, ...tables] = [matrices, weights, gammas].map((block) => this.#cells([block]));
    return this.#words([Number(isGain), from, to, count, bare, cells, spare, ...tables, form]);
  }

  /** Cools from a temperature, which is a share of the cost. Each unit begins as in the state that `start` gives for it, or at random. */
  *cool(start: () => Picks | undefined, hot: number, work: number): Generator<undefined, Scored> {
    const { slots, reducer, kernel } = this.desk;
    const words = new Int32Array(kernel.memory.buffer);
    const any = (count: number): number => Math.floor(this.random() * count);
    this.#units.forEach(({ shapes, slots: held, choice }, i) => {
      const from = start();
      const known = from ? shapes.indexOf(from.shapes[i] ?? 0) : -1;
      const shape = known < 0 ? any(shapes.length) : known;
      const places = held[shape].map(({ id, options }) =>
        from && known >= 0 ? Math.max(0, options.indexOf(from.picks[id])) : any(options.length),
      );
      words.set([shape, ...places], choice);
    });
    kernel.prepareAnnealing(...this.#records, any(2 ** 32));
    const steps = Math.floor(work / (this.#roundWork + 1) / ROUNDS_PER_STEP) + 1;
    let cost = Infinity;
    for (let step = 1; step <= steps; step++) {
      const temperature = hot * (COLD / hot) ** (step / steps);
      cost = kernel.anneal(ROUNDS_PER_STEP, temperature, Math.round(Math.log2(SHARPNESS / temperature)));
      reducer.work += ROUNDS_PER_STEP * this.#roundWork;
      yield;
    }
    const state = slots.blank(
      slots.shapes.map((_, i) => this.#units[i].shapes[words[this.#units[i].choice]]),
    );
    for (const { slots: held, choice } of this.#units)
      for (const [k, { id, options }] of held[words[choice]].entries())
        state.picks[id] = options[words[choice + 1 + k]];
    return { state, cost };
  }
}
