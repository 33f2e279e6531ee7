// One search of one circuit: which tasks are run, in what order, and when it has done enough.
import { TIE_DB } from "@dualmatch/core";
import { circuitOf, isBalanced } from "@dualmatch/core/internal";
import type { Pacer } from "../pacer.js";
import { TASKS_AHEAD } from "../proof/prove.js";
import { onThisThread, type Runner } from "../threads/runner.js";
import { onThreads } from "../threads/start-threads.js";
import { Desk, offer, type Posed } from "./desk.js";
import type { Exploration } from "./explore.js";
import { laddersAlone } from "./ladder-alone.js";
import { planProof } from "./prove.js";
import { type CircuitTask, runCircuitTask, type TaskResult } from "./run-task.js";
import type { Scored } from "./scorer.js";
import type { Picks } from "./slots.js";
import { MISSED } from "./sweeper.js";

export interface CircuitSettings {
  seed: number;
  /** 1 by default. All the budgets are multiplied by it. */
  effort: number;
  threads: number | undefined;
  pacer: Pacer;
}

type CircuitRunner = Runner<CircuitTask, Scored, TaskResult>;

/** One core does roughly this much work in a second. */
export const WORK_PER_SECOND = 300e6;
/** For one task of the heuristic, times the square of the number of slots; and the most. */
const WORK_PER_PAIR = 1e6;
const MOST_TASK_WORK = 40e6;
const ROUNDS = 4;
/** Past this, what follows the search takes so long that there are fewer rounds. */
const MANY_SLOTS = 18;
/** The heuristic ends once this many of its tasks, from different starts, have come within `SAME` of the best. */
const ENOUGH_AGREEING = 7;
const SAME = 1.001;
/** A proof this short is made at once. */
const SHORT_PROOF_WORK = 0.3 * WORK_PER_SECOND;
const LONG_PROOF_WORK = 5.5 * WORK_PER_SECOND;
/** Below this, starting threads takes longer than they save. */
const THREADED_WORK = 0.7 * WORK_PER_SECOND;
/** A sweep moves two parts, so it cannot find the best of this many by itself. */
const LONG_LADDER = 3;
/** Parts are taken out one at a time until the loss has grown by this ratio, which is 1 dB. */
const THINNED_LOSS = 1.26;
const MOST_THINNED = 3;
/** Only the parts that are missed least are tried. */
const THINNED_STARTS = 4;

export class CircuitSearch {
  readonly desk: Desk;
  /** By part count. */
  readonly bests = new Map<number, Scored>();
  /** Nothing costs less than `best`. */
  isProven = false;
  /** Or by no more than this, where the proof is the ladder's own. */
  provenWithinDb = 0;
  /** Roughly what the proof would take, if it was not made. */
  unprovenWork = Infinity;
  status: { stage: "exploring" | "proving"; fraction: number } = { stage: "exploring", fraction: 0 };
  readonly #inline: CircuitRunner;
  #threaded: CircuitRunner | undefined;
  #tasksBegun = 0;

  constructor(
    readonly posed: Posed,
    readonly settings: CircuitSettings,
  ) {
    this.desk = new Desk(posed);
    this.#inline = onThisThread((task: CircuitTask) => runCircuitTask(this.desk, task), settings.pacer);
  }

  get best(): Scored | undefined {
    return [...this.bests.values()].sort((a, b) => a.cost - b.cost)[0];
  }

  offer(scored: Scored): void {
    offer(this.bests, this.desk.slots.partCount(scored.state), scored);
  }

