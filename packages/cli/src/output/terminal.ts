export const EXIT = { done: 0, failed: 1, badInput: 2 } as const;

/** Users' text with no control characters, so that a name cannot add a line or drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]+/gu, " ");
}

/** Lines for a person to read. */
export function joinLines(lines: readonly string[]): string {
  return lines.map((line) => `${printable(line).trimEnd()}\n`).join("");
}

export function printError(message: string): void {
  process.stderr.write(joinLines([`error: ${message}`]));
}

/** Undefined stands for a check that found nothing. */
export function warn(warnings: readonly (string | undefined)[], about?: string): void {
  const found = warnings.filter((text) => text !== undefined);
  if (found.length > 0) note(found.map((text) => `warning: ${about ? `${about}: ` : ""}${text}`));
}

export function note(lines: readonly string[]): void {
  process.stderr.write(joinLines(lines));
}
