// Names for SPICE. Those made here have no underscore unless a reference does, and those derived from them, such as
// `RL1_loss`, all have one: so nothing in a user's netlist can clash with either.
import type { PartKind } from "@dualmatch/core";
import type { Element } from "@dualmatch/core/internal";

export interface PartName {
  /** As in the BOM. */
  reference: string;
  /** As in the netlist. */
  name: string;
}

/** Gives each name that is asked for, or one like it if that is taken. SPICE ignores case. */
export function distinctNames(reserved: readonly string[] = []): (wanted: string) => string {
  const taken = new Set(reserved.map((name) => name.toLowerCase()));
  return (wanted) => {
    let name = wanted;
    for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${wanted}x${count}`;
    taken.add(name.toLowerCase());
    return name;
  };
}

/** `pad3` for `in.pad3`, and `via2` for `branch2via`. */
export function shortName(name: string): string {
  const last = name.replace(/^(.*\.|feed\d+[pn]?:)/, "").replace(/^branch(\d+)(via|pad)/, "$2$1");
  return last.replace(/[^a-z\d]/gi, "");
}

/** A SPICE name starts with its element's kind, which a user's own reference need not: C9 may hold an inductor. */
function elementName(kind: PartKind, reference: string): string {
  const word = reference.replace(/\W/g, "_");
  return word.toUpperCase().startsWith(kind) ? word : `${kind}_${word}`;
}

const LETTERS = { coupling: "K", line: "T", block: "X", site: "X" };

/** The design's own parts are named first, so that they have the same names in every state. */
export function elementNames(
  elements: readonly Element[],
  references: readonly string[],
): Map<Element, PartName> {
  const distinct = distinctNames();
  const names = new Map<Element, PartName>();
  for (const element of elements) {
    if (element.kind !== "part" || element.chosen === undefined) continue;
    const reference = references[element.chosen] ?? shortName(element.name);
    names.set(element, { reference, name: distinct(elementName(element.part.kind, reference)) });
  }
  for (const element of elements.filter((each) => !names.has(each))) {
    const letter = element.kind === "part" ? element.part.kind : LETTERS[element.kind];
    const word = shortName(element.name);
    const isLettered = word[0] === letter || new RegExp(`^${letter}\\d`, "i").test(word);
    names.set(element, { reference: word, name: distinct(isLettered ? word : letter + word) });
  }
  return names;
}
