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
