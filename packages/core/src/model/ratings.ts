import { chipSize } from "../kits/chip-sizes.js";
import { significant } from "../quantities/format.js";
import type { Part, Ratings } from "./part.js";

interface ChipLimits {
  /** A thick-film resistor's rated power. */
  watts: number;
  /** The voltage of an ordinary C0G capacitor. It serves for the other kinds too, whose makers seldom state one. */
  volts: number;
  /** For a capacitor or a resistor, which is otherwise limited only by its heat. */
  amps: number;
  /** An inductor of x nH may carry coefficient · xⁿ amperes: more turns need finer wire. */
  coilAmps: readonly [coefficient: number, exponent: number];
}

/**
 * What a chip of each size is assumed to bear. `watts` and `amps` are those of Yageo's RC resistors and links.
 * `coilAmps` lies under Murata's LQP02TN, LQP03TN, LQP15MN and LQW18AN, Coilcraft's 0805CS and TDK's NLV32T: LQP15MN
 * is so weak that 0402 comes out below 0201. The README of `parts` says which figures have no source.
 */
const CHIP_LIMITS: Readonly<Record<string, ChipLimits>> = {
  "008004": { watts: 0.02, volts: 10, amps: 0.25, coilAmps: [0.15, -0.45] },
  "01005": { watts: 1 / 32, volts: 15, amps: 0.5, coilAmps: [0.2, -0.45] },
  "0201": { watts: 1 / 20, volts: 25, amps: 0.5, coilAmps: [0.6, -0.45] },
  "0402": { watts: 1 / 16, volts: 50, amps: 1, coilAmps: [0.27, -0.45] },
  "0603": { watts: 1 / 10, volts: 50, amps: 1, coilAmps: [0.75, -0.375] },
  "0805": { watts: 1 / 8, volts: 50, amps: 2, coilAmps: [0.8, -0.25] },
  "1008": { watts: 1 / 8, volts: 50, amps: 2, coilAmps: [0.8, -0.265] },
  "1206": { watts: 1 / 4, volts: 50, amps: 2, coilAmps: [0.8, -0.265] },
  "1210": { watts: 1 / 3, volts: 50, amps: 2, coilAmps: [0.8, -0.265] },
  "1812": { watts: 1 / 2, volts: 50, amps: 2, coilAmps: [0.8, -0.265] },
};

/** A resistor may run hot. An inductor or a capacitor would drift, so it gets this share of the same body's heat. */
const REACTIVE_SHARE = 0.5;

/** Murata's and TDK's capacitor numbers give the voltage as a power of ten and a letter: 1E is 25 V, and 0J 6.3 V. */
const VOLTAGE_CODE = /^(?:G[CJQR][MQT]\d\d\w{3}|C(?:\d{4}|GA\d[A-Z]\d)(?:C0G|NP0|CH|X\d[A-Z]))(\d)([A-Z])/i;
const VOLTAGE_LETTERS: Record<string, number> = { A: 1, C: 1.6, E: 2.5, V: 3.5, G: 4, H: 5, J: 6.3 };

/** What is known against a capacitor bearing the voltage of its size. */
function capacitorVolts({ value, footprint, partNumber = "" }: Part): number {
  const [, power, letter = ""] = VOLTAGE_CODE.exec(partNumber) ?? [];
  const coded = VOLTAGE_LETTERS[letter.toUpperCase()] * 10 ** Number(power);
  // Murata's GJM03 has 25 V parts up to 15 pF at least, but its 27 pF is a 6.3 V one.
  return coded || (chipSize(footprint) === "0201" && value > 15e-12 ? 6.3 : Infinity);
}

function assumedRatings(part: Part): Ratings | undefined {
  const { kind, value, footprint } = part;
  const limits = CHIP_LIMITS[chipSize(footprint) ?? ""];
  if (!limits) return undefined;
  const volts = Math.min(limits.volts, kind === "C" ? capacitorVolts(part) : Infinity);
  const [coefficient, exponent] = limits.coilAmps;
  const amps = kind === "L" ? coefficient * Math.max(1, value / 1e-9) ** exponent : limits.amps;
  const watts = limits.watts * (kind === "R" ? 1 : REACTIVE_SHARE);
  return { volts, amps: significant(amps, 2), watts: significant(watts, 3) };
}

/**
 * The ratings that a part is held to: its own, and for each that it lacks, the one assumed for its chip
 * size. Undefined for a part with neither. Read this, never `part.ratings`.
 */
export function partRatings(part: Part): Ratings | undefined {
  const own = Object.entries(part.ratings ?? {}).filter(([, limit]) => limit !== undefined);
  const assumed = assumedRatings(part);
  return assumed || own.length > 0 ? { ...assumed, ...Object.fromEntries(own) } : undefined;
}

/** Whether any of `partRatings` is assumed, and not the part's own. */
export function hasAssumedRatings(part: Part): boolean {
  const { volts, amps, watts } = part.ratings ?? {};
  return chipSize(part.footprint) !== undefined && [volts, amps, watts].includes(undefined);
}

/** What a sine wave does to one part. */
export interface PartDrive {
  peakVolts: number;
  peakAmps: number;
  /** Mean power turned to heat. */
  heatWatts: number;
}

/** The greatest share of a rating that is used. A voltage rating is a peak, and a current rating an RMS value. */
export function ratingUsed(part: Part, { peakVolts, peakAmps, heatWatts }: PartDrive): number | undefined {
  const ratings = partRatings(part);
  if (!ratings) return undefined;
  const { volts = Infinity, amps = Infinity, watts = Infinity } = ratings;
  return Math.max(peakVolts / volts, peakAmps / Math.SQRT2 / amps, heatWatts / watts);
}
