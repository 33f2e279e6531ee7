// The mistakes that are made at a bench, each as the sweeps would be if it were allowed for.
import {
  type Culprit,
  formatLadder,
  formatPartValue,
  formatQuantity,
  isReactive,
  type Part,
  padName,
} from "@dualmatch/core";
import type { Evidence, Observation } from "./evidence.js";
import { type Contents, contents, restuffed } from "./pad-contents.js";
import { sweepModel } from "./sweep-model.js";
import {
  DOUBTED,
  delayOf,
  doubtedFactor,
  type Guess,
  nameOf,
  PART,
  SHIFT,
  unknownForDelay,
} from "./unknowns.js";

export interface Mistake extends Pick<Culprit, "kind" | "sweepIndex"> {
  /** The sweeps, corrected. */
  observations: readonly Observation[];
  /** Values of the mistake's own unknown to start from. */
  trials: Guess[];
  /** Undefined if the fit found the mistake too small to be one. */
  describe(guess: Guess): string | undefined;
}

/** The sweeps, with those at `indices` changed. */
function corrected(
  { start, observations }: Evidence,
  indices: readonly number[],
  change: (one: Observation) => Observation,
): Observation[] {
  return observations.map((one, k) => {
    if (!indices.includes(k)) return one;
    const changed = change(one);
    return { ...changed, model: sweepModel(start, changed) };
  });
}

const NO_UNKNOWN: Guess[] = [new Map()];
/** From a hundredth of a doubted value to a hundred times it. The ends stand for an open joint and a bridged one. */
const VALUES = [-2.7, -2, -1.2, -0.5, 0, 0.5, 1.2, 2, 2.7].map((unknown) => new Map([[DOUBTED, unknown]]));
/** A part within this factor of its value is only not quite its model. */
const WRONG_FACTOR = 1.15;
/** Beyond this factor the value itself means nothing. */
const ABSENT_FACTOR = 30;

/** Where a part was soldered: its pad, its place in that pad's branch, and every sweep that has it there. */
interface Spot {
  part: Part;
  pad: number;
  index: number;
  sweeps: number[];
}

function spots({ observations }: Evidence): Spot[] {
  const found = new Map<string, Spot>();
  observations.forEach((observation, k) => {
    contents(observation).forEach((branch, pad) => {
      branch?.parts.forEach((part, index) => {
        const key = `${pad} ${index} ${part.kind} ${part.value}`;
        found.set(key, { part, pad, index, sweeps: [...(found.get(key)?.sweeps ?? []), k] });
      });
    });
  });
  return [...found.values()];
}

function behaviour(part: Part, doubted: Part, factor: number): string | undefined {
  const size = Math.max(factor, 1 / factor);
  if (size > ABSENT_FACTOR)
    return factor > 1 === (doubted.kind === "C") ? "a short circuit" : "an open circuit";
  if (size < WRONG_FACTOR && doubted.kind === part.kind) return undefined;
  return formatPartValue({ kind: doubted.kind, value: doubted.value * factor }, { digits: 2 });
}

/** In those sweeps the part was really `doubted`, at some value. */
function wrongPart(evidence: Evidence, { part, pad, index, sweeps }: Spot, doubted: Part): Mistake {
  const observations = corrected(evidence, sweeps, (one) => {
    const branches = contents(one).map((branch, at) =>
      branch && at === pad ? { ...branch, parts: branch.parts.with(index, doubted) } : branch,
    );
    return { ...restuffed(one, branches), doubted };
  });
  const [sweepIndex] = sweeps;
  const site = observations[sweepIndex].pads[pad];
  const describe = (guess: Guess): string | undefined => {
    const like = behaviour(part, doubted, doubtedFactor(guess.get(DOUBTED) ?? 0));
    const where = sweeps.map((k) => observations[k].name).join(" and ");
    const what = `the ${site.placement} ${formatPartValue(part)} on ${padName(site, pad)}`;
    return like && `a wrong part: in ${where}, ${what} behaves like ${like}`;
  };
  return { kind: "part", sweepIndex, observations, trials: VALUES, describe };
}

/** Another value: in one of these sweeps, or in all that have the part on that pad. */
function wrongParts(evidence: Evidence, spot: Spot, sweeps: readonly number[], doubted: Part): Mistake[] {
  const alone = spot.sweeps.length > 1 ? spot.sweeps.filter((k) => sweeps.includes(k)) : [];
  return [spot, ...alone.map((k) => ({ ...spot, sweeps: [k] }))].map((one) =>
    wrongPart(evidence, one, doubted),
  );
}

