import type { Band, FrequencyResponse, Goal } from "@dualmatch/core";
import { comment } from "../netlist/comment.js";
import { spiceNumber } from "../netlist/spice-number.js";

/** What the verifier is to check. */
export interface Claims {
  goal: Goal;
  bands: readonly Band[];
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

export function pointLine({ loadIndex, frequencyHz, predicted }: Claims["points"][number]): string {
  return directive("point", {
    load: loadIndex + 1,
    hz: frequencyHz,
    gain_db: rounded(predicted?.gainDb),
    s11_re: rounded(predicted?.reflection.re),
    s11_im: rounded(predicted?.reflection.im),
  });
}

export function claimLines({ goal, bands, recordedWorstGainDb, points }: Claims): string[] {
  const recorded = rounded(recordedWorstGainDb);
  return [
    comment("For `dualmatch verify`: the goal, then each frequency to check, with any prediction."),
    directive("dualmatch", { version: 1 }),
    directive("goal", { min_gain_db: goal.minGainDb, min_return_loss_db: goal.minReturnLossDb }),
    ...bands.map(({ lowHz, highHz }) => directive("band", { low_hz: lowHz, high_hz: highHz })),
    ...(recorded === undefined ? [] : [directive("recorded", { worst_gain_db: recorded })]),
    ...points.map(pointLine),
  ];
}
