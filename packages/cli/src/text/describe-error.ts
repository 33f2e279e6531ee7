import { InputError } from "@dualmatch/core";

/** One line for an error. Where a library names the option that would settle it, this names the flag. */
export function describeError(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  if (!(error instanceof InputError) || !error.option) return message;
  return `${message} (--${error.option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)})`;
}
