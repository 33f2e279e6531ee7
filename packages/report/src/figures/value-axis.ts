import type { ScaleLinear } from "d3-scale";
import type { Content } from "../draw/markup.js";
import { CENTRED, label, line, MUTED, type Point, RIGHT } from "../draw/shapes.js";
import { COLOUR } from "../draw/theme.js";
import type { Box } from "./frequency-axis.js";

/** A vertical axis to the left of the first box, with grid lines across them all. */
export function valueAxis(y: ScaleLinear<number, number>, title: string, boxes: readonly Box[]): Content {
  const [{ left, top, bottom }] = boxes;
  const count = Math.max(3, (bottom - top) / 34);
  const format = y.tickFormat(count);
  const ticks = y.ticks(count).map((value) => [
    boxes.map((box) => {
      const ends = [box.left, box.right].map((x): Point => [x, y(value)]);
      return line(ends, { colour: COLOUR.ink, width: 1 }, { opacity: 0.08 });
    }),
    label([left - 6, y(value)], format(value), { ...RIGHT, ...MUTED }),
  ]);
  const transform = `translate(9 ${(top + bottom) / 2}) rotate(-90)`;
  return [ticks, label([0, 0], title, { ...CENTRED, transform })];
}
