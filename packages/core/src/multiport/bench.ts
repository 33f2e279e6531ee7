import { Complex } from "complex.js";
import { circuitElements } from "../circuit/elements.js";
import type { Pad } from "../circuit/place.js";
import { InputError, quote } from "../errors.js";
import { type Band, inBand } from "../model/band.js";
import type { BoardValues } from "../model/board.js";
import type { NoisePoint } from "../model/device.js";
import { type Ladder, ladderParts } from "../model/ladder.js";
import { partCovers } from "../model/part.js";
import { toPair } from "../model/phasor.js";
import type { SParameters } from "../model/s-parameters.js";
import { frequencyRange } from "../model/table.js";
import { formatBand } from "../quantities/format.js";
import { ladderSParameters } from "./ladder-s-parameters.js";
import { norm } from "./matrix.js";
import { extensionDelay, extensionLossDb, type PortExtension } from "./port-extension.js";
import { rereference } from "./reflection.js";
import { removeTwoPort } from "./remove-two-port.js";
import { fromEntries, renormalize, withRealReference } from "./renormalize.js";
import { mergeFrequencies, resample } from "./resample.js";
import { twoPortAt } from "./two-port.js";
import { unmeasured } from "./unmeasured.js";

/** What stood between the analyser and the load, from the analyser onwards. */
export interface Bench {
  extension?: PortExtension;
  /** Port 1 faces the analyser, and port 2 the load. */
  fixture?: SParameters;
  /** A network already on the board, from source to load. */
  fitted?: Ladder;
  /** The pads that `fitted` takes. Default: the earliest that fit. */
  pads?: Pad[];
  /** The board under `fitted`, which is removed with it. An empty `fitted` is then a board of links. */
  board?: BoardValues;
}

/** Below a round trip of −120 dB, nothing of the load is left in the measurement. */
const OPAQUE = 1e-6;

/** Removes `front` at its own frequencies, which lie within the data. */
function removeFront(data: SParameters, front: SParameters, port: number, what: string): SParameters {
  const seenHz = front.frequenciesHz.filter((_, point) => {
    const { s12, s21 } = twoPortAt(front, point);
    return s12.mul(s21).abs() > OPAQUE;
  });
  if (seenHz.length === 0) {
    const range = formatBand(frequencyRange(data.frequenciesHz));
    throw new InputError(`${what} has no data or passes no signal in the measurement's ${range}`);
  }
  const measured = withRealReference(resample(data, seenHz));
  const referenceOhms = measured.referenceOhms[0];
  return removeTwoPort(measured, renormalize(resample(front, seenHz), { referenceOhms }), port - 1);
}

/** Γopt turns against the load's own Γ, while Fmin and Rn/|1 + Γopt|² hold still on a lossless line. */
function shiftNoise(
  point: NoisePoint,
  delaySeconds: number,
  noiseOhms: number,
  lineOhms: number,
): NoisePoint {
  const before = rereference(new Complex(...point.optimumReflection), noiseOhms, lineOhms);
  const after = before.mul({ abs: 1, arg: -4 * Math.PI * point.frequencyHz * delaySeconds });
  return {
    ...point,
    optimumReflection: toPair(rereference(after, lineOhms, noiseOhms)),
    noiseResistanceOhms: (point.noiseResistanceOhms * norm(after.add(1))) / norm(before.add(1)),
  };
}

function withoutLine(data: SParameters, extension: PortExtension, port: number): SParameters {
  const { frequenciesHz, noise } = data;
  const { lineOhms = 50 } = extension;
  if (!(lineOhms > 0)) throw new InputError(`a line of ${lineOhms} Ω must be above zero`);
  const seconds = extensionDelay(extension);
  const entries = Array.from(frequenciesHz).flatMap((hertz) => {
    const abs = 10 ** (-extensionLossDb(extension, hertz) / 20);
    const through = new Complex({ abs, arg: -2 * Math.PI * hertz * seconds });
    return [0, through, through, 0].map(toPair);
  });
  const behind = removeFront(data, fromEntries(2, frequenciesHz, entries, lineOhms), port, "the line");
  if (!noise || port !== 1) return behind;
  if (extension.lossDb) return { ...behind, noise: undefined };
  const points = noise.points.map((point) => shiftNoise(point, seconds, noise.referenceOhms, lineOhms));
  return { ...behind, noise: { ...noise, points } };
}

function withoutFixture(data: SParameters, fixture: SParameters, port: number, bands: Band[]): SParameters {
  const what = fixture.name === undefined ? "the fixture" : `the fixture ${quote(fixture.name)}`;
  if (fixture.ports !== 2) throw new InputError(`${what} is a ${fixture.ports}-port: it must be a two-port`);
  const missing = unmeasured(fixture);
  if (missing) throw new InputError(`${what} cannot be removed: ${missing.cause}`);
  const range = frequencyRange(fixture.frequenciesHz);
  const missed = bands.find((band) => !inBand(range, band.lowHz) || !inBand(range, band.highHz));
  if (missed)
    throw new InputError(`${formatBand(missed)} is outside ${what}, which covers ${formatBand(range)}`);
  const sharedHz = mergeFrequencies(data.frequenciesHz, [range.lowHz, range.highHz]).filter((hertz) =>
    inBand(range, hertz),
  );
  return removeFront(data, resample(fixture, sharedHz), port, what);
}

function withoutNetwork(data: SParameters, { fitted = [], pads, board }: Bench, port: number): SParameters {
  const parts = ladderParts(fitted);
  const sharedHz = Array.from(data.frequenciesHz).filter(
    (hertz) => hertz > 0 && parts.every((part) => partCovers(part, hertz)),
  );
  const network = ladderSParameters({ ladder: fitted, pads }, sharedHz, board);
  return removeFront(data, network, port, "the fitted network");
}

/** Whether a network stood there: some parts, or a board's links and pads. */
export function hasNetwork({ fitted, pads, board }: Omit<Bench, "fixture">): boolean {
  return fitted !== undefined && circuitElements({ ladder: fitted, pads }, board).length > 0;
}

/**
 * The data at the far side of the bench, which stood at `port` (counted from 1), at the measured
 * frequencies that the bench covers. Noise data survives only the removal of a lossless line.
 */
export function removeBench(data: SParameters, bench: Bench, port = 1, bands: Band[] = []): SParameters {
  const { extension, fixture } = bench;
  let behind = extension ? withoutLine(data, extension, port) : data;
  if (fixture) behind = { ...withoutFixture(behind, fixture, port, bands), noise: undefined };
  if (hasNetwork(bench)) behind = { ...withoutNetwork(behind, bench, port), noise: undefined };
  return behind;
}
