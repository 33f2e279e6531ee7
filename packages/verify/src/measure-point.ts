import {
  type Bench,
  benchName,
  benchVectors,
  decibels,
  isPassive,
  type Measurement,
  type Meters,
  measureBench,
  metersOf,
  type Sample,
  terminals,
  UNKNOWN,
} from "./bench.js";
import { inScope } from "./deck/read-claims.js";
import type { Deck } from "./deck/read-deck.js";
import type { VerifiedPoint } from "./verification.js";

export interface Meter {
  bench: Bench;
  meters: Meters;
  vectors: string[];
  /** A source without resistance is an error at a listed point, and between them a gain that is unknown. */
  measure(sample: Sample, between?: boolean): VerifiedPoint;
}

/** One bench at one frequency. */
export interface Reading {
  meter: Meter;
  sample: Sample;
}

/** Reads one bench, with its twins: `1r` is driven from the output, and `1d` ends in the transistor. */
export function meterFor(deck: Deck, bench: Bench): Meter {
  const name = benchName(bench);
  // With an `Xefficiency`, or for feed 2 an `Xefficiency2`, the AC voltage of that node is the efficiency, as a ratio.
  const node = `efficiency${(bench.feed ?? 1) > 1 ? bench.feed : ""}`;
  const efficiency = deck.top.cards.some(({ text }) => text.toLowerCase().startsWith(`x${node} `));
  const twins = ["", ...(deck.amplifier ? ["r"] : []), ...(deck.device ? ["d"] : [])];
  const meters = Object.fromEntries(twins.map((twin) => [twin, metersOf(deck.top, name + twin)]));
  const idleFeeds = deck.rejects.flatMap((each) =>
    each.toFeed && inScope(each, bench) ? metersOf(deck.top, name, each.toFeed) : [],
  );
  const hasStates = deck.benches.some(({ state }) => state > 0);
  return {
    bench,
    meters: meters[""],
    vectors: [
      ...[...Object.values(meters), ...idleFeeds].flatMap(benchVectors),
      ...(efficiency ? [`v(${node})`] : []),
    ],
    measure(sample, between = false): VerifiedPoint {
      const { frequencyHz } = sample;
      const read = (twin: string): Measurement => {
        const ends = terminals(sample, meters[twin]);
        return between && !isPassive(ends) ? UNKNOWN : measureBench(ends, frequencyHz);
      };
      const point: VerifiedPoint = {
        frequencyHz,
        loadIndex: bench.loadIndex,
        ...(hasStates && { state: bench.state }),
        ...(bench.feed && { feed: bench.feed }),
        ...(bench.throw && { throw: bench.throw }),
        ...read(""),
        ...(between && { between }),
      };
      if (efficiency) point.efficiencyDb = decibels(sample.read(`v(${node})`)[0]);
      if (deck.amplifier) point.outputReturnLossDb = read("r").returnLossDb;
      if (deck.device) {
        point.aimErrorDb = point.returnLossDb;
        point.returnLossDb = read("d").returnLossDb;
      }
      return point;
    },
  };
}
