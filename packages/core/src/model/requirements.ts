import { InputError } from "../errors.js";
import { formatBand } from "../quantities/format.js";
import { type Band, bandsOverlap, sameBand } from "./band.js";
import type { Placement } from "./ladder.js";
import type { Part } from "./part.js";
import type { ReactiveKind } from "./part-kinds.js";
import type { Pair } from "./phasor.js";

/** A band in which the transducer gain must be at most −`attenuationDb`. */
export interface Rejection {
  band: Band;
  attenuationDb: number;
  /** Stands in for the load or the source wherever it has no data in this band. */
  terminationOhms?: Pair;
}

/** The score counts this band's gain less `gainDb`. */
export interface Target {
  /** One of the problem's bands. */
  band: Band;
  gainDb: number;
}

/**
 * `block`: the source sees an open, whatever the load is. `pass`: source and load are joined, and neither
 * is grounded. `ground`: the load has a path to ground.
 */
export type DcPath = "block" | "pass" | "ground";

export const DC_PATHS: readonly DcPath[] = ["block", "pass", "ground"];

/** What one pad of a fixed board may hold. */
export interface PadRule {
  placement: Placement;
  /** Default: either. */
  kind?: ReactiveKind;
  /** It may not be linked or left empty. */
  required?: boolean;
  /** It holds this part and no other. */
  part?: Part;
}

/** Conditions that a network must meet, and which steer the search. */
export interface Requirements {
  /** At every scored frequency. */
  minReturnLossDb?: number;
  reject?: Rejection[];
  targets?: Target[];
  dc?: DcPath[];
  /** Available from the source. Parts that have ratings must stay within them. */
  powerWatts?: number;
  /** One for each pad, from source to load. */
  pads?: PadRule[];
}

/** Limits that must hold at every scored frequency, for every load. */
export interface Goal {
  /** Transducer gain: zero or negative. */
  minGainDb?: number;
  /** Positive: 10 means |Γ| ≤ −10 dB. */
  minReturnLossDb?: number;
}

export const REQUIREMENT_KINDS = [
  "return-loss",
  "reject",
  "dc",
  "power",
  "pad",
  "stability",
  "noise-figure",
  "ripple",
  "gain",
  "goal",
  "isolation",
] as const;

/** How a network stands against one requirement. */
export interface RequirementCheck {
  kind: (typeof REQUIREMENT_KINDS)[number];
  /** Which of the requirements' `reject`, `dc` or `pads` it is; or which of an amplifier's ports. */
  index?: number;
  /** The requirement in words: `return loss ≥ 10 dB`. */
  label: string;
  met: boolean;
  /** The worst value: in dB, or the greatest share of a rating that is used, or the least μ. */
  actual?: number;
  /** Where that is. */
  frequencyHz?: number;
}

/** An antenna's radiation efficiency, interpolated linearly and never extrapolated. */
export interface Efficiency {
  name?: string;
  /** Strictly ascending. */
  frequenciesHz: number[];
  /** Power radiated over power accepted: above 0, up to 1. */
  ratios: number[];
}

/** Return loss = 20·log10((VSWR + 1)/(VSWR − 1)). */
export function vswrToReturnLossDb(vswr: number): number {
  if (!(vswr > 1)) throw new InputError(`a VSWR limit must be above 1, not ${vswr}`, { option: "maxVswr" });
  return 20 * Math.log10((vswr + 1) / (vswr - 1));
}

export function isRestricted({ kind, required, part }: PadRule): boolean {
  return Boolean(kind || required || part);
}

/** The requirements without their empty members, or undefined if none is left. */
export function statedRequirements(requirements: Requirements = {}): Requirements | undefined {
  const pads = requirements.pads?.some(isRestricted) ? requirements.pads : undefined;
  const stated = Object.entries({ ...requirements, pads }).filter(([, value]) =>
    Array.isArray(value) ? value.length > 0 : value !== undefined,
  );
  return stated.length > 0 ? Object.fromEntries(stated) : undefined;
}

function checkRejection({ band, attenuationDb, terminationOhms }: Rejection, bands: readonly Band[]): void {
  const refuse = (fault: string): never => {
    throw new InputError(`the reject band ${formatBand(band)} ${fault}`, { option: "reject" });
  };
  if (!(band.lowHz > 0 && band.highHz >= band.lowHz)) refuse("must be above zero, with its lower edge first");
  if (!(attenuationDb > 0 && attenuationDb < 300))
    refuse(`needs an attenuation above 0 dB, such as 25, not ${attenuationDb}`);
  if (terminationOhms && !(terminationOhms[0] > 0))
    refuse("needs a termination with a resistance above zero");
  const overlapped = bands.find((other) => bandsOverlap(other, band));
  if (overlapped) refuse(`overlaps ${formatBand(overlapped)}, which is to be matched`);
}

function checkTargets(targets: readonly Target[], bands: readonly Band[]): void {
  targets.forEach(({ band, gainDb }, i) => {
    const refuse = (fault: string): never => {
      throw new InputError(`the target for ${formatBand(band)} ${fault}`, { option: "target" });
    };
    if (!bands.some((own) => sameBand(own, band)))
      refuse(`names none of the bands: ${bands.map((own) => formatBand(own)).join(", ")}`);
    if (targets.findIndex((other) => sameBand(other.band, band)) < i) refuse("is given twice");
    if (!Number.isFinite(gainDb)) refuse(`is ${gainDb} dB`);
  });
}

/** Throws an `InputError` for a requirement that has no meaning with these bands. */
export function validateRequirements(requirements: Requirements, bands: readonly Band[]): void {
  const { minReturnLossDb, reject = [], targets = [], dc = [], powerWatts } = requirements;
  if (minReturnLossDb !== undefined && !(minReturnLossDb > 0)) {
    throw new InputError(`a return loss of ${minReturnLossDb} dB is always met: return loss is positive`, {
      option: "minReturnLoss",
    });
  }
  for (const rejection of reject) checkRejection(rejection, bands);
  checkTargets(targets, bands);
  const unknown = dc.find((path) => !DC_PATHS.includes(path));
  if (unknown !== undefined)
    throw new InputError(`a DC path is block, pass or ground, not ${unknown}`, { option: "dc" });
  if (dc.includes("pass") && dc.some((path) => path !== "pass"))
    throw new InputError("no network both passes DC and blocks or grounds it", { option: "dc" });
  if (powerWatts !== undefined && !(powerWatts > 0 && Number.isFinite(powerWatts)))
    throw new InputError(`the power must be above zero, not ${powerWatts} W`, { option: "power" });
}
