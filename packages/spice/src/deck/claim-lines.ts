// The `*@` comments that tell the verifier what to check. The verifier's README lists them.
import {
  type Band,
  type Goal,
  type Phasor,
  type Problem,
  type Ratings,
  type RequirementCheck,
  sameBand,
} from "@dualmatch/core";
import { comment, plainText } from "../netlist/comment.js";
import { spiceNumber } from "../netlist/spice-number.js";
import type { Bench, Setup } from "../setups.js";

export interface ClaimedPoint<Where extends Bench = Setup> {
  setup: Where;
  frequencyHz: number;
  /** The prediction, by measure. */
  figures?: Partial<Record<string, number>>;
  reflection?: Phasor;
  /** Set for a point that is not a scored one: false if the recorded figures count it all the same. */
  between?: boolean;
}

export interface Claims {
  goal: Goal;
  /** Whether the goal is the user's own. */
  stated: boolean;
  recorded?: { worstGainDb: number; scoreDb?: number };
  /** The parts that have probes, by their names in the netlist. */
  rated?: Map<string, Ratings>;
  /** Where an amplifier must be stable. */
  stability?: Band;
  maxRippleDb?: number;
  /** Present if ngspice is to find the noise figure. */
  noise?: { maxDb?: number };
  /** Whether ngspice can judge the DC paths. */
  dc: boolean;
  /** Why the transistor behind the load may oscillate. */
  oscillation?: string;
  /** The requirements that ngspice cannot check, as core finds them. */
  analysed?: Pick<RequirementCheck, "label" | "met">[];
  warnings?: string[];
  points: ClaimedPoint[];
}

/** The transistor, if the load is only what a network should aim at, and not what it really meets. */
export function aimedDevice({ device }: Pick<Problem, "device">): Problem["device"] {
  return device?.match === "terminated" ? undefined : device;
}

export function directive(keyword: string, fields: Record<string, number | undefined> = {}): string {
  const words = Object.entries(fields).flatMap(([name, value]) =>
    value === undefined ? [] : [`${name}=${spiceNumber(value)}`],
  );
  return [`*@${keyword}`, ...words].join(" ");
}

export function warningLine(text: string): string {
  return `*@warning ${plainText(text, 400)}`;
}

function rounded(value: number | undefined, sign = 1): number | undefined {
  return value === undefined ? undefined : Number((sign * value).toFixed(10));
}

/** The fields that confine a directive to one feed, and one throw of the switches. */
function scope({ feedIndex, throwIndex }: Bench): Record<string, number | undefined> {
  return {
    feed: feedIndex === undefined ? undefined : feedIndex + 1,
    throw: throwIndex === undefined ? undefined : throwIndex + 1,
  };
}

function span({ lowHz, highHz }: Band): Record<string, number> {
  return { low_hz: lowHz, high_hz: highHz };
}

export function pointLine({
  setup,
  frequencyHz,
  figures = {},
  reflection,
  between,
}: ClaimedPoint<Bench>): string {
  return directive("point", {
    load: setup.loadIndex + 1,
    state: setup.stateIndex || undefined,
    ...scope(setup),
    hz: frequencyHz,
    gain_db: rounded(figures.gain),
    s11_re: rounded(reflection?.re),
    s11_im: rounded(reflection?.im),
    s22_db: rounded(figures["output-return-loss"], -1),
    // Each costs a run of its own.
    nf_db: setup.stateIndex === 0 || between !== undefined ? rounded(figures["noise-figure"]) : undefined,
    between: between ? 1 : undefined,
  });
}

/** The bands of one setup, and the limits that hold across them or across others. */
function rangeLines({ requirements, circuit }: Problem, setup: Setup): string[] {
  const feed = setup.from + 1;
  const isolations = circuit?.isolation?.filter(({ feeds }) => feeds.includes(feed)) ?? [];
  return [
    ...setup.bands.flatMap((band) => {
      const target = requirements?.targets?.find((one) => sameBand(one.band, band));
      return [
        directive("band", { ...span(band), ...scope(setup), target_db: target?.gainDb }),
        ...isolations.map(({ feeds, isolationDb }) =>
          directive("isolation", {
            ...span(band),
            ...scope(setup),
            to: feeds[0] + feeds[1] - feed,
            min_db: isolationDb,
          }),
        ),
      ];
    }),
    ...setup.rejections.map(({ band, attenuationDb, terminationOhms }) =>
      directive("reject", {
        ...span(band),
        ...scope(setup),
        min_db: attenuationDb,
        termination_re: terminationOhms?.[0],
        termination_im: terminationOhms?.[1],
      }),
    ),
  ];
}

function requirementLines({ requirements: { dc = [], powerWatts } = {} }: Problem, claims: Claims): string[] {
  const { rated = [], stability, maxRippleDb, noise, analysed = [] } = claims;
  return [
    ...(claims.dc && dc.length > 0 ? [directive("dc", Object.fromEntries(dc.map((path) => [path, 1])))] : []),
    ...[...rated].map(([name, ratings]) =>
      directive(`rating part=${name}`, {
        power_watts: powerWatts,
        max_peak_volts: ratings.volts,
        max_rms_amps: ratings.amps,
        max_heat_watts: ratings.watts,
      }),
    ),
    ...(stability
      ? [directive("amplifier", { max_ripple_db: maxRippleDb }), directive("stability", span(stability))]
      : []),
    ...(noise ? [directive("noise", { max_db: noise.maxDb })] : []),
    ...analysed.map(({ label, met }) => `*@${met ? "holds" : "broken"} ${plainText(label)}`),
  ];
}

export function claimLines(problem: Problem, setups: readonly Setup[], claims: Claims): string[] {
  const { goal, stated, recorded, oscillation, warnings = [], points } = claims;
  const limits = { min_gain_db: goal.minGainDb, min_return_loss_db: goal.minReturnLossDb };
  const figures = { worst_gain_db: rounded(recorded?.worstGainDb), score_db: rounded(recorded?.scoreDb) };
  const device = aimedDevice(problem);
  return [
    comment("For `dualmatch verify`: the goal, any requirements, then each frequency with any prediction."),
    directive("dualmatch", { version: 1 }),
    directive("goal", limits),
    directive("default", stated ? {} : limits),
    ...setups.flatMap((setup) =>
      setup.loadIndex + setup.stateIndex === 0 ? rangeLines(problem, setup) : [],
    ),
    ...requirementLines(problem, claims),
    ...(device ? [directive("device", { noise_match: Number(device.match === "noise") })] : []),
    ...(oscillation ? [`*@oscillates ${plainText(oscillation, 400)}`] : []),
    ...warnings.map(warningLine),
    ...(recorded ? [directive("recorded", figures)] : []),
    ...points.map(pointLine),
  ];
}
