// The cost has several valleys, along the feed's delay and the board's scale, so the fit starts in many places.
import { type Band, bandGrid, product, type Random } from "@dualmatch/core";
import { type Evidence, fitSpan, type Observation } from "./evidence.js";
import { drawFromPrior } from "./prior.js";
import type { Unknown } from "./sweep-model.js";
import { DELAY, delayOf, type Guess, unknownForDelay } from "./unknowns.js";

const [STRETCHES, ROWS_PER_STRETCH] = [10, 20];

/**
 * The one-way delay that would turn a sweep's Γ as far as it does turn, in one of its quieter stretches. Away from
 * its resonances Γ turns with the feed and little else, so this is a little more than the feed's delay. A sweep
 * that lies outside the span shows none.
 */
export function shownDelay({ curve, range }: Observation, bands: readonly Band[]): number[] {
  const span = fitSpan(bands);
  const own = { lowHz: Math.max(span.lowHz, range.lowHz), highHz: Math.min(span.highHz, range.highHz) };
  if (own.lowHz >= own.highHz) return [];
  const grid = bandGrid(own, STRETCHES * ROWS_PER_STRETCH + 1);
  const values = grid.flatMap((hertz) => curve(hertz) ?? []);
  const delays: number[] = [];
  values.slice(1).forEach(({ re, im }, i) => {
    const turn = product(values[i], { re, im: -im });
    const seconds = Math.atan2(turn.im, turn.re) / (4 * Math.PI * (grid[1] - grid[0]));
    const stretch = Math.floor(i / ROWS_PER_STRETCH);
    delays[stretch] = (delays[stretch] ?? 0) + seconds / ROWS_PER_STRETCH;
  });
  return [delays.sort((a, b) => a - b)[delays.length >> 2] ?? 0];
}

/** The board and the antenna seldom add more than this many periods to the delay that the sweeps show. */
const OWN_PERIODS = 1.25;
/** From a 0201 board to one wired by hand, in standard deviations of the scale. */
const SIZES = { least: -0.5, most: 3 };

/**
 * Boards of every size, behind every feed that is no longer than the sweeps show. Each is also a little uneven: a
 * shunt capacitor resonates with its via, and a fit cannot slide that notch from one side of a point to the other.
 * So once there is a `leader`, half of them are chip boards, still more uneven, behind about its feed.
 */
export function randomStarts(
  { start, shownSeconds }: Evidence,
  unknowns: readonly Unknown[],
  count: number,
  random: Random,
  leader?: Guess,
): Guess[] {
  const period = 1 / start.topHz;
  const shown = Math.min(...shownSeconds);
  const most = shown + period / 6;
  return Array.from({ length: count }, (_, i) => {
    const near = shown - OWN_PERIODS * period;
    const isNear = leader && i % 2 === 1;
    // One in three allows for an antenna that is itself many periods long.
    const least = i % 3 === 0 ? Math.min(near, 0) : Math.max(near, Math.min(shown, 0) - period / 4);
    const size = isNear ? 1.5 * random() : SIZES.least + (SIZES.most - SIZES.least) * random() ** 1.5;
    const uneven = drawFromPrior(unknowns, random, 0);
    const guess = new Map(
      unknowns.map(({ name, spread: { scale, own } }, j) => [
        name,
        scale ? scale * size + ((isNear ? 1 : 0.6) * uneven[j]) / Math.max(1, own) : 0,
      ]),
    );
    const seconds = isNear
      ? delayOf(start, leader.get(DELAY) ?? 0) + ((random() - 0.5) * period) / 2
      : least + ((most - least) * (i + random())) / count;
    return guess.set(DELAY, unknownForDelay(start, seconds));
  });
}

/** Half a period more or less of feed turns Γ full circle, so in a narrow span it fits nearly as well. */
export function aliases({ start }: Evidence, guess: Guess): Guess[] {
  const seconds = delayOf(start, guess.get(DELAY) ?? 0);
  return [-0.5, 0.5].map((periods) =>
    new Map(guess).set(DELAY, unknownForDelay(start, seconds + periods / start.topHz)),
  );
}
