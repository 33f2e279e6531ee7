import { keyword, type List, list, setting } from "../s-expression.js";

/** KiCad's 50 mil schematic grid. Layout is done in these steps, so that every pin lands on it. */
export const GRID_MM = 1.27;

/** Grid steps from a part's centre to each pin, as in KiCad's own Device library. */
export const PIN_REACH = 3;

/** In grid steps; y grows downwards. */
export interface Point {
  x: number;
  y: number;
}

export type Segment = readonly [Point, Point];

export interface TextStyle {
  /** Height in grid steps. Default 1. */
  size?: number;
  /** Default: centred. */
  justify?: "left" | "right";
  bold?: boolean;
  hidden?: boolean;
}

export function at({ x, y }: Point, ...angle: [degrees?: number]): List {
  return list("at", x * GRID_MM, y * GRID_MM, ...angle.filter((degrees) => degrees !== undefined));
}

export function effects({ size = 1, justify, bold, hidden }: TextStyle = {}): List {
  const height = size * GRID_MM;
  return list(
    "effects",
    list(
      "font",
      list("size", height, height),
      ...(bold ? [list("thickness", height / 5), keyword("bold")] : []),
    ),
    ...(justify ? [setting("justify", justify)] : []),
    ...(hidden ? [keyword("hide")] : []),
  );
}

/** A width of 0 is the sheet's default. */
export function stroke(widthMm = 0): List {
  return list("stroke", list("width", widthMm), setting("type", "default"), list("color", 0, 0, 0, 0));
}
