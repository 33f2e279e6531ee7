// Every way in which a design is put to the test. A match, an amplifier and a circuit differ only in these.
import {
  type Band,
  type BoardValues,
  boardStates,
  type Efficiency,
  type Problem,
  type Rejection,
} from "@dualmatch/core";
import {
  type Circuit,
  circuitOf,
  dutiesOf,
  type Element,
  type Fitting,
  fittedCircuit,
  GROUND,
  LOAD,
  SOURCE,
} from "@dualmatch/core/internal";

/** All count from 0. Only a circuit has feeds, and only one with switches has throws. */
export interface Bench {
  loadIndex: number;
  /** Of the board. */
  stateIndex: number;
  feedIndex?: number;
  throwIndex?: number;
}

/** One circuit, driven at one port. Each port has the name of its subcircuit in a deck. */
export interface Setup extends Bench {
  circuit: Circuit;
  from: number;
  /** The ports, and the blocks by name, whose power counts as gain. */
  to: number[];
  keptBy: string[];
  bands: Band[];
  rejections: Rejection[];
  efficiency?: Efficiency;
}

/** What a state's subcircuits end in: `_1` for state 1 of the board, and `t2` for a switch's throw 2. */
export function stateSuffix({ stateIndex, throwIndex }: Omit<Bench, "loadIndex">): string {
  return (throwIndex ? `t${throwIndex + 1}` : "") + (stateIndex ? `_${stateIndex}` : "");
}

/** What a bench's nodes and elements end in: its load's number, `f2` for feed 2, then its state. */
export function benchName(bench: Bench): string {
  return `${bench.loadIndex + 1}${bench.feedIndex ? `f${bench.feedIndex + 1}` : ""}${stateSuffix(bench)}`;
}

/** One source and each load, in each state of the board. A state with loads of its own has subcircuits for them. */
export function twoPortSetups(
  problem: Problem,
  between: (board: BoardValues | undefined) => Element[],
): Setup[] {
  const { source, bands, requirements, efficiency } = problem;
  return boardStates(problem).flatMap(({ board, loads }, stateIndex) => {
    const elements = between(board);
    return loads.map((load, loadIndex): Setup => {
      const suffix = load === problem.loads[loadIndex] ? "" : stateSuffix({ stateIndex });
      const ports: Circuit["ports"] = [
        { name: "port_source", nodes: [SOURCE, GROUND], termination: source },
        { name: `port_load${loadIndex + 1}${suffix}`, nodes: [LOAD, GROUND], termination: load },
      ];
      const rejections = requirements?.reject ?? [];
      const circuit = { elements, ports };
      return { loadIndex, stateIndex, circuit, from: 0, to: [1], keptBy: [], bands, rejections, efficiency };
    });
  });
}

/** Each feed alone, in each state of the switches and the board in which it has a duty. */
export function circuitSetups(problem: Problem, fitting: Fitting): Setup[] {
  const { feeds, loads, radiators, sites } = circuitOf(problem);
  const setups = new Map<string, Setup>();
  for (const { feed, band, state, boardIndex, board, rejection } of dutiesOf(problem)) {
    const throwIndex = sites.some((site) => site.switch) ? state : undefined;
    const bench = { loadIndex: 0, stateIndex: boardIndex, feedIndex: feed, throwIndex };
    const { elements, ports } = fittedCircuit(problem, fitting, { state, board });
    const nameOf = (i: number): string =>
      i < feeds.length ? `port_feed${i + 1}` : `port_load${i - feeds.length + 1}`;
    const setup = setups.get(benchName(bench)) ?? {
      ...bench,
      circuit: { elements, ports: ports.map((port, i) => ({ ...port, name: nameOf(i) })) },
      from: feed,
      to: loads.map((_, i) => feeds.length + i),
      keptBy: radiators,
      bands: [],
      rejections: [],
      efficiency: feeds[feed].efficiency ?? problem.efficiency,
    };
    if (rejection) setup.rejections.push(rejection);
    else setup.bands.push(band);
    setups.set(benchName(bench), setup);
  }
  return [...setups.values()];
}
