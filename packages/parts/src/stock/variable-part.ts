import { InputError, type Part, quote } from "@dualmatch/core";
import { significant } from "@dualmatch/core/internal";
import { preferredValues } from "../kits/preferred-values.js";
import { valueCode } from "../part-value.js";

/** `10pF..250pF`, `10-250 pF` or `1uH to 28uH`. */
const RANGE = /^([\d.,]*\d) ?([pnuµμm]?[fh]?)? ?(?:\.\.\.?|…|[-–—~]|to) ?([\d.,]*\d) ?([pnuµμm][fh]?)?$/i;
/** More settings would slow a proof, and could not be told apart on a dial. */
const MOST_SETTINGS = 150;

/** The two ends of a value that is written as a range, each with its unit. */
export function rangeEnds(cell: string): [low: string, high: string] | undefined {
  const [, low, lowUnit, high, highUnit = ""] = RANGE.exec(cell) ?? [];
  const unit = /[fh]$/i.test(lowUnit ?? "") ? lowUnit : (lowUnit ?? highUnit.charAt(0)) + highUnit.slice(1);
  // In `10pF-0402` the second number is a size.
  return low && (highUnit || !lowUnit) ? [low + unit, high + highUnit] : undefined;
}

/** The E24 values within a range, and its ends, with up to three more evenly between each two. */
function settingsOf(kind: Part["kind"], low: number, high: number): number[] {
  const marks = [...new Set([low, ...preferredValues(kind, [low, high], 24), high])];
  const steps = Math.max(1, Math.min(4, Math.floor(MOST_SETTINGS / marks.length)));
  const between = marks
    .slice(1)
    .flatMap((upper, i) =>
      Array.from({ length: steps - 1 }, (_, k) =>
        significant(marks[i] * (upper / marks[i]) ** ((k + 1) / steps), 3),
      ),
    );
  return [...new Set([...marks, ...between])].filter((v) => v >= low && v <= high).sort((a, b) => a - b);
}

/** A variable part as one part for each setting. Its row's Q and self-resonance are those of its `largest`. */
export function variableParts(smallest: Part, largest: Part): Part[] {
  const { kind, model, assumed, ...rest } = largest;
  if (smallest.kind !== kind || smallest.value >= largest.value)
    throw new InputError(
      `the range of ${quote(largest.name ?? "")} must be of one kind, with its lower end first`,
    );
  const name = largest.markedValue ? largest.name : `${kind}var_${valueCode(smallest)}-${valueCode(largest)}`;
  return settingsOf(kind, smallest.value, largest.value).map((value) => ({
    ...rest,
    kind,
    value,
    name: `${name}@${valueCode({ kind, value })}`,
    markedValue: value,
    // It is set on the bench, so a tolerance is only there if the row states one.
    ...(assumed && { tolerance: 0 }),
    ...(model && { model }),
    // Less of a coil's wire is in use at a lower setting.
    ...(model?.kind === "lumped" &&
      model.skinOhms && {
        model: { ...model, skinOhms: significant((model.skinOhms * value) / largest.value, 6) },
      }),
  }));
}
