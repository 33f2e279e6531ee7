// Population annealing: many candidates cool together, and the worst are replaced by copies of the best.
import type { Random } from "@dualmatch/core";
import { emptyGenome, type Genome, HALF } from "./genome.js";
import type { Judge } from "./judge.js";
import type { Mutator } from "./mutator.js";

/** A genome that meets every limit on every trial. */
export interface Found {
  genome: Genome;
  cost: number;
  /** As the judge has them. */
  figures: number[];
}

export interface Schedule {
  /** In conditions evaluated. */
  work: number;
  population: number;
  /** Where the temperature starts, in dB of cost. */
  heatDb: number;
  /** To start from. The rest of the population is drawn at random. */
  seeds: readonly Genome[];
  /** The share of its time that is gone. If that runs ahead of the work, stages are skipped, so that it still cools. */
  timeUsed(): number;
}

const STAGES = 40;
const COLD_DB = 0.01;
/** The share of the population that is replaced at each stage. */
const CULLED = 0.1;
/** A new best must gain this much to be worth judging on every trial. */
const LEAST_STEP = 1e-3;
const WORK_PER_STEP = 50_000;

export class Annealer {
  /** Each that was the best when it was found, so the best is last. */
  readonly finds: Found[] = [];
  wasHurried = false;
  private readonly trial = emptyGenome();

  constructor(
    private readonly judge: Judge,
    private readonly mutator: Pick<Mutator, "mutate" | "randomize">,
    private readonly random: Random,
  ) {}

  /** Keeps a genome if it is the best yet. The judge must just have given its cost. Returns false if that was wrong. */
  private offer(genome: Genome, cost: number): boolean {
    const { judge } = this;
    if (judge.penalty > 0 || !(cost < (this.finds.at(-1)?.cost ?? Infinity) - LEAST_STEP)) return true;
    if (!judge.confirm(genome)) return false;
    this.finds.push({ genome: genome.slice(), cost, figures: [...judge.figures] });
    return true;
  }

  /** The genome's cost, once the judge has learnt whatever it can from it. */
  private settle(genome: Genome): number {
    for (let lesson = 0; lesson < 2; lesson++) if (this.offer(genome, this.judge.cost(genome))) break;
    const cost = this.judge.cost(genome);
    return Number.isNaN(cost) ? Infinity : cost;
  }

  /** A Metropolis walk, in place. Drawing the ceiling first lets the judge give up on a bad move early. */
  private walk(genome: Genome, temperatureDb: number, work: number): number {
    const { judge, mutator, trial } = this;
    let end = judge.flat.work + work;
    let cost = this.settle(genome);
    // Moves that are not allowed count too, so that a walk with none left still ends.
    for (; judge.flat.work < end; end--) {
      trial.set(genome);
      if (!mutator.mutate(trial)) continue;
      const next = judge.cost(trial, cost - temperatureDb * Math.log(this.random()));
      if (!(next < Infinity)) continue;
      if (this.offer(trial, next)) {
        genome.set(trial);
        cost = next;
      } else cost = this.settle(genome);
    }
    return cost;
  }

  /** One cooling. It yields now and then, and returns the population, best first. */
  *run({ work, population, heatDb, seeds, timeUsed }: Schedule): Generator<undefined, Genome[]> {
    const { judge, random } = this;
    const members = Array.from({ length: population }, (_, i) => ({
      genome: seeds[i]?.slice() ?? emptyGenome(),
      cost: 0,
    }));
    if (!members.slice(seeds.length).every(({ genome }) => this.mutator.randomize(genome))) return [];
    let pause = judge.flat.work;
    for (let stage = 0; stage < STAGES; stage++) {
      const due = Math.min(STAGES - 1, Math.floor((2 * timeUsed() - 1) * STAGES));
      this.wasHurried ||= due > stage;
      stage = Math.max(stage, due);
      const progress = stage / (STAGES - 1);
      for (const member of members) {
        member.cost = this.walk(
          member.genome,
          heatDb * (COLD_DB / heatDb) ** progress,
          work / STAGES / population,
        );
        if (judge.flat.work < pause) continue;
        pause = judge.flat.work + WORK_PER_STEP;
        yield;
      }
      members.sort((a, b) => a.cost - b.cost);
      // The leaders teach the judge too, or all could settle on something that only the few trials like.
      for (const { genome } of members.slice(0, 2)) judge.confirm(genome);
      judge.reprice(members.slice(0, population / 2).map(({ genome }) => genome));
      const parent = (): Genome => members[Math.floor((population / 2) * random() ** 2)].genome;
      for (const { genome } of members.slice(population - Math.floor(CULLED * population))) {
        genome.set(parent());
        // The two networks depend on each other only through S12, so good ones often go together.
        if (random() < 0.5) genome.set(parent().subarray(HALF, 2 * HALF), HALF);
      }
    }
    return members.map(({ genome }) => genome);
  }
}
