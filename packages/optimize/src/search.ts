import { type Part, type Problem, powerToDb } from "@dualmatch/core";
import { startThreads } from "#start-threads";
import { type Effort, Explorer } from "./heuristic/explorer.js";
import type { OptimizeOptions, Progress } from "./options.js";
import type { Pacer } from "./pacer.js";
import type { Kernel } from "./proof/kernel.js";
import { firstKeys, type Key } from "./proof/keys.js";
import { listingWork, planProof } from "./proof/plan-proof.js";
import { prove } from "./proof/prove.js";
import { proofFloor } from "./proof/run-task.js";
import { inlineRunner } from "./proof/runner.js";
import { preferred } from "./space/margin.js";
import { Pool } from "./space/pool.js";
import { Scorer } from "./space/scorer.js";
import { createSpace, type Space } from "./space/space.js";

export interface SearchSettings extends Pick<OptimizeOptions, "layout" | "robust" | "threads"> {
  /** In the order of `sortParts`. */
  parts: readonly Part[];
  maxParts: number;
  timeLimitSeconds: number;
  seed: number;
  pacer: Pacer;
  kernel: Kernel;
  /** Called as each stage begins. */
  onStage(): void;
}

/**
 * Effort is planned in counted work, never by the clock, so that the result is the same on any machine.
 * These are rough rates, for two cores and for one.
 */
const PROOF_WORK_PER_SECOND = 80e6;
const EXPLORING_WORK_PER_SECOND = 25e6;
/** Shares of the time limit: for a proof that is made at once, for any proof, and for the heuristic at one part count. */
const SHORT_PROOF_SHARE = 0.1;
const LONG_PROOF_SHARE = 0.7;
const EXPLORING_SHARE = 0.1;
const MOST_EXPLORING_SECONDS = 60;
/** Below this, starting threads takes longer than they save. */
const THREADED_SECONDS = 0.15;
/** After a proof of this much work the next is a long one, so the winners are checked for dips first. */
const CHECKED_WORK = 200_000;
/** The work of a proof grows with each part by about a quarter of the catalogue's size, up to this. */
const MOST_GROWTH = 14;

/** One search of one problem, for every part count up to the most. */
export class Search {
  readonly space: Space;
  readonly pool: Pool;
  /** For each proven part count, a score that no ladder of that many parts or fewer exceeds. */
  readonly ceilings: number[];
  /** Roughly how long the first proof that was not made would take. */
  unprovenSeconds = 0;
  private status: Pick<Progress, "stage" | "partCount" | "fraction">;
  private readonly scorer: Scorer;
  private keys: Key[] = [];
  private lastProofWork = 0;

  /** `earlier` is a search of nearly the same problem, whose winners make a good start. */
  constructor(
    readonly problem: Problem,
    private readonly settings: SearchSettings,
    earlier?: Search,
  ) {
    this.space = createSpace(problem, settings.parts, settings);
    this.scorer = new Scorer(this.space);
    this.pool = new Pool(this.space.inductors);
    this.ceilings = [this.scorer.score([])];
    this.pool.offer([], this.ceilings[0]);
    for (const { codes } of earlier?.pool.winners() ?? []) this.pool.offer(codes, this.scorer.score(codes));
    this.status = { stage: "exploring", partCount: 0, fraction: 0 };
  }

  get provenParts(): number {
    return this.ceilings.length - 1;
  }

  get progress(): Progress {
    const bestGainDb = powerToDb(Math.max(...this.pool.winners().map(({ score }) => score)));
    const { elapsedSeconds } = this.settings.pacer;
    return { ...this.status, provenParts: this.provenParts, bestGainDb, elapsedSeconds };
  }

