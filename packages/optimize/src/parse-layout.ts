import { InputError, type Placement, quote } from "@dualmatch/core";
import { checkLayout } from "./options.js";

/**
 * Reads a fixed board's pads, from source to load: `pi` (or `π`), `t`, or a list such as
 * `shunt,series,shunt`, separated by commas, spaces or dashes.
 */
export function parseLayout(text: string): Placement[] {
  const words = text
    .toLowerCase()
    .split(/[\s,;\-–—]+/)
    .filter(Boolean);
  const name = words.join(" ");
  if (name === "pi" || name === "π") return ["shunt", "series", "shunt"];
  if (name === "t" || name === "tee") return ["series", "shunt", "series"];
  const layout = words.filter((word) => word === "series" || word === "shunt");
  if (layout.length === 0 || layout.length < words.length) {
    throw new InputError(
      `${quote(text)} is not a layout: use pi, t, or the pads from source to load, such as shunt,series,shunt`,
    );
  }
  checkLayout(layout);
  return layout;
}
