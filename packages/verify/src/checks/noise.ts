// The noise figure, from ngspice's `.noise`. That analysis gives `hertz` a wrong value, so each frequency is a run.

import {
  type Bench,
  benchName,
  decibels,
  FLOOR_DB,
  isPassive,
  measureBench,
  metersOf,
  type Sample,
  sourceOhms,
  terminals,
  UNKNOWN,
} from "../bench.js";
import { least, lowest } from "../least.js";
import { type Phasor, size, subtract } from "../phasor.js";
import type { Simulator } from "../simulator.js";
import type { RequirementVerdict } from "../verification.js";
import { decibelText, frequencyText } from "../wording.js";
import { LIMIT_SLACK_DB } from "./goal.js";

/** 4·k·T at the standard 290 K, in V²/Hz for each ohm. */
const THERMAL_NOISE = 4 * 1.380649e-23 * 290;

const UNKNOWN_DB = -FLOOR_DB;

/** Reflections this near each other stand for the same source. */
const ALIKE = 0.03;
const MOST_ADDED = 20;

/** The figures that have been simulated, by bench and frequency. */
export class NoiseMeter {
  private readonly found = new Map<string, { sample: Sample; db: number }>();

  constructor(private readonly simulator: Simulator) {}

  /** The ports of the twin `1n` are silent, so F is 1 plus the noise at its generator over the source's own. */
  async at(bench: Bench, sample: Sample): Promise<number> {
    const name = benchName(bench);
    const key = `${name} ${sample.frequencyHz.toPrecision(14)}`;
    const ends = terminals(sample, metersOf(this.simulator.deck.top, name));
    if (!this.found.has(key)) {
      const volts = await this.simulator.inputNoise(`${name}n`, sample.frequencyHz);
      const db = isPassive(ends) ? decibels(1 + volts ** 2 / (THERMAL_NOISE * sourceOhms(ends))) : UNKNOWN_DB;
      this.found.set(key, { sample, db });
    }
    return this.found.get(key)?.db ?? UNKNOWN_DB;
  }

  private worst(): { sample: Sample; db: number } {
    return least([...this.found.values()], ({ db }) => -db);
  }

  /** Noise follows the source that the transistor sees, so it is tried wherever the match is unlike any tried yet. */
  private async cover(bench: Bench, swept: readonly Sample[]): Promise<void> {
    const meters = metersOf(this.simulator.deck.top, benchName(bench));
    const reflectionOf = (sample: Sample): Phasor => {
      const ends = terminals(sample, meters);
      return (isPassive(ends) ? measureBench(ends, sample.frequencyHz) : UNKNOWN).reflection;
    };
    const reflections = swept.map(reflectionOf);
    for (let added = 0; added < MOST_ADDED && swept.length > 0; added++) {
      const tried = [...this.found.values()].map(({ sample }) => reflectionOf(sample));
      const gaps = reflections.map((reflection) =>
        lowest(tried, (other) => size(subtract(reflection, other))),
      );
      const widest = least([...gaps.keys()], (i) => -gaps[i]);
      if (gaps[widest] < ALIKE) return;
      await this.at(bench, swept[widest]);
    }
  }

  /** Covers the first bench's samples, climbs along them from the worst, then tries every bench at the top. */
  async judge(swept: readonly Sample[]): Promise<{ db: number; verdicts: RequirementVerdict[] }> {
    const { benches, noise } = this.simulator.deck;
    const { maxDb = Infinity } = noise ?? {};
    await this.cover(benches[0], swept);
    for (const step of maxDb < Infinity ? [4, 2, 1] : []) {
      const top = swept.findIndex(({ frequencyHz }) => frequencyHz >= this.worst().sample.frequencyHz);
      for (const sample of [swept[top - step], swept[top + step]])
        if (sample) await this.at(benches[0], sample);
    }
    const { sample } = this.worst();
    for (const bench of benches) await this.at(bench, sample);
    const { db } = this.worst();
    const found = `worst ${db < UNKNOWN_DB ? decibelText(db) : "unknown"}, at ${frequencyText(sample.frequencyHz)}`;
    const text = `noise figure ≤ ${maxDb} dB: ${found}`;
    return {
      db,
      verdicts: maxDb < Infinity ? [{ kind: "noise-figure", met: db <= maxDb + LIMIT_SLACK_DB, text }] : [],
    };
  }
}
