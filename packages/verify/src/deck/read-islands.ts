import { instancesIn, linkCount, positional, type Scope } from "./read-scopes.js";
import type { Card } from "./split-deck.js";

/** Top-level elements that are joined to each other, and to the rest by ground alone. A bench is one. */
export interface Island {
  cards: Card[];
  /** Its nodes and elements, in lower case. */
  names: Set<string>;
}

function namesIn(card: Card): string[] {
  const text = card.text.toLowerCase();
  const words = positional(card);
  const links = text[0] === "x" ? words.slice(0, -1) : words.slice(0, linkCount(text));
  const probed = [...text.matchAll(/\b[vi] ?\(([^()]*)\)/g)].flatMap(([, list]) =>
    list.trim().split(/[ ,]+/),
  );
  return [text.split(" ", 1)[0], ...links, ...probed.map(ownerOf)].filter((name) => !/^(0|gnd)$/.test(name));
}

/** The top-level node or element of a name: `xmatch1` for `xmatch1.across_c1`. */
function ownerOf(name: string): string {
  return name.replace(/^[a-z]\.(?=x)/, "").split(".")[0];
}

/** The top-level node or element of a vector such as `v(in1)`. */
export function nameIn(vector: string): string {
  return ownerOf(vector.replace(/^[vi]\(|[#)].*/g, ""));
}

/** With global nodes, or probes in functions, anything may be joined to anything. */
export function readIslands(top: Scope, circuit: readonly Card[]): Island[] {
  const allJoined = circuit.some(({ text }) => /^\.global|^\.(func|param).*\b[vi] ?\(/i.test(text));
  let islands: Island[] = [];
  for (const card of top.cards.filter(({ text }) => text[0] !== ".")) {
    const names = namesIn(card);
    const joined = islands.filter((island) => allJoined || names.some((name) => island.names.has(name)));
    const merged = {
      cards: [...joined.flatMap((island) => island.cards), card],
      names: new Set([...joined.flatMap((island) => [...island.names]), ...names]),
    };
    islands = [...islands.filter((island) => !joined.includes(island)), merged];
  }
  return islands;
}

/** ngspice's names for the currents in the inductors and lines among some of a scope's cards, at any depth. */
export function resonantCurrents(
  scope: Scope,
  cards: readonly Card[],
  path: readonly string[] = [],
): string[] {
  const nameOf = ({ text }: Card): string => text.split(" ", 1)[0].toLowerCase();
  // An inductor whose value is an expression in the circuit's state becomes a set of sources.
  const plain = cards.filter(({ text }) => /^[lt]\w* /i.test(text) && !/hertz|\b[vi] ?\(/i.test(text));
  const own = plain.map(nameOf).flatMap((name) => {
    const full = path.length > 0 ? [name[0], ...path, name].join(".") : name;
    return name[0] === "l" ? [`i(${full})`] : [`v(${full}#i1)`, `v(${full}#i2)`];
  });
  const inner = instancesIn({ ...scope, cards: cards.filter(({ text }) => /^\w+ /.test(text)) });
  return [
    ...own,
    ...inner.flatMap(({ card, definition }) =>
      resonantCurrents(definition, definition.cards, [...path, nameOf(card)]),
    ),
  ];
}
