// The notes on a sheet that say what is matched, and how well.
import {
  type Amplifier,
  aimName,
  type Band,
  type BandEvaluation,
  bandLabel,
  bandName,
  checkRequirements,
  type Design,
  evaluate,
  evaluateAmplifier,
  formatDb,
  formatFrequency,
  formatImpedance,
  formatList,
  formatQuantity,
  ladderParts,
  type Network,
  type PickOptions,
  type Port,
  type Problem,
  pickAmplifier,
  pickNetwork,
  portName,
  type RequirementCheck,
  withActualLoad,
} from "@dualmatch/core";
import { builtCircuit, circuitOf, type Fitting, pickSolution, scoreSolution } from "@dualmatch/core/internal";

/** An exact match's return loss is rounding noise, which would differ from one export to the next. */
const EXACT_RETURN_LOSS_DB = 60;

function describeCheck({ kind, label, met, actual }: RequirementCheck): string {
  const figure =
    actual === undefined || kind === "power" || kind === "stability" ? "" : ` (${formatDb(actual, 1)})`;
  return `Required: ${label}: ${met ? "met" : "NOT MET"}${figure}`;
}

function describeRequirements(problem: Problem, network: Network, corners: boolean): string[] {
  const { targets = [], powerWatts } = problem.requirements ?? {};
  const checks = checkRequirements(problem, network, { corners });
  const isUnrated =
    powerWatts !== undefined && !checks.some(({ kind }) => kind === "power" || kind === "stability");
  return [
    ...checks.map(describeCheck),
    ...(isUnrated
      ? [`Required: ${formatQuantity(powerWatts, "W")}: NOT CHECKED, as the parts have no ratings`]
      : []),
    ...targets.map(({ band, gainDb }) => `Target for ${bandName(band)}: ${formatDb(gainDb)}`),
  ];
}

function describeSpan({ lowHz, highHz }: Band): string {
  const low = formatFrequency(lowHz);
  return lowHz === highHz ? low : `${low} to ${formatFrequency(highHz)}`;
}

function describePort(port: Port): string {
  if (port.kind === "table") return port.name ?? "tabulated data";
  const ohms = ([re, im]: readonly number[]): string => formatImpedance({ re, im });
  const impedance =
    port.kind === "constant"
      ? ohms(port.impedanceOhms)
      : port.values.map((value) => `${ohms(value.impedanceOhms)} at ${describeSpan(value)}`).join(", ");
  return port.name ? `${port.name}, ${impedance}` : impedance;
}

/** A transistor's output is the problem's load, but it drives the network, and the problem's source is its load. */
function describePorts({ source, loads, device }: Problem): string[] {
  if (device?.port !== 2)
    return [`Source: ${describePort(source)}`, ...loads.map((load) => `Load: ${describePort(load)}`)];
  return [`Device: the output of ${device.name ?? "the transistor"}`, `Output: into ${describePort(source)}`];
}

function describeLoss(lossDb: number): string {
  return lossDb > EXACT_RETURN_LOSS_DB ? `over ${EXACT_RETURN_LOSS_DB} dB` : formatDb(lossDb, 1);
}

/** A noise or a conjugate match aims at an impedance that the port does not have, so both figures are given. */
function describeBands(problem: Problem, network: Network): string[] {
  const actual = withActualLoad(problem);
  const [scored, real] = [problem, actual].map((each) => evaluate(each, network).bands);
  const aim = aimName(problem);
  return problem.bands.map((band) => {
    const lowest = (bands: readonly BandEvaluation[], figure: "worstGainDb" | "worstReturnLossDb"): number =>
      Math.min(...bands.filter((each) => each.band === band).map((each) => each[figure]));
    const figures = [
      `gain ${formatDb(lowest(scored, "worstGainDb"))}`,
      `return loss ${describeLoss(lowest(real, "worstReturnLossDb"))}`,
      ...(actual === problem ? [] : [`match to ${aim} ${describeLoss(lowest(scored, "worstReturnLossDb"))}`]),
    ];
    const span = band.name ? `${band.name}, ${describeSpan(band)}` : describeSpan(band);
    const worst = problem.loads.length > 1 || band.highHz > band.lowHz ? "worst " : "";
    return `${span}: ${figures.map((figure) => worst + figure).join(", ")}`;
  });
}

