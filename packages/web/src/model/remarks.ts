import { InputError, quote } from "@dualmatch/core";

/** What there is to say about one field or file. */
export interface Remark {
  error?: string;
  /** The reader's option that would settle the error. */
  option?: string;
  warnings: string[];
}

/** Keyed by a field's name, or by the id of a file or a band. */
export type Remarks = Record<string, Remark | undefined>;

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Collects errors against the fields that caused them, so that one pass reports them all. */
export class RemarkCollector {
  readonly remarks: Remarks = {};
  failed = false;

  warn(key: string, warnings: readonly string[]): void {
    const earlier = this.remarks[key];
    this.remarks[key] = { ...earlier, warnings: [...new Set([...(earlier?.warnings ?? []), ...warnings])] };
  }

  fail(key: string, error: unknown): void {
    const option = error instanceof InputError ? error.option : undefined;
    this.remarks[key] = { warnings: [], error: messageOf(error), option, ...this.remarks[key] };
    this.failed = true;
  }

  /** The value, or nothing if reading it fails. */
  attempt<T>(key: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      this.fail(key, error);
      return undefined;
    }
  }

  /** As `attempt`, for a field that may be left blank. */
  optional<T>(key: string, text: string, parse: (text: string) => T): T | undefined {
    return text.trim() === "" ? undefined : this.attempt(key, () => parse(text));
  }
}

/** A plain number, with or without its unit. */
export function parseNumber(text: string, unit = ""): number {
  const folded = text.trim().toLowerCase().replace("−", "-").replace(",", ".");
  const digits = unit && folded.endsWith(unit.toLowerCase()) ? folded.slice(0, -unit.length).trim() : folded;
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/.test(digits)) return Number(digits);
  throw new InputError(`${quote(text)} is not a number`);
}
