import {
  type Band,
  cropTable,
  formatBand,
  formatFrequency,
  formatPartValue,
  type Part,
  type Problem,
  partCovers,
  partImpedance,
  quote,
  type TableModel,
  tableRange,
} from "@dualmatch/core";
import type { Catalogue } from "./catalogue.js";

/** Rounding in a lossless part's |Γ|² or R/|Z|. */
const PASSIVITY_SLACK = 1e-12;
/** Across a turn of 15° in Γ, linear interpolation invents up to 0.04 dB of loss in a 50 Ω line. */
const COARSE_TURN = (15 * Math.PI) / 180;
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
}

function examine(part: Part, bands: readonly Band[]): Finding | undefined {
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

/**
 * The parts whose data covers every band and is passive there, unchanged and in their order.
 * Parts that are left out for the same reason share one warning.
 */
export function usableParts(
  catalogue: Catalogue,
  { bands }: Pick<Problem, "bands">,
): { catalogue: Catalogue; warnings: string[] } {
  const labels = new Map<string, string[]>();
  const parts = catalogue.parts.filter((part) => {
    const finding = examine(part, bands);
    if (!finding) return true;
    const label = quote(part.name ?? formatPartValue(part)) + (finding.detail ? ` (${finding.detail})` : "");
    const group = labels.get(finding.verdict) ?? [];
    group.push(label);
    labels.set(finding.verdict, group);
    return finding.usable;
  });
  const warnings = [...labels].map(([verdict, group]) => {
    const more = group.length > NAMED ? ` and ${group.length - NAMED} more` : "";
    const count = group.length === 1 ? "1 part" : `${group.length} parts`;
    return `${count} ${verdict}: ${group.slice(0, NAMED).join(", ")}${more}`;
  });
  return { catalogue: { name: catalogue.name, parts }, warnings };
}
