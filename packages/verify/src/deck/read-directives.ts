import { DeckError, quote } from "../errors.js";
import type { Card } from "./split-deck.js";

const FORMAT_VERSION = 1;

const LIMITS = ["min_gain_db", "min_return_loss_db"];
const SPAN = ["low_hz", "high_hz"];
const SCOPE = ["feed", "throw"];
const PREDICTIONS = ["gain_db", "s11_re", "s11_im", "s11_db", "s22_db", "nf_db"];

/** Each `*@` keyword with its fields. The README says what they mean. */
const FIELDS = {
  dualmatch: ["version"],
  goal: LIMITS,
  default: LIMITS,
  band: [...SPAN, ...SCOPE, "target_db"],
  recorded: ["worst_gain_db", "score_db"],
  // Earlier decks say with this that their worst points are listed. It is not relied on.
  screened: [],
  point: ["load", "state", ...SCOPE, "hz", ...PREDICTIONS, "between"],
  isolation: [...SPAN, ...SCOPE, "to", "min_db"],
  reject: [...SPAN, ...SCOPE, "min_db", "worst_hz", "termination_re", "termination_im"],
  dc: ["block", "pass", "ground"],
  rating: ["part", "power_watts", "max_peak_volts", "max_rms_amps", "max_heat_watts"],
  device: ["noise_match"],
  amplifier: ["max_ripple_db"],
  stability: [...SPAN, "worst_hz"],
  noise: ["max_db"],
  warning: [],
  oscillates: [],
  holds: [],
  broken: [],
} satisfies Record<string, string[]>;

export type Keyword = keyof typeof FIELDS;

/** These are followed by a sentence, in place of fields. */
const SENTENCES: readonly Keyword[] = ["warning", "oscillates", "holds", "broken"];

const REPEATABLE: readonly Keyword[] = ["band", "point", "reject", "isolation", "rating", ...SENTENCES];

export interface Directive {
  keyword: Keyword;
  line: number;
  fields: Partial<Record<string, number>>;
  /** A sentence, or the reference of a rated part. */
  text: string;
}

function isKeyword(word: string): word is Keyword {
  return Object.hasOwn(FIELDS, word);
}

function readDirective(card: Card): Directive {
  const [first, ...words] = card.text.toLowerCase().replace(/=\s+/g, "=").split(/\s+/);
  if (!isKeyword(first)) throw new DeckError(`unknown directive ${quote(`*@${first}`)}`, card);
  const directive: Directive = { keyword: first, line: card.line, fields: {}, text: "" };
  if (SENTENCES.includes(first)) {
    const sentence = card.text.slice(first.length).replace(/\p{Cc}/gu, " ");
    // Decks are written in ASCII.
    return { ...directive, text: sentence.replaceAll(">=", "≥").replaceAll("<=", "≤").trim() };
  }
  const known: readonly string[] = FIELDS[first];
  for (const word of words) {
    const [name, value = "", ...rest] = word.split("=");
    if (!known.includes(name) || name in directive.fields) {
      const takes = known.length > 0 ? `${known.join(", ")} once each` : "nothing";
      throw new DeckError(`*@${first} takes ${takes}, not ${quote(word)}`, card);
    }
    if (name === "part") directive.text = word.slice("part=".length);
    else if (rest.length === 0 && /^[\d.e+-]+$/.test(value) && Number.isFinite(Number(value))) {
      directive.fields[name] = Number(value);
    } else throw new DeckError(`${quote(word)} needs a plain number, such as 2.4e9 or -0.5`, card);
  }
  return directive;
}

/** A deck's `*@` comments, as a look-up by keyword. */
export function readDirectives(cards: readonly Card[]): (keyword: Keyword) => Directive[] {
  const groups = new Map<Keyword, Directive[]>();
  for (const card of cards) {
    const directive = readDirective(card);
    const { keyword, fields } = directive;
    if (keyword === "dualmatch" && fields.version !== FORMAT_VERSION) {
      throw new DeckError(`this release reads decks of version ${FORMAT_VERSION} only`, card);
    }
    const group = groups.get(keyword) ?? [];
    if (group.length > 0 && !REPEATABLE.includes(keyword)) {
      throw new DeckError(`*@${keyword} is given twice`, card);
    }
    group.push(directive);
    groups.set(keyword, group);
  }
  return (keyword) => groups.get(keyword) ?? [];
}

export interface Span {
  lowHz: number;
  highHz: number;
  /** One more frequency to simulate. */
  worstHz?: number;
}

export function readSpan(directive: Directive): Span {
  const { low_hz: lowHz = 0, high_hz: highHz = 0, worst_hz: worstHz } = directive.fields;
  if (lowHz > 0 && highHz >= lowHz) return { lowHz, highHz, worstHz };
  throw new DeckError(`*@${directive.keyword} needs low_hz above zero, and high_hz no lower`, directive);
}

/** To one feed of a circuit, and one throw of its switches, counted from 1. Default: to none. */
export interface Confined {
  feed?: number;
  throw?: number;
}

export function readCount(directive: Directive, name: string): number | undefined {
  const count = directive.fields[name];
  if (count === undefined || (Number.isInteger(count) && count > 0)) return count;
  throw new DeckError(`${name} counts from 1, and cannot be ${count}`, directive);
}

export function readConfined(directive: Directive): Confined {
  return { feed: readCount(directive, "feed"), throw: readCount(directive, "throw") };
}

/** Tables are written to 11 digits, which is all that ngspice keeps of them. */
const FREQUENCY_SLACK = 1e-10;

export function inSpan({ lowHz, highHz }: Span, hertz: number): boolean {
  return hertz >= lowHz * (1 - FREQUENCY_SLACK) && hertz <= highHz * (1 + FREQUENCY_SLACK);
}
