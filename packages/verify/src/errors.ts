/** The deck is malformed or unsafe, and was not simulated. The message is one line. */
export class DeckError extends Error {
  override readonly name: string = "DeckError";
  /** Line of the deck, counted from 1. It is put at the start of the message. */
  readonly line: number | undefined;

  constructor(message: string, { line }: { line?: number } = {}) {
    super(line === undefined ? message : `line ${line}: ${message}`);
    this.line = line;
  }
}

/** The simulator failed, hung, or returned something other than what was asked. The message is one line. */
export class SimulationError extends Error {
  override readonly name: string = "SimulationError";
}

/** Quotes foreign text for a one-line message: control characters escaped, long text cut. */
export function quote(text: string, length = 80): string {
  return JSON.stringify(text.length > length ? `${text.slice(0, length - 3)}...` : text);
}

const FATAL =
  /^\W*(error|fatal)|\berror\b *:|netlist line no|undefined (parameter|number)|aborted|doAnalyses/i;

/** The search for a DC operating point, which tells nothing that its first "singular matrix" does not. */
const CHATTER = /^(note|trying|supplies|reference value)|gmin|source step|^$/i;

export function isFatal(message: string): boolean {
  return FATAL.test(message);
}

/** An error that gives ngspice's own words, from its first complaint onwards. */
export function failure(summary: string, messages: readonly string[]): SimulationError {
  const said = messages.slice(Math.max(0, messages.findIndex(isFatal)));
  const text = warningsIn(said).join(" ").replace(/\s+/g, " ");
  return new SimulationError(text === "" ? summary : `${summary}: ${quote(text, 240)}`);
}

export function warningsIn(messages: readonly string[]): string[] {
  return [...new Set(messages.map((message) => message.trim()))].filter((message) => !CHATTER.test(message));
}
