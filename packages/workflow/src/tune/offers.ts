// The search finds the best score. Someone at the bench wants the network to solder next, and a small change if one will do.
import {
  type Design,
  evaluate,
  ladderParts,
  NEARLY_AS_GOOD_DB,
  type Network,
  type PlacedLadder,
  padChanges,
  rankByScore,
  rankingDb,
  recordedScore,
  stateProblems,
  type Tuning,
} from "@dualmatch/core";
import { isSafe } from "@dualmatch/core/internal";
import type { OptimizeOptions } from "@dualmatch/optimize";
import type { Catalogue } from "@dualmatch/parts";
import { smallChanges } from "@dualmatch/tune";
import { type Fitting, nextNetwork, type Stage, type Steps } from "@dualmatch/tune/internal";
import { rescoreSteps } from "../design/rescore.js";

type Tuned = Design & { tuning: Tuning };
type Options = Pick<OptimizeOptions, "trials" | "seed"> & { catalogue: Catalogue };

/** A notch that lies between the scored frequencies, and is deeper than this, rules a network out. */
const MOST_DIP_DB = 0.1;

const stageOf = ({ verdict, unscoredAlternatives }: Tuning): Stage =>
  verdict === "unfitted" ? "unfitted" : unscoredAlternatives ? "doubtful" : "known";

/** The network to solder next, unless none is safe to solder. */
function* chosen(
  { problem, networks, search, tuning }: Tuned,
  fitting: Fitting,
  catalogue: Catalogue,
): Steps<PlacedLadder | undefined> {
  const [likeliest] = stateProblems(problem);
  const allows = (network: PlacedLadder): boolean =>
    evaluate(likeliest, network, { fine: true }).worstGainDb >
      evaluate(likeliest, network).worstGainDb - MOST_DIP_DB &&
    isSafe(problem, { ...network, ...recordedScore(problem, network) });
  return yield* nextNetwork(
    problem,
    networks.map(({ ladder, pads = [] }) => ({ ladder, pads })),
    {
      doubt: yield* fitting.doubt(),
      measured: tuning.sweeps,
      catalogue,
      maxParts: search?.maxParts,
      stage: stageOf(tuning),
      allows,
    },
  );
}

/** The design's networks and the offers: first the one to solder next, then the rest by their scores. */
export function* withOffers(
  design: Tuned,
  fitting: Fitting,
  { catalogue, trials, seed }: Options,
): Steps<Network[]> {
  const { problem, search, tuning } = design;
  const networks = [...design.networks];
  function* listed(offer: PlacedLadder): Steps<Network> {
    const known = networks.find((one) => padChanges(one, offer).length === 0);
    if (known) return known;
    networks.push({ ...(yield* rescoreSteps(problem, offer, { trials, seed })), optimal: false });
    return networks[networks.length - 1];
  }
  // Ranking by the worst corner is for production, so it waits until the board is known.
  const isFinal = search?.ranking === "robust" && stageOf(tuning) === "known";
  const offer = isFinal ? undefined : yield* chosen(design, fitting, catalogue);
  const next = offer
    ? yield* listed(offer)
    : (networks.find((network) => isSafe(problem, network)) ?? networks[0]);
  const soldered = tuning.sweeps[tuning.sweeps.length - 1];
  if (tuning.verdict === "agreed" && padChanges(soldered, next).length > 1) {
    yield;
    const leastScoreDb = rankingDb(next, search?.ranking) - NEARLY_AS_GOOD_DB;
    const [small] = smallChanges(problem, soldered, { catalogue, leastScoreDb, maxParts: search?.maxParts });
    if (small) yield* listed(small);
  }
  const ranked = rankByScore(networks, (network) => ({
    scoreDb: rankingDb(network, search?.ranking),
    partCount: ladderParts(network.ladder).length,
  }));
  return [next, ...ranked.filter((network) => network !== next)];
}
