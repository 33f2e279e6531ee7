// The heuristic: annealing, then iterated local search. A descent moves one or two slots at a time, to the best of
// their options. A kick or a reheating then changes something, and the descent from there is kept if it ends no worse.
import { type Random, seededRandom } from "@dualmatch/core";
import { Annealer } from "./annealer.js";
import type { Desk } from "./desk.js";
import type { Scored } from "./scorer.js";
import type { Picks, Slot } from "./slots.js";
import { type Aim, type Lane, MISSED, TRUE_AIM } from "./sweeper.js";

export interface Exploration {
  kind: "explore";
  seed: number;
  work: number;
  /** Where to begin. After these, it begins from nothing. */
  starts: Picks[];
  /** Stay with the starts until the work is done. Default false. */
  stays?: boolean;
  /** Other good states, from which annealing borrows ladders and parts. */
  mates?: Picks[];
  mostParts?: number;
}

const SOFT: Aim = { squarings: 4, jump: 1, price: 0.5 };
const FIRM: Aim = { squarings: 6, jump: 1, price: 4 };
/** A descent that ends within this ratio of the cost to beat is worth finishing with the true cost. */
const PROMISING = 1.05;
/** A kick's result is kept if it is worse by up to this share, times a random fraction. */
const SLACK = 0.005;
/** Fruitless kicks for each slot, before starting afresh. */
const PATIENCE = 5;
/** Catalogues are walked as if they had no more values than this. */
const COARSE_SIZE = 100;
const MOST_PARTNERS = 3;
/** The temperatures that annealing starts from, as shares of the cost. */
const MELTED = [0.002, 0.04];
const REHEATED = [0.0005, 0.003];
/** The chance that a ladder or site is another state's, or random, when reheating begins. */
const BORROWED = 0.35;
/** With more slots than this, kicks cost more than they find, and narrow dips come easily. */
const FEW_SLOTS = 10;
/** Annealing's share of the work is the square of the slots over this, up to the most. It is blind to DC and ratings. */
const ANNEALED_SLOTS = 14;
const MOST_ANNEALED = { seeing: 0.97, blind: 0.3 };

const BETTER = 1 - 1e-7;

export class Explorer {
  readonly #random: Random;
  /** States in which a descent has ended, and been finished. */
  readonly #seen = new Set<string>();
  #cost = Infinity;
  readonly #isLarge: boolean;
  /** Coarse and fine, and the work that they have had. */
  readonly #annealers: Annealer[] = [];
  #annealed = 0;

  constructor(
    private readonly desk: Desk,
    seed: number,
  ) {
    this.#random = seededRandom(seed);
    this.#isLarge = desk.slots.most > FEW_SLOTS;
  }

  #any<T>(items: readonly T[]): T {
    return items[Math.floor(this.#random() * items.length)];
  }

  #shuffled<T>(items: readonly T[]): T[] {
    const all = [...items];
    for (let i = all.length - 1; i > 0; i--) {
      const j = Math.floor(this.#random() * (i + 1));
      [all[i], all[j]] = [all[j], all[i]];
    }
    return all;
  }

  /** The options within some steps of a slot's own. In a dense catalogue, long steps as well as short ones. */
  #near({ id, options }: Slot, steps: number, { picks } = this.desk.sweeper.state): number[] {
    const { length } = options;
    if (length <= 2 * steps + 1) return options;
    const at = options.indexOf(picks[id]);
    const stride = Math.round(length / COARSE_SIZE);
    const near: number[] = [];
    for (let step = -steps; step <= steps; step++) {
      near.push(options[(at + step + length) % length]);
      if (stride > 1 && Math.abs(step * stride) > steps)
        near.push(options[(at + step * stride + length) % length]);
    }
    return near;
  }

  /** About `count` of the options, evenly spread. */
  #spread(options: readonly number[], count: number): number[] {
    const stride = Math.ceil(options.length / count);
    const first = Math.floor(this.#random() * stride);
    return options.filter((_, i) => i % stride === first);
  }

