import { InputError, quote } from "../errors.js";
import type { Branch, Ladder } from "../model/ladder.js";
import type { Part } from "../model/part.js";
import { type FormatOptions, formatPartValue } from "./format.js";
import { foldTypography } from "./parse-number.js";
import { parsePartValue } from "./parse-quantity.js";

export interface ParseLadderOptions {
  /** Looks a part up by name. Text that it does not know is read as the value of an ideal part. */
  findPart?: (name: string) => Part | undefined;
}

function parsePart(text: string, { findPart }: ParseLadderOptions): Part {
  const named = findPart?.(text);
  if (named) return named;
  const labelled = /^([LC])(?:\s*[=:]\s*|\s+)(.+)$/i.exec(text);
  if (!labelled) return parsePartValue(text);
  return parsePartValue(labelled[2], labelled[1].toUpperCase() === "L" ? "L" : "C");
}

function parseBranch(text: string, options: ParseLadderOptions): Branch {
  const match = /^(series|shunt)[\s:=]+(.+)$/is.exec(text);
  if (!match) {
    throw new InputError(
      `${quote(text)} is not a branch: write it like "series 2.2nH" or "shunt 1pF || 10nH"`,
    );
  }
  const parallel = match[2].split(/\|\|?|\/\//);
  const series = match[2].split(/(?<!\de)\+/i);
  if (parallel.length > 1 && series.length > 1) {
    throw new InputError(`${quote(text)} mixes + and ||: write it as two branches`);
  }
  return {
    placement: match[1].toLowerCase() === "series" ? "series" : "shunt",
    connection: parallel.length > 1 ? "parallel" : "series",
    parts: (parallel.length > 1 ? parallel : series).map((part) => parsePart(part.trim(), options)),
  };
}

/**
 * Reads a ladder from source to load: `series 2.2nH, shunt 1pF || 10nH, shunt 2pF + 3nH`.
 * `||` joins parts in parallel and `+` in series. `none` is the empty ladder.
 */
export function parseLadder(text: string, options: ParseLadderOptions = {}): Ladder {
  const folded = foldTypography(text);
  if (/^none$/i.test(folded)) return [];
  // A comma between digits is a decimal comma.
  return folded
    .replace(/[,;]$/, "")
    .split(/[;\n]|,(?!\d)/)
    .map((branch) => parseBranch(branch.trim(), options));
}

/** The text that `parseLadder` reads, with values only. */
export function formatLadder(ladder: Ladder, options: FormatOptions = {}): string {
  const branches = ladder.map(({ placement, connection, parts }) => {
    const values = parts.map((part) => formatPartValue(part, options));
    return `${placement} ${values.join(connection === "series" ? " + " : " || ")}`;
  });
  return branches.join(", ") || "none";
}
