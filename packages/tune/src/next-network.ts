// Which network to solder next. The best on the likeliest board may be a gamble: the board is still in doubt, and a
// new part is only within its tolerance. So a network's merit is its mean score over boards drawn from the fit, less
// the trouble of soldering it. An early network is only a step to the last, so what it would teach counts for more.
import { ladderParts, type Problem, seededRandom } from "@dualmatch/core";
import type { Catalogue } from "@dualmatch/parts";
import type { Doubt } from "./doubt.js";
import type { Steps } from "./least-squares.js";
import { type Contents, choicesFor, contents, hasData, type Placed, restuffed } from "./pad-contents.js";
import { paperBuilds, scoreOn } from "./paper-builds.js";

/** How well the board is known: not at all, from two networks, or from more. */
export type Stage = "unfitted" | "doubtful" | "known";

export interface ChoiceOptions {
  doubt: Doubt;
  stage: Stage;
  /** The networks that have been measured. The last is on the board now. */
  measured: readonly Placed[];
  catalogue: Catalogue;
  maxParts?: number;
  /** Whether a network may be built at all. */
  allows(network: Placed): boolean;
}

interface Candidate {
  branches: Contents;
  db: number;
}

/** Each pad that is resoldered has to earn this. */
const CHANGE_DB = 0.02;
/** What a network's own merit weighs against the doubt that it leaves. Before a fit, its gain is little more than a guess. */
const OWN_WEIGHT = { unfitted: 0.05, doubtful: 0.4 };
/** The most merit that is given up for a lesson. */
const LESSON_DB = 3;
/** Counts of networks, and of the parts that are tried on a pad while another changes too. */
const MOST = { built: 150, wanted: 10, tried: 30, strangers: 5000, checked: 20, paired: 120 };

const bestFirst = (all: Iterable<Candidate>): Candidate[] => [...all].sort((a, b) => b.db - a.db);
const spaced = <T>(all: readonly T[], most: number): T[] =>
  all.filter((_, i) => i % Math.ceil(all.length / most) === 0);
const keyOf = (branch: Contents[number]): string =>
  `${branch?.parts.map(({ kind, value, name }) => `${kind} ${value} ${name}`)}`;

/** The network of most merit that is found near `seeds`, the first of which has the best score. */
export function* nextNetwork(
  problem: Problem,
  seeds: readonly Placed[],
  { doubt, stage, measured, catalogue, maxParts = Infinity, allows }: ChoiceOptions,
): Steps<Placed | undefined> {
  const last = measured[measured.length - 1];
  const choices = choicesFor(problem, catalogue, last);
  // One object for each branch, so that its matrices are worked out once.
  const branchesOf = (network: Placed): Contents =>
    contents(network).map((own, pad) => choices[pad].find((one) => keyOf(one) === keyOf(own)) ?? own);
  const placed = ({ branches }: Candidate): Placed => restuffed({ ladder: [], pads: last.pads }, branches);
  const soldered = branchesOf(last);
  const troubleDb = (branches: Contents): number =>
    CHANGE_DB * branches.filter((one, pad) => one !== soldered[pad]).length;
  const fits = (branches: Contents): boolean =>
    branches.flatMap((one) => one?.parts ?? []).length <= maxParts;
  const [likeliestDb, builds] = [scoreOn(problem, problem.board), paperBuilds(problem, doubt.boards)];

  const pool = new Map<string, Candidate>();
  function* build(networks: readonly Contents[]): Steps<Candidate[]> {
    const built: Candidate[] = [];
    for (const branches of networks.filter(fits)) {
      yield;
      const meanDb = builds.reduce((total, score) => total + score(branches), 0) / builds.length;
      built.push({ branches, db: meanDb - troubleDb(branches) });
      pool.set(branches.map(keyOf).join(), built[built.length - 1]);
    }
    return bestFirst(built);
  }
  function* firstAllowed(candidates: readonly Candidate[]): Steps<Candidate | undefined> {
    for (const candidate of candidates.slice(0, MOST.checked)) {
      yield;
      if (allows(placed(candidate))) return candidate;
    }
    return undefined;
  }
  /** Good networks lie along ridges, which a change of one pad would leave. So any two are changed. */
  function* near(centre: Contents, leastDb: number): Steps<Contents[]> {
    const hopes: Candidate[] = [];
    for (const pad of centre.keys()) {
      const others = choices.slice(0, pad).map((all) => spaced(all, MOST.paired));
      for (const choice of choices[pad]) {
        yield;
        const moved = centre.with(pad, choice);
        for (const branches of [
          moved,
          ...others.flatMap((all, other) => all.map((one) => moved.with(other, one))),
        ]) {
          // Doubt seldom helps a network, so only those that could win without it are built.
          const db = likeliestDb(branches, leastDb);
          if (db > leastDb && fits(branches)) hopes.push({ branches, db: db - troubleDb(branches) });
        }
      }
    }
    return bestFirst(hopes)
      .slice(0, MOST.built)
      .map(({ branches }) => branches);
  }

  const known = measured
    .slice(-2)
    .filter(({ ladder }) => ladderParts(ladder).every((part) => hasData(problem, part)));
  let best = yield* firstAllowed(yield* build([...seeds, ...known].map(branchesOf)));
  function* moveFrom(centre: Contents): Steps<void> {
    const leastDb = best?.db ?? -Infinity;
    const built = yield* build(yield* near(centre, leastDb - 0.1));
    best = (yield* firstAllowed(built.filter(({ db }) => db > leastDb))) ?? best;
  }
  for (const network of [seeds[0], ...known]) yield* moveFrom(branchesOf(network));
  for (let from: Candidate | undefined; best && best !== from; ) {
    from = best;
    yield* moveFrom(from.branches);
  }
  if (!best || stage === "known") return best && placed(best);

  // The last network will be the best on the true board, so those that are best on the drawn ones stand in for it.
  const good = bestFirst(pool.values());
  const wanted = builds.slice(0, MOST.wanted).map((score) => {
    const scores = good.map(({ branches }) => score(branches));
    return good[scores.indexOf(Math.max(...scores))];
  });
  // A network quite unlike those may show more of the board.
  const leastDb = best.db - LESSON_DB;
  const random = seededRandom(1);
  const strangers = Array.from({ length: MOST.strangers }, () =>
    choices.map((all) => (random() < 0.15 ? undefined : all[Math.floor(random() * all.length)])),
  ).filter((branches) => likeliestDb(branches, leastDb) > leastDb);
  const tried = [
    ...new Set([
      best,
      ...wanted,
      ...spaced(good, MOST.tried),
      ...(yield* build(spaced(strangers, MOST.tried))),
    ]),
  ].filter(({ db }) => db > leastDb);
  const costsDb = yield* doubt.costsLeft(wanted.map(placed), tried.map(placed));
  const merits = tried.map(({ branches, db }, i) => ({ branches, db: OWN_WEIGHT[stage] * db - costsDb[i] }));
  return placed((yield* firstAllowed(bestFirst(merits))) ?? best);
}
