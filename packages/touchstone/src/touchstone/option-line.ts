import { Complex, InputError, quote } from "@dualmatch/core";
import { attempt } from "@dualmatch/core/internal";
import { MAX_MAGNITUDE, MAX_PORTS } from "../limits.js";
import type { Remark } from "../named-parameters.js";
import { FREQUENCY_UNITS, type FrequencyUnit, findChoice } from "../read-options.js";

const PARAMETERS = ["S", "Y", "Z", "G", "H"] as const;
export const PAIR_FORMATS = ["ri", "ma", "db"] as const;

/** What `# GHz S MA R 50` states. Any token may be missing. */
export interface OptionLine {
  line: number;
  unit?: FrequencyUnit;
  parameter?: (typeof PARAMETERS)[number];
  format?: (typeof PAIR_FORMATS)[number];
  /** One for all ports, or one for each. */
  references?: Complex[];
}

const REAL = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?`;
/** `50`, or `(50+10j)` as scikit-rf writes a complex reference. */
const REFERENCE = new RegExp(String.raw`^\(?([+-]?${REAL})(?:([+-]${REAL})j)?\)?(?:ohms?)?$`, "i");

/** A reference impedance; undefined if the token is no number. */
export function readReference(token: string, line: number): Complex | undefined {
  const match = REFERENCE.exec(token.replace(",", "."));
  if (!match) return undefined;
  const ohms = new Complex(Number(match[1]), Number(match[2] ?? 0));
  if (ohms.re > 1 / MAX_MAGNITUDE && ohms.abs() < MAX_MAGNITUDE) return ohms;
  throw new InputError(`the reference ${quote(token)} must be finite and above zero`, { line });
}

/** Reads the text after `#`. An unknown token is an error, since it may be a misspelt unit. */
function readOptionLine(text: string, line: number): OptionLine {
  const tokens = text
    .replace(/\br(?=[\d=])=?/i, "r ")
    .split(/[\s;]+|,(?!\d)|(?<!\d),/, 4 * MAX_PORTS)
    .filter(Boolean);
  const options: OptionLine = { line };
  const set = <K extends keyof OptionLine>(key: K, value: OptionLine[K]): boolean => {
    if (value === undefined) return false;
    if (options[key] !== undefined && String(options[key]) !== String(value)) {
      throw new InputError(`the option line gives both ${options[key]} and ${value}`, { line });
    }
    options[key] = value;
    return true;
  };
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    if (/^r$/i.test(token)) {
      const references: Complex[] = [];
      for (; i + 1 < tokens.length; i++) {
        const ohms = readReference(tokens[i + 1], line);
        if (!ohms) break;
        references.push(ohms);
      }
      if (references.length > 0) set("references", references);
      continue;
    }
    const known =
      set("unit", findChoice(FREQUENCY_UNITS, token)) ||
      set("parameter", findChoice(PARAMETERS, token)) ||
      set("format", findChoice(PAIR_FORMATS, token)) ||
      (options.references && /^(?:ohms?|[\u03a9\u2126])$/i.test(token));
    if (!known) {
      const expected = "Hz, kHz, MHz or GHz; S, Y, Z, G or H; RI, MA or DB; R and a resistance";
      throw new InputError(`${quote(token)} is not an option: expected ${expected}`, { line });
    }
  }
  return options;
}

/** A line that starts with `#`, with that mark. */
export type HashLine = Remark & { afterData: boolean };

/** A word of an option line, which prose seldom has. */
const OPTION_WORD = /\b(?:[kmg]?hz|ri|ma|db|r ?\d+)\b|^#\s*\w*$/i;

/**
 * The option line among the lines that start with `#`, as scripts write comments that way too. With no sound
 * option line, one that has an option's word in it is refused, since it may have a misspelt unit.
 */
export function findOptionLine(hashLines: HashLine[], warnings: string[]): OptionLine | undefined {
  const read = hashLines.map((hash) => ({
    ...hash,
    result: attempt(() => readOptionLine(hash.text.slice(1), hash.line)),
  }));
  const sound = read.flatMap(({ result, ...rest }) =>
    result instanceof InputError ? [] : [{ ...rest, result }],
  );
  const remarks = read.filter(({ result }) => result instanceof InputError);
  // A bare `#` is a sound option line, but beside comments it is only a blank one.
  const stating = sound.filter(({ text }) => text !== "#");
  const [first] = stating.length > 0 && (remarks.length > 0 || !stating[0].afterData) ? stating : sound;
  const damaged = remarks.find(({ text }) => OPTION_WORD.test(text));
  if (damaged && !stating.length) throw damaged.result;
  if (remarks.length > 0) {
    const more = remarks.length > 1 ? `, and so were ${remarks.length - 1} more` : "";
    warnings.push(
      `line ${remarks[0].line} was taken as a comment, although it starts with # and not !${more}`,
    );
  }
  const ignored = stating.find((other) => other !== first);
  if (ignored) {
    warnings.push(
      `line ${ignored.line}: only the first option line counts, so ${quote(ignored.text)} was ignored`,
    );
  }
  return remarks.length > 0 && stating.length === 0 ? undefined : first?.result;
}
