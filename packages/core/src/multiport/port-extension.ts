import { InputError, quote } from "../errors.js";
import { LIGHT_METRES_PER_SECOND } from "../model/board.js";
import { parseFrequency } from "../quantities/parse-frequency.js";
import { parseNumber } from "../quantities/parse-number.js";
import { parseQuantity } from "../quantities/parse-quantity.js";

/**
 * A line between the calibration plane and the pads: its one-way delay, or its length and effective
 * permittivity. A negative delay or length adds line.
 */
export type PortExtension = ({ delaySeconds: number } | { lengthMetres: number; permittivity: number }) & {
  /** Its impedance. Default 50. */
  lineOhms?: number;
  /** Of the whole line, one way. Default 0. */
  lossDb?: number;
  /** Where `lossDb` holds; the loss grows as √f. Without it, the loss is the same at every frequency. */
  lossAtHz?: number;
};

/** One way, in seconds. */
export function extensionDelay(extension: PortExtension): number {
  if ("permittivity" in extension && !(extension.permittivity >= 1)) {
    throw new InputError(`a permittivity of ${extension.permittivity} must be 1 or more`);
  }
  const seconds =
    "delaySeconds" in extension
      ? extension.delaySeconds
      : (extension.lengthMetres * Math.sqrt(extension.permittivity)) / LIGHT_METRES_PER_SECOND;
  if (!Number.isFinite(seconds)) throw new InputError(`a port extension of ${seconds} s is not finite`);
  return seconds;
}

/** The one-way loss to take off. It is negative where line is added. */
export function extensionLossDb(extension: PortExtension, frequencyHz: number): number {
  const { lossDb = 0, lossAtHz } = extension;
  if (!(lossDb >= 0 && Number.isFinite(lossDb))) {
    throw new InputError(`a line's loss must be zero or more, not ${lossDb} dB`);
  }
  if (lossAtHz !== undefined && !(lossAtHz > 0)) {
    throw new InputError(`a line's loss must be stated above 0 Hz, not at ${lossAtHz} Hz`);
  }
  const sign = extensionDelay(extension) < 0 ? -1 : 1;
  return sign * lossDb * (lossAtHz === undefined ? 1 : Math.sqrt(frequencyHz / lossAtHz));
}

/** A cable or a track, in whichever terms it is known. */
export interface Cable {
  /** One way. Give this or a length. */
  delaySeconds?: number;
  /** It needs a velocity factor or a permittivity. */
  lengthMetres?: number;
  /** `0.66` or `66%`. */
  velocityFactor?: number | string;
  permittivity?: number;
  /** One way: decibels in all, or text such as `0.4dB`, `0.8dB@2.4GHz`, `1.1dB/m@1GHz` or `6.6dB/100ft@100MHz`. */
  loss?: number | string;
  lineOhms?: number;
}

function refuse(message: string, option: string): never {
  throw new InputError(message, { option });
}

function readVelocityFactor(given: number | string): number {
  const text = String(given).trim();
  const factor = text.endsWith("%") ? parseNumber(text.slice(0, -1)) / 100 : parseNumber(text);
  if (factor > 0 && factor <= 1) return factor;
  refuse(
    `a velocity factor of ${quote(text)} must be above 0 and at most 1, like 0.66 or 66%`,
    "velocityFactor",
  );
}

const LOSS = /^([^/@]+?)\s*(?:dB)?\s*(?:(?:\/|per\s)\s*([^/@]+?))?\s*(?:(?:@|\sat\s)\s*(.+))?$/i;

function readLoss(given: number | string, lengthMetres?: number): Pick<PortExtension, "lossDb" | "lossAtHz"> {
  const text = String(given).trim();
  const fault = (why: string): never => refuse(`the loss ${quote(text)} ${why}`, "lineLoss");
  const [, decibels, per, at] = LOSS.exec(text) ?? fault("is not like 0.4dB, 0.8dB@2.4GHz or 1.1dB/m@1GHz");
  let lossDb = parseNumber(decibels);
  if (lossDb < 0) fault("must be written as a positive number");
  if (per !== undefined) {
    const perMetres = parseQuantity(/^[a-z]/i.test(per) ? `1${per}` : per, "m");
    if (!(perMetres > 0)) fault("must be for a length above zero");
    lossDb *=
      Math.abs(lengthMetres ?? fault("is for each length, so it needs the line's length")) / perMetres;
  }
  return at === undefined ? { lossDb } : { lossDb, lossAtHz: parseFrequency(at) };
}

/** The port extension that removes a cable. Undefined if nothing is given. */
export function cableExtension(cable: Cable): PortExtension | undefined {
  const { delaySeconds, lengthMetres, velocityFactor, permittivity, loss, lineOhms } = cable;

  if (delaySeconds !== undefined && lengthMetres !== undefined) {
    refuse("give the port extension as a delay or as a line's length, not both", "delay");
  }
  if (velocityFactor !== undefined && permittivity !== undefined) {
    refuse("give the line's velocity factor or its permittivity, not both", "velocityFactor");
  }
  const effective = velocityFactor === undefined ? permittivity : readVelocityFactor(velocityFactor) ** -2;
  if ((lengthMetres === undefined) !== (effective === undefined)) {
    refuse(
      "a line's length and its velocity factor or permittivity go together: the delay depends on both",
      lengthMetres === undefined ? "lineLength" : "velocityFactor",
    );
  }
  const rest = {
    ...(lineOhms !== undefined && { lineOhms }),
    ...(loss !== undefined && readLoss(loss, lengthMetres)),
  };
  if (lengthMetres !== undefined && effective !== undefined) {
    return { lengthMetres, permittivity: effective, ...rest };
  }
  if (delaySeconds !== undefined) return { delaySeconds, ...rest };
  if (Object.keys(rest).length > 0) refuse("the line needs its delay or its length too", "lineLength");
  return undefined;
}
