import {
  type Band,
  cropTable,
  formatBand,
  formatCount,
  formatFrequency,
  formatQuantity,
  type Part,
  type Problem,
  partCovers,
  partImpedance,
  type TableModel,
  tableRange,
} from "@dualmatch/core";
import {
  bandSpan,
  formatFew,
  groupBy,
  hasAssumedRatings,
  isMeasured,
  partRatings,
  resonanceBelow,
} from "@dualmatch/core/internal";
import type { Catalogue } from "./catalogue.js";
import { END_OF_DATA_HZ } from "./kits/kit-families.js";
import { kitOf } from "./kits/kit-part.js";
import { labelOf } from "./part-value.js";

/** Rounding in a lossless part's |Γ|² or R/|Z|. */
const PASSIVITY_SLACK = 1e-12;
/** Across a turn of 15° in Γ, linear interpolation invents up to 0.04 dB of loss in a 50 Ω line. */
const COARSE_TURN = (15 * Math.PI) / 180;
/** The top of the 6 m band. */
const WOUND_UP_TO_HZ = 54e6;
/** Parts named in one warning; the rest are counted. */
const NAMED = 3;

/** A frequency at which the part's resistance is negative. Tables are checked at every row in the band. */
function activeFrequency(part: Part, band: Band): number | undefined {
  const rows = part.model?.kind === "table" ? cropTable(part.model, band).frequenciesHz.slice(1, -1) : [];
  return [band.lowHz, ...rows, band.highHz].find((hertz) => {
    const { re, im } = partImpedance(part, hertz);
    return !(re >= -PASSIVITY_SLACK * Math.abs(im));
  });
}

function isCoarse(model: TableModel, band: Band): boolean {
  return cropTable(model, band).reflection.some(([re, im], i, rows) => {
    const [lastRe, lastIm] = rows[Math.max(0, i - 1)];
    return Math.hypot(re - lastRe, im - lastIm) > 2 * Math.sin(COARSE_TURN / 2);
  });
}

interface Finding {
  /** What follows the list of parts; findings with the same one share a warning. */
  verdict: string;
  detail?: string;
  usable: boolean;
  /** A kit is cut to suit the bands without a word, as long as some of its inductors remain. */
  routine?: boolean;
}

/** A model with one winding capacitance says nothing true past its resonance. A maker's data does. */
function examineModel(part: Part, topHz: number): Finding | undefined {
  if (kitOf(part)?.trustedHz && topHz > END_OF_DATA_HZ) {
    const verdict = `left out, as the built-in kits rest on no data above ${formatFrequency(END_OF_DATA_HZ)} (use a maker's files, or the kit "ideal" or "q=50")`;
    return { verdict, usable: false };
  }
  const resonance = isMeasured(part) ? undefined : resonanceBelow(part, topHz);
  if (resonance === undefined) return undefined;
  return {
    verdict: `left out for a self-resonance below ${formatFrequency(topHz, { digits: 4 })}, the top of the bands`,
    detail: formatFrequency(resonance, { digits: 3 }),
    usable: false,
    routine: kitOf(part) !== undefined,
  };
}

function examineData(part: Part, bands: readonly Band[]): Finding | undefined {
  const table = part.model?.kind === "table" ? part.model : undefined;
  const uncovered = bands.find((band) => !partCovers(part, band.lowHz) || !partCovers(part, band.highHz));
  if (table && uncovered) {
    const verdict = `left out, as the data does not cover ${formatBand(uncovered)}`;
    return { verdict, detail: formatBand(tableRange(table), { digits: 4 }), usable: false };
  }
  for (const band of bands) {
    const hertz = activeFrequency(part, band);
    if (hertz === undefined) continue;
    const detail = `negative resistance at ${formatFrequency(hertz, { digits: 4 })}`;
    return { verdict: `left out, as the data is not passive in ${formatBand(band)}`, detail, usable: false };
  }
  const coarse = table && bands.find((band) => isCoarse(table, band));
  if (!coarse) return undefined;
  const verdict = `kept, but the data is so coarse in ${formatBand(coarse)} that interpolation adds loss`;
  return { verdict, usable: true };
}

function extrapolationWarnings(parts: readonly Part[], bands: readonly Band[]): string[] {
  // Every kit has the same chip resistors, and it is only the loss of inductors and capacitors that was fitted.
  const fitted = parts.filter(({ kind }) => kind !== "R");
  const warnings = [...new Set(fitted.map((part) => kitOf(part)?.trustedHz))].flatMap((trusted) => {
    const [lowHz, highHz] = trusted ?? [0, Infinity];
    const below = `below ${formatFrequency(lowHz)} the chip kits understate loss: use the kit "vhf" or "hf", or a maker's files`;
    const above = `the built-in kits are fitted up to 5 GHz, and the bands go far beyond: check the result on a maker's files`;
    return [
      ...(bands.some((band) => band.lowHz < lowHz) ? [below] : []),
      ...(bands.some((band) => band.highHz > highHz) ? [above] : []),
    ];
  });
  return [...new Set(warnings)];
}

/** Chips are ruled out when none of the inductors could carry the current that the power drives into 50 Ω. */
function powerWarnings(parts: readonly Part[], topHz: number, watts = 0): string[] {
  const coils = parts.filter(({ kind }) => kind === "L");
  const isTooWeak = (coil: Part): boolean =>
    hasAssumedRatings(coil) && (partRatings(coil)?.amps ?? Infinity) < Math.sqrt(watts / 50);
  if (coils.length === 0 || !coils.every(isTooWeak)) return [];
  const remedy =
    topHz <= WOUND_UP_TO_HZ
      ? 'the kit "hf-power" has wound coils and high-voltage capacitors'
      : "give a stock list of stronger parts, with their ratings";
  return [`${formatQuantity(watts, "W")} is more than chip inductors are assumed to bear: ${remedy}`];
}

/**
 * The parts whose model holds in every band, unchanged and in their order: their data covers the bands, rejected ones too, and is
 * passive there, and a modelled inductor resonates above them. Parts left out for one reason share a warning.
 */
export function usableParts(
  catalogue: Catalogue,
  { bands, requirements }: Pick<Problem, "bands" | "requirements">,
): { catalogue: Catalogue; warnings: string[] } {
  const topHz = bandSpan(bands).highHz;
  const scored = [...bands, ...(requirements?.reject ?? []).map(({ band }) => band)];
  const findings = catalogue.parts.map((part) => examineModel(part, topHz) ?? examineData(part, scored));
  const parts = catalogue.parts.filter((_, i) => findings[i]?.usable ?? true);
  const hasInductors = parts.some(({ kind }) => kind === "L");
  const told = findings.flatMap((finding, i) =>
    !finding || (finding.routine && hasInductors) ? [] : { ...finding, label: labelOf(catalogue.parts[i]) },
  );
  const warnings = [...groupBy(told, ({ verdict }) => verdict)].map(([verdict, group]) => {
    const labels = group.map(({ label, detail }) => (detail ? `${label} (${detail})` : label));
    return `${formatCount(group.length, "part")} ${verdict}: ${formatFew(labels, NAMED)}`;
  });
  return {
    catalogue: { name: catalogue.name, parts },
    warnings: [
      ...warnings,
      ...extrapolationWarnings(parts, bands),
      ...powerWarnings(parts, topHz, requirements?.powerWatts),
    ],
  };
}
