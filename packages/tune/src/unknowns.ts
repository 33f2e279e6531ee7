// What the fit may change, and what is believed of it beforehand. Every unknown is 0 where it is likeliest.
import {
  type Band,
  type BoardValues,
  type CircuitElement,
  circuitElements,
  type Feed,
  type FixedSite,
  type Ladder,
  type Part,
  type Sweep,
} from "@dualmatch/core";
import { OHMS } from "./smooth-sweep.js";

/** The unknowns by name. One that is absent is 0. */
export type Guess = ReadonlyMap<string, number>;

/**
 * An unknown's Gaussian prior, as three standard deviations that add in squares. `scale` moves with the whole
 * board, since one with long tracks has large pads and long vias too. `kind` moves with the same thing at the other
 * sites, and `own` moves alone.
 */
export interface Spread {
  own: number;
  kind?: number;
  scale?: number;
}

/** Which site or part an unknown belongs to. */
type Place = (number | string)[];

/** Gives the next unknown's value. The builders below always ask in the same order. */
export type Read = (name: string, spread: Spread, ...place: Place) => number;

/** What was on the board for one sweep, with the doubts that the search for a culprit adds. */
export interface Stuffing extends Pick<Sweep, "ladder" | "pads" | "bare"> {
  /** Which sweep it is. */
  id: number;
  /** This part's value may be anything. */
  doubted?: Part;
  /** The calibration plane may have moved. */
  shifted?: boolean;
}

/** Where the fit starts from. */
export interface Start {
  board: BoardValues;
  /** The top of the bands. */
  topHz: number;
  /** The width of the delay's prior. */
  delayScaleSeconds: number;
  /** The width of the prior on how much that delay differs in one sweep. */
  bendSeconds: number;
}

export function startFrom(board: BoardValues, bands: readonly Band[], sweepCount: number): Start {
  const topHz = Math.max(...bands.map(({ highHz }) => highHz));
  // Between sweeps the cable is moved and the connector mated again, which turns Γ by a degree or two. A single pair
  // would pass that off as the board, so it is assumed. More sweeps can show it, so they have to.
  const bendDegrees = 1.2 / Math.max(1, sweepCount - 1) ** 2.5;
  return {
    board,
    topHz,
    // A few centimetres of line, or at low frequencies a twentieth of a period, since cables are longer there.
    delayScaleSeconds: Math.max(150e-12, 0.05 / topHz),
    bendSeconds: bendDegrees / 720 / topHz,
  };
}

export const [DELAY, PART, DOUBTED, SHIFT] = ["delay", "part", "doubted part", "plane shift"];
const UNIT: Spread = { own: 1 };
/** Of the logarithm of a pad, a gap, a via or a link. A hand-wired board is ten times a preset. */
const SIZE: Spread = { scale: 0.75, kind: 0.6, own: 0.5 };

/** The sinh gives a long tail: a pigtail may be many times the usual. */
export const delayOf = ({ delayScaleSeconds }: Start, unknown: number): number =>
  delayScaleSeconds * Math.sinh(unknown);
export const unknownForDelay = ({ delayScaleSeconds }: Start, seconds: number): number =>
  Math.asinh(seconds / delayScaleSeconds);

/**
 * A value grows by factors up to `large`, and from there only by steps of that size. Factors without end would let the
 * fit buy a slightly smaller misfit with a board that no one could build.
 */
function scaled(start: number, unknown: number, large = Infinity): number {
  const [value, knee] = [start * Math.exp(unknown), Math.max(large, start)];
  return value <= knee ? value : knee * (1 + Math.log(value / knee));
}

/** A parasitic is large once its reactance is 50 Ω at the top of the bands. */
const largeFarads = ({ topHz }: Start): number => 1 / (2 * Math.PI * topHz * OHMS);
const largeHenries = ({ topHz }: Start): number => OHMS / (2 * Math.PI * topHz);

function feedOf(start: Start, read: Read): Feed {
  const delaySeconds = delayOf(start, read(DELAY, { own: 1.3 }));
  // Thin coax and FR-4 both lose about 0.4 dB for each nanosecond at 1 GHz.
  const typicalLossDb = Math.hypot(0.03, 0.4e9 * Math.min(Math.abs(delaySeconds), 2e-9));
  // The higher the frequency, the more trouble is taken to keep a launch small.
  const launchHenries = 0.5e-9 * Math.sqrt(1.9e9 / start.topHz);
  return {
    connectorFarads: 0.01e-12 + 0.03e-12 * read("connector C", UNIT),
    delaySeconds,
    // Coax is made to ±2 Ω.
    impedanceOhms: OHMS * Math.exp(0.02 * Math.sinh(read("feed impedance", UNIT))),
    lossDb: scaled(typicalLossDb, read("feed loss", UNIT)),
    // A connector's pad can be large before a small board, so any size up to a large one is about as likely.
    shuntFarads: scaled(0.15 * largeFarads(start), read("launch C", { scale: 1.5, own: 4 }), 0),
    // It trades against the delay, so it may go a little below zero but no further.
    seriesHenries:
      scaled(launchHenries, read("launch L", { scale: 0.6, own: 1 }), largeHenries(start)) -
      launchHenries / 2,
  };
}

