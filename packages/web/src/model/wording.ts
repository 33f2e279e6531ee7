// A message names an option by its flag, and a job by its command. A form has its own names for those.
import { FIELDS, isField, TICKS, type TickName } from "./fields.js";

/** The commands, flags and arguments that are not simply a field of the same name. */
const CONTROLS: Record<string, string> = {
  "dualmatch optimize": "“Optimise”",
  "dualmatch amplifier": "“Whole amplifier”",
  "dualmatch circuit": "“Circuit”",
  "--pick": "No.",
  "--model": "“Parts with no value”",
  "--feed drop": "“The first pad”",
  "--as-measured": "clearing “Remove cable or fixture”",
  "FILE.kicad_pcb:": "“Stack-up”: ",
  "--board FILE.kicad_pcb": "a .kicad_pcb file",
};

const CONTROL = new RegExp(`(?:${Object.keys(CONTROLS).join("|")})(?:(?<=:)|(?![\\w-]))`, "g");
const FLAG = /--([a-z]+(?:-[a-z]+)*)/g;
/** A command line to copy, or a flag in brackets. */
const FOR_TERMINAL = /: dualmatch [a-z]+ FILE .*| \(--[a-z-]+\)/g;
/** A clause that holds a flag or a command, from the mark before it to the end of the clause. */
const FLAGGED_CLAUSE = /[:;,] [^:;,]*(?:--|dualmatch (?=inspect|analyze|verify))[a-z](?:[^;.]|\.(?=\S))*/g;

function labelOf(words: string): string | undefined {
  const name = words.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  if (Object.hasOwn(TICKS, name)) return `“${TICKS[name as TickName]}”`;
  return isField(name) ? `“${FIELDS[name][0].replace(/ \(.*/, "")}”` : undefined;
}

/** Flags become the labels of their fields. Advice to use a flag that has no field is left out. */
export function withLabels(message: string): string {
  return message
    .replace(FOR_TERMINAL, "")
    .replace(CONTROL, (name) => CONTROLS[name] ?? name)
    .replace(FLAG, (flag, words: string) => labelOf(words) ?? flag)
    .replace(FLAGGED_CLAUSE, "");
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
