import { DeckError, quote } from "../errors.js";
import { type Card, unsafe } from "./split-deck.js";

/** Passive parts, lines, diodes, sources and subcircuits. None of them can name a file. */
const ELEMENT = /^[rlcktodviefghbx]/;
const MODEL_TYPE = /^\.model \S+ (r|res|l|c|d|ltra)\b/i;
const DEFINITIONS = new Set([".subckt", ".ends", ".param", ".func", ".model", ".global", ".temp"]);

/** The verifier asks for its own analysis and output in place of these. */
const REPLACED = new Set([
  ".ac",
  ".op",
  ".print",
  ".plot",
  ".save",
  ".probe",
  ".meas",
  ".measure",
  ".width",
  ".title",
]);

/** Options that leave the small-signal answer as it is, and so can be dropped. */
const IDLE_OPTION =
  /^(noopac|noacct|acct|nopage|nomod|list|post|numdgt|reltol|abstol|vntol|gmin|itl\d)(=\S+)?$/;

/** Forms of a controlled source that need XSPICE, which eecircuit-engine lacks and hangs on. */
const NEEDS_XSPICE = /^[efgh]\S* \S+ \S+ .*?\b(freq|laplace|poly|table)\b(?! *[,)])/i;

const SPICE_NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?([a-z]*)$/i;

/** What a 0 Ω resistor becomes. Left alone it is 1e-12 Ω in one engine and 1e-3 Ω in the other. */
const LINK_OHMS = "1e-6";

function refuse(card: Card, cause: string): DeckError {
  return new DeckError(`${quote(card.text)}: ${cause}`, { line: card.line });
}

/** ngspice reads as much of a value as it understands, and silently drops the rest. */
function vetValue(card: Card, warnings: string[]): Card {
  const words = card.text.split(" ");
  const value = words[3];
  if (value === undefined) throw refuse(card, "a part needs two nodes and a value");
  if (/^[+-]?(nan|inf|infinity|undefined)$/i.test(value)) throw refuse(card, "the value is not a number");
  if (!/^[\d.+-]/.test(value)) return card;
  const number = SPICE_NUMBER.exec(value);
  if (!number || !Number.isFinite(Number.parseFloat(value))) {
    throw refuse(card, `ngspice would misread ${quote(value)}: write it like 4.7e-9`);
  }
  if (!/^r/i.test(card.text)) return card;
  if (/^M(?![eE][gG])/.test(number[4])) {
    throw refuse(card, "M is milli in SPICE: write the value with an exponent, such as 1e6 or 1e-3");
  }
  if (Number.parseFloat(value) !== 0) return card;
  warnings.push(`line ${card.line}: ${words[0]} is 0 ohms, and was simulated as ${LINK_OHMS} ohms`);
  return { ...card, text: words.with(3, LINK_OHMS).join(" ") };
}

function vetOptions(card: Card): void {
  const options = card.text.toLowerCase().replace(/ ?= ?/g, "=").split(" ").slice(1);
  const other = options.find((option) => !IDLE_OPTION.test(option));
  if (other) throw refuse(card, `the option ${quote(other)} is not supported`);
}

function vetKind(card: Card, keyword: string): void {
  if (keyword === ".model" && !MODEL_TYPE.test(card.text)) {
    throw refuse(card, "only R, L, C, D and LTRA models are allowed");
  }
  if (!DEFINITIONS.has(keyword) && !ELEMENT.test(keyword)) {
    throw refuse(card, `${keyword.startsWith(".") ? "this command" : "this kind of device"} is not allowed`);
  }
  if (NEEDS_XSPICE.test(card.text)) throw refuse(card, "this form needs XSPICE: use a B source with `hertz`");
}

/** The cards of the circuit itself. Whatever is not known to be harmless is refused. */
export function vetCards(cards: readonly Card[]): { circuit: Card[]; warnings: string[] } {
  const circuit: Card[] = [];
  const warnings: string[] = [];
  const keywords = cards.map(({ text }) => text.split(" ", 1)[0].toLowerCase());
  for (const [i, card] of cards.entries()) {
    const keyword = keywords[i];
    if (/file ?=/i.test(card.text)) throw unsafe(card.text, card.line);
    if (keywords[i - 1] === ".end") throw refuse(card, "only comments may follow .end");
    if (/^\.opt(ions?)?$/.test(keyword)) vetOptions(card);
    else if (keyword !== ".end" && !REPLACED.has(keyword)) {
      vetKind(card, keyword);
      circuit.push(/^[rlc]/.test(keyword) ? vetValue(card, warnings) : card);
    }
  }
  if (!keywords.includes(".ac")) throw new DeckError("the deck has no .ac analysis");
  return { circuit, warnings };
}
