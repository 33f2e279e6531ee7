import { formerValue } from "../describe/former-value.js";
import type { Part } from "../model/part.js";
import { madeAs } from "./chip-families.js";
import { chipModelOf, isSameModel } from "./chip-models.js";
import { powerPart } from "./power-parts.js";

/** How to come by a built-in kit's part. */
export interface Sourcing {
  family?: string;
  /** A confirmed number whose tolerance is at least as tight as the part's. */
  partNumber?: string;
  note: string;
  /** For a part of `hf-power`: how to wind it, or what to ask for. The note holds this too. */
  instruction?: string;
}

/** A stored tolerance has four digits. */
const ROUNDING = 1.001;

/**
 * Undefined for a part from anywhere else. A kit's part is told by its size and model, which follow from its
 * value. So a design saved by any release gets its numbers, and a part whose value was edited gets none.
 */
export function sourcingOf(part: Part): Sourcing | undefined {
  const { kind, model, footprint, tolerance = 0 } = part;
  if (model?.kind !== "lumped" || part.partNumber || kind === "R" || formerValue(part)) return undefined;
  const power = powerPart(part);
  if (power.footprint === footprint && isSameModel(power.model, model))
    return { partNumber: power.core, note: `modelled; ${power.instruction}`, instruction: power.instruction };

  const name = chipModelOf(part);
  if (!name) return undefined;
  const made = madeAs(name, part);
  if (!made) return { note: "modelled on no one family, so there is no number to suggest" };
  const { family, isMade, number } = made;
  const basis = made.modelledOn === family ? "modelled" : `modelled on ${made.modelledOn}`;
  if (made.tolerance !== undefined && made.tolerance <= tolerance * ROUNDING)
    return { family, partNumber: number, note: `${basis}; the number is a suggestion` };
  if (!isMade) return { family, note: "modelled; the family is not known to have this value" };
  const lead = made.tolerance === undefined ? `look for ${number}…` : `${number} is looser`;
  return {
    family,
    note: `${basis}; no number is confirmed for this value and tolerance${number ? `: ${lead}` : ""}`,
  };
}
