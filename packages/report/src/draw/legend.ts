import { type Content, element } from "./markup.js";
import { label, line, type Point, textWidth } from "./shapes.js";
import type { Pen } from "./theme.js";

export interface LegendItem {
  text: string;
  /** Draws the sample about a point, within 11 px each way. */
  sample: (at: Point) => Content;
}

const ROW = 17;

export function penItem(text: string, pen: Pen): LegendItem {
  return {
    text,
    sample: ([x, y]) =>
      line(
        [
          [x - 11, y],
          [x + 11, y],
        ],
        pen,
      ),
  };
}

export function fillItem(text: string, fill: string, opacity = 1): LegendItem {
  return {
    text,
    sample: ([x, y]) => element("rect", { x: x - 9, y: y - 5, width: 18, height: 10, fill, opacity }),
  };
}

/** Items in rows that wrap at `right`. */
export function legend(
  items: readonly LegendItem[],
  { left, right, top }: { left: number; right: number; top: number },
): { content: Content; height: number } {
  let [x, y] = [left, top + ROW / 2];
  const content = items.map(({ text, sample }) => {
    const width = 27 + textWidth(text);
    if (x > left && x + width > right) [x, y] = [left, y + ROW];
    const item = [sample([x + 11, y]), label([x + 27, y], text)];
    x += width + 8;
    return item;
  });
  return { content, height: items.length ? y + ROW / 2 - top : 0 };
}
