// A guess as a board that a search can use, and the other boards that the sweeps allow.
import {
  type BoardAlternative,
  type CircuitElement,
  ladderParts,
  type SolderedPart,
  seededRandom,
} from "@dualmatch/core";
import { type Evidence, fitPoints, type Point, scoutPoints } from "./evidence.js";
import { fittedLoad } from "./fitted-load.js";
import type { Explanation } from "./judge.js";
import type { Steps } from "./least-squares.js";
import { posteriorOf } from "./posterior.js";
import { boardOf, circuitOf, type Guess, ladderOf, reader } from "./unknowns.js";

function solderedParts({ start, observations }: Evidence, guess: Guess): SolderedPart[] {
  const found = new Map<string, SolderedPart>();
  for (const observation of observations) {
    const real = ladderParts(ladderOf(start, observation, reader(guess)));
    ladderParts(observation.ladder).forEach((part, i) => {
      const { kind, value, name } = part;
      const soldered = { kind, value, ...(name !== undefined && { name }), fittedValue: real[i].value };
      if (part !== observation.doubted) found.set(`${kind} ${value} ${name}`, soldered);
    });
  }
  return [...found.values()];
}

/** The board goes with its parts: their errors and its own were fitted together, and predict well only together. */
export function fittedValues(evidence: Evidence, guess: Guess): ReturnType<typeof boardOf> {
  const board = boardOf(evidence.start, reader(guess));
  return { ...board, partEffects: { ...board.partEffects, soldered: solderedParts(evidence, guess) } };
}

export const circuitsOf = ({ start, observations }: Evidence, guess: Guess): CircuitElement[][] =>
  observations.map((one) => circuitOf(start, one, reader(guess)));

export interface Draws {
  pairs: number;
  /** In standard deviations. */
  reach: number;
  seed: number;
  /** Where each board's load is wanted. */
  points: readonly Point[];
}

/** Boards that the sweeps allow, in opposite pairs. The explanations share the pairs by their chances, e^(−cost/2). */
export function* drawBoards(
  explanations: readonly Explanation[],
  { pairs, reach, seed, points }: Draws,
): Steps<BoardAlternative[]> {
  const random = seededRandom(seed);
  const chances = explanations.map(({ cost }) => Math.exp((explanations[0].cost - cost) / 2));
  const total = chances.reduce((a, b) => a + b);
  const boards: BoardAlternative[] = [];
  let soFar = 0;
  for (const [i, { evidence, guess }] of explanations.entries()) {
    soFar += chances[i];
    const count = Math.round((pairs * soFar) / total) - boards.length / 2;
    if (count === 0) continue;
    const posterior = posteriorOf(evidence, scoutPoints(fitPoints(evidence)));
    for (const drawn of yield* posterior.draw(guess, count, reach, random)) {
      yield;
      boards.push(boardWithLoad(evidence, drawn, points));
    }
  }
  return boards;
}

export function boardWithLoad(evidence: Evidence, guess: Guess, points: readonly Point[]): BoardAlternative {
  return { ...fittedValues(evidence, guess), loads: [fittedLoad(circuitsOf(evidence, guess), points)] };
}
