import { InputError } from "@dualmatch/core";

export type TokenKind = "open" | "close" | "word" | "string" | "end";

const [SPACE, QUOTE, OPEN, CLOSE, BACKSLASH] = [...' "()\\'].map((character) => character.charCodeAt(0));
const POINT = /\s*\(xy (-?\d{1,4}(?:\.\d+)?) (-?\d{1,4}(?:\.\d+)?)\)/y;
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t" };

/** Steps through `(pad "1" smd (at 0.48 0))` one token at a time, so that a large file needs no list of them. */
export class Tokens {
  /** The latest word, or the latest string without its quotes. */
  text = "";
  /** Where the latest token starts. */
  start = 0;
  private end = 0;

  constructor(private readonly source: string) {}

  next(): TokenKind {
    const { source } = this;
    let i = this.end;
    while (source.charCodeAt(i) <= SPACE) i++;
    this.start = i;
    if (i >= source.length) return "end";
    const first = source.charCodeAt(i);
    if (first === QUOTE) return this.readString();
    this.end = i + 1;
    if (first === OPEN) return "open";
    if (first === CLOSE) return "close";
    for (let code = first; code > SPACE && code !== OPEN && code !== CLOSE; ) code = source.charCodeAt(++i);
    this.text = source.slice(this.start, i);
    this.end = i;
    return "word";
  }

  /** Takes `(xy 1.5 -2)` if that comes next, in plain decimals. Most of a large file is these. */
  plainPoint(): [number, number] | undefined {
    POINT.lastIndex = this.end;
    const match = POINT.exec(this.source);
    if (!match) return undefined;
    this.end = POINT.lastIndex;
    return [Number(match[1]), Number(match[2])];
  }

  /** An error that names the line of `offset`. */
  error(message: string, offset = this.start): InputError {
    return new InputError(message, { line: this.source.slice(0, offset).split("\n").length });
  }

  private readString(): "string" {
    const { source, start } = this;
    let i = start + 1;
    while (i < source.length && source.charCodeAt(i) !== QUOTE)
      i += source.charCodeAt(i) === BACKSLASH ? 2 : 1;
    if (i >= source.length) throw this.error("a quoted string never ends");
    const raw = source.slice(start + 1, i);
    this.text = raw.includes("\\") ? raw.replace(/\\(.)/gs, (_, letter) => ESCAPES[letter] ?? letter) : raw;
    this.end = i + 1;
    return "string";
  }
}
