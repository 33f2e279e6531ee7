import type { FrequencyResponse, Goal } from "@dualmatch/core";
import { comment } from "../netlist/comment.js";
import { spiceNumber } from "../netlist/spice-number.js";

/** What the verifier is to check. */
export interface Claims {
  goal: Goal;
  recordedWorstGainDb?: number;
  points: { loadIndex: number; frequencyHz: number; predicted?: FrequencyResponse }[];
}

function directive(keyword: string, fields: Record<string, number | undefined>): string {
  const words = Object.entries(fields).flatMap(([name, value]) =>
    value === undefined ? [] : [`${name}=${spiceNumber(value)}`],
  );
  return `*@${keyword} ${words.join(" ")}`;
}

function rounded(value: number | undefined): number | undefined {
  return value === undefined ? undefined : Number(value.toFixed(10));
}

export function claimLines({ goal, recordedWorstGainDb, points }: Claims): string[] {
  return [
    comment("For `dualmatch verify`: the goal, then each frequency to check, with any prediction."),
    directive("dualmatch", { version: 1 }),
    directive("goal", { min_gain_db: goal.minGainDb, min_return_loss_db: goal.minReturnLossDb }),
    ...(recordedWorstGainDb === undefined
      ? []
      : [directive("recorded", { worst_gain_db: rounded(recordedWorstGainDb) })]),
    ...points.map(({ loadIndex, frequencyHz, predicted }) =>
      directive("point", {
        load: loadIndex + 1,
        hz: frequencyHz,
        gain_db: rounded(predicted?.gainDb),
        s11_re: rounded(predicted?.reflection.re),
        s11_im: rounded(predicted?.reflection.im),
      }),
    ),
  ];
}
