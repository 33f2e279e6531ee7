import type { Codes } from "../space/branch-code.js";
import { MARGIN, preferred } from "../space/margin.js";
import type { Candidate } from "../space/pool.js";
import { Scorer } from "../space/scorer.js";
import type { Space } from "../space/space.js";
import { BoxTree } from "./box-tree.js";
import { type Key, MAX_KEYS, mergeKeys, missingKey } from "./keys.js";
import { listHalves, listMiddles } from "./list-points.js";
import type { Join } from "./plan-proof.js";
import type { Chunk } from "./slots.js";
import { TreeWalk } from "./tree-walk.js";

/** Part of a proof. Its outcome depends on nothing but this and the space, whichever thread runs it. */
export interface Task {
  joins: Join[];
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

const WORK_PER_STEP = 100_000;
/** Ladders that pass the keys and then fail are kept as evidence for another key: one in so many, this many. */
const MISS_STRIDE = 32;
const MISSES_KEPT = 48;
/** Another key is worth having once there is a miss in every so many bounds. */
const BOUNDS_PER_MISS = 100;

/**
 * What a proof has to rule out: more than the margin above the network that would be recommended. The best
 * score plus the margin would not do, since the recommended network may itself be a margin below the best.
 */
export function proofFloor(winners: readonly Omit<Candidate, "codes">[]): number {
  return preferred(winners).score * MARGIN;
}

class TaskRun {
  work = 0;
  keys: Key[];
  private best: number;
  private proofFloor: number;
  private readonly scorer: Scorer;
  private loadTree: BoxTree | undefined;

  constructor(
    private readonly space: Space,
    private readonly task: Task,
  ) {
    this.keys = task.keys;
    this.best = task.best;
    this.proofFloor = proofFloor([...task.simpler, { partCount: task.partCount, score: task.best }]);
    this.scorer = new Scorer(space);
  }

  private get floor(): number {
    return this.work < this.task.exactWork ? this.best : this.proofFloor;
  }

  private halves(chunk: Chunk, termination: Float64Array, side: number): BoxTree {
    const options = { keys: this.keys, termination, side, floor: this.floor };
    return new BoxTree(listHalves(this.space, chunk, options));
  }

  private startWalk({ source, middle, load }: Join): TreeWalk {
    const { space, keys } = this;
    const { side } = middle[0].shape[0];
    const sourceR = space.sourceOhms[2 * keys[0].sample];
    this.loadTree ??= this.halves(load, space.loadOhms, side);
    return new TreeWalk(
      this.halves(source, space.sourceOhms, side),
      new BoxTree(listMiddles(space, middle, keys), side ? 1 / sourceR : sourceR),
      this.loadTree,
    );
  }

  /** Returns true if it stopped because it added a key, and so has to start again. */
  *join(join: Join): Generator<Candidate | undefined, boolean> {
    const { task, scorer } = this;
    const walk = this.startWalk(join);
    let kept: Codes[] = [];
    let misses = 0;
    let patience = 1;
    let pause = this.work;
    while (!walk.done && this.floor < 1 && this.work < task.maxWork) {
      if (this.work >= pause) {
        pause = this.work + WORK_PER_STEP;
        yield;
      }
      const before = walk.bounds;
      const evaluations = scorer.evaluations;
      walk.floor = this.floor;
      const codes = walk.next(before + WORK_PER_STEP);
      const score = codes ? scorer.score(codes, this.best) : 0;
      this.work += walk.bounds - before + scorer.evaluations - evaluations;
      if (!codes) continue;
      if (score > 0) {
        const found = { codes, partCount: task.partCount, score };
        this.best = score;
        this.proofFloor = proofFloor([...task.simpler, found]);
        yield found;
      } else if (++misses % (MISS_STRIDE * patience) === 0 && kept.push(codes) === MISSES_KEPT) {
        const worthwhile = misses * BOUNDS_PER_MISS > walk.bounds && this.keys.length < MAX_KEYS;
        const key = worthwhile ? missingKey(scorer, kept, walk.floor) : undefined;
        if (key && this.addKey(key)) return true;
        kept = [];
        patience *= 2;
      }
    }
    return false;
  }

  private addKey(key: Key): boolean {
    const keys = mergeKeys(this.keys, [key]);
    if (keys.length === this.keys.length) return false;
    this.keys = keys;
    this.loadTree = undefined;
    return true;
  }
}

/** Yields each better ladder that it finds, and nothing now and then so that its caller can stop it. */
export function* runTask(space: Space, task: Task): Generator<Candidate | undefined, TaskResult> {
  const run = new TaskRun(space, task);
  for (const join of task.joins) while (run.work < task.maxWork && (yield* run.join(join)));
  return { work: run.work, keys: run.keys };
}
