import { DeckError, quote } from "../errors.js";
import type { Card } from "./split-deck.js";

/** The top level of a deck, or the body of a `.subckt`. */
export interface Scope {
  pins: number;
  cards: Card[];
  subcircuits: Map<string, Scope>;
  parent?: Scope;
}

/** A few lines of nested subcircuits can expand to more than any memory holds. */
const MAX_ELEMENTS = 100_000;
const MAX_DEPTH = 50;

/** The words after the first, up to any parameters. */
export function positional({ text }: Card): string[] {
  const words = text.toLowerCase().replace(/ ?= ?/g, "=").replace(/[(),]/g, " ").trim().split(/ +/).slice(1);
  const end = words.findIndex((word) => word.includes("=") || word.startsWith("params:"));
  return end < 0 ? words : words.slice(0, end);
}

/** How many words after an element's name are nodes, or other elements that it refers to. Not for a subcircuit. */
export function linkCount(name: string): number {
  return /^[egto]/i.test(name) ? 4 : /^[fh]/i.test(name) ? 3 : 2;
}

function definitionOf(instance: Card, scope: Scope): Scope {
  const words = positional(instance);
  const name = words.pop() ?? "";
  for (let outer: Scope | undefined = scope; outer; outer = outer.parent) {
    const found = outer.subcircuits.get(name);
    if (found?.pins === words.length) return found;
    if (found) {
      throw new DeckError(`subcircuit ${quote(name)} has ${found.pins} pins, not ${words.length}`, instance);
    }
  }
  throw new DeckError(`unknown subcircuit ${quote(name)}`, instance);
}

/** The subcircuits that a scope uses. */
export function instancesIn(scope: Scope): { card: Card; definition: Scope }[] {
  const instances = scope.cards.filter(({ text }) => /^x/i.test(text));
  return instances.map((card) => ({ card, definition: definitionOf(card, scope) }));
}

function checkExpansion(top: Scope): void {
  let elements = 0;
  const visit = (scope: Scope, depth: number): void => {
    elements += scope.cards.length;
    if (elements > MAX_ELEMENTS) throw new DeckError(`the circuit has more than ${MAX_ELEMENTS} elements`);
    for (const { card, definition } of instancesIn(scope)) {
      if (depth === MAX_DEPTH) throw new DeckError("subcircuits are recursive or nested too deeply", card);
      visit(definition, depth + 1);
    }
  };
  visit(top, 0);
}

/** The top level, with the scopes inside it. Each subcircuit that is used exists, and is given all its pins. */
export function readScopes(circuit: readonly Card[]): Scope {
  const top: Scope = { pins: 0, cards: [], subcircuits: new Map() };
  let scope = top;
  for (const card of circuit) {
    if (/^\.subckt\b/i.test(card.text)) {
      const [name = "", ...pins] = positional(card);
      if (scope.subcircuits.has(name))
        throw new DeckError(`subcircuit ${quote(name)} is defined twice`, card);
      const inner: Scope = { pins: pins.length, cards: [], subcircuits: new Map(), parent: scope };
      scope.subcircuits.set(name, inner);
      scope = inner;
    } else if (/^\.ends\b/i.test(card.text)) {
      if (!scope.parent) throw new DeckError(".ends has no .subckt", card);
      scope = scope.parent;
    } else scope.cards.push(card);
  }
  if (scope.parent) throw new DeckError("a .subckt has no .ends");
  checkExpansion(top);
  return top;
}
