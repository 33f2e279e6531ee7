import type { Part, PartKind } from "@dualmatch/core";
import { CHIP_UNIT, significant } from "@dualmatch/core/internal";
import type { PartValue } from "./part-value.js";

/** The grade assumed for a vendor file or a stock row that states none. */
const DEFAULT_GRADE = 0.05;
/** No tolerance reaches the value itself, so that a part at its limit is still a part. */
export const WIDEST = 0.9;

/** A tolerance of so many nanohenries or picofarads, as a fraction of the value. */
export function absoluteTolerance({ kind, value }: PartValue, chipUnits: number): number {
  return Math.min(WIDEST, significant((chipUnits * CHIP_UNIT[kind]) / value, 4));
}

/** A percentage grade, but no tighter than small parts are sold: ±0.1 nH, ±0.1 pF, or ±0.05 pF below 1 pF. */
export function gradedTolerance(part: PartValue, grade: number): number {
  if (part.kind === "R") return grade;
  const floor = part.kind === "C" && part.value < CHIP_UNIT.C ? 0.05 : 0.1;
  return Math.max(grade, absoluteTolerance(part, floor));
}

/** A part's tolerance: the stated one, or else the usual grade, marked as assumed. */
export function toleranceFields(
  part: PartValue,
  stated: number | undefined,
): Pick<Part, "tolerance" | "assumed"> {
  if (stated !== undefined) return { tolerance: stated };
  return { tolerance: gradedTolerance(part, DEFAULT_GRADE), assumed: ["tolerance"] };
}

const PERCENT: Record<string, number> = { F: 1, G: 2, H: 3, J: 5, K: 10, M: 20, N: 30 };
const ABSOLUTE: Record<PartKind, Record<string, number>> = {
  L: { W: 0.05, B: 0.1, C: 0.2, S: 0.3, D: 0.5 },
  C: { A: 0.05, W: 0.05, B: 0.1, C: 0.25, D: 0.5 },
  R: {},
};

/** The tolerance that a part number's letter stands for: `J` is ±5%, `B` is ±0.1 nH or ±0.1 pF. */
export function letterTolerance(part: PartValue, letter: string): number | undefined {
  const code = letter.toUpperCase();
  if (code.length !== 1) return undefined;
  if (PERCENT[code]) return PERCENT[code] / 100;
  const chipUnits = ABSOLUTE[part.kind][code];
  return chipUnits ? absoluteTolerance(part, chipUnits) : undefined;
}
