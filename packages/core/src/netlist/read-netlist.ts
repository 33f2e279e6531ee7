import { decodeText } from "../decode-text.js";
import { InputError, quote } from "../errors.js";
import { type FlatNetlist, type FlattenOptions, flatten } from "./flatten.js";
import { calledBy, type ParseOptions, parseNetlist, type Subcircuit } from "./parse-netlist.js";
import { readStatements } from "./statements.js";

export type NetlistOptions = ParseOptions & FlattenOptions;

/**
 * SPICE skips the first line, whatever it holds. But a hand-written file may well start with a part: a line
 * that is written like one, and whose nodes the rest of the file uses.
 */
function startsWithElement(text: string): boolean {
  const [first, ...rest] = readStatements(text);
  if (first?.line !== 1 || !/^[rlcktxs]/i.test(first.text)) return false;
  const [name, ...words] = first.words.map((word) => word.toLowerCase());
  const others = new Set(rest.flatMap((other) => other.words.map((word) => word.toLowerCase())));
  if (name.startsWith("x") && others.has(words.at(-1) ?? "")) return true;
  const hasValue =
    first.settings.size > 0 || /^[-\d.{']/.test(words[2] ?? "") || /^[sx].*\.s\d+p"?$/i.test(first.text);
  const isAlone = /\d/.test(name) && rest.every((other) => other.text.startsWith("."));
  return hasValue && words.length > 1 && (isAlone || words.slice(0, 2).some((node) => others.has(node)));
}

/** The subcircuits at the top of a file that no other calls: those that the file is there to offer. */
export function offeredSubcircuits(file: Subcircuit): Subcircuit[] {
  const calledIn = (within: Subcircuit): (Subcircuit | undefined)[] => [
    ...within.body.filter(({ words }) => /^x/i.test(words[0])).map((call) => calledBy(call, within)),
    ...within.subcircuits.flatMap(calledIn),
  ];
  const pieces = new Set(file.subcircuits.flatMap(calledIn));
  return file.subcircuits.filter((subcircuit) => !pieces.has(subcircuit));
}

/** A user's circuit. A file with no elements of its own and just one subcircuit to offer is read as that. */
export function readNetlist(
  input: string | Uint8Array,
  options: NetlistOptions = {},
): FlatNetlist & { warnings: string[] } {
  const text = decodeText(input);
  const isElement = startsWithElement(text);
  const file = parseNetlist(isElement || /^\s*\./.test(text.split("\n", 1)[0]) ? text : `*${text}`, options);
  const hasElements = file.body.some(({ words }) => !words[0].startsWith("."));
  const offered = hasElements ? [file] : offeredSubcircuits(file);
  if (offered.length !== 1) {
    const example = offered[0] && ["X1", ...offered[0].pins, offered[0].name].join(" ");
    throw new InputError(
      `the netlist has no elements${example ? `: add a line such as ${quote(example)}` : ""}`,
    );
  }
  const warnings = isElement ? ["line 1 is read as an element, though SPICE would take it as the title"] : [];
  const flat = flatten(offered[0], options);
  for (const { words, line } of new Set(flat.statements.values())) {
    if (/^r/i.test(words[0]) && /^[\d.]+M$/.test(words[3]))
      warnings.push(`line ${line}: ${words[3]} is read as milliohms, as in SPICE: megohms are written meg`);
  }
  return { ...flat, warnings };
}