function describeNetwork(design: Design, options: PickOptions): string[] {
  const { problem, search } = design;
  const network = pickNetwork(design, options);
  const { ladder, dip } = network;
  const isIdeal = ladderParts(ladder).some((part) => !part.model);
  const board = problem.board ? "on the board below" : "and without pads, tracks or vias";
  return [
    ...describePorts(problem),
    ...describeBands(problem, network),
    ...(dip
      ? [
          `Between the scored points the gain dips to ${formatDb(dip.gainDb)}, at ${formatFrequency(dip.frequencyHz)}.`,
        ]
      : []),
    ...describeRequirements(problem, network, search?.ranking === "robust"),
    ladder.length === 0
      ? "No matching parts: the source connects straight to the load."
      : `Calculated with ${isIdeal ? "ideal parts" : "the parts' losses"}, ${board}.`,
  ];
}

/** The figures of both networks and the transistor together. */
function amplifierNotes(problem: Problem, amplifier: Amplifier): string[] {
  const { worstGainDb, noiseFigureDb, inputReturnLossDb, outputReturnLossDb, requirements } =
    evaluateAmplifier(problem, amplifier);
  const figures = [
    `gain ${formatDb(worstGainDb)}`,
    ...(noiseFigureDb === undefined ? [] : [`noise figure ${formatDb(noiseFigureDb)}`]),
    `input return loss ${formatDb(inputReturnLossDb, 1)}`,
    `output return loss ${formatDb(outputReturnLossDb, 1)}`,
  ];
  return [
    ...describePorts(problem),
    `Bands: ${formatList(problem.bands.map(bandLabel))}`,
    `Worst in the bands: ${figures.join(", ")}`,
    ...requirements.map(describeCheck),
    ...(problem.board ? [] : ["Calculated without pads, tracks or vias."]),
  ];
}

/** What is matched, to what, and how well. */
function circuitNotes(problem: Problem, fitting: Fitting): string[] {
  const { name, feeds, loads, elements } = circuitOf(problem);
  const solution = scoreSolution(problem, fitting);
  const hasSwitch = builtCircuit(problem, fitting).boxes.some(({ pins }) => pins[0]?.name === "RFC");
  return [
    `Circuit: ${name ?? "unnamed"}. Labels of one name are joined; PORT1 and so on are its file's ports.`,
    ...feeds.flatMap((feed, i) => [
      `Feed ${i + 1}, on ${feed.name}: source ${portName(feed.source ?? problem.source)}`,
      ...(solution.feeds[i].bands ?? []).map(
        ({ band, gainDb, worstReturnLossDb }, k) =>
          `Feed ${i + 1}, ${bandLabel(band)}${hasSwitch && i === 0 ? `, with RF${k + 1} on` : ""}: worst gain ${formatDb(gainDb)}, worst return loss ${formatDb(worstReturnLossDb, 1)}`,
      ),
    ]),
    ...loads.map((load) => `Load on ${load.name}: ${portName(load.termination)}`),
    ...elements.flatMap((one) =>
      one.name.startsWith("end:") ? `Port ${one.name.slice(4)} is taken to end in 50 Ω.` : [],
    ),
    ...elements.flatMap((one) =>
      one.kind === "coupling" ? `${one.inductors.join(" and ")} are coupled, with k = ${one.k}.` : [],
    ),
    ...(solution.requirements ?? []).map(describeCheck),
    problem.board
      ? `The ladders were calculated on the board ${problem.board.name}.`
      : "Calculated with no pads, tracks or vias but those in its file.",
  ];
}

export function figureNotes(design: Design, options: PickOptions): string[] {
  if (design.solutions) return circuitNotes(design.problem, pickSolution(design, options));
  if (design.amplifiers) return amplifierNotes(design.problem, pickAmplifier(design, options));
  return describeNetwork(design, options);
}
