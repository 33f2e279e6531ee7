// A network built on paper, on each board that is drawn from the fit, from new parts with errors of their own.
import {
  type BoardAlternative,
  type Branch,
  circuitElements,
  type Part,
  type Problem,
  passbandSamples,
  seededRandom,
} from "@dualmatch/core";
import { siteElements } from "@dualmatch/core/internal";
import { carryBack, type Matrices, pushMatrix } from "./matrices.js";
import type { Contents } from "./pad-contents.js";
import { gaussian } from "./prior.js";

/** A network's worst score in the bands, in dB. It may stop at any that is below `leastDb`. */
export type Score = (branches: Contents, leastDb?: number) => number;

/** In each band, no more are needed to compare networks. */
export const BUILD_POINTS = 11;

/** Each site is evaluated once for each branch, so that a network costs only a few products. */
export function scoreOn(
  problem: Problem,
  board: BoardAlternative = {},
  real = (part: Part, _pad: number): Part => part,
): Score {
  const { loads = problem.loads, sites = [] } = board;
  const pointsPerBand = Math.min(problem.pointsPerBand, BUILD_POINTS);
  const samples = passbandSamples({ ...problem, board: undefined, loads, pointsPerBand });
  const feed = circuitElements([], { feed: board.feed });
  const known = sites.map(() => new Map<Branch | undefined, Matrices>());
  function matricesOf(branch: Branch | undefined, pad: number): Matrices {
    let matrices = known[pad].get(branch);
    if (matrices) return matrices;
    const built = branch && { ...branch, parts: branch.parts.map((part) => real(part, pad)) };
    const elements = [...(pad === 0 ? feed : []), ...siteElements(board, pad, built ?? sites[pad].placement)];
    matrices = [];
    for (const { frequencyHz } of samples) pushMatrix(matrices, elements, frequencyHz);
    known[pad].set(branch, matrices);
    return matrices;
  }
  // With 1 A in the load, the source's EMF is E = V + Zs·I, and the gain is 4·Rs·RL/|E|².
  const scales = samples.map(({ source, load, offsetDb }) => 4 * source.re * load.re * 10 ** (offsetDb / 10));
  const wave = new Float64Array(4);
  return (branches, leastDb = -Infinity) => {
    const chain = branches.map(matricesOf);
    const enough = Math.exp((leastDb * Math.LN10) / 10);
    let least = Infinity;
    for (let p = 0; p < samples.length && least >= enough; p++) {
      const { source, load } = samples[p];
      wave[0] = load.re;
      wave[1] = load.im;
      wave[2] = 1;
      wave[3] = 0;
      for (let pad = chain.length - 1; pad >= 0; pad--) carryBack(chain[pad], p, wave, wave);
      const re = wave[0] + source.re * wave[2] - source.im * wave[3];
      const im = wave[1] + source.re * wave[3] + source.im * wave[2];
      least = Math.min(least, scales[p] / (re * re + im * im));
    }
    return 10 * Math.log10(least);
  };
}

/** A score on each board. Every network meets the same errors, so that luck favours none. */
export function paperBuilds(problem: Problem, boards: readonly BoardAlternative[]): Score[] {
  const random = seededRandom(1);
  let errors: number[] = [];
  return boards.map((board, i) => {
    // A tolerance is taken as two standard deviations. Boards come in opposite pairs, and so do these.
    errors = i % 2 ? errors.map((error) => -error) : (board.sites ?? []).map(() => gaussian(random) / 2);
    const own = errors;
    return scoreOn(problem, board, (part, pad) => {
      const { kind, value, name, model, tolerance = 0 } = part;
      // A part that has been soldered has its value in the board.
      const isKnown = board.partEffects?.soldered?.some((one) => one.name === name && one.value === value);
      return isKnown ? part : { kind, value: value * Math.exp(own[pad] * tolerance), model };
    });
  });
}
