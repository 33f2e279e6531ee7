import { type Design, ladderParts } from "@dualmatch/core";

/** The best network with one number of parts. */
export interface TradeOffStep {
  partCount: number;
  /** Which of the design's networks it is, counted from 1. */
  pick: number;
  /** The gain that the design is ranked by: nominal or, under robust ranking, at the worst corner. */
  gainDb: number;
  /** Over the best with fewer parts. It can be negative, and is 0 for the first step. */
  improvementDb: number;
}

export interface TradeOff {
  /** Fewest parts first. */
  steps: TradeOffStep[];
  /** Where more parts stop paying. It is the last step's count if they never do. */
  enoughParts: number;
}

export interface TradeOffOptions {
  /** What a part has to add to pay for itself. Default 0.1 dB. */
  worthwhileDb?: number;
}

/** Gain against part count, and the count beyond which parts no longer pay for themselves. */
export function tradeOff(design: Design, { worthwhileDb = 0.1 }: TradeOffOptions = {}): TradeOff {
  const robust = design.search?.ranking === "robust";
  const sorted = design.networks
    .map(({ ladder, worstGainDb, tolerance }, i) => ({
      partCount: ladderParts(ladder).length,
      pick: i + 1,
      gainDb: robust && tolerance ? tolerance.worstCorner.gainDb : worstGainDb,
    }))
    .sort((a, b) => a.partCount - b.partCount || b.gainDb - a.gainDb);
  const bests = sorted.filter(({ partCount }, i) => partCount !== sorted[i - 1]?.partCount);
  const steps = bests.map((step, i) => ({
    ...step,
    improvementDb: i === 0 ? 0 : step.gainDb - Math.max(...bests.slice(0, i).map(({ gainDb }) => gainDb)),
  }));
  const net = ({ gainDb, partCount }: TradeOffStep): number => gainDb - worthwhileDb * partCount;
  const enough = steps.reduce((best, step) => (net(step) > net(best) ? step : best), steps[0]);
  return { steps, enoughParts: enough?.partCount ?? 0 };
}
