import { type Design, InputError, recommendedPick } from "@dualmatch/core";
import { pickOffer } from "@dualmatch/core/internal";
import type { Values } from "../options/read-options.js";
import { flag, number, type Reader } from "../options/values.js";

const counted = number("a network's number, from 1, or recommended", (n) => Number.isInteger(n) && n >= 1);

export const pick: Reader<number | string, number | "recommended"> = (value) =>
  /^recommended$/i.test(String(value)) ? "recommended" : counted(value);

export const PICK_OPTION = {
  /** Which network: its number, counted from 1, or `recommended`. Default 1, the best score. */
  pick,
};

export const PICK_OPTIONS = {
  ...PICK_OPTION,
  /** Use that network as `solve` rebuilt it in real parts. */
  realParts: flag,
};

/** The picked network's number and, with `realParts`, the design with that network's real-part version in its place. */
export function applyPick(
  design: Design,
  { pick: wanted = 1, realParts }: Values<typeof PICK_OPTIONS>,
): { design: Design; pick: number } {
  const pick = wanted === "recommended" ? (design.recommended ?? recommendedPick(design)) : wanted;
  const picked = pickOffer(design, { pick });
  if (!realParts) return { design, pick };
  const realized = "realized" in picked && picked.realized;
  if (!realized) throw new InputError(`network ${pick} has no version in real parts: run solve with --parts`);
  return { design: { ...design, networks: design.networks.with(pick - 1, realized) }, pick };
}
