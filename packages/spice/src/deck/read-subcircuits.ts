import { decodeText, InputError, quote } from "@dualmatch/core";
import { type Line, writeLine } from "../netlist/element.js";
import { withDcPaths } from "./with-dc-paths.js";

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
const DEFINITION = /^\.(subckt|param|func) |^\.model \S+ (r|res|l|c|d|ltra)\b/i;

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

/** A two-ended part or subcircuit as an element, so that DC paths can be found through it. */
function asLine({ pieces }: Card): Line {
  const text = pieces.join(" ");
  const [name, from, to, ...value] = text.split(" ");
  const twoEnded = /^[rlc]/i.test(name) || (/^x/i.test(name) && positional(text).length === 3);
  if (twoEnded && value.length > 0) return { name, from, to, value: value.join(" ") };
  return { card: pieces.filter(Boolean).join("\n+ ") };
}

function vetCard(text: string, line: number, inSubcircuit: boolean): void {
  const refuse = (cause: string): InputError => new InputError(`${quote(text)} ${cause}`, { line });
  if (/^\.(inc|lib|control)|file ?=/i.test(text)) {
    throw refuse("is not allowed: a subcircuit may not run commands or read files");
  }
  if (ELEMENT.test(text) || /^\.ends\b/i.test(text)) {
    if (!inSubcircuit) throw refuse("is outside any .subckt");
  } else if (!DEFINITION.test(text)) throw refuse("is not allowed in a subcircuit file");
}

/** Reads a user's file of subcircuits, and refuses whatever could act outside them. */
export function readSubcircuits(input: string | Uint8Array): SubcircuitFile {
  const items = splitCards(decodeText(input));
  // DC paths would move the operating point of a biased circuit.
  const passive = items.every((item) => typeof item === "string" || !/^[dvib]/i.test(item.pieces[0]));
  const definitions: Definition[] = [];
  const used = new Set<string>();
  const scopes = [{ line: 0, pins: [] as string[], body: [] as Line[] }];
  for (const item of items) {
    const { pins, body } = scopes[scopes.length - 1];
    if (typeof item === "string") {
      body.push(item);
      continue;
    }
    const text = item.pieces.join(" ");
    if (/^\.(end|backanno)$/i.test(text)) continue;
    vetCard(text, item.line, scopes.length > 1);
    if (/^\.ends\b/i.test(text)) {
      scopes.pop();
      const closed = passive ? withDcPaths(body, { pins, ground: pins[2] ?? "0", shorts: /^[LX]/i }) : body;
      scopes[scopes.length - 1].body.push({ card: [...closed.map(writeLine), text].join("\n") });
      continue;
    }
    body.push(asLine(item));
    if (/^x/i.test(text)) used.add(positional(text).at(-1)?.toLowerCase() ?? "");
    if (/^\.subckt /i.test(text)) {
      const [name = "", ...nodes] = positional(text);
      if (scopes.length === 1) definitions.push({ name, pins: nodes.length });
      scopes.push({ line: item.line, pins: nodes, body: [] });
    }
  }
  if (scopes.length > 1) throw new InputError("this .subckt has no .ends", { line: scopes[1].line });
  return { lines: scopes[0].body.map(writeLine), definitions, used };
}
