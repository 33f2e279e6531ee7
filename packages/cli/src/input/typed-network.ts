import { formatPartValue, InputError, type Ladder, type Part, parseLadder, quote } from "@dualmatch/core";
import type { Catalogue } from "@dualmatch/parts";
import { warn } from "../output/terminal.js";
import { blaming } from "./files.js";

/** The catalogue's part of a typed value. Taking the nearest one would score a different board. */
function byValue(typed: Part, catalogue: Catalogue): Part {
  const distance = (part: Part): number => Math.abs(Math.log(part.value / typed.value));
  const alike = catalogue.parts
    .filter((part) => part.kind === typed.kind)
    .sort((a, b) => distance(a) - distance(b));
  const exact = alike.filter((part) => distance(part) < 1e-6);
  if (exact.length === 0) {
    const nearest = alike.length > 0 ? `: the nearest is ${formatPartValue(alike[0])}` : "";
    throw new InputError(`${quote(catalogue.name)} has no ${formatPartValue(typed)}${nearest}`);
  }
  if (exact.length > 1)
    warn([
      `${exact.length} parts are ${formatPartValue(typed)}: using ${exact[0].name}; type a name to choose`,
    ]);
  return exact[0];
}

/** A network typed by hand: of ideal parts, or of a catalogue's by name or by value. */
export function typedNetwork(text: string, catalogue?: Catalogue): Ladder {
  return blaming("--network", () => {
    const findPart = (name: string): Part | undefined => catalogue?.parts.find((part) => part.name === name);
    const ladder = parseLadder(text, { findPart });
    if (!catalogue) return ladder;
    return ladder.map((branch) => ({
      ...branch,
      parts: branch.parts.map((part) => (part.name === undefined ? byValue(part, catalogue) : part)),
    }));
  });
}
