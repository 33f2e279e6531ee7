import type { Ladder } from "../model/ladder.js";

/** The smallest values that chip ranges commonly offer. */
const LEAST_HENRIES = 0.5e-9;
const LEAST_FARADS = 0.1e-12;

/** Typical 0402 parasitics. A larger value than resonates with these no longer acts as its own kind. */
const WINDING_FARADS = 0.05e-12;
const LEAD_HENRIES = 0.3e-9;

/** A series L takes up a capacitor's lead inductance, and a parallel C an inductor's winding capacitance. */
const ABSORBED_ALLOWANCE = 30;

/** The factor by which the worst value lies outside what chip parts can do: 1 if every value is buildable. */
export function valueExcess(ladder: Ladder, upperOmega: number): number {
  let excess = 1;
  for (const { connection, parts } of ladder) {
    for (const { kind, value } of parts) {
      const least = kind === "L" ? LEAST_HENRIES : LEAST_FARADS;
      const most = 1 / (upperOmega * upperOmega * (kind === "L" ? WINDING_FARADS : LEAD_HENRIES));
      const absorbed = parts.length > 1 && connection === (kind === "L" ? "parallel" : "series");
      excess = Math.max(excess, least / value, value / (absorbed ? ABSORBED_ALLOWANCE * most : most));
    }
  }
  return excess;
}
