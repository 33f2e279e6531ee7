import { DeckError, quote } from "../errors.js";
import { linkCount } from "./read-scopes.js";
import type { Card } from "./split-deck.js";

/** How many words a card has before its values: its name, its nodes, and any source or model. 0 if that varies. */
function countNames(text: string): number {
  if (/^[.xo]/i.test(text)) return /^\.(temp|param) /i.test(text) ? 1 : /^\.func /i.test(text) ? 2 : 0;
  return 1 + linkCount(text) + Number(/^d/i.test(text));
}

/** A number that is not the end of a name, and whatever is attached to it. */
const NUMBER = /(?<![\w.])((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)([\w.]*)/gi;

/** Nodes and sources may have names such as `2n2`. */
const PROBE = /\b[vi] ?\([^()]*\)/gi;

/** The plain value of an R, L or C, with or without `L=` before it. */
const PART_VALUE = /^([rlc]\S* \S+ \S+ (?:[rlc] ?= ?)?)([\d.+-][^ ]*)/i;

/** What a 0 Ω resistor becomes. Left alone it is 1e-12 Ω in one engine and 1e-3 Ω in the other. */
const LINK_OHMS = "1e-6";

export function refuse(card: Card, cause: string): DeckError {
  return new DeckError(`${quote(card.text)}: ${cause}`, card);
}

/** The end of a card, where values stand: after its names, or from its first `=` or expression. */
function valuesOf(text: string): string {
  const nameWords = countNames(text);
  const starts = [text.search(/[={']/), nameWords && text.split(" ", nameWords).join(" ").length];
  const start = Math.min(...starts.map((at) => (at > 0 ? at : text.length)));
  return text.slice(start).replace(PROBE, "v");
}

function vetNumber(card: Card, [whole, digits, suffix]: RegExpMatchArray): void {
  // F is femto, so 1e-12F is 1e-27.
  const isFemto = /e/i.test(digits) && /^f/i.test(suffix);
  if (isFemto || /[^a-z]/i.test(suffix) || !Number.isFinite(Number(digits))) {
    throw refuse(card, `ngspice would misread ${quote(whole)}: write it like 4.7e-9`);
  }
  if (/^(M(?![eE][gG]|[iI][lL])|m[hH][zZ])/.test(suffix)) {
    throw refuse(card, `M is milli in SPICE: write ${quote(whole)} with an exponent, such as 1e6 or 1e-3`);
  }
}

/** Outside brackets a comma is a decimal comma, which ngspice takes for the end of the number. */
function vetCommas(card: Card, values: string): void {
  let depth = 0;
  for (const [token] of values.matchAll(/[()]|\d+,\d\w*/g)) {
    if (token === "(" || token === ")") depth += token === "(" ? 1 : -1;
    else if (depth === 0) throw refuse(card, `ngspice would misread ${quote(token)}: write it like 4.7e-9`);
  }
}

function vetPart(card: Card, warnings: string[]): Card {
  const [name, , , value] = card.text.split(" ");
  if (value === undefined) throw refuse(card, "a part needs two nodes and a value");
  if (/^[+-]?(nan|inf|infinity|undefined)$/i.test(value)) throw refuse(card, "the value is not a number");
  const [whole, before, plain] = PART_VALUE.exec(card.text) ?? [];
  if (whole === undefined) return card;
  const rest = card.text.slice(whole.length);
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?[a-z]*$/i.test(plain) || /^ [+-]?\.?\d/.test(rest)) {
    const misread = /^ [+-]?\.?\d/.test(rest) ? plain + rest : plain;
    throw refuse(card, `ngspice would misread ${quote(misread)}: write it like 4.7e-9`);
  }
  if (!/^r/i.test(name) || Number.parseFloat(plain) !== 0) return card;
  warnings.push(`line ${card.line}: ${name} is 0 ohms, and was simulated as ${LINK_OHMS} ohms`);
  return { ...card, text: before + LINK_OHMS + rest };
}

/**
 * ngspice reads as much of a number as it understands and silently drops the rest, in a part's value, a
 * parameter, a model and an expression alike. Returns the card as it is to be simulated.
 */
export function vetNumbers(card: Card, warnings: string[]): Card {
  const vetted = /^[rlc]/i.test(card.text) ? vetPart(card, warnings) : card;
  // No one means megahenries or megafarads, so in such a plain value M is the milli that ngspice reads.
  const asMilli = (_: string, before: string, plain: string): string => before + plain.replace("M", "m");
  const values = valuesOf(/^[lc]/i.test(card.text) ? card.text.replace(PART_VALUE, asMilli) : card.text);
  for (const number of values.matchAll(NUMBER)) vetNumber(card, number);
  vetCommas(card, values.replace(/\b(tc|ic) ?= ?\S+/gi, ""));
  return vetted;
}
