import { METRIC_CODES } from "@dualmatch/core/internal";
import { distance } from "../pcb/geometry.js";
import type { Footprint } from "../pcb/pcb.js";

/** From 01005 up. A chip's pads are about as far apart as it is long. */
const CHIPS = [...METRIC_CODES]
  .slice(1)
  .map(([size, metric]) => ({ size, metric, lengthMm: Number(metric.slice(0, 2)) / 10 }));

/**
 * A footprint's imperial chip size. Its name decides, provided that the pads agree, which tells a metric
 * 0603 from an imperial one. Failing that, the pads' spacing does, and `guessed` says so.
 */
export function sizeOf({ name, pads }: Footprint): { size?: string; guessed: boolean } {
  if (pads.some(({ drill }) => drill > 0)) return { guessed: false };
  const pitchMm = distance(pads[0].centre, (pads.find(({ net }) => net !== pads[0].net) ?? pads[0]).centre);
  const misfit = ({ lengthMm }: { lengthMm: number }): number => Math.abs(Math.log(pitchMm / lengthMm));
  const codes: string[] = name.slice(name.indexOf(":") + 1).match(/\d+/g) ?? [];
  const byFit = CHIPS.toSorted((a, b) => misfit(a) - misfit(b));
  const named = byFit.find(
    (chip) => (codes.includes(chip.size) || codes.includes(chip.metric)) && misfit(chip) < Math.log(1.9),
  );
  if (named) return { size: named.size, guessed: false };
  return misfit(byFit[0]) < Math.log(1.3) ? { size: byFit[0].size, guessed: true } : { guessed: false };
}
