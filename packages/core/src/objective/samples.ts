// Where a network is judged: each band's frequencies, with each load, in each state of the board.
import { InputError, quote } from "../errors.js";
import { type Band, bandGrid, inBand, sameBand, sortedDistinct } from "../model/band.js";
import type { Phasor } from "../model/phasor.js";
import { type Port, passivePhasor, portCovers, portPhasor } from "../model/port.js";
import { bandFrequencies, type Problem } from "../model/problem.js";
import type { Efficiency, Rejection } from "../model/requirements.js";
import { indexAtOrBelow } from "../model/table.js";
import { formatBand, formatFrequency } from "../quantities/format.js";
import { boardStates } from "./states.js";

/** One frequency, with one load, in one state of the board. */
export interface Sample {
  frequencyHz: number;
  source: Phasor;
  load: Phasor;
  /** Into the problem's `bands` or, for a reject sample, into its requirements' `reject`. */
  bandIndex: number;
  loadIndex: number;
  /** Into `boardStates`. */
  stateIndex: number;
  /** The score here is the gain plus this: the efficiency less the band's target. 0 for a reject sample. */
  offsetDb: number;
}

export interface SampleOptions {
  /** Also every measured point in the band, and a fine even grid. Default false. */
  fine?: boolean;
}

/** Where the data is sparse or typed, a resonator could still hide a notch between the scored points. */
const FINE_POINTS = 51;

/** The antenna's radiation efficiency in dB, zero or negative. */
export function efficiencyDb({ frequenciesHz, ratios, name }: Efficiency, frequencyHz: number): number {
  const range = { lowHz: frequenciesHz[0], highHz: frequenciesHz[frequenciesHz.length - 1] };
  if (!inBand(range, frequencyHz)) {
    const owner = name === undefined ? "the efficiency data" : quote(name);
    throw new InputError(
      `${formatFrequency(frequencyHz)} is outside ${owner}, which covers ${formatBand(range)}`,
      {
        option: "efficiency",
      },
    );
  }
  const i = indexAtOrBelow(frequenciesHz, frequencyHz);
  const next = Math.min(i + 1, ratios.length - 1);
  const t = next === i ? 0 : (frequencyHz - frequenciesHz[i]) / (frequenciesHz[next] - frequenciesHz[i]);
  return 10 * Math.log10(ratios[i] + t * (ratios[next] - ratios[i]));
}

/** What is added to the gain at a frequency of one of the problem's bands to give the score. */
export function scoreOffsetDb(
  { efficiency, requirements }: Problem,
  band: Band,
  frequencyHz: number,
): number {
  const target = requirements?.targets?.find((one) => sameBand(one.band, band));
  return (efficiency ? efficiencyDb(efficiency, frequencyHz) : 0) - (target?.gainDb ?? 0);
}

/** Whether the score is anything other than the transducer gain. */
export function hasScoreOffsets({ efficiency, requirements, circuit }: Problem): boolean {
  return Boolean(
    efficiency || requirements?.targets?.length || circuit?.feeds.some((feed) => feed.efficiency),
  );
}

export function frequenciesOf(problem: Problem, band: Band, ports: readonly Port[], fine: boolean): number[] {
  const scored = bandFrequencies(problem, band);
  if (!fine) return scored;
  const measured = ports.flatMap((port) =>
    port.kind === "table" ? port.frequenciesHz.filter((hertz) => inBand(band, hertz)) : [],
  );
  return sortedDistinct([...scored, ...measured, ...bandGrid(band, FINE_POINTS)]);
}

type Place = Pick<Sample, "frequencyHz" | "bandIndex" | "loadIndex" | "stateIndex">;

function sampleAt(place: Place, source: Phasor, load: Phasor, offsetDb: number): Sample {
  const { frequencyHz, bandIndex, loadIndex, stateIndex } = place;
  return { frequencyHz, bandIndex, loadIndex, stateIndex, source, load, offsetDb };
}

function collect(
  problem: Problem,
  bands: readonly Band[],
  fine: boolean,
  sample: (place: Place, load: Port) => Sample | undefined,
): Sample[] {
  return boardStates(problem).flatMap(({ loads }, stateIndex) =>
    loads.flatMap((load, loadIndex) =>
      bands.flatMap((band, bandIndex) =>
        frequenciesOf(problem, band, [problem.source, load], fine).flatMap(
          (frequencyHz) => sample({ frequencyHz, bandIndex, loadIndex, stateIndex }, load) ?? [],
        ),
      ),
    ),
  );
}

/** The samples whose lowest gain plus offset is the score: by state, then load, then band, then frequency. */
export function passbandSamples(problem: Problem, { fine = false }: SampleOptions = {}): Sample[] {
  return collect(problem, problem.bands, fine, (place, port) => {
    const { frequencyHz, bandIndex } = place;
    const [source, load] = [problem.source, port].map((one) =>
      fine ? passivePhasor(one, frequencyHz) : portPhasor(one, frequencyHz),
    );
    const offsetDb = scoreOffsetDb(problem, problem.bands[bandIndex], frequencyHz);
    return source && load && sampleAt(place, source, load, offsetDb);
  });
}

function refuseUnterminated({ band }: Rejection, port: Port, role: string, hertz: number): never {
  const owner = port.name === undefined ? `the ${role}` : `the ${role} ${quote(port.name)}`;
  const lack = portCovers(port, hertz) ? "no positive resistance" : "no data";
  throw new InputError(
    `${owner} has ${lack} at ${formatFrequency(hertz)}, in the reject band ${formatBand(band)}: state the termination there`,
    { option: "rejectTermination" },
  );
}

/** The samples of the reject bands, in the same order. A rejection's termination fills in for missing data. */
export function rejectSamples(problem: Problem, { fine = false }: SampleOptions = {}): Sample[] {
  const rejections = problem.requirements?.reject ?? [];
  const bands = rejections.map(({ band }) => band);
  return collect(problem, bands, fine, (place, port) => {
    const { frequencyHz, bandIndex } = place;
    const { terminationOhms: stated } = rejections[bandIndex];
    const ohmsOf = (one: Port, role: string): Phasor | undefined =>
      passivePhasor(one, frequencyHz) ??
      (stated && { re: stated[0], im: stated[1] }) ??
      (fine ? undefined : refuseUnterminated(rejections[bandIndex], one, role, frequencyHz));
    const [load, source] = [ohmsOf(port, "load"), ohmsOf(problem.source, "source")];
    return source && load && sampleAt(place, source, load, 0);
  });
}
