import { quote, SimulationError } from "./errors.js";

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
