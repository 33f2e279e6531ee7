import { InputError, type NoisePoint, type SParameters } from "@dualmatch/core";
import { MAX_MAGNITUDE } from "../limits.js";
import type { FrequencyUnit } from "../read-options.js";
import { sortRows } from "../sort-rows.js";
import { toHertz, toRectangular } from "../units.js";
import { type Layout, NOISE_WIDTH, rowWidth } from "./layout.js";
import type { Scan } from "./scan.js";

export interface NoiseContext {
  unit: FrequencyUnit;
  /** The option line's R. `[Reference]` does not apply to noise data. */
  referenceOhms: number;
  /** Version 1 gives Rn as a multiple of R, and version 2 in ohms. */
  normalised: boolean;
}

/** Rows of frequency, Fmin in dB, |Γopt|, its angle in degrees, and Rn, whatever the option line's format. */
export function readNoise(
  file: Scan,
  layout: Layout,
  context: NoiseContext,
  warnings: string[],
): SParameters["noise"] {
  const { unit, referenceOhms, normalised } = context;
  const lines = file.lines.subarray(layout.noiseRow);
  const declared = file.keywords.noiseFrequencies;
  if (declared && declared.value !== lines.length) {
    warnings.push(
      `line ${declared.line}: ${declared.value} noise frequencies are declared, but ${lines.length} follow`,
    );
  }
  if (lines.length === 0) return undefined;
  if (layout.ports !== 2) {
    throw new InputError(`noise data belongs to a two-port, not a ${layout.ports}-port`, { line: lines[0] });
  }
  const values = new Float64Array(4 * lines.length);
  const frequenciesHz = lines.map((line, i) => {
    const row = layout.noiseRow + i;
    const width = rowWidth(file, row);
    if (width !== NOISE_WIDTH)
      throw new InputError(`a row of noise data has 5 values, not ${width}`, { line });
    const [frequency, ...rest] = file.values.subarray(file.starts[row], file.starts[row + 1]);
    const absurd = rest.find((value) => !(Math.abs(value) < MAX_MAGNITUDE));
    if (absurd !== undefined) throw new InputError(`${absurd} is too large to be noise data`, { line });
    values.set(rest, 4 * i);
    toRectangular(values, 4 * i + 1, "ma", line);
    return toHertz(frequency, unit, line);
  });
  const kept = sortRows({ frequenciesHz, values, lines }, warnings, "noise rows") ?? [...lines.keys()];
  const points = kept.map(
    (i): NoisePoint => ({
      frequencyHz: frequenciesHz[i],
      minNoiseFigureDb: values[4 * i],
      optimumReflection: [values[4 * i + 1], values[4 * i + 2]],
      noiseResistanceOhms: values[4 * i + 3] * (normalised ? referenceOhms : 1),
    }),
  );
  const odd = points.findIndex(
    (point) =>
      Math.min(point.minNoiseFigureDb, point.noiseResistanceOhms) < 0 ||
      Math.hypot(...point.optimumReflection) > 1,
  );
  if (odd >= 0) {
    warnings.push(
      `line ${lines[kept[odd]]}: this was read as noise data, but has Fmin or Rn below 0 or |Γopt| above 1`,
    );
  }
  return { referenceOhms, points };
}
