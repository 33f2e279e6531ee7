import {
  type Amplifier,
  bandCentre,
  type DcPath,
  evaluateAmplifier,
  type Problem,
  type Random,
  seededRandom,
} from "@dualmatch/core";
import { Assessor, amplifierFigures, amplifierStudy, assess, hasGainMargin } from "@dualmatch/core/internal";
import { type Pacer, Stopped } from "../pacer.js";
import { Annealer, type Found } from "./anneal.js";
import type { FlatAmplifier } from "./flat-amplifier.js";
import { decode, EMITTER, type Genome } from "./genome.js";
import { type Aim, Judge } from "./judge.js";
import { Mutator } from "./mutator.js";
import { SiteMutator } from "./site-mutator.js";

export interface AmplifierSearchSettings {
  flat: FlatAmplifier;
  /** How many of the tables' parts, at their end, are bypass capacitors. */
  bypasses: number;
  maxParts: number;
  /** Conditions that a search with an effort of 1 evaluates. */
  work: number;
  /** Of all the searches that are planned, and when they must be over. */
  totalEffort: number;
  endSeconds: number;
  seed: number;
  pacer: Pacer;
}

/** How to look. Effort is counted, so the result is the same on any machine that keeps up with the time limit. */
export interface Attempt {
  effort: number;
  /** Good genomes for a like aim. With them the search starts cooler. */
  seeds?: readonly Genome[];
  /** Default: the problem's. */
  dc?: readonly DcPath[];
}

/** An amplifier that core's assessment has confirmed. */
export interface Offer {
  amplifier: Amplifier;
  genome: Genome;
  /** For its builds. */
  assessor: Assessor;
}

const POPULATION = 40;
const SEEDED_POPULATION = 12;
const HOT_DB = 1;
const WARM_DB = 0.3;
/** When core finds a miss between the search's own points, this much more effort is spent with that point added. */
const REPAIR_EFFORT = 0.02;
const MOST_REPAIRS = 3;

/** Any number of searches of one problem's tables, each for its own aim. */
export class AmplifierSearch {
  /** The search in hand. */
  annealer: Annealer | undefined;
  /** Once it is set, every design has this one of the emitter's values. */
  emitter: number | undefined;
  /** Whether a search had to skip steps to end in time. */
  wasHurried = false;
  private effortLeft: number;
  private readonly random: Random;

  constructor(
    readonly problem: Problem,
    readonly settings: AmplifierSearchSettings,
  ) {
    this.random = seededRandom(settings.seed);
    this.effortLeft = settings.totalEffort;
  }

  /** How much of its share of the time a search that starts now has used. Later ones must get theirs. */
  private clock(effort: number): () => number {
    const { pacer, endSeconds } = this.settings;
    const start = pacer.elapsedSeconds;
    const allowed = ((endSeconds - start) * effort) / Math.max(effort, this.effortLeft);
    this.effortLeft -= effort;
    return () => (allowed > 0 ? (pacer.elapsedSeconds - start) / allowed : 1);
  }

  /** What meets the aim's limits, best first, and the genomes that it ended with. A stop ends it early. */
  async seek(
    aim: Aim,
    { effort, seeds = [], dc = this.problem.requirements?.dc ?? [] }: Attempt,
    heatDb = seeds.length > 0 ? WARM_DB : HOT_DB,
  ): Promise<{ finds: Found[]; last: Genome[] }> {
    const { flat, bypasses, maxParts, work, pacer } = this.settings;
    const { random, problem, emitter } = this;
    const mutator = new (problem.board?.sites ? SiteMutator : Mutator)({
      problem,
      parts: flat.tables.parts,
      bypasses,
      emitters: emitter === undefined ? flat.tables.emitters.length : 1,
      maxParts,
      centresHz: problem.bands.map(bandCentre),
      dc,
      random,
    });
    const annealer = new Annealer(new Judge(flat, aim), mutator, random);
    this.annealer = annealer;
    const population = seeds.length > 0 ? SEEDED_POPULATION : POPULATION;
    const starts = Array.from({ length: seeds.length && population }, (_, i) =>
      seeds[i % seeds.length].slice(),
    );
    if (emitter !== undefined) for (const genome of starts) genome[EMITTER] = emitter;
    let last: Genome[] = [];
    try {
      last = await pacer.run(
        annealer.run({
          work: effort * work,
          population,
          heatDb,
          seeds: starts,
          timeUsed: this.clock(effort),
        }),
      );
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
    }
    this.wasHurried ||= annealer.wasHurried;
    return { finds: annealer.finds.toReversed(), last };
  }

  /** Asks core's assessment. Wherever that finds a limit missed, the search will look from now on. */
  private confirm(genome: Genome, robust: boolean): Offer | undefined {
    const { tables } = this.settings.flat;
    const [problem, networks] = [
      tables.problemWith(genome[EMITTER]),
      decode(genome, tables.parts, this.problem.board),
    ];
    const assessor = new Assessor(amplifierStudy(problem, networks, { margin: true }));
    const figures = hasGainMargin(problem)
      ? evaluateAmplifier(problem, networks)
      : amplifierFigures(assessor);
    const { verdicts, met } = assess(assessor, { corners: robust });
    if (robust ? met : figures.requirements.every((check) => check.met))
      return { amplifier: { ...networks, ...figures }, genome, assessor };
    for (const { met, frequencyHz } of verdicts) if (!met) tables.watch(frequencyHz);
    return undefined;
  }

  /** The best that core confirms: the first of the finds, or it repaired, or failing that an earlier find. */
  async best(aim: Aim, finds: readonly Found[]): Promise<Offer | undefined> {
    let genome: Genome | undefined = finds[0]?.genome;
    for (let repairs = 0; genome; repairs++) {
      const offer = this.confirm(genome, aim.robust);
      if (offer) return offer;
      if (repairs === MOST_REPAIRS) break;
      this.effortLeft += REPAIR_EFFORT;
      genome = (await this.seek(aim, { effort: REPAIR_EFFORT, seeds: [genome] }, WARM_DB / 10)).finds[0]
        ?.genome;
    }
    for (let i = 1; i < finds.length; i *= 2) {
      const offer = this.confirm(finds[i].genome, aim.robust);
      if (offer) return offer;
    }
    return undefined;
  }
}
