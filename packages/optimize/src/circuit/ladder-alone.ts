// With everything else held, one feed's own gain is a single ladder's problem: the load is the impedance that the
// ladder's far end sees, and the share of the accepted power that is wanted acts as an efficiency. The ladder's own
// search solves that for more parts than sweeps can reach.
import {
  bandFrequencies,
  evaluate,
  isReactive,
  type Ladder,
  ladderParts,
  type Problem,
  typedPort,
} from "@dualmatch/core";
import {
  circuitOf,
  dutiesOf,
  dutyOffsetDb,
  fittedCircuit,
  isBalanced,
  MEASURES,
  Solver,
} from "@dualmatch/core/internal";
import type { Pacer } from "../pacer.js";
import { Kernel } from "../proof/kernel.js";
import { Search } from "../search.js";
import { decodeLadder } from "../space/branch-code.js";
import { sortParts } from "../space/create-space.js";
import type { Picks, Slots } from "./slots.js";

/** The topologies of each part count that are taken as starts. */
const KEPT = 3;

/** One leg of a balanced feed is half of the circuit, if that is symmetric. */
function aloneProblem(slots: Slots, state: Picks, index: number): [Problem, scale: number] {
  const { problem } = slots;
  const posed = circuitOf(problem);
  const feed = posed.feeds[index];
  const bare = {
    ...problem,
    circuit: { ...posed, feeds: posed.feeds.with(index, { ...feed, maxParts: 0 }) },
  };
  const fitting = slots.fitting(state);
  fitting.feeds[index] = { ladder: [] };
  const share = isBalanced(feed) ? 0.5 : 1;
  const duties = dutiesOf(problem).filter(
    (duty) => duty.feed === index && duty.boardIndex === 0 && !duty.rejection,
  );
  const points = duties.flatMap((duty) => {
    const { band } = duty;
    const solver = new Solver(fittedCircuit(bare, fitting, { state: duty.state }));
    const to = posed.loads.map((_, i) => posed.feeds.length + i);
    return bandFrequencies(problem, band).map((at) => {
      solver.solve(at);
      const { volts, amps } = solver.atPort(solver.drive(index), index);
      const scale = share / (amps.re ** 2 + amps.im ** 2);
      const accepted = volts.re * amps.re + volts.im * amps.im;
      const span = {
        circuit: solver.circuit,
        band,
        frequenciesHz: [at],
        from: index,
        to,
        keptBy: posed.radiators,
      };
      const scoreDb = MEASURES.gain.read(solver, span) + dutyOffsetDb(problem, duty, at);
      return {
        at,
        impedance: {
          re: Math.max(1e-6, scale * accepted),
          im: scale * (volts.im * amps.re - volts.re * amps.im),
        },
        source: { re: share * solver.portOhms[index].re, im: share * solver.portOhms[index].im },
        weight: 10 ** (scoreDb / 10) / accepted || 1e-12,
      };
    });
  });
  const distinct = [...new Map(points.map((point) => [point.at, point])).values()].sort(
    (a, b) => a.at - b.at,
  );
  const most = Math.max(...distinct.map(({ weight }) => weight));
  const alone = {
    source: typedPort(distinct.map(({ at, source }) => ({ at, impedance: source }))),
    loads: [typedPort(distinct)],
    bands: feed.bands.toSorted((a, b) => a.lowHz - b.lowHz),
    pointsPerBand: problem.pointsPerBand,
    board: problem.board,
    efficiency: {
      frequenciesHz: distinct.map(({ at }) => at),
      ratios: distinct.map(({ weight }) => Math.max(1e-12, weight / most)),
    },
    requirements: { minReturnLossDb: problem.requirements?.minReturnLossDb },
  };
  return [alone, most];
}

/** The state with each of that feed's own best ladders, and the cost that is proven least for it, to 0.01 dB, or 0. */
export async function laddersAlone(
  slots: Slots,
  state: Picks,
  feed: number,
  settings: {
    seed: number;
    timeLimitSeconds: number;
    threads: number | undefined;
    robust: boolean;
    pacer: Pacer;
  },
): Promise<{ states: Picks[]; provenCost: number }> {
  const { maxParts } = circuitOf(slots.problem).feeds[feed];
  const usable = slots.holdings.flatMap((held, i) =>
    typeof held !== "string" && isReactive(held) && !slots.shunned.includes(i) ? held : [],
  );
  const [problem, scale] = aloneProblem(slots, state, feed);
  const search = new Search(problem, {
    ...settings,
    parts: sortParts(usable),
    maxParts,
    kernel: new Kernel(),
    wanted: "each count",
  });
  // It pauses for checks between the scored points, which are made later, on the whole circuit.
  for await (const _ of search.run());
  const found = Array.from({ length: maxParts }, (_, i) =>
    search.pool.ranked(maxParts - i).slice(0, KEPT),
  ).flat();
  const ladders = found
    .sort((a, b) => b.score - a.score)
    .map(({ codes }) => decodeLadder(codes, search.parts));
  const isProven = search.provenParts >= maxParts && ladders.length > 0;
  return {
    states: ladders.flatMap((ladder) => withLadder(slots, state, feed, ladder) ?? []),
    provenCost: isProven ? 10 ** (-(evaluate(problem, ladders[0]).scoreDb ?? 0) / 10) / scale : 0,
  };
}

function withLadder(slots: Slots, { shapes, picks }: Picks, feed: number, ladder: Ladder): Picks | undefined {
  const outline = (branches: Ladder): string =>
    branches.map(({ placement, parts }) => placement + parts.length).join();
  const own = ladderParts(ladder).map((part) => slots.holdings.indexOf(part));
  const shape = slots.shapes[feed].findIndex(
    (one) =>
      outline(one.network.ladder) === outline(ladder) &&
      one.slots.every(({ options }, i) => options.includes(own[i])),
  );
  if (shape < 0) return undefined;
  return {
    shapes: shapes.with(feed, shape),
    picks: picks.toSpliced(slots.shapes[feed][shape].slots[0].id, own.length, ...own),
  };
}
