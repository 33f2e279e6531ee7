// What to solder next, in words: one instruction, what to expect of it, and its reason where that is not plain.
import { partOnBoard } from "../circuit/part-on-board.js";
import { placeNetwork } from "../circuit/place.js";
import { boardBranches } from "../design/board.js";
import type { Design, Network } from "../design/design.js";
import type { Tuning } from "../design/tuning.js";
import { ladderParts } from "../model/ladder.js";
import { isSafe } from "../objective/hazards.js";
import { rankingDb, WORTHWHILE_DB } from "../objective/rank.js";
import { formatPartValue } from "../quantities/format.js";
import { formatCount, formatDb, formatList } from "../quantities/wording.js";
import { solderedLadder } from "./compare-sweep.js";
import { NEARLY_AS_GOOD_DB, padChanges, padName } from "./pad-changes.js";
import { nominalGainDb, predictedGain } from "./predicted-gain.js";

export interface NextSteps {
  /** A headline, and then a line for each pad that is to change. */
  instruction: string[];
  notes: string[];
  /** The networks that are named, counted from 1. */
  picks: number[];
}

const solderedOf = ({ sweeps }: Tuning): Tuning["sweeps"][number] => sweeps[sweeps.length - 1];

/** By the references on that network's schematic. Where those are not the user's own, the pad is named too. */
function changesTo({ problem }: Design, tuning: Tuning, network: Network): string[] {
  const placed = placeNetwork(network, problem.board);
  const references = boardBranches(placed).map(({ items }) =>
    items.map(({ reference }) => reference).join(" and "),
  );
  const names = placed.pads?.map(padName) ?? [];
  return padChanges(solderedOf(tuning), placed).map(({ pad, from, to }) => {
    const reference = references[names.indexOf(pad)];
    return `${reference.startsWith(pad) ? reference : `${reference} (${pad})`} from ${from} to ${to}`;
  });
}

function expectation(design: Design, network: Network): string {
  const { expectedDb, rangeDb = [expectedDb, expectedDb] } = predictedGain(design, network);
  return `Expect ${formatDb(expectedDb)}, and between ${formatDb(rangeDb[0])} and ${formatDb(rangeDb[1])}.`;
}

/** Why network 1 comes first although what is soldered, or another network, promises more. */
function reason(design: Design, tuning: Tuning, nowDb: number): string | undefined {
  const { problem, networks, search } = design;
  const gainsDb = networks.map((network) => nominalGainDb(problem, network));
  const rival = gainsDb.indexOf(Math.max(...gainsDb));
  const isNow = nowDb > gainsDb[0] + 0.005 && changesTo(design, tuning, networks[0]).length > 0;
  if (!isNow && gainsDb[rival] <= gainsDb[0] + WORTHWHILE_DB) return undefined;
  const trade = `It gives up ${formatDb((isNow ? nowDb : gainsDb[rival]) - gainsDb[0])} against ${isNow ? "what is soldered" : `network ${rival + 1}`}`;
  const other = isNow ? solderedOf(tuning) : networks[rival];
  if (!isSafe(problem, { ladder: other.ladder, pads: other.pads, worstGainDb: nowDb }))
    return `${trade}, which is not safe in every build.`;
  if (tuning.verdict === "unfitted" || tuning.unscoredAlternatives)
    return `${trade} for margin against a board that is still in doubt, and for what its sweep will show.`;
  if (search?.ranking === "robust") return `${trade} for margin at the worst corner of its parts' tolerance.`;
  if (networks[0].scoreDb !== undefined)
    return `${trade} to do better against the bands' targets or efficiency.`;
  if (isNow && ladderParts(other.ladder).length > (search?.maxParts ?? Infinity))
    return `${trade}, which has too many parts.`;
  return `${trade} for margin: it depends less on ${isNow ? "" : "new parts' tolerance and on "}what the sweeps leave in doubt.`;
}

function reuse({ problem }: Design, picked: Network): string | undefined {
  const reused = ladderParts(picked.ladder).flatMap((part) => {
    const real = partOnBoard(part, problem.board?.partEffects);
    const [marked, fitted] = [part, real].map((one) => formatPartValue(one, { digits: 3 }));
    return marked === fitted ? [] : `the ${marked} as ${fitted}`;
  });
  return reused.length === 0
    ? undefined
    : `Reuse the parts that were measured: the gain counts ${formatList([...new Set(reused)])}. Yield is for new parts.`;
}

export function nextSteps(design: Design, tuning: Tuning, pick: number): NextSteps {
  const { problem, networks, search } = design;
  const picked = networks[pick - 1];
  const changesOf = (network: Network): string[] => changesTo(design, tuning, network);
  const change = (number: number, why = ""): string[] => {
    const changes = changesOf(networks[number - 1]);
    const only = isSafe(problem, networks[number - 1]) ? "" : " as a trial only";
    return [
      `Solder network ${number}${only}${why}. Change ${formatCount(changes.length, "pad")}:`,
      ...changes,
    ];
  };
  const { length } = changesOf(picked);
  if (tuning.stopped)
    return { instruction: ["Solder nothing yet: let the fit finish."], notes: [], picks: [] };
  if (tuning.verdict === "disagreed")
    return {
      instruction: ["Solder nothing yet: the sweeps disagree, so correct them first."],
      notes: [],
      picks: [],
    };
  if (tuning.verdict === "unfitted") {
    const number = length > 0 ? pick : networks.findIndex((network) => changesOf(network).length > 0) + 1;
    const instruction =
      number > 0
        ? change(number, ", and measure it so that the board can be fitted")
        : [`Keep what is soldered: it is network ${pick}.`];
    const why = number === 1 && reason(design, tuning, -Infinity);
    return { instruction, notes: why ? [why] : [], picks: [number || pick] };
  }

  const soldered = solderedOf(tuning);
  const nowDb = nominalGainDb(problem, { ladder: solderedLadder(soldered), pads: soldered.pads });
  const isNear = (network: Network): boolean =>
    rankingDb(picked, search?.ranking) - rankingDb(network, search?.ranking) <= NEARLY_AS_GOOD_DB;
  const small =
    length > 1
      ? networks.find(
          (network) => changesOf(network).length === 1 && isNear(network) && isSafe(problem, network),
        )
      : undefined;
  const smallPick = small ? [networks.indexOf(small) + 1] : [];
  const notes = [
    length > 0 &&
      `${expectation(design, picked)}${soldered.bare ? "" : ` What is soldered now gives ${formatDb(nowDb)}.`}`,
    tuning.culprit &&
      `Check first: the sweeps would fit about as well with ${tuning.culprit.description}. The range allows for that.`,
    pick === 1 && reason(design, tuning, nowDb),
    tuning.unscoredAlternatives &&
      length > 0 &&
      "Two networks leave the board in doubt, so measure this one too.",
    small &&
      `With one change, network ${smallPick} does nearly as well: ${changesOf(small)}. ${expectation(design, small)}`,
    reuse(design, picked),
  ];
  return {
    instruction:
      length > 0
        ? change(pick)
        : [`Keep what is soldered: it is network ${pick}, and gives ${formatDb(nowDb)}.`],
    notes: notes.filter((note) => typeof note === "string"),
    picks: [pick, ...smallPick],
  };
}
