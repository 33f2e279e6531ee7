import { type Pad, placeNetwork } from "../circuit/place.js";
import type { BoardValues } from "../model/board.js";
import type { Ladder } from "../model/ladder.js";
import type { Pair } from "../model/phasor.js";
import { type Bench, hasNetwork } from "../multiport/bench.js";
import { extensionDelay, type PortExtension } from "../multiport/port-extension.js";
import { fromEntries, renormalize } from "../multiport/renormalize.js";
import { formatFrequency, formatQuantity } from "../quantities/format.js";
import { formatLadder } from "../quantities/parse-ladder.js";
import { formatDb, formatList } from "../quantities/wording.js";

const FIXTURE_OHMS = 50;

/** What was removed from the measurements to leave the loads: a `Bench` as plain data. */
export interface Deembedding {
  extension?: PortExtension;
  /** Each row of `s` is S11, S12, S21 and S22 against 50 Ω. */
  fixture?: { name?: string; frequenciesHz: number[]; s: Pair[][] };
  fitted?: Ladder;
  pads?: Pad[];
  /** The board that was removed with `fitted`. */
  board?: BoardValues;
}

/** The record of a bench, or undefined if it removes nothing. */
export function recordBench(bench: Bench): Deembedding | undefined {
  const { extension, fixture, fitted = [], pads, board } = bench;
  const record: Deembedding = extension ? { extension } : {};
  if (fixture) {
    const { name, frequenciesHz, s } = renormalize(fixture, { referenceOhms: FIXTURE_OHMS });
    const row = (point: number): Pair[] => [0, 2, 4, 6].map((i) => [s[8 * point + i], s[8 * point + i + 1]]);
    record.fixture = {
      ...(name !== undefined && { name }),
      frequenciesHz: Array.from(frequenciesHz),
      s: Array.from(frequenciesHz, (_, point) => row(point)),
    };
  }
  if (hasNetwork(bench)) {
    record.fitted = fitted;
    const placed = placeNetwork({ ladder: fitted, pads }, board);
    if (placed.pads) record.pads = placed.pads;
    if (board) record.board = nominalValues(board);
  }
  return Object.keys(record).length > 0 ? record : undefined;
}

/** Only the circuit's values, without the name, spread and drawing that a whole `Board` has. */
function nominalValues({ site, sites, feed, partEffects }: BoardValues): BoardValues {
  return {
    ...(site && { site }),
    ...(sites && { sites }),
    ...(feed && { feed }),
    ...(partEffects && { partEffects }),
  };
}

/** The bench that removes the same from a new measurement. */
export function recordedBench({ fixture, ...rest }: Deembedding): Bench {
  if (!fixture) return rest;
  const data = fromEntries(2, fixture.frequenciesHz, fixture.s.flat(), FIXTURE_OHMS);
  return { ...rest, fixture: { name: fixture.name, ...data } };
}

function describeLine(extension: PortExtension): string {
  const { lineOhms = 50, lossDb, lossAtHz } = extension;
  const details: string[] = [];
  if ("lengthMetres" in extension) {
    const factor = Number((extension.permittivity ** -0.5).toFixed(3));
    details.push(`${formatQuantity(extension.lengthMetres, "m")} at velocity factor ${factor}`);
  }
  if (lineOhms !== 50) details.push(`${lineOhms} Ω`);
  if (lossDb)
    details.push(`${formatDb(lossDb)} of loss${lossAtHz ? ` at ${formatFrequency(lossAtHz)}` : ""}`);
  const line = `${formatQuantity(extensionDelay(extension), "s")} of line`;
  return details.length > 0 ? `${line} (${details.join(", ")})` : line;
}

/** What was removed, on one line: `800 ps of line and the fitted network (series 2.2 nH) with its board`. */
export function describeDeembedding({ extension, fixture, fitted, pads, board }: Deembedding): string {
  const removed: string[] = extension ? [describeLine(extension)] : [];
  if (fixture) removed.push(fixture.name === undefined ? "a fixture" : `the fixture ${fixture.name}`);
  if (fitted?.length) {
    const network = formatLadder({ ladder: fitted, pads });
    removed.push(`the fitted network (${network})${board ? " with its board" : ""}`);
  } else if (fitted) removed.push("the board with its links");
  return formatList(removed) || "nothing";
}
