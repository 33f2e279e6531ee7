import { decodeText, InputError, quote } from "@dualmatch/core";
import { comment } from "../netlist/comment.js";

export interface Definition {
  name: string;
  pins: number;
}

export interface SubcircuitFile {
  /** The file as it goes into a deck. */
  lines: string[];
  /** Those at the top level. */
  definitions: Definition[];
  /** Lower-case names of the subcircuits that others use. */
  used: Set<string>;
}

interface Card {
  /** The first line, then its continuations without their `+`. */
  pieces: string[];
  line: number;
}

/** Passive parts, lines, diodes, sources and subcircuits: the devices that cannot name a file. */
const ELEMENT = /^[rlcktodviefghbx]/i;
const DEFINITION = /^\.(param|func) |^\.model \S+ (r|res|l|c|d|ltra)\b/i;

/** Leaves out what ngspice's front end acts on: backquotes, double quotes, `$`, `#` and backslashes. */
const FOREIGN_CHARACTER = /[^\w .,:+\-*/^=(){}[\]<>?!&|%']/u;

/** Cards, and comments as plain strings. Comments at the ends of lines are dropped. */
function splitCards(text: string): (Card | string)[] {
  const items: (Card | string)[] = [];
  let last: Card | undefined;
  text.split("\n").forEach((raw, index) => {
    const trimmed = raw.trim();
    // A file saved from a whole deck may start with a bare title.
    if (/^[*;$]/.test(trimmed) || (index === 0 && /^[^.]/.test(trimmed))) {
      items.push(trimmed.replace(/^[*;$]\s*/, ""));
      return;
    }
    // Word processors and some simulators write µ, minus signs and spaces that are not ASCII.
    const code = trimmed
      .split(/;|\s\$|\/\//)[0]
      .replace(/\s+/g, " ")
      .replace(/[µμ]/g, "u")
      .replace(/−/g, "-")
      .trim();
    const foreign = FOREIGN_CHARACTER.exec(code);
    if (foreign && !/^\.(inc|lib)/i.test(code)) {
      throw new InputError(`the character ${quote(foreign[0])} is not allowed in ${quote(code)}`, {
        line: index + 1,
      });
    }
    if (code.startsWith("+") && last) last.pieces.push(code.slice(1).trim());
    else if (code !== "") {
      last = { pieces: [code], line: index + 1 };
      items.push(last);
    }
  });
  return items;
}

/** The words after the first, up to any parameters. */
function positional(card: string): string[] {
  return card
    .split(/ params:| [^ =]+ ?=/i)[0]
    .split(/[ (),]+/)
    .filter(Boolean)
    .slice(1);
}

/** Reads a user's file of subcircuits, and refuses whatever could act outside them. */
export function readSubcircuits(input: string | Uint8Array): SubcircuitFile {
  const file: SubcircuitFile = { lines: [], definitions: [], used: new Set() };
  const open: Card[] = [];
  for (const card of splitCards(decodeText(input))) {
    if (typeof card === "string") {
      file.lines.push(comment(card));
      continue;
    }
    const text = card.pieces.join(" ");
    const refuse = (cause: string): InputError =>
      new InputError(`${quote(text)} ${cause}`, { line: card.line });
    if (/^\.(end|backanno)$/i.test(text)) continue;
    if (/^\.(inc|lib|control)|\b\w*file ?=/i.test(text)) {
      throw refuse("is not allowed: a subcircuit may not run commands or read files");
    }
    if (/^\.subckt /i.test(text)) {
      const [name = "", ...pins] = positional(text);
      if (open.push(card) === 1) file.definitions.push({ name, pins: pins.length });
    } else if (/^\.ends\b/i.test(text)) {
      if (!open.pop()) throw refuse("has no .subckt");
    } else if (ELEMENT.test(text)) {
      if (open.length === 0) throw refuse("is outside any .subckt");
      if (/^x/i.test(text)) file.used.add(positional(text).at(-1)?.toLowerCase() ?? "");
    } else if (!DEFINITION.test(text)) throw refuse("is not allowed in a subcircuit file");
    file.lines.push(card.pieces.filter(Boolean).join("\n+ "));
  }
  if (open.length > 0) throw new InputError("this .subckt has no .ends", { line: open[0].line });
  return file;
}
