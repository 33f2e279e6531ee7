import { formatPartValue, InputError, type Ladder, type Part, parseLadder, quote } from "@dualmatch/core";
import { mapParts } from "@dualmatch/core/internal";
import type { Catalogue } from "./catalogue.js";
import { kitSibling } from "./kits/kit-part.js";
import { isSameValue } from "./part-value.js";

export interface ReadNetworkOptions {
  /** Where the parts come from. Without one they are ideal. */
  catalogue?: Catalogue;
}

/** Looks a part up by its name, or else by its part number. This is `findPart` for core's parsers. */
export function partFinder({ parts }: Catalogue): (name: string) => Part | undefined {
  return (name) => parts.find((part) => part.name === name) ?? parts.find((part) => part.partNumber === name);
}

/**
 * The catalogue's part of a typed value; a part that has a name or a model is kept. A value that a built-in
 * kit lacks takes that kit's model. Any other is refused, since the nearest value would be a different board.
 */
export function resolvePart(typed: Part, catalogue: Catalogue): { part: Part; warnings: string[] } {
  if (typed.name !== undefined || typed.model) return { part: typed, warnings: [] };
  const distance = (part: Part): number => Math.abs(Math.log(part.value / typed.value));
  const alike = catalogue.parts
    .filter((part) => part.kind === typed.kind)
    .sort((a, b) => distance(a) - distance(b));
  const exact = alike.filter((part) => isSameValue(part.value, typed.value));
  // A catalogue for a passive match has no resistors, but its kit can model one.
  const kin = typed.kind === "R" && alike.length === 0 ? catalogue.parts : alike;
  const [part] = exact.length > 0 ? exact : kin.flatMap((like) => kitSibling(like, typed) ?? []);
  const value = formatPartValue(typed);
  if (!part && kin !== alike) return { part: typed, warnings: [`${value} is taken as an ideal resistor`] };
  if (!part) {
    const nearest = alike.length > 0 ? `: the nearest is ${formatPartValue(alike[0])}` : "";
    throw new InputError(`${quote(catalogue.name)} has no ${value}${nearest}`);
  }
  const choice = `${exact.length} parts are ${value}: using ${part.name ?? "the ideal one"}; type a name to choose`;
  return { part, warnings: exact.length > 1 ? [choice] : [] };
}

/** A network typed by hand, such as `series 2.2nH, shunt GJM1555C1H2R2BB01`, in a catalogue's parts. */
export function readNetwork(
  text: string,
  { catalogue }: ReadNetworkOptions = {},
): { ladder: Ladder; warnings: string[] } {
  if (!catalogue) return { ladder: parseLadder(text), warnings: [] };
  const warnings: string[] = [];
  const ladder = mapParts(parseLadder(text, { findPart: partFinder(catalogue) }), (typed) => {
    const resolved = resolvePart(typed, catalogue);
    warnings.push(...resolved.warnings);
    return resolved.part;
  });
  return { ladder, warnings: [...new Set(warnings)] };
}
