import { type Codes, SHUNT } from "../space/branch-code.js";
import { MARGIN, preferred } from "../space/margin.js";
import type { Candidate } from "../space/pool.js";
import { Scorer } from "../space/scorer.js";
import type { Space } from "../space/space.js";
import type { Kernel, Rows, Tree } from "./kernel.js";
import { type Key, mergeKeys, missingKey } from "./keys.js";
import { listHalves, listMiddles } from "./list-points.js";
import { pairKeys } from "./pair-keys.js";
import { type Join, listingWork } from "./plan-proof.js";
import { type Chunk, chunkSize } from "./slots.js";

/** Part of a proof. Its outcome depends on nothing but this and the space, whichever thread runs it. */
export interface Task {
  joins: Join[];
  /** Branches that every ladder has next to the source and to the load, each from there inwards. Default: none. */
  ends?: { source: Codes; load: Codes };
  keys: Key[];
  partCount: number;
  /** The best score known with `partCount` parts. */
  best: number;
  /** The winners with fewer parts. */
  simpler: Candidate[];
  /** Until this much work is done, any improvement on `best` is sought, however slight. */
  exactWork: number;
  /** The task gives up after this much work. */
  maxWork: number;
}

export interface TaskResult {
  /** Bounds and gains worked out. Listing the halves is not counted. */
  work: number;
  /** The task's keys and any that it added. */
  keys: Key[];
}

/** Scoring a ladder at one sample takes about as long as this many bounds. */
const WORK_PER_GAIN = 4;
const WORK_PER_STEP = 500_000;
/** Few enough that the engine gets to swap in its optimised code early. */
const BOUNDS_PER_CALL = 20_000;
/** Ladders that pass the keys and then fail are kept as evidence for another key: one in so many, this many. */
const MISS_STRIDE = 32;
const MISSES_KEPT = 48;
/** Another key is worth having once there is a miss in every so much work. */
const WORK_PER_MISS = 300;

/**
 * What a proof has to rule out: more than the margin above the network that would be recommended. The best
 * score plus the margin would not do, since the recommended network may itself be a margin below the best.
 */
export function proofFloor(winners: readonly Omit<Candidate, "codes">[]): number {
  return preferred(winners).score * MARGIN;
}

/** What a thread needs to run tasks, one at a time. */
export interface Workspace {
  space: Space;
  kernel: Kernel;
}

class TaskRun {
  work = 0;
  keys: Key[];
  private best: number;
  private proofFloor: number;
  private readonly scorer: Scorer;
  private readonly kernel: Kernel;
  /** The keys as the kernel has them. Empty until the trees are planted. */
  private lanes: Key[] = [];
  private loadTree: Tree | undefined;
  private misses = 0;
  private evidence: Codes[] = [];
  private missStride = MISS_STRIDE;

  constructor(
    { space, kernel }: Workspace,
    private readonly task: Task,
  ) {
    this.kernel = kernel;
    this.keys = task.keys;
    this.best = task.best;
    this.proofFloor = proofFloor([...task.simpler, { partCount: task.partCount, score: task.best }]);
    this.scorer = new Scorer(space);
  }

  private get floor(): number {
    return this.work < this.task.exactWork ? this.best : this.proofFloor;
  }

  /** Whether there is still work allowed, and room below a gain of 1. */
  private get active(): boolean {
    return this.work < this.task.maxWork && this.floor < 1;
  }

  *run(): Generator<Candidate | undefined, void> {
    for (const join of this.task.joins) while (this.active && (yield* this.walk(join)));
  }

  private plantHalves(role: "source" | "load", chunk: Chunk, side: number): Tree | undefined {
    const { space } = this.scorer;
    const termination = role === "source" ? space.sourceOhms : space.loadOhms;
    const options = {
      keys: this.lanes,
      termination,
      end: this.task.ends?.[role] ?? [],
      side,
      floor: this.floor,
    };
    return this.kernel.plant(role, chunkSize(chunk), (rows) => listHalves(space, chunk, options, rows));
  }

  /** Returns true if it stopped because it added a key, and so has to start again. */
  private *walk({ source, middle, load }: Join): Generator<Candidate | undefined, boolean> {
    const { kernel, keys, scorer, task } = this;
    const { space } = scorer;
    const { side } = middle[0].shape[0];
    if (this.lanes.length === 0) {
      this.lanes = pairKeys(space, keys);
      kernel.reset(this.lanes.length, this.floor);
      this.loadTree = this.plantHalves("load", load, side);
      yield;
    }
    if (this.loadTree === undefined) return false;
    const sourceTree = this.plantHalves("source", source, side);
    const sourceR = space.sourceOhms[2 * keys[0].sample];
    const fill = (rows: Rows): number => listMiddles(space, middle, this.lanes, rows);
    const middleTree = kernel.plant(
      "middle",
      chunkSize(middle),
      fill,
      side === SHUNT ? 1 / sourceR : sourceR,
    );
    if (sourceTree === undefined || middleTree === undefined) return false;

    kernel.begin(sourceTree, middleTree, this.loadTree);
    for (let pause = this.work; !kernel.done && this.active; ) {
      if (this.work >= pause) {
        pause = this.work + WORK_PER_STEP;
        yield;
      }
      const { bounds, ladders } = kernel.advance(this.floor, BOUNDS_PER_CALL);
      this.work += bounds;
      for (const inner of ladders) {
        const codes = task.ends ? [...task.ends.source, ...inner, ...task.ends.load.toReversed()] : inner;
        const before = scorer.evaluations;
        const score = scorer.score(codes, this.best);
        this.work += WORK_PER_GAIN * (scorer.evaluations - before);
        if (score > 0) {
          const found = { codes, partCount: task.partCount, score };
          this.best = score;
          this.proofFloor = proofFloor([...task.simpler, found]);
          yield found;
        } else if (this.learnFromMiss(codes)) return true;
      }
    }
    return false;
  }

  /** Returns true if the misses have shown the need for another key. */
  private learnFromMiss(codes: Codes): boolean {
    if (++this.misses % this.missStride !== 0 || this.evidence.push(codes) < MISSES_KEPT) return false;
    const worthwhile = this.misses * WORK_PER_MISS > this.work + listingWork([this.task.joins]);
    const key = worthwhile ? missingKey(this.scorer, this.evidence, this.floor) : undefined;
    const keys = key ? mergeKeys(this.keys, [key]) : this.keys;
    this.evidence = [];
    if (keys.length === this.keys.length) {
      this.missStride *= 2;
      return false;
    }
    this.keys = keys;
    this.lanes = [];
    this.misses = 0;
    return true;
  }
}

/** Yields each better ladder that it finds, and nothing now and then so that its caller can stop it. */
export function* runTask(workspace: Workspace, task: Task): Generator<Candidate | undefined, TaskResult> {
  const run = new TaskRun(workspace, task);
  yield* run.run();
  return { work: run.work, keys: run.keys };
}
