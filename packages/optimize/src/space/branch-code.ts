import type { Ladder, Part, Placement } from "@dualmatch/core";

/**
 * A branch as one positive integer: bit 0 is set for shunt, and two 13-bit fields hold catalogue indices
 * plus one. A branch of two parts is an inductor then a capacitor: a parallel LC in series, or a series
 * LC in shunt.
 */
export type BranchCode = number;

/** A ladder's branches from source to load. */
export type Codes = readonly BranchCode[];

export const SERIES = 0;
export const SHUNT = 1;
/** The second part of a branch that has only one. */
export const NO_PART = -1;

export function branchCode(side: number, first: number, second: number = NO_PART): BranchCode {
  return side | ((first + 1) << 1) | ((second + 1) << 14);
}

/** `SERIES` or `SHUNT`. */
export function sideOf(code: BranchCode): number {
  return code & 1;
}

export function firstPart(code: BranchCode): number {
  return ((code >> 1) & 0x1fff) - 1;
}

export function secondPart(code: BranchCode): number {
  return (code >> 14) - 1;
}

export function placementOf(side: number): Placement {
  return side === SHUNT ? "shunt" : "series";
}

/** Catalogue indices, in the order of `ladderParts`. */
export function partIndices(codes: Codes): number[] {
  const indices: number[] = [];
  for (const code of codes) {
    indices.push(firstPart(code));
    if (secondPart(code) !== NO_PART) indices.push(secondPart(code));
  }
  return indices;
}

/** The same branches, filled with other parts. */
export function withParts(codes: Codes, indices: ArrayLike<number>): BranchCode[] {
  let next = 0;
  return codes.map((code) =>
    branchCode(sideOf(code), indices[next++], secondPart(code) === NO_PART ? NO_PART : indices[next++]),
  );
}

/** Neighbouring branches of one placement commute, so each such run is put in ascending order. */
export function canonical(codes: Codes): BranchCode[] {
  const sorted = [...codes];
  for (let i = 1; i < sorted.length; i++) {
    for (let j = i; j > 0 && sideOf(sorted[j - 1]) === sideOf(sorted[j]) && sorted[j - 1] > sorted[j]; j--) {
      [sorted[j - 1], sorted[j]] = [sorted[j], sorted[j - 1]];
    }
  }
  return sorted;
}

export function decodeLadder(codes: Codes, parts: readonly Part[]): Ladder {
  return codes.map((code) => {
    const members = partIndices([code]).map((index) => parts[index]);
    return {
      placement: placementOf(sideOf(code)),
      connection: members.length === 2 && sideOf(code) === SERIES ? "parallel" : "series",
      parts: members,
    };
  });
}
