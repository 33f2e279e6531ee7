// All that a design records of one fitting, read from the one judge.
import { assess } from "../assess/assess.js";
import { NO_GAIN_DB } from "../assess/builds.js";
import type { Limit } from "../assess/study.js";
import type { Solution } from "../design/design.js";
import type { Problem } from "../model/problem.js";
import { hasScoreOffsets } from "../objective/samples.js";
import { stressIn } from "../objective/stress.js";
import type { Fitting } from "./circuit-problem.js";
import { circuitStudy } from "./circuit-study.js";
import { circuitOf } from "./fitted-circuit.js";
import { powerSplit } from "./power-split.js";

/** Less than this is rounding. */
const LEAST_DIP_DB = 0.001;

/** A fitting's figures at nominal values. What only its origin could vouch for, such as `optimal`, is dropped. */
export function scoreSolution(problem: Problem, fitting: Fitting): Solution {
  const study = circuitStudy(problem, fitting);
  const between: Limit = { measure: "gain", spans: study.passband, over: "known" };
  const ofBands = circuitOf(problem).feeds.map(({ bands }, feed) =>
    bands.map((band) => {
      const spans = study.passband.filter((span) => span.from === feed && span.band === band);
      return (["gain", "return-loss"] as const).map((measure): Limit => ({ measure, spans, over: "scored" }));
    }),
  );
  const { verdicts, checks } = assess({ ...study, limits: [...study.limits, between, ...ofBands.flat(2)] });
  const verdictOn = (limit: Limit): (typeof verdicts)[number] =>
    verdicts.filter((one) => one.limit === limit)[0];
  const [worstGainDb, scoreDb] = verdicts.map(({ figure = NO_GAIN_DB }) => figure);
  const { figure: gainDb = NO_GAIN_DB, frequencyHz } = verdictOn(between);
  return {
    worstGainDb,
    ...(hasScoreOffsets(problem) && { scoreDb }),
    feeds: fitting.feeds.map(({ ladder, pads }, feed) => ({
      ladder,
      ...(pads && { pads }),
      bands: ofBands[feed].map(([gain, returnLoss]) => ({
        ...powerSplit(problem, verdictOn(gain)),
        worstReturnLossDb: verdictOn(returnLoss).figure ?? 0,
      })),
    })),
    sites: fitting.sites,
    ...(gainDb < worstGainDb - LEAST_DIP_DB && { dip: { frequencyHz, gainDb } }),
    ...(checks.length > 0 && { requirements: checks }),
    ...(problem.requirements?.powerWatts !== undefined && { stress: stressIn(study, study.passband) }),
  };
}
