import {
  type Amplifier,
  type AmplifierNetworks,
  type AmplifierPoint,
  aimName,
  amplifierResponse,
  type BandEvaluation,
  bandName,
  boardStates,
  evaluate,
  type FrequencyResponse,
  formatDb,
  formatFrequency,
  formatReturnLoss,
  hasScoreOffsets,
  type Network,
  type PlacedLadder,
  type Problem,
  passbandSamples,
  portName,
  powerToDb,
  responseAt,
  scoreOffsetDb,
  withActualLoad,
} from "@dualmatch/core";
import { bandwidthText } from "../wording.js";
import { type Column, type Table, tabulate } from "./table.js";

function bandColumns({ loads }: Problem): Column<Pick<BandEvaluation, "band" | "loadIndex">>[] {
  return [
    ["Band", "text", ({ band }) => bandName(band)],
    ["Load", "text", ({ loadIndex }) => loads.length > 1 && portName(loads[loadIndex])],
  ];
}

const least = <T>(items: readonly T[], of: (item: T) => number): T =>
  items.reduce((lowest, item) => (of(item) < of(lowest) ? item : lowest));

/**
 * A row is one frequency in one state of the board, so its figures agree. Each band has the row of its worst gain
 * and, where the return loss is worse elsewhere, that row too.
 */
function networkBandTable(problem: Problem, network: Network): Table {
  const aim = aimName(problem);
  const views = [problem, withActualLoad(problem)].map(boardStates);
  const points = passbandSamples(problem).map((sample) => {
    const [scored, real] = views.map((states): FrequencyResponse => {
      const { board, loads } = states[sample.stateIndex];
      const ports = { source: problem.source, load: loads[sample.loadIndex], board };
      return responseAt(network, ports, sample.frequencyHz);
    });
    // Rounding must not make a lossless network look as if it gave power back.
    const mismatchDb = Math.min(-powerToDb(1 - scored.reflection.abs() ** 2), -scored.gainDb);
    return { sample, scored, real, mismatchDb };
  });
  const rows = evaluate(problem, []).bands.flatMap(({ band, loadIndex, worstGainDb: bareDb }) => {
    const own = points.filter(
      ({ sample }) => problem.bands[sample.bandIndex] === band && sample.loadIndex === loadIndex,
    );
    const [weakest, poorest] = [
      least(own, ({ scored }) => scored.gainDb),
      least(own, ({ real }) => real.returnLossDb),
    ];
    const span = network.bandwidths?.find((at) => at.frequencyHz === band.lowHz);
    const isSame =
      formatReturnLoss(weakest.real.returnLossDb) === formatReturnLoss(poorest.real.returnLossDb);
    const first = { band, loadIndex, ...weakest, bareDb, span, worst: isSame ? "" : "gain" };
    return isSame
      ? [first]
      : [first, { ...first, ...poorest, bareDb: undefined, span: undefined, worst: "match" }];
  });
  return tabulate(rows, [
    ...bandColumns(problem),
    ["Worst", "text", ({ worst }) => rows.some((row) => row.worst) && (worst || "both")],
    [
      "At",
      "number",
      ({ band, sample }) =>
        bandName(band) !== formatFrequency(sample.frequencyHz) &&
        formatFrequency(sample.frequencyHz, { digits: 5 }),
    ],
    ["Gain", "number", ({ scored }) => formatDb(scored.gainDb)],
    [aim ? `Mismatch to ${aim}` : "Mismatch", "number", ({ mismatchDb }) => formatDb(mismatchDb)],
    ["Heat", "number", ({ scored, mismatchDb }) => formatDb(-scored.gainDb - mismatchDb)],
    [`Match to ${aim}`, "number", ({ scored }) => aim && formatReturnLoss(scored.returnLossDb)],
    ["Return loss", "number", ({ real }) => formatReturnLoss(real.returnLossDb)],
    ["VSWR", "number", ({ real }) => !aim && (real.vswr < 1000 ? real.vswr.toFixed(2) : "> 1000")],
    ["Bare, at worst", "number", ({ bareDb }) => bareDb !== undefined && formatDb(bareDb)],
    [
      `${network.bandwidths?.[0]?.returnLossDb} dB bandwidth`,
      "number",
      ({ span }) => span && bandwidthText(span),
    ],
  ]);
}

/** Each figure is the band's worst, in any state of the board. */
function amplifierBandTable(problem: Problem, networks: AmplifierNetworks): Table {
  const responses = boardStates(problem).map(({ board }) => amplifierResponse(problem, networks, board));
  const samples = passbandSamples(problem, { fine: true });
  const rows = problem.bands.map((band, index) => {
    const points = samples
      .filter(({ bandIndex }) => bandIndex === index)
      .map((sample) => responses[sample.stateIndex](sample.frequencyHz, sample));
    const lowest = (of: (point: AmplifierPoint) => number): number => of(least(points, of));
    return { band, loadIndex: 0, lowest, hasNoise: points.every(({ noise }) => noise) };
  });
  return tabulate(rows, [
    ...bandColumns(problem),
    ["Least gain", "number", ({ lowest }) => formatDb(lowest((at) => at.gainDb))],
    ["Most gain", "number", ({ lowest }) => formatDb(-lowest((at) => -at.gainDb))],
    [
      "Most noise",
      "number",
      ({ lowest, hasNoise }) => hasNoise && formatDb(-lowest((at) => -(at.noiseFigureDb ?? 0))),
    ],
    ["Least RL in", "number", ({ lowest }) => formatReturnLoss(lowest((at) => at.inputReturnLossDb))],
    ["Least RL out", "number", ({ lowest }) => formatReturnLoss(lowest((at) => at.outputReturnLossDb))],
    ["Least μ", "number", ({ lowest }) => lowest((at) => at.mu).toFixed(3)],
  ]);
}

/** The worst figures in each band, with each load. */
export function bandTable(problem: Problem, offer: Network | Amplifier): Table {
  return "input" in offer ? amplifierBandTable(problem, offer) : networkBandTable(problem, offer);
}

/** Each band's total efficiency and target. Undefined if the score is simply the gain. */
export function scoreTable(problem: Problem, network: PlacedLadder): Table | undefined {
  if (!hasScoreOffsets(problem)) return undefined;
  const { efficiency, requirements } = problem;
  const [bare, matched] = [[], network].map((one) => evaluate(problem, one).bands);
  const targetDb = ({ band }: BandEvaluation): number =>
    -scoreOffsetDb({ ...problem, efficiency: undefined }, band, band.lowHz);
  const total = (worst: BandEvaluation): string | undefined => {
    const totalDb = (worst.scoreDb ?? 0) + targetDb(worst);
    return efficiency && `${formatDb(totalDb)} (${Math.round(100 * 10 ** (totalDb / 10))}%)`;
  };
  return tabulate(matched, [
    ...bandColumns(problem),
    ["Total efficiency", "number", total],
    ["Bare total efficiency", "number", (_, i) => total(bare[i])],
    ["Target", "number", (worst) => requirements?.targets && formatDb(targetDb(worst))],
    ["Score", "number", ({ scoreDb = 0 }) => requirements?.targets && formatDb(scoreDb)],
  ]);
}
