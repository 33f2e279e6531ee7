import type { Part, PartKind } from "@dualmatch/core";
import { isSameModel } from "@dualmatch/core/internal";
import { gradedTolerance } from "../graded-tolerance.js";
import type { PartValue } from "../part-value.js";
import { fixedQ, KIT_FAMILIES, type KitFamily } from "./kit-families.js";

/**
 * The built-in kit that a part came from, told by its name and model. A part carries no other mark of its
 * kit, so this also works on a merged catalogue and on a design file. An ideal part is of the `ideal` kit.
 */
export function kitOf(part: Part): KitFamily | undefined {
  if (part.model?.kind === "table") return undefined;
  const q = part.model?.q;
  const families = [...KIT_FAMILIES.values(), ...(q ? [fixedQ({ L: q, C: q })] : [])];
  // A merge adds #2 to a name that two kits share.
  const name = part.name?.replace(/#\d+$/, "");
  return families.find((family) => {
    const described = family.describe(part);
    return described.name === name && isSameModel(described.model, part.model);
  });
}

/** The usual grades for matching parts. */
const KIT_GRADES: Record<PartKind, number> = { L: 0.02, C: 0.02, R: 0.01 };

function kitTolerance(part: PartValue): number {
  return gradedTolerance(part, KIT_GRADES[part.kind]);
}

/** A kit's part of any value. `tolerance` is a fraction, and replaces the grade that the kit assumes. */
export function kitPart(family: KitFamily, { kind, value }: PartValue, tolerance?: number): Part {
  const part = { kind, value };
  const assumed: Part["assumed"] = [];
  if (tolerance === undefined) assumed.push("tolerance");
  if (family.guessesSize) assumed.push("footprint");
  return {
    ...part,
    ...family.describe(part),
    tolerance: tolerance ?? family.grade?.(part) ?? kitTolerance(part),
    ...(assumed.length > 0 && { assumed }),
  };
}

/** Another part from the kit that `like` came from. Undefined if it came from none, or the kit cannot hold it. */
export function kitSibling(like: Part, wanted: PartValue): Part | undefined {
  const family = kitOf(like);
  if (!family) return undefined;
  const [low, high] = family.limits[wanted.kind];
  if (wanted.value < low || wanted.value > high) return undefined;
  // Design files from before parts were marked show an assumed grade only by its figure.
  const isGraded = like.assumed?.includes("tolerance") || like.tolerance === kitTolerance(like);
  return kitPart(family, wanted, isGraded ? undefined : like.tolerance);
}
