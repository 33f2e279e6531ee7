import type { Attributes } from "./markup.js";

/** The hues are Okabe and Ito's, for colour-blind readers. No meaning rests on hue alone. */
export const COLOUR = {
  ink: "#1b2430",
  muted: "#566170",
  bare: "#8b939e",
  frame: "#aab2bd",
  grid: "#c0c7d1",
  faint: "#e2e6eb",
  band: "#f5efdc",
  paper: "#ffffff",
  blue: "#0067a5",
  vermillion: "#c8500a",
  green: "#00805e",
  purple: "#a8508a",
} as const;

export const FONT = '"Inter Variable", Inter, system-ui, "Segoe UI", Helvetica, Arial, sans-serif';

export interface Pen {
  colour: string;
  width: number;
  dash?: string;
}

const HUES = [COLOUR.blue, COLOUR.vermillion, COLOUR.green, COLOUR.purple, COLOUR.ink];
const DASHES = [undefined, "7 3", "2 2.5", "9 3 2 3", "4 4", "13 3"];

/** Each matched curve has its own hue and its own dash. */
export function matchedPen(index: number): Pen {
  return { colour: HUES[index % HUES.length], width: 2, dash: DASHES[index % DASHES.length] };
}

/** A bare load is thin and grey, with the dash of its matched curve. */
export function barePen(index: number): Pen {
  return { ...matchedPen(index), colour: COLOUR.bare, width: 1.25 };
}

export const GOAL_PEN: Pen = { colour: COLOUR.ink, width: 1, dash: "4 3" };

export function stroke({ colour, width, dash }: Pen): Attributes {
  return { fill: "none", stroke: colour, "stroke-width": width, "stroke-dasharray": dash };
}
