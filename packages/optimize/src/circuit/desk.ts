// What the heuristic and the proof share: the checks in use, and the best states so far.
import type { Part, Problem } from "@dualmatch/core";
import { instantiateKernel, type KernelExports } from "../proof/kernel-exports.js";
import { type Check, type Extra, listChecks } from "./checks.js";
import { Reducer } from "./reduced.js";
import { type Scored, Scorer } from "./scorer.js";
import { type Picks, Slots } from "./slots.js";
import { MISSED, Sweeper, TRUE_AIM } from "./sweeper.js";

/** Plain data, so that it crosses to worker threads. */
export interface Posed {
  problem: Problem;
  /** Each kind in ascending value. */
  parts: readonly Part[];
  /** Places in `parts` that are not to be used. They stay there so that states keep their meaning. */
  shunned?: readonly number[];
  robust: boolean;
  extras: readonly Extra[];
}

/** More checks slow every sweep, so past this many the one that rules out least makes way. */
const MOST_ADDED = 40;

/** Keeps the best for each part count. Returns whether this one is. */
export function offer(bests: Map<number, Scored>, partCount: number, scored: Scored): boolean {
  const isBest = scored.cost < (bests.get(partCount)?.cost ?? Infinity);
  if (isBest) bests.set(partCount, scored);
  return isBest;
}

export class Desk {
  readonly slots: Slots;
  readonly reducer: Reducer;
  readonly scorer: Scorer;
  readonly sweeper: Sweeper;
  readonly kernel: KernelExports = instantiateKernel().wasm;
  /** States that were the best for their part count when they were scored, and have not been handed on. */
  readonly found: Scored[] = [];
  readonly #bests = new Map<number, Scored>();

  constructor({ problem, parts, shunned, robust, extras }: Posed) {
    this.slots = new Slots(problem, parts, shunned);
    this.reducer = new Reducer(this.slots);
    this.scorer = new Scorer(this.reducer, listChecks(this.reducer, extras), robust);
    this.sweeper = new Sweeper(this.reducer);
  }

  /** Forgets what earlier tasks learnt, so that a task's result does not depend on which thread runs it. */
  reset(): void {
    this.sweeper.lanes = this.scorer.checks
      .flat()
      .flatMap((check) => (check.isCoarse ? Sweeper.lane(check) : []));
    this.kernel.reset(0, 0, 0);
    this.reducer.work = 0;
    this.scorer.mostParts = Infinity;
    this.#bests.clear();
  }

  /** Each way to take one part out, with a link or nothing in a site's place, cheapest first by the coarse checks. */
  thinned(from: Picks): Picks[] {
    const { slots, sweeper } = this;
    const tries: Scored[] = [];
    const bar = MISSED ** 3;
    const onFound = ({ shapes, picks }: Picks, cost: number): number => {
      tries.push({ state: { shapes, picks: [...picks] }, cost });
      return bar;
    };
    this.reset();
    sweeper.load(from, slots.atSites);
    for (const slot of slots.atSites.filter(({ id }) => slots.isPart(from.picks[id]))) {
      const empty = slot.options.filter((option) => !slots.isPart(option));
      sweeper.sweep({ slots: [slot], lists: [empty], aim: TRUE_AIM, bar, onFound });
    }
    for (const state of slots.shortened(from)) {
      sweeper.load(state, []);
      sweeper.sweep({ slots: [], lists: [], aim: TRUE_AIM, bar, onFound });
    }
    return tries.sort((a, b) => a.cost - b.cost).map(({ state }) => state);
  }

  #watch(check: Check): void {
    const { lanes } = this.sweeper;
    if (lanes.some((lane) => lane.check === check)) return;
    const added = lanes.filter((lane) => !lane.check.isCoarse);
    if (added.length >= MOST_ADDED) lanes.splice(lanes.indexOf(added[added.length - 1]), 1);
    lanes.unshift(Sweeper.lane(check));
  }

  /** Scores a state in full. If it costs more than the sweeps `expected`, they take up the checks that they lacked. */
  score({ shapes, picks }: Picks, expected: number): Scored {
    const state = { shapes, picks: [...picks] };
    const { cost, worst } = this.scorer.score(state);
    if (cost > expected * (1 + 1e-6)) for (const check of worst) this.#watch(check);
    if (offer(this.#bests, this.slots.partCount(state), { state, cost })) this.found.push({ state, cost });
    return { state, cost };
  }
}