  /** Takes the cheapest combination, if one is under the bar, and returns the slots that it changed. */
  #move(slots: Slot[], lists: number[][], aim: Aim, bar = this.#cost * BETTER): Slot[] {
    const { sweeper, scorer } = this.desk;
    let best: number[] | undefined;
    let [least, broken] = [bar, -1];
    const onFound = (state: Picks, cost: number): number => {
      if (broken < 0) broken = scorer.broken(sweeper.state);
      if (scorer.broken(state) <= broken) [best, least] = [slots.map(({ id }) => state.picks[id]), cost];
      return least;
    };
    sweeper.sweep({ slots, lists, aim, bar, onFound });
    const picks = best;
    if (!picks) return [];
    this.#cost = least;
    const changed = slots.filter(({ id }, i) => sweeper.state.picks[id] !== picks[i]);
    for (const [i, slot] of slots.entries()) sweeper.set(slot, picks[i]);
    return changed;
  }

  /** The present cost, by the checks in use. A p-norm needs a bar near it, or its powers would underflow. */
  #measure(aim: Aim): number {
    const bar = aim.squarings === 0 ? MISSED ** 3 : 100 * this.#measure({ ...aim, squarings: 0 });
    this.#cost = Infinity;
    this.#move([], [], aim, bar);
    return this.#cost;
  }

  /** The slots to move together with one: those beside it, as in its ladder, and then any. */
  #partners(slot: Slot, among: readonly Slot[]): Slot[] {
    const others = this.#shuffled(among.filter((other) => other !== slot));
    const isFar = ({ id }: Slot): number => Number(Math.abs(id - slot.id) > 1);
    return others.sort((a, b) => isFar(a) - isFar(b)).slice(0, MOST_PARTNERS);
  }

  /** Moves slots one at a time, and then each that has changed with its partners. It gives up if the first leaves it over `bar`. */
  #descend(aim: Aim, slots: readonly Slot[], changed = slots, bar = Infinity): boolean {
    if (this.#measure(aim) === Infinity) return true;
    const waiting = new Set(this.#shuffled(changed.filter((slot) => slots.includes(slot))));
    for (let round = 0, moved = true; moved && round < 2; round++) {
      moved = false;
      for (const slot of this.#shuffled(slots)) {
        for (const one of this.#move([slot], [slot.options], aim)) moved = Boolean(waiting.add(one));
      }
    }
    if (this.#cost > bar) return false;
    for (const first of waiting) {
      waiting.delete(first);
      for (const second of this.#partners(first, slots)) {
        if (waiting.has(second)) continue;
        const flips =
          first.ports.length === second.ports.length
            ? this.#random() < 0.5
            : first.ports.length < second.ports.length;
        const [outer, inner] = flips ? [second, first] : [first, second];
        const isWide =
          inner.ports.length === 1 && inner.options.length < 2 * COARSE_SIZE && this.#random() < 0.2;
        const lists = [this.#near(outer, 2), isWide ? inner.options : this.#near(inner, 6)];
        for (const one of this.#move([outer, inner], lists, aim)) waiting.add(one);
      }
    }
    return true;
  }

  /** Descends on the true cost until the checks in use agree with all of them, or the cost is over the bar. */
  #finish(bar: number): Scored | undefined {
    const { sweeper } = this.desk;
    for (let round = 0; ; round++) {
      this.#descend(TRUE_AIM, sweeper.open);
      if (!(this.#cost < bar)) return undefined;
      const scored = this.desk.score(sweeper.state, this.#cost);
      if (scored.cost < this.#cost * 1.0005 || round === 8) return scored;
    }
  }

  /** Gives a feed's ladder a shape. It keeps the parts at either end that fit it, and sweeps two of the others. */
  #reshape(from: Picks, feed: number, shape: number, lanes: Lane[], kindsAtRandom: boolean): Picks {
    const { slots, sweeper } = this.desk;
    const [before, after] = [from.shapes[feed], shape].map((one) => slots.shapes[feed][one].slots);
    const state = { shapes: from.shapes.with(feed, shape), picks: [...from.picks] };
    const gap = Math.floor(this.#random() * Math.max(1, after.length - 1));
    const swept = after.slice(gap, gap + 2);
    after.forEach((slot, i) => {
      const kept = from.picks[before[i < gap ? i : i + before.length - after.length]?.id];
      state.picks[slot.id] = slot.options.includes(kept) ? kept : this.#any(slot.options);
    });
    const kindOf = (option: number): unknown => (slots.holdings[option] as { kind: string }).kind;
    const lists = swept.map(({ options, ports }, i) => {
      const kind = kindOf(this.#any(options));
      const own = kindsAtRandom ? options.filter((option) => kindOf(option) === kind) : options;
      return this.#spread(own, i === swept.length - 1 && ports.length === 1 ? COARSE_SIZE : COARSE_SIZE / 3);
    });
    const all = sweeper.lanes;
    sweeper.lanes = lanes;
    sweeper.load(state, swept);
    const bar = this.#measure(SOFT);
    this.#move(swept, lists, SOFT, 1000 * bar);
    sweeper.lanes = all;
    return sweeper.state;
  }

  #lanesOf(feed: number): Lane[] {
    return this.desk.sweeper.lanes.filter(({ check }) => check.scenario.duty.feed === feed);
  }

  /** A shape with about as many parts as allowed, or one like the feed's present shape. */
  #anyShape(feed: number, like?: number): number {
    const shapes = this.desk.slots.shapes[feed];
    const outline = (shape: number): string[] =>
      shapes[shape].network.ladder.flatMap(({ placement, parts }) =>
        parts.map(() => placement + parts.length),
      );
    const differences = (shape: number): number => {
      const [one, other] = [outline(shape), outline(like ?? shape)];
      const start = one.findIndex((kind, i) => kind !== other[i]);
      const end = one.toReversed().findIndex((kind, i) => kind !== other.at(-1 - i));
      return start < 0 || end < 0 ? 0 : one.length - start - end;
    };
    for (let tries = 0; ; tries++) {
      const shape = Math.floor(this.#random() * shapes.length);
      if (tries === 20 || differences(shape) <= 2) return shape;
    }
  }

  /** The state after a random change, and the slots that it touched. */
  #kick(from: Picks): [Picks, Slot[]] {
    const { slots, sweeper } = this.desk;
    const all = slots.of(from);
    const feed = Math.floor(this.#random() * slots.shapes.length);
    const ladderShare = 1 - slots.atSites.length / Math.max(1, all.length + 1);
    if (slots.shapes[feed].length > 1 && this.#random() < 0.6 * ladderShare) {
      const lanes = this.#random() < 0.5 ? this.#lanesOf(feed) : sweeper.lanes;
      const shape = this.#anyShape(feed, from.shapes[feed]);
      return [this.#reshape(from, feed, shape, lanes, this.#random() < 0.5), slots.shapes[feed][shape].slots];
    }
    const state = { ...from, picks: [...from.picks] };
    const touched = this.#shuffled(all).slice(0, 1 + Math.floor(3 * this.#random() ** 2));
    const isFar = this.#random() < 0.5;
    for (const slot of touched)
      state.picks[slot.id] = this.#any(isFar ? slot.options : this.#near(slot, 5, from));
    return [state, touched];
  }

  /** Descends from a state. The slots that a kick touched wait while the others adapt, or it would just be undone. */
  #settle(state: Picks, touched: Slot[], bar: number): Scored | undefined {
    const { slots, sweeper } = this.desk;
    const all = slots.of(state);
    sweeper.load(state, all);
    const aim = this.#random() < 0.6 || bar === Infinity ? SOFT : FIRM;
    const free = all.filter((slot) => slot !== touched[0]);
    const hopeless = bar < MISSED ? 1.4 * bar : Infinity;
    if (touched.length > 0 && !this.#descend(aim, free, touched, 1.5 * hopeless)) return undefined;
    if (!this.#descend(aim, all, touched.length > 0 ? touched : all, hopeless)) return undefined;
    const key = slots.key(sweeper.state);
    if (bar < Infinity && (this.#seen.has(key) || this.#measure({ ...SOFT, squarings: 0 }) > PROMISING * bar))
      return undefined;
    this.#seen.add(key);
    if (aim === SOFT) this.#descend(FIRM, all);
    return this.#finish(bar);
  }

  /** At random, evenly in its logarithm. */
  #between([low, high]: readonly number[]): number {
    return low * (high / low) ** this.#random();
  }

  /**
   * Finishes the best of some annealings, which share the work: one long one suits a wide valley, and many short ones
   * find the narrow. They start from the first state with pieces of the others, or at random if there are none.
   */
  *#anneal(from: Picks[], work: number, bar: number): Generator<undefined, Scored | undefined> {
    const { slots, sweeper, reducer } = this.desk;
    const before = reducer.work;
    const isFine = this.#isLarge && from.length > 0;
    this.#annealers[Number(isFine)] ??= new Annealer(this.desk, this.#random, isFine);
    const count = Math.floor(this.#between([1, this.#isLarge ? 4 : 12]));
    let best = { state: from[0] ?? slots.plainest(), cost: Infinity };
    for (let i = 0; i < count; i++) {
      const mate = this.#any([from[0], this.#any([undefined, ...from]), this.#any(from)]);
      const start = (): Picks | undefined => (this.#random() < BORROWED ? mate : from[0]);
      const hot = this.#between(from.length > 0 ? REHEATED : MELTED);
      const next = yield* this.#annealers[Number(isFine)].cool(start, hot, work / count);
      if (next.cost < best.cost && !this.#seen.has(slots.key(next.state))) best = next;
    }
    this.#seen.add(slots.key(best.state));
    sweeper.load(best.state, slots.of(best.state));
    const finished = best.cost < PROMISING * bar ? this.#finish(bar) : undefined;
    this.#annealed += reducer.work - before;
    return finished;
  }

  /** The descent from a state that was given, or the state itself if that is better. */
  #resume(given: Picks): Scored {
    const { slots, sweeper } = this.desk;
    const first = this.desk.score(given, 0);
    sweeper.load(given, slots.of(given));
    // A soft descent would undo the balance between many slots.
    const settled = this.#isLarge ? this.#finish(Infinity) : this.#settle(given, [], Infinity);
    return settled && settled.cost < first.cost ? settled : first;
  }

  *run({ work, starts, stays, mates = [], mostParts = Infinity }: Exploration): Generator<undefined, void> {
    const { reducer, slots, scorer, sweeper } = this.desk;
    scorer.mostParts = mostParts;
    // Annealing wins where there are many slots, and kicks where a few must move far together. It cannot count parts.
    const { dc, powerWatts } = slots.problem.requirements ?? {};
    const most = MOST_ANNEALED[dc || powerWatts ? "blind" : "seeing"];
    const share = mostParts < Infinity ? 0 : Math.min(most, (slots.most / ANNEALED_SLOTS) ** 2);
    for (let run = 0; run < (this.#isLarge ? 1 : starts.length || 1) || reducer.work < work; run++) {
      const given: Picks | undefined = starts[stays ? run % starts.length : run];
      let current = given
        ? this.#resume(given)
        : ((yield* this.#anneal([], (share * work) / 3, Infinity)) ?? this.desk.score(sweeper.state, 0));
      let least = current.cost;
      const patience = PATIENCE * (slots.of(current.state).length + 1);
      yield;
      for (let stale = 0; stale < patience && reducer.work < work; stale++) {
        const bar = current.cost * (1 + SLACK * this.#random());
        const next: Scored | undefined =
          this.#annealed < share * reducer.work
            ? yield* this.#anneal([current.state, ...mates], (share * work) / 6, bar)
            : this.#settle(...this.#kick(current.state), bar);
        if (next && next.cost < bar) current = next;
        if (current.cost < least * 0.9995) stale = 0;
        least = Math.min(least, current.cost);
        yield;
      }
    }
  }
}
