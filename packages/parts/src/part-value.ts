import { formatPartValue, type Part, type PartKind, quote, type ReactiveKind } from "@dualmatch/core";
import { CHIP_UNIT, significant } from "@dualmatch/core/internal";

export type PartValue = Pick<Part, "kind" | "value">;

export interface ReactiveValue extends PartValue {
  kind: ReactiveKind;
}

/** Whether two values differ only by rounding. */
export function isSameValue(a: number, b: number): boolean {
  return Math.abs(Math.log(a / b)) < 1e-6;
}

/** How a message names a part. */
export function labelOf(part: Part): string {
  return quote(part.name ?? formatPartValue(part));
}

/** Henries or farads from nanohenries or picofarads, equal to the literal that a user would type. */
export function fromChipUnits(kind: PartKind, count: number): number {
  return significant(count * CHIP_UNIT[kind], 12);
}

const CODE_LETTERS: Record<PartKind, string> = { L: "num", C: "pnu", R: "RkM" };

/** The value with its prefix in place of the point: `2n2`, `10n`, `0p5`, `1u0`, `49R9`. */
export function valueCode({ kind, value }: PartValue): string {
  const prefixes = CODE_LETTERS[kind];
  const count = significant(value / CHIP_UNIT[kind], 6);
  const step = count >= 1e6 ? 2 : count >= 1e3 ? 1 : 0;
  const [whole, fraction = whole.length === 1 ? "0" : ""] = `${significant(count / 1e3 ** step, 6)}`.split(
    ".",
  );
  return `${whole}${prefixes[step]}${fraction}`;
}