/** A value that starts at zero could not be scaled, so the start is at least this. */
const LEAST = { gapMetres: 0.5e-3, padFarads: 0.04e-12, linkHenries: 0.5e-9, viaHenries: 0.4e-9 };

export function boardOf(start: Start, read: Read): BoardValues & { feed: Feed } {
  const { board, topHz } = start;
  const feed = feedOf(start, read);
  const [farads, henries] = [largeFarads(start), largeHenries(start)];
  const impedanceFactor = Math.exp(read("track impedance", { scale: 0.1, own: 0.3 }));
  // FR-4 loses about 4 dB a metre for each gigahertz. The model's loss grows as √f, and meets that at the top.
  const lossDbPerMetre = 4 * Math.sqrt(topHz / 1e9) * Math.exp(read("track loss", { own: 0.8 }));
  const sites = board.sites?.map((site, i): FixedSite => {
    const { placement, gap, padFarads, viaHenries, linkHenries } = site;
    // A spread here would make the whole fit half as fast in Node 20.
    const fitted = Object.assign({}, site);
    fitted.padFarads = scaled(Math.max(padFarads, LEAST.padFarads), read("pad", SIZE, i), farads);
    if (i > 0) {
      const lengthMetres = scaled(Math.max(gap.lengthMetres, LEAST.gapMetres), read("gap", SIZE, i));
      const impedanceOhms = gap.impedanceOhms * impedanceFactor;
      fitted.gap = { lengthMetres, permittivity: gap.permittivity, impedanceOhms, lossDbPerMetre };
    }
    if (placement === "series")
      fitted.linkHenries = scaled(Math.max(linkHenries, LEAST.linkHenries), read("link", SIZE, i), henries);
    else {
      // Below zero it says that the parts have less inductance than their models, which is under a nanohenry.
      const [via, unit] = [read("via", SIZE, i), Math.max(viaHenries, LEAST.viaHenries)];
      fitted.viaHenries +=
        via < 0 ? 0.8e-9 * Math.tanh((via * unit) / 0.5e-9) : scaled(unit, via, henries) - unit;
    }
    return fitted;
  });
  const partEffects = {
    lossFactor: Math.exp(read("part loss", { own: 0.5 })),
    parasiticFactor: Math.exp(read("part parasitics", { own: 0.2 })),
    inductorLoss: 0.003 * Math.exp(read("inductor loss", { own: 1.3 })),
    jointOhms: 0.1 * Math.exp(read("joint", { scale: 0.3, own: 0.8 })),
  };
  return Object.assign({}, board, { feed, sites, partEffects });
}

/** Assumed of a part that states none. */
const TOLERANCE = 0.05;
/** How far one inductor's own capacitance may stray from what all the parts share. */
const CAPACITANCE_SPREAD = 0.15;

/** The standard deviation of a part's value, as a fraction. An inductor's grows towards its self-resonance. */
function deviationOf({ kind, value, model, tolerance = TOLERANCE }: Part, topHz: number): number {
  const farads = kind === "L" && model?.kind === "lumped" ? (model.parallelFarads ?? 0) : 0;
  const nearness = Math.min(1, (2 * Math.PI * topHz) ** 2 * value * farads);
  return Math.hypot(Math.max(0.01, tolerance / 2), CAPACITANCE_SPREAD * nearness);
}

/** A doubted part is most likely a near neighbour, but ten times its value is only two standard deviations. */
export const doubtedFactor = (unknown: number): number => Math.exp(0.6 * Math.sinh(unknown));

/** The parts at their real values. Those of one value come from one reel, and are taken to be alike. */
export function ladderOf({ topHz }: Start, { ladder, doubted }: Stuffing, read: Read): Ladder {
  return ladder.map(({ placement, connection, parts }) => ({
    placement,
    connection,
    parts: parts.map((part) => {
      const { kind, value, name = "", model } = part;
      const factor =
        part === doubted
          ? doubtedFactor(read(DOUBTED, UNIT))
          : Math.exp(deviationOf(part, topHz) * read(PART, UNIT, kind, value, name));
      return { kind, value: value * factor, model };
    }),
  }));
}

/** From the analyser to the load. An antenna that was measured alone has only a short lead. */
export function circuitOf(start: Start, stuffing: Stuffing, read: Read): CircuitElement[] {
  const shiftSeconds = stuffing.shifted ? delayOf(start, read(SHIFT, UNIT)) : 0;
  if (stuffing.bare) {
    const delaySeconds = shiftSeconds + 1e-12 + 20e-12 * read("lead", UNIT);
    return [{ kind: "line", role: "feed", impedanceOhms: OHMS, delaySeconds, lossDb: 0 }];
  }
  const board = boardOf(start, read);
  board.feed.delaySeconds +=
    shiftSeconds + start.bendSeconds * Math.sinh(1.5 * read("bend", UNIT, stuffing.id));
  return circuitElements({ ladder: ladderOf(start, stuffing, read), pads: stuffing.pads }, board);
}

export const nameOf = (kind: string, ...place: Place): string => [kind, ...place].join(" ");

export function reader(guess: Guess): Read {
  return (kind, _, ...place) => guess.get(nameOf(kind, ...place)) ?? 0;
}