  /** Yields whenever the winners are worth checking, so that the caller can start again before more is spent. */
  async *run(): AsyncGenerator<void, void> {
    const { parts, maxParts, seed, kernel, timeLimitSeconds } = this.settings;
    const explorer = new Explorer(this.scorer, {
      problem: this.problem,
      parts,
      pool: this.pool,
      kernel,
      seed,
    });
    for (let size = 1; size <= maxParts; size++) {
      await this.explore(explorer, size, {
        work: 2500 * size ** 3,
        rounded: 6,
        searched: 0,
        windowWork: 0,
      });
    }
    // Short proofs come first. Longer ones wait until the heuristic has something good for every part count.
    for (const share of [SHORT_PROOF_SHARE, LONG_PROOF_SHARE]) {
      const provenBefore = this.provenParts;
      while (this.provenParts < maxParts && (await this.proveNext(share * timeLimitSeconds))) {
        if (this.lastProofWork > CHECKED_WORK) yield;
      }
      yield;
      if (share === LONG_PROOF_SHARE && this.provenParts === provenBefore) return;
      for (let size = this.provenParts + 1; size <= maxParts; size++) {
        await this.explore(explorer, size, this.deepEffort(size));
      }
      if (this.provenParts < maxParts) yield;
    }
  }

  /** A share of the time limit; a small one if a proof is likely to follow. */
  private deepEffort(size: number): Effort {
    const { timeLimitSeconds } = this.settings;
    const provable = size === this.provenParts + 1 && this.unprovenSeconds < timeLimitSeconds / 2;
    const seconds = Math.min(timeLimitSeconds * EXPLORING_SHARE, provable ? 1 : MOST_EXPLORING_SECONDS);
    const breadth = Math.ceil(8 * Math.sqrt(seconds));
    return {
      work: (seconds / 2) * EXPLORING_WORK_PER_SECOND,
      windowWork: (seconds / 2) * (PROOF_WORK_PER_SECOND / 2),
      rounded: 6 * breadth,
      searched: breadth,
    };
  }

  private begin(stage: Progress["stage"], partCount: number): void {
    this.status = { stage, partCount, fraction: 0 };
    this.settings.onStage();
  }

  private readonly advance = (fraction: number): void => {
    this.status.fraction = fraction;
  };

  private explore(explorer: Explorer, size: number, effort: Effort): Promise<void> {
    this.begin("exploring", size);
    return this.settings.pacer.run(explorer.explore(size, effort), this.advance);
  }

  /** Proves the next part count, unless that looks like taking more than `allowedSeconds`. */
  private async proveNext(allowedSeconds: number): Promise<boolean> {
    const { space, pool, settings } = this;
    const partCount = this.provenParts + 1;
    const batches = planProof(space, partCount);
    const listing = batches ? listingWork(batches) : Infinity;
    const growth = Math.min(space.partCount / 4, MOST_GROWTH);
    const guess = (listing + this.lastProofWork * growth) / PROOF_WORK_PER_SECOND;
    // An attempt that was given up has left a better estimate.
    const seconds = this.unprovenSeconds || guess;
    // No passive network has a gain above 1, so a near-perfect one needs no search.
    const unbeatable = proofFloor(pool.winners(partCount)) >= 1;
    if (!unbeatable || seconds < THREADED_SECONDS) {
      this.unprovenSeconds = seconds;
      if (!batches || seconds > allowedSeconds) return false;
      this.begin("proving", partCount);
      const edges = firstKeys(this.scorer, this.problem.bands, preferred(pool.winners(partCount)).codes);
      const workspace = { space, kernel: settings.kernel };
      const runner =
        seconds < THREADED_SECONDS
          ? inlineRunner(workspace, settings.pacer)
          : startThreads(workspace, settings.pacer, settings.threads);
      const outcome = await prove(pool, runner, {
        partCount,
        batches,
        keys: this.keys.length > edges.length ? this.keys : edges,
        maxWork: allowedSeconds * PROOF_WORK_PER_SECOND,
        onProgress: this.advance,
      });
      this.unprovenSeconds = (listing + outcome.work) / PROOF_WORK_PER_SECOND;
      if (!outcome.proven) return false;
      this.keys = outcome.keys;
      this.lastProofWork = outcome.work;
    }
    this.unprovenSeconds = 0;
    this.ceilings.push(proofFloor(pool.winners(partCount)));
    return true;
  }
}
