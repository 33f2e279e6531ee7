import type { SParameters } from "@dualmatch/core";
import type { Measurement, Mode, ReadOptions } from "./read-options.js";
import { unusedHalfWarning } from "./read-options.js";
import { isComplete, toSingleEnded } from "./touchstone/mixed-mode.js";

/** What a format's parser gives. If there are `modes`, the data has a port for each. */
export type Parsed = Measurement & { modes?: Mode[] };

/** The numbers stay as they were measured. Rn was normalised to the same reference. */
function calibratedTo(ohms: number, { data, modes, warnings }: Parsed): SParameters {
  const scale = (port: number): number => modes?.[port].referenceScale ?? 1;
  const stated = data.referenceOhms[0] / scale(0);
  if (stated !== ohms)
    warnings.push(`the data was taken as calibrated to ${ohms} Ω, in place of ${stated} Ω`);
  const noise = data.noise && {
    referenceOhms: ohms,
    points: data.noise.points.map((point) => ({
      ...point,
      noiseResistanceOhms: (point.noiseResistanceOhms * ohms) / (data.noise?.referenceOhms ?? ohms),
    })),
  };
  const referenceOhms = Float64Array.from({ length: 2 * data.ports }, (_, i) =>
    i % 2 ? 0 : ohms * scale(i / 2),
  );
  return { ...data, referenceOhms, waves: "power", ...(noise && { noise }) };
}

/** Applies the options that hold for every format, and turns modes into pins. */
export function applyOptions(parsed: Parsed, { calibrationOhms, otherHalf }: ReadOptions): Measurement {
  const { format, modes } = parsed;
  if (otherHalf && format !== "CSV") parsed.warnings.push(unusedHalfWarning(otherHalf.name));
  const data = calibrationOhms ? calibratedTo(calibrationOhms, parsed) : parsed.data;
  const warnings = [...new Set(parsed.warnings)];
  if (!modes) return { data, format, warnings };
  return {
    data: isComplete(modes) ? toSingleEnded(data, modes) : data,
    mixedMode: { data, modes },
    format,
    warnings,
  };
}