/** A part with that unknown has another value. */
export function wrongValues(evidence: Evidence, unknown: string, sweeps: readonly number[]): Mistake[] {
  return spots(evidence)
    .filter(({ part: { kind, value, name = "" } }) => nameOf(PART, kind, value, name) === unknown)
    .flatMap((spot) => wrongParts(evidence, spot, sweeps, { ...spot.part }));
}

/** The same number on the other kind of part. */
const otherKind = ({ kind, value }: Part): Part =>
  kind === "L" ? { kind: "C", value: value / 1e3 } : { kind: "L", value: value * 1e3 };

/** Two pads swapped, the whole network turned round, or a pad left as it was for the sweep before. */
function wrongPads(evidence: Evidence, sweepIndex: number): Mistake[] {
  const own = evidence.observations[sweepIndex];
  const mistake = (changed: Observation, description: string): Mistake => ({
    kind: "pads",
    sweepIndex,
    observations: corrected(evidence, [sweepIndex], () => changed),
    trials: NO_UNKNOWN,
    describe: () => description,
  });
  if (own.bare)
    return [
      mistake(
        { ...own, bare: false },
        `${own.name} behaves like the board with links, and not like the antenna alone`,
      ),
    ];
  const branches = contents(own);
  const earlier = sweepIndex > 0 ? contents(evidence.observations[sweepIndex - 1]) : branches;
  const name = (pad: number): string => padName(own.pads[pad], pad);
  const variants = branches.flatMap((_, i): [string, Contents][] => [
    ...branches
      .slice(0, i)
      .map((_, k): [string, Contents] => [
        `swapped pads, ${name(k)} and ${name(i)}`,
        branches.with(i, branches[k]).with(k, branches[i]),
      ]),
    [`${name(i)} was not changed`, branches.with(i, earlier[i])],
  ]);
  variants.push(["swapped pads, end for end", branches.toReversed()]);
  const seen = new Set([formatLadder(own)]);
  return variants.flatMap(([what, variant]) => {
    const changed = restuffed(own, variant);
    const network = formatLadder(changed);
    if (seen.has(network)) return [];
    seen.add(network);
    return mistake(changed, `${what}: ${own.name} behaves like ${network}`);
  });
}

/** A shift that turns Γ by less than this, in radians at the highest frequency, is only a cable that was bent. */
const LEAST_TURN = 0.1;
/** Each shift that is tried turns Γ by 60° more at the highest frequency. */
const SHIFTS_PER_PERIOD = 12;

function movedPlane(evidence: Evidence, sweepIndex: number): Mistake {
  const { start, observations, shownSeconds } = evidence;
  const step = 1 / (SHIFTS_PER_PERIOD * start.topHz);
  // As far as the sweeps' own delays differ, and a period beyond.
  const reach =
    Math.ceil((Math.max(...shownSeconds) - Math.min(...shownSeconds)) / step) + SHIFTS_PER_PERIOD / 2;
  return {
    kind: "plane",
    sweepIndex,
    observations: corrected(evidence, [sweepIndex], (one) => ({ ...one, shifted: true })),
    trials: Array.from(
      { length: 2 * reach + 1 },
      (_, i) => new Map([[SHIFT, unknownForDelay(start, (i - reach) * step)]]),
    ),
    describe(guess) {
      const seconds = delayOf(start, guess.get(SHIFT) ?? 0);
      if (4 * Math.PI * start.topHz * Math.abs(seconds) < LEAST_TURN) return undefined;
      const amount = `${formatQuantity(Math.abs(seconds), "s", { digits: 2 })} ${seconds > 0 ? "more" : "less"}`;
      return `a moved calibration plane: ${observations[sweepIndex].name} has ${amount} line than the rest`;
    },
  };
}

export function possibleMistakes(evidence: Evidence, sweeps: readonly number[]): Mistake[] {
  const { length } = evidence.observations;
  const parts = spots(evidence)
    .filter((spot) => spot.sweeps.some((k) => sweeps.includes(k)))
    .flatMap((spot) =>
      [{ ...spot.part }, ...(isReactive(spot.part) ? [otherKind(spot.part)] : [])].flatMap((doubted) =>
        wrongParts(evidence, spot, sweeps, doubted),
      ),
    );
  // Of two sweeps, either has moved as much as the other.
  const planes = sweeps.filter((k) => length > 2 || k > 0).map((k) => movedPlane(evidence, k));
  return [...parts, ...sweeps.flatMap((k) => wrongPads(evidence, k)), ...planes];
}