  /** Runs tasks side by side. Each gives its result, and the best that it found. */
  async #runAll(
    tasks: CircuitTask[],
    expectedWork: number,
    advance: (share: number) => void,
  ): Promise<[TaskResult, Scored | undefined][]> {
    const { pacer, threads } = this.settings;
    if (expectedWork > THREADED_WORK && tasks.length > 1)
      this.#threaded ??= onThreads(this.#inline, () => ({ posed: this.posed }), pacer, threads);
    const runner = (tasks.length > 1 && this.#threaded) || this.#inline;
    const jobs = tasks.map((task) => runner.submit(task));
    const results: [TaskResult, Scored | undefined][] = [];
    try {
      for (const job of jobs) {
        results.push([await job.finish(), job.found.toSorted((a, b) => a.cost - b.cost)[0]]);
        for (const scored of job.found) this.offer(scored);
        advance(results.length / jobs.length);
      }
    } finally {
      for (const { found } of jobs) for (const scored of found) this.offer(scored);
    }
    return results;
  }

  get #taskWork(): number {
    return (
      Math.min(WORK_PER_PAIR * this.desk.slots.most ** 2, MOST_TASK_WORK) * Math.min(1, this.settings.effort)
    );
  }

  #exploration(share: number, own: Partial<Exploration> = {}): Exploration {
    const seed = this.settings.seed * 4099 + this.#tasksBegun++;
    return { kind: "explore", seed, work: share * this.#taskWork, starts: [], ...own };
  }

  /** Rounds of tasks, until enough fresh starts agree. Each round works further on more of the best results so far. */
  async #explore(): Promise<void> {
    const { effort } = this.settings;
    const rounds = Math.ceil(ROUNDS * Math.max(effort, 0.5) * Math.min(1, MANY_SLOTS / this.desk.slots.most));
    const ends: Scored[] = [this.best ?? []].flat();
    const fresh: number[] = [];
    for (let round = 0; round < rounds; round++) {
      const mates = ends
        .sort((a, b) => a.cost - b.cost)
        .filter(({ cost }, i) => !(cost < ends[i - 1]?.cost * SAME))
        .slice(0, TASKS_AHEAD)
        .map(({ state }) => state);
      const starts = mates.slice(0, Math.ceil((0.6 * TASKS_AHEAD * round) / rounds));
      const tasks = Array.from({ length: TASKS_AHEAD }, (_, i) =>
        this.#exploration(1, starts[i] && { starts: [starts[i]], stays: true, mates }),
      );
      const results = await this.#runAll(tasks, TASKS_AHEAD * this.#taskWork, (share) => {
        this.status = { stage: "exploring", fraction: (round + share) / rounds };
      });
      ends.push(...results.flatMap(([, best]) => best ?? []));
      fresh.push(...results.slice(starts.length).flatMap(([, best]) => best?.cost ?? []));
      if (
        fresh.filter((cost) => cost < (this.best?.cost ?? 0) * SAME).length >=
        ENOUGH_AGREEING * Math.max(1, effort)
      )
        return;
    }
  }

  /** Gives each long ladder the best that the ladder's own search finds for it, and works on from those. */
  async #seedLongLadders(): Promise<void> {
    const { problem, robust, extras } = this.posed;
    const { feeds, sites } = circuitOf(problem);
    const { reject, ...others } = { ...problem.requirements, ...feeds[0] };
    if (others.pads ?? problem.board?.sites) return;
    // Nothing but that ladder is to be chosen, and nothing is required that its search does not know of.
    const isWhole =
      feeds.length === 1 &&
      sites.length === 0 &&
      !isBalanced(feeds[0]) &&
      !(reject ?? others.dc ?? others.powerWatts) &&
      extras.length === 0;
    const timeLimitSeconds = (isWhole ? 30 : 3) * this.settings.effort;
    for (const [feed, { maxParts }] of feeds.entries()) {
      if (maxParts < LONG_LADDER || !this.best) continue;
      const { states, provenCost } = await laddersAlone(this.desk.slots, this.best.state, feed, {
        ...this.settings,
        timeLimitSeconds,
        robust: robust && isWhole,
      });
      if (states.length > 0)
        await this.#runAll([this.#exploration(isWhole ? 0 : 0.5, { starts: states })], 0, () => {});
      // The proof is of its own copy of the problem, so it counts only if its best has been reached here.
      if (isWhole && this.best.cost < provenCost * (1 + 1e-5))
        [this.isProven, this.provenWithinDb] = [true, TIE_DB];
    }
  }

  /** Tries everything, unless that looks like taking more than `allowed`. */
  async #prove(allowed: number): Promise<void> {
    const plan = planProof(this.desk.slots, allowed);
    if (!plan || (this.unprovenWork > allowed && this.unprovenWork < Infinity)) return;
    const total = plan.reduce((sum, { sweeps }) => sum + sweeps, 0);
    let [work, swept] = [0, 0];
    for (let first = 0; first < plan.length; first += TASKS_AHEAD) {
      const batch = plan.slice(first, first + TASKS_AHEAD);
      const bar = this.best?.cost ?? MISSED ** 2;
      const tasks = batch.map(
        ({ share }): CircuitTask => ({ kind: "prove", ...share, bar, work: allowed / 4 }),
      );
      this.status = { stage: "proving", fraction: swept / total };
      const results = await this.#runAll(tasks, first > 0 ? this.unprovenWork - work : 0, () => {});
      work += results.reduce((sum, [result]) => sum + result.work, 0);
      swept += batch.reduce((sum, { sweeps }) => sum + sweeps, 0);
      this.unprovenWork = (work * total) / swept;
      if (!results.every(([{ isProven }]) => isProven))
        this.unprovenWork = Math.max(this.unprovenWork, 2 * allowed);
      if (
        !results.every(([{ isProven }]) => isProven) ||
        (work > allowed / 10 && this.unprovenWork - work > allowed)
      )
        return;
    }
    this.isProven = true;
  }

  /** The best with one part fewer, and so on. Each try starts from the last best with one of its parts taken out. */
  async #thin(): Promise<void> {
    const { slots } = this.desk;
    const least = this.best?.cost ?? Infinity;
    for (
      let from = this.best, step = 0;
      from && from.cost < Math.min(MISSED, least * THINNED_LOSS) && step < MOST_THINNED;
      // A part that made no difference is not counted, so that none is left in.
      step += from && from.cost < least * 10 ** (TIE_DB / 10) ? 0 : 1
    ) {
      const mostParts = slots.partCount(from.state) - 1;
      const starts = this.desk.thinned(from.state).slice(0, THINNED_STARTS);
      if (starts.length === 0) return;
      await this.#runAll([this.#exploration(0.15, { starts, stays: true, mostParts })], 0, () => {});
      [from] = [...this.bests]
        .flatMap(([count, scored]) => (count <= mostParts ? scored : []))
        .sort((a, b) => a.cost - b.cost);
    }
  }

  /** `starts` are good states from an earlier search. With `isBrief` it only works on those. */
  async run(starts: Picks[], isBrief: boolean): Promise<void> {
    await this.#runAll([this.#exploration(isBrief ? 2 : 0.5, { starts, stays: isBrief })], 0, () => {});
    await this.#prove(SHORT_PROOF_WORK * Math.min(1, this.settings.effort));
    if (!this.isProven && !isBrief) await this.#seedLongLadders();
    if (!this.isProven && !isBrief) await this.#explore();
    if (!this.isProven && !isBrief) await this.#seedLongLadders();
    await this.#thin();
  }

  /** For when the best is known to hold between the scored points, so that the proof will not be wasted. */
  async proveAtLength(): Promise<void> {
    if (!this.isProven) await this.#prove(LONG_PROOF_WORK * this.settings.effort);
  }

  close(): void {
    this.#threaded?.close();
  }
}
