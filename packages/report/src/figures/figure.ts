import type { Markup } from "../draw/markup.js";
import type { Point } from "../draw/shapes.js";

/** A chart that a pointer can explore. Points are in the SVG's own units. */
export interface Figure extends Markup {
  /** The frequency under a point, if there is one. */
  frequencyAt(point: Point): number | undefined;
  /** SVG elements that mark a frequency, to lay over the chart. */
  cursorAt(frequencyHz: number): Markup;
}

export interface FigureSize {
  /** Pixels. */
  width?: number;
  /** Pixels, without the legend. */
  height?: number;
}
