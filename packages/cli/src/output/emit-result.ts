import type { OutputFlags } from "../flags/groups.js";
import { joinLines } from "./terminal.js";
import { type Content, emit } from "./write-file.js";

/** A result as JSON with `--json` or an `--out` that ends in `.json`, and otherwise as text for people. */
export function emitResult(
  { json, out }: OutputFlags,
  forms: { json: () => Content; text: () => string[] },
): void {
  emit(json || /\.json$/i.test(out ?? "") ? forms.json() : joinLines(forms.text()), out);
}

export function toJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
