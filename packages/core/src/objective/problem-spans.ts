// What a match and an amplifier pose alike: one source, one load, and the same circuit in each state of the board.
import type { Limit, Rule, Span } from "../assess/study.js";
import { type Circuit, type Element, GROUND } from "../circuit/circuit.js";
import type { Band } from "../model/band.js";
import type { BoardValues } from "../model/board.js";
import type { Pair } from "../model/phasor.js";
import { bandFrequencies, type Problem } from "../model/problem.js";
import type { DcPath, Rejection } from "../model/requirements.js";
import { formatBand } from "../quantities/format.js";
import { scoreOffsetDb } from "./samples.js";
import { boardStates } from "./states.js";

/** The nodes at which the problem's source and load are. */
export const SOURCE = "source";
export const LOAD = "load";

/** The circuit between `SOURCE` and `LOAD`, on one state of the board. */
export type Between = (board: BoardValues | undefined) => Element[];

/** One for each load in each of `boardStates`: port 0 is the source, and port 1 the load. */
export function stateNetlists(problem: Problem, between: Between): Circuit[] {
  return boardStates(problem).flatMap(({ board, loads }) => {
    const elements = between(board);
    return loads.map(
      (load): Circuit => ({
        elements,
        ports: [
          { name: SOURCE, nodes: [SOURCE, GROUND], termination: problem.source },
          { name: LOAD, nodes: [LOAD, GROUND], termination: load },
        ],
      }),
    );
  });
}

/** The circuit with an impedance that stands in wherever a port has no data. */
export function withFallback(circuit: Circuit, fallbackOhms: Pair | undefined): Circuit {
  return fallbackOhms
    ? { ...circuit, ports: circuit.ports.map((port) => ({ ...port, fallbackOhms })) }
    : circuit;
}

export function spanOf(problem: Problem, circuit: Circuit, band: Band, offsetDb?: Span["offsetDb"]): Span {
  const watts = problem.requirements?.powerWatts;
  return { circuit, band, frequenciesHz: bandFrequencies(problem, band), from: 0, to: [1], watts, offsetDb };
}

/** Each of the problem's bands, in each circuit. */
export function passbandSpans(problem: Problem, circuits: readonly Circuit[]): Span[] {
  return circuits.flatMap((circuit) =>
    problem.bands.map((band) =>
      spanOf(problem, circuit, band, (hertz) => scoreOffsetDb(problem, band, hertz)),
    ),
  );
}

export function rejectLabel({ band, attenuationDb }: Rejection): string {
  return `${attenuationDb} dB of rejection at ${band.name ?? formatBand(band)}`;
}

export function returnLossLabel(returnLossDb: number): string {
  return `return loss ≥ ${Number(returnLossDb.toFixed(2))} dB`;
}

export function rejectLimits(problem: Problem, circuits: readonly Circuit[]): Limit[] {
  return (problem.requirements?.reject ?? []).map((rejection, index) => ({
    measure: "rejection",
    spans: circuits.map((circuit) =>
      spanOf(problem, withFallback(circuit, rejection.terminationOhms), rejection.band),
    ),
    bound: rejection.attenuationDb,
    name: { kind: "reject", index, label: rejectLabel(rejection) },
  }));
}

export function dcRules({ requirements }: Problem, holds: (path: DcPath) => boolean): Rule[] {
  return (requirements?.dc ?? []).map((path, index) => ({
    name: { kind: "dc", index, label: `DC ${path}` },
    met: holds(path),
  }));
}
