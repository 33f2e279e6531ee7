// What a sweep would teach, before it is measured. Near a fit the unknowns have a covariance V. A sweep shrinks it by
// an amount that depends on its network, and hardly on what it reads. A matched network whose Γ has the gradient g is
// then in doubt by a variance of gᵀ·V·g, and will reflect about that share of its power.
import { type BoardAlternative, bandGrid, ladderParts, partCovers } from "@dualmatch/core";
import { Matrix } from "ml-matrix";
import { type Evidence, fitSpan, type Point, pointsAt } from "./evidence.js";
import { circuitsOf } from "./fitted-boards.js";
import type { Steps } from "./least-squares.js";
import type { Placed } from "./pad-contents.js";
import { posteriorOf } from "./posterior.js";
import { reflectionThrough, solveLoads } from "./solve-load.js";
import { sweepModel } from "./sweep-model.js";
import { circuitOf, type Guess, reader } from "./unknowns.js";

/** What a fit leaves open. */
export interface Doubt {
  /** Boards that the sweeps allow, in opposite pairs, with their loads in the bands. */
  boards: readonly BoardAlternative[];
  /** For each network that is `tried`: once that is measured, the mean dB that doubt will cost those that are `wanted`. */
  costsLeft(wanted: readonly Placed[], tried: readonly Placed[]): Steps<number[]>;
}

const [SPAN_POINTS, NUDGE] = [12, 1e-4];

export function* costsLeft(
  evidence: Evidence,
  guess: Guess,
  wanted: readonly Placed[],
  tried: readonly Placed[],
): Steps<number[]> {
  const { start, bands, observations } = evidence;
  const id = observations.length;
  const covered = (frequenciesHz: number[]): Point[] =>
    pointsAt(observations, frequenciesHz).filter(({ sweeps }) => sweeps.length > 0);
  const edges = covered(bands.flatMap((band) => bandGrid(band, 2)));
  const points = [...edges, ...covered(bandGrid(fitSpan(bands), SPAN_POINTS))];
  const { loads } = solveLoads(circuitsOf(evidence, guess), points);
  const withSweeps = (networks: readonly Placed[]): Parameters<typeof posteriorOf>[0] => ({
    bands,
    observations: [...observations, ...networks.map((one) => ({ model: sweepModel(start, { ...one, id }) }))],
  });

  /** Each part of each wanted network's Γ, at each edge of the bands. The load moves with the board. */
  function reflections(at: Guess): number[] {
    const moved = solveLoads(circuitsOf(evidence, at), edges).loads;
    return wanted.flatMap((one) => {
      const circuit = circuitOf(start, { ...one, id }, reader(at));
      return edges.flatMap(({ frequencyHz }, p) =>
        Object.values(reflectionThrough(circuit, frequencyHz, moved[p])),
      );
    });
  }
  const base = reflections(guess);
  const gradients = new Map<string, number[]>();
  for (const { name } of posteriorOf(withSweeps(wanted), edges).unknowns) {
    yield;
    const nudged = reflections(new Map(guess).set(name, (guess.get(name) ?? 0) + NUDGE));
    gradients.set(
      name,
      nudged.map((value, i) => (value - base[i]) / NUDGE),
    );
  }

  const costsDb: number[] = [];
  for (const network of tried) {
    yield;
    const circuit = circuitOf(start, { ...network, id }, reader(guess));
    const foreseen = points.map((point, p): Point => {
      const { frequencyHz, sweeps, measured } = point;
      if (!ladderParts(network.ladder).every((part) => partCovers(part, frequencyHz))) return point;
      const read = reflectionThrough(circuit, frequencyHz, loads[p]);
      return { frequencyHz, sweeps: [...sweeps, id], measured: [...measured, read] };
    });
    const { unknowns, covariance } = posteriorOf(withSweeps([network]), foreseen);
    const seen = new Matrix(unknowns.map(({ name }) => gradients.get(name) ?? base.map(() => 0)));
    const variances = covariance(guess).mmul(seen).mul(seen).sum("column");
    // A part that no sweep has shown keeps the variance of its prior, which is 1.
    const unseen = [...gradients].filter(([name]) => unknowns.every((one) => one.name !== name));
    const shares = wanted.map(() => 0);
    variances.forEach((variance, i) => {
      const whole = unseen.reduce((total, [, gradient]) => total + gradient[i] ** 2, variance);
      shares[Math.floor(i / (2 * edges.length))] += whole / edges.length;
    });
    costsDb.push(shares.reduce((total, share) => total + 10 * Math.log10(1 + share), 0) / shares.length);
  }
  return costsDb;
}
