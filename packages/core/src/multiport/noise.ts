import { inBand } from "../model/band.js";
import type { NoisePoint } from "../model/device.js";
import { bracket, frequencyRange } from "../model/table.js";

/** Interpolates noise parameters linearly, Γopt in its real and imaginary parts. Undefined outside the data. */
export function noiseInterpolator(points: readonly NoisePoint[]): (hertz: number) => NoisePoint | undefined {
  const rowsHz = points.map((point) => point.frequencyHz);
  return (frequencyHz) => {
    if (!inBand(frequencyRange(rowsHz), frequencyHz)) return undefined;
    const [below, above, t] = bracket(rowsHz, frequencyHz);
    const blend = (of: (point: NoisePoint) => number): number =>
      of(points[below]) + t * (of(points[above]) - of(points[below]));
    return {
      frequencyHz,
      minNoiseFigureDb: blend((point) => point.minNoiseFigureDb),
      optimumReflection: [
        blend((point) => point.optimumReflection[0]),
        blend((point) => point.optimumReflection[1]),
      ],
      noiseResistanceOhms: blend((point) => point.noiseResistanceOhms),
    };
  };
}
