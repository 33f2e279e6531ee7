// A solution against frequency, on its nominal board.

import { MEASURES } from "../assess/measures.js";
import { GROUND } from "../circuit/circuit.js";
import { Solver } from "../circuit/solver.js";
import { InputError } from "../errors.js";
import { type Band, bandGrid, bandSpan, inBand, sortedDistinct } from "../model/band.js";
import type { Pair } from "../model/phasor.js";
import { constantPort } from "../model/port.js";
import { type Problem, scoredFrequencies } from "../model/problem.js";
import type { SParameters } from "../model/s-parameters.js";
import { fromEntries } from "../multiport/renormalize.js";
import { formatBand } from "../quantities/format.js";
import { circuitBands } from "./check-circuit.js";
import type { Fitting } from "./circuit-problem.js";
import { circuitOf, fittedCircuit } from "./fitted-circuit.js";

const OHMS = 50;

/** Reads one measure from one feed, to the loads or else to the feed `to`. NaN where there is no data. */
export function feedReader(
  problem: Problem,
  fitting: Fitting,
  state: number,
): (measure: "gain" | "return-loss" | "rejection", hertz: number, from: number, to?: number) => number {
  const { feeds, loads, radiators } = circuitOf(problem);
  const solver = new Solver(fittedCircuit(problem, fitting, { state }));
  return (measure, hertz, from, to) => {
    const sinks =
      to === undefined ? { to: loads.map((_, i) => feeds.length + i), keptBy: radiators } : { to: [to] };
    const span = {
      circuit: solver.circuit,
      band: { lowHz: hertz, highHz: hertz },
      frequenciesHz: [hertz],
      from,
      ...sinks,
    };
    return solver.solve(hertz) ? MEASURES[measure].read(solver, span) : Number.NaN;
  };
}

export interface MatchedOptions {
  /** Of the switches, from 0. */
  state: number;
  /** Leave the loads in place, so that the feeds are the only ports. */
  isLoaded: boolean;
  /** Default: a quarter beyond the bands. */
  range?: Band;
  points?: number;
}

/** S against 50 Ω wherever there is data, with a port for each pin of each feed, then for each load; and their names. */
export function matchedNPort(
  problem: Problem,
  fitting: Fitting,
  options: MatchedOptions,
): { data: SParameters; names: string[] } {
  const posed = circuitOf(problem);
  const { lowHz, highHz } = bandSpan(circuitBands(posed));
  const { state, isLoaded, range = { lowHz: 0.75 * lowHz, highHz: 1.25 * highHz }, points = 201 } = options;
  const { elements, ports } = fittedCircuit(problem, fitting, { state });
  const ended = isLoaded ? ports.slice(posed.feeds.length) : [];
  const open = ports
    .filter((port) => !ended.includes(port))
    .flatMap(({ name, nodes, balanced }) =>
      balanced
        ? nodes.map((node, leg) => ({
            name: `${name}, pin ${"PN"[leg]}`,
            nodes: [node, GROUND] as typeof nodes,
          }))
        : { name, nodes },
    );
  const solver = new Solver({
    elements,
    ports: [...open.map((port) => ({ ...port, termination: constantPort(OHMS) })), ...ended],
  });
  const frequenciesHz: number[] = [];
  const cells: Pair[] = [];
  for (const hertz of sortedDistinct([
    ...bandGrid(range, points),
    ...scoredFrequencies(problem).filter((own) => inBand(range, own)),
  ])) {
    if (!solver.solve(hertz)) continue;
    frequenciesHz.push(hertz);
    // With a port in 50 Ω and 1 W available, the wave that leaves it is V/√50, less the 1 that went in.
    for (const [row, { nodes }] of open.entries()) {
      for (const column of open.keys()) {
        const { re, im } = solver.volts(solver.drive(column), nodes);
        cells.push([re / Math.sqrt(OHMS) - Number(row === column), im / Math.sqrt(OHMS)]);
      }
    }
  }
  if (frequenciesHz.length === 0) throw new InputError(`the circuit has no data in ${formatBand(range)}`);
  return { data: fromEntries(open.length, frequenciesHz, cells, OHMS), names: open.map(({ name }) => name) };
}
