import type { DataFormat, FrequencyUnit } from "../read-options.js";
import type { Rows } from "../sort-rows.js";
import { toHertz, toRectangular } from "../units.js";
import type { Keywords } from "./keywords.js";
import type { Layout } from "./layout.js";
import type { Scan } from "./scan.js";

/** For each entry of the matrix, row by row, which of a frequency's pairs holds it. */
function pairOrder(ports: number, { matrixFormat = "Full", order = "21_12" }: Keywords): number[] {
  return Array.from({ length: ports * ports }, (_, entry) => {
    const [row, column] = [Math.floor(entry / ports), entry % ports];
    const [low, high] = [Math.min(row, column), Math.max(row, column)];
    if (matrixFormat === "Lower") return (high * (high + 1)) / 2 + low;
    if (matrixFormat === "Upper") return low * ports - (low * (low + 1)) / 2 + high;
    return ports === 2 && order === "21_12" ? column * ports + row : entry;
  });
}

/** The file's matrices, full and row by row, as real and imaginary parts. */
export function readMatrices(file: Scan, layout: Layout, unit: FrequencyUnit, format: DataFormat): Rows {
  const { ports, width, lines } = layout;
  const pairs = pairOrder(ports, file.keywords);
  const frequenciesHz = new Float64Array(lines.length);
  const values = new Float64Array(2 * pairs.length * lines.length);
  for (let point = 0, at = 0; point < lines.length; point++) {
    frequenciesHz[point] = toHertz(file.values[point * width], unit, lines[point]);
    for (let entry = 0; entry < pairs.length; entry++, at += 2) {
      const from = point * width + 1 + 2 * pairs[entry];
      values[at] = file.values[from];
      values[at + 1] = file.values[from + 1];
      toRectangular(values, at, format, lines[point]);
    }
  }
  return { frequenciesHz, values, lines };
}
