import { formatPartValue, type Part } from "@dualmatch/core";
import type { Catalogue } from "./catalogue.js";
import { kitOf, kitSibling } from "./kits/kit-part.js";
import { preferredValues } from "./kits/preferred-values.js";
import { isSameValue } from "./part-value.js";
import { unmarked } from "./stale-marking.js";

/** How alike two parts are in everything but value: the same size first, then the same start of name. */
function likeness(a: Part, b: Part): number {
  const [first, second] = [a.name ?? "", b.name ?? ""];
  let shared = 0;
  while (shared < first.length && first[shared] === second[shared]) shared++;
  return (a.footprint === b.footprint ? 1000 : 0) + shared;
}

/**
 * The part of the same kind `step` values up (positive) or down (negative), or undefined past the end
 * of the catalogue. A step of 0 gives the nearest value. `part` need not be in the catalogue. Where
 * several parts have the value, the one of the same size and family is chosen.
 */
export function neighbourPart(catalogue: Catalogue, part: Part, step: number): Part | undefined {
  const sameKind = catalogue.parts.filter(({ kind }) => kind === part.kind);
  const offset = (value: number): number => Math.log(value / part.value);
  const values = [...new Set(sameKind.map(({ value }) => value))]
    .filter((value) => step === 0 || (offset(value) * step > 0 && !isSameValue(value, part.value)))
    .sort((a, b) => Math.abs(offset(a)) - Math.abs(offset(b)));
  const value = values[Math.max(0, Math.abs(step) - 1)];
  return sameKind
    .filter((other) => other.value === value)
    .sort((a, b) => likeness(b, part) - likeness(a, part))[0];
}

/** The E24 value `step` places away. */
function steppedValue({ kind, value }: Part, step: number): number | undefined {
  const values = preferredValues(kind, [0, value * 10 ** (Math.abs(step) + 1)], 24);
  const parts = values.map((each) => ({ kind, value: each }));
  return neighbourPart({ name: "", parts }, { kind, value }, step)?.value;
}

/** A design keeps only the rows of a table that it needs, so models are not compared. */
function holds({ parts }: Catalogue, part: Part): boolean {
  return parts.some(
    (other) =>
      other.kind === part.kind &&
      other.name === part.name &&
      isSameValue(other.value, part.value) &&
      kitOf(other) === kitOf(part),
  );
}

/**
 * The part `step` values up or down, for tuning a network; undefined past the end. One of the catalogue's
 * parts steps through the catalogue. Any other never turns into a part of a different make: it steps through
 * its own kit, or keeps its own parasitics at the next E24 value, which the warning says.
 */
export function stepPart(
  catalogue: Catalogue,
  part: Part,
  step: number,
): { part: Part; warning?: string } | undefined {
  if (holds(catalogue, part)) {
    const next = neighbourPart(catalogue, part, step);
    return next && { part: next };
  }
  const value = steppedValue(part, step);
  if (value === undefined) return undefined;
  if (kitOf(part)) {
    const sibling = kitSibling(part, { kind: part.kind, value });
    // A typed ideal part has no tolerance, and gains none by a step.
    return sibling && { part: part.tolerance === undefined && !part.model ? { ...part, value } : sibling };
  }
  const stepped = { ...unmarked(part), value };
  return {
    part: stepped,
    warning: `${formatPartValue(stepped)} is an estimate, with the parasitics of the design's own part: add its files or stock list to step through real parts`,
  };
}
