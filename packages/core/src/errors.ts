export interface InputErrorOptions {
  /** Line of the offending text, counted from 1. It is put at the start of the message. */
  line?: number;
  /** The option that would settle an ambiguity, so that a front end can name its own flag or field. */
  option?: string;
}

/** The caller's value or file cannot be used. The message is one line and names the value. */
export class InputError extends Error {
  override readonly name: string = "InputError";
  readonly line: number | undefined;
  readonly option: string | undefined;

  constructor(message: string, { line, option }: InputErrorOptions = {}) {
    super(line === undefined ? message : `line ${line}: ${message}`);
    this.line = line;
    this.option = option;
  }
}

/** The input is sound, but no network of the kind asked for exists. */
export class NoNetworkError extends Error {
  override readonly name: string = "NoNetworkError";
}

/** Quotes a user's text for a one-line message: control characters escaped, long text cut. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 77)}...` : text);
}

/** What `read` gives, or the `InputError` with which it refuses. Any other error is a fault, and goes on. */
export function attempt<T>(read: () => T): T | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Undefined in place of an `InputError`, for what can be done without. */
export function quietly<T>(read: () => T): T | undefined {
  const result = attempt(read);
  return result instanceof InputError ? undefined : result;
}
