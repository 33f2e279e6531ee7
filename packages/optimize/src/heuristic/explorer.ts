import type { Part, Problem } from "@dualmatch/core";
import type { Kernel } from "../proof/kernel.js";
import { firstKeys } from "../proof/keys.js";
import type { Pool } from "../space/pool.js";
import type { Scorer } from "../space/scorer.js";
import { closedFormSeeds } from "./closed-form-seeds.js";
import { descend, searchAround } from "./improve.js";
import { Mutator } from "./mutator.js";
import { below, type Random, seededRandom } from "./random.js";
import { type Refined, Refiner } from "./refiner.js";
import { roundSketch, type Sketch, sketchSize, topologyOf } from "./sketch.js";
import { SmoothScore } from "./smooth-score.js";
import { createSpines } from "./spine.js";

export interface ExplorerOptions {
  problem: Problem;
  parts: readonly Part[];
  pool: Pool;
  kernel: Kernel;
  seed: number;
}

/** How hard to look at one part count. */
export interface Effort {
  /** For continuous refinement, in parts evaluated at one sample. */
  work: number;
  /** The best this many topologies are rounded and stepped downhill. */
  rounded: number;
  /** Around this many of those, every combination of nearby values is searched. */
  searched: number;
}

/** Starts that are made whatever the work allowed, since many bands and loads make each one costly. */
const FEWEST_STARTS = 12;
/** A sketch is finished only if it comes near the topology of this rank. */
const RIVAL_RANK = 12;
/** The best this many topologies of a size may be mutated. */
const PARENTS = 200;

/**
 * Looks for good ladders without proving anything: it refines closed-form networks, random ladders and
 * mutations of the best so far with continuous values, then rounds the best and improves them part by part.
 */
export class Explorer {
  /** For each part count, the best sketch of each topology, best first. */
  private readonly elite: (Refined & { topology: string })[][] = [];
  private readonly smooth: SmoothScore;
  private readonly refiner: Refiner;
  private readonly mutator: Mutator;
  private readonly random: Random;
  private readonly seeds: Sketch[][] = [];

  constructor(
    private readonly scorer: Scorer,
    private readonly options: ExplorerOptions,
  ) {
    const { space } = scorer;
    const spines = createSpines(space, options.parts);
    this.random = seededRandom(options.seed);
    this.smooth = new SmoothScore(space, options.problem, spines);
    this.refiner = new Refiner(this.smooth);
    this.mutator = new Mutator(space, spines, this.random);
  }

  /** Offers the pool ladders of exactly `size` parts. Yields the fraction done. */
  *explore(size: number, effort: Effort): Generator<number | undefined, void> {
    const { smooth } = this;
    const begun = smooth.work;
    if (!this.elite[size]) {
      this.elite[size] = [];
      for (const seed of this.seedsOf(size)) {
        this.refine(seed, size);
        yield 0;
        if (smooth.work - begun > effort.work / 2) break;
      }
    }
    for (let starts = 0; starts < FEWEST_STARTS || smooth.work - begun < effort.work; starts++) {
      this.refine(this.propose(size), size);
      yield Math.min(1, (smooth.work - begun) / effort.work);
    }
    yield* this.polish(size, effort);
  }

  private seedsOf(size: number): Sketch[] {
    if (size < 4) return [];
    const stages = size < 6 ? 1 : 2;
    this.seeds[stages] ??= closedFormSeeds(this.options.problem, stages);
    return this.seeds[stages]
      .filter((seed) => sketchSize(seed) <= size && this.mutator.allows(seed))
      .map((seed) => this.mutator.grow(seed, size));
  }

  /** One of the best sketches of a size: mostly the very best, but with a long tail. */
  private parent(size: number): Sketch {
    const ranked = this.elite[size] ?? [];
    return ranked[Math.floor(Math.min(ranked.length, PARENTS) * this.random() ** 3)]?.sketch ?? [];
  }

  private propose(size: number): Sketch {
    const { mutator, random } = this;
    const choice = random();
    if (choice < 0.2) return mutator.grow([], size);
    if (choice < 0.5) return mutator.grow(this.parent(size - 1 - below(random, 2)), size);
    if (choice < 0.6) return mutator.grow(mutator.shake(this.parent(size), 1), size);
    return mutator.grow(mutator.shrink(this.parent(size), 1 + below(random, 3)), size);
  }

  private refine(start: Sketch, size: number): void {
    const ranked = this.elite[size];
    const refined = this.refiner.refine(start, ranked[RIVAL_RANK]?.excess ?? Infinity);
    const topology = topologyOf(start);
    const known = ranked.findIndex((other) => other.topology === topology);
    if (known >= 0 && ranked[known].excess <= refined.excess) return;
    if (known >= 0) ranked.splice(known, 1);
    const rank = ranked.findLastIndex((other) => other.excess <= refined.excess) + 1;
    ranked.splice(rank, 0, { ...refined, topology });
    // A search that is stopped at any moment should have something to show.
    if (rank === 0) this.round(refined.sketch);
  }

  private round(sketch: Sketch): void {
    const { codes, score } = descend(this.scorer, roundSketch(sketch, this.smooth.spines));
    this.options.pool.offer(codes, score);
  }

  private *polish(size: number, { rounded, searched }: Effort): Generator<undefined, void> {
    const { scorer } = this;
    const { pool, problem, kernel } = this.options;
    for (const { sketch } of this.elite[size].slice(0, rounded)) {
      this.round(sketch);
      yield;
    }
    for (let candidate of pool.ranked(size).slice(0, searched)) {
      for (let before = -1; candidate.score > before; ) {
        before = candidate.score;
        const keys = firstKeys(scorer, problem.bands, candidate.codes);
        candidate = yield* searchAround({ space: scorer.space, kernel }, candidate, keys);
        pool.offer(candidate.codes, candidate.score);
      }
    }
  }
}
