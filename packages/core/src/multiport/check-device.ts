import { Complex } from "complex.js";
import { assess } from "../assess/assess.js";
import type { Limit } from "../assess/study.js";
import { type Block, GROUND, type Nodes } from "../circuit/circuit.js";
import { ladderElements } from "../circuit/ladder-circuit.js";
import { type PlacedLadder, placeNetwork } from "../circuit/place.js";
import { reflectionAt } from "../circuit/port-figures.js";
import { Solver } from "../circuit/solver.js";
import { sortedDistinct } from "../model/band.js";
import type { DeviceCheck, TwoPortData } from "../model/device.js";
import { type Ladder, ladderParts } from "../model/ladder.js";
import { partCovers } from "../model/part.js";
import { magnitude, toPair } from "../model/phasor.js";
import { constantPort, portCovers, type TablePort } from "../model/port.js";
import { type Problem, scoredFrequencies } from "../model/problem.js";
import { frequencyRange } from "../model/table.js";
import { evaluate } from "../objective/evaluate.js";
import { LOAD, passbandSpans, SOURCE, stateNetlists } from "../objective/problem-spans.js";
import { formatBand, formatFrequency } from "../quantities/format.js";
import { formatFew } from "../quantities/wording.js";
import { twoPortDataAt } from "./chain.js";
import { reflectionOf } from "./reflection.js";
import { mergeFrequencies } from "./resample.js";
import { spansWhere } from "./spans.js";
import { outputReflection, seenFrom } from "./two-port.js";

/** A network's resonances are sharper than a transistor file's steps, so the file's rows are not enough. */
const SWEEP_POINTS = 600;

/** Rounding must not make a lossless two-port look active. */
const UNITY = 1 + 1e-9;

export function checkFrequencies(problem: Problem, device: TwoPortData): number[] {
  const rowsHz = device.frequenciesHz;
  const { lowHz, highHz } = frequencyRange(rowsHz);
  const startHz = lowHz > 0 ? lowHz : highHz / 1e4;
  const sweepHz = Array.from(
    { length: SWEEP_POINTS },
    (_, i) => startHz * (highHz / startHz) ** (i / SWEEP_POINTS),
  );
  const sourceHz = problem.source.kind === "table" ? problem.source.frequenciesHz : [];
  return mergeFrequencies(rowsHz, [...sweepHz, ...sourceHz, ...scoredFrequencies(problem)]);
}

/**
 * For a noise or a conjugate match, the problem with the port's own impedance as its load, the other port being
 * in its termination: its return loss is the real one. Any other problem comes back as it is.
 */
export function withActualLoad(problem: Problem): Problem {
  const { device } = problem;
  if (!device || device.match === "terminated") return problem;
  const { name, referenceOhms, terminationOhms } = device;
  const termination = reflectionOf(new Complex(terminationOhms), referenceOhms);
  const frequenciesHz = mergeFrequencies(device.frequenciesHz, scoredFrequencies(problem));
  const reflection = frequenciesHz.map((hertz) =>
    toPair(outputReflection(seenFrom(3 - device.port, twoPortDataAt(device, hertz)), termination)),
  );
  const load: TablePort = { kind: "table", name, referenceOhms, frequenciesHz, reflection };
  return { ...problem, loads: [load], device: { ...device, match: "terminated" } };
}

/**
 * Whether the source and the ladder drive the device's other port to negative resistance, anywhere in the
 * device's file and in any state of the board, and the noise figure that they give. Undefined for a problem with no device.
 */
export function checkDevice(problem: Problem, network: Ladder | PlacedLadder): DeviceCheck | undefined {
  const { device, source } = problem;
  if (!device) return undefined;
  const parts = ladderParts(placeNetwork(network).ladder);
  const gridHz = checkFrequencies(problem, device).filter(
    (hertz) => hertz > 0 && portCovers(source, hertz) && parts.every((part) => partCovers(part, hertz)),
  );
  if (gridHz.length === 0) return undefined;
  const ends: Nodes[] = [
    ["device", GROUND],
    [LOAD, GROUND],
  ];
  const block: Block = {
    kind: "block",
    name: "Q1",
    ports: device.port === 1 ? ends : ends.toReversed(),
    data: device,
    active: true,
  };
  // In the file's own reference, the other port's return loss is its |Γ|.
  const posed = { ...problem, loads: [constantPort(device.referenceOhms)] };
  const circuits = stateNetlists(posed, (board) => [
    ...ladderElements(network, board, { from: SOURCE, to: "device" }),
    block,
  ]).map((circuit) => ({
    ...circuit,
    ports: [circuit.ports[0], { ...circuit.ports[1], termination: posed.loads[0] }],
  }));
  const checked = frequencyRange(gridHz);
  const spans = circuits.map((circuit) => ({
    circuit,
    band: checked,
    frequenciesHz: gridHz,
    from: 0,
    to: [1],
  }));
  const limits: Limit[] = [{ measure: "output-return-loss", spans, over: "known" }];
  if (device.port === 1) limits.push({ measure: "noise-figure", spans: passbandSpans(problem, circuits) });
  const [worst, noise] = assess({ parts: [], limits, rules: [] }).verdicts;
  const worstReflection = 10 ** (-(worst.figure ?? 0) / 20);
  const solvers = circuits.map((circuit) => new Solver(circuit));
  const isActive = (hertz: number): boolean =>
    solvers.some((solver) => solver.solve(hertz) && magnitude(reflectionAt(solver, 1)) > UNITY);
  const actual = withActualLoad(problem);
  return {
    checked,
    negativeResistance:
      worstReflection > UNITY ? spansWhere(isActive, sortedDistinct([...gridHz, worst.frequencyHz])) : [],
    worstReflection,
    worstFrequencyHz: worst.frequencyHz,
    ...(noise?.figure !== undefined && { noiseFigureDb: noise.figure }),
    ...(actual !== problem && { returnLossDb: evaluate(actual, network).worstReturnLossDb }),
  };
}

/** One line for the user if the check found negative resistance. */
export function deviceWarning(check: DeviceCheck | undefined): string | undefined {
  if (!check?.negativeResistance.length) return undefined;
  const { negativeResistance, worstReflection, worstFrequencyHz } = check;
  const spans = negativeResistance.map((span) => formatBand(span, { digits: 4 }));
  const peak = `|Γ| = ${worstReflection.toFixed(3)} at ${formatFrequency(worstFrequencyHz, { digits: 4 })}`;
  return `the device's other port has negative resistance over ${formatFew(spans, 3)} (${peak}): it may oscillate`;
}
