import Papa from "papaparse";
import { isNumber } from "../number-reader.js";

export interface CellRow {
  cells: string[];
  line: number;
  /** A quote is still open, so the last cell has taken in the rest of the text. */
  unclosed: boolean;
}

/** In order of preference: a file with semicolons or tabs may have commas in its numbers too. */
const DELIMITERS = ["\t", ";", ",", "|", " "];

/** The header and the first rows lie within this many characters. */
const HEAD_LENGTH = 2 ** 15;

const WITH_UNIT = /^(.*[\d.,]) ?([kmg]?hz|db|deg|°|rad|ohms?|[\u03a9\u2126])$/i;

/** Splits `2.4 GHz` into its number and its unit. Most cells have no unit. */
export function splitUnit(cell: string): [number: string, unit?: string] {
  const match = cell.charCodeAt(cell.length - 1) > 57 ? WITH_UNIT.exec(cell) : null;
  return match ? [match[1], match[2]] : [cell];
}

export function isNumeric(cell = ""): boolean {
  return isNumber(splitUnit(cell)[0]);
}

/** `#VALUE!`, `#N/A` and `####` are a spreadsheet's errors, not comments. */
export function isComment({ cells }: CellRow): boolean {
  return /^(?:[!#%]|\/\/)/.test(cells[0]) && !/^#(?:#+|N\/A|[A-Z/0]+[!?])$/.test(cells[0]);
}

export function countNumbers({ cells }: CellRow): number {
  return cells.filter((cell) => isNumeric(cell)).length;
}

/** Columns aligned with spaces become tab-separated. `Freq (MHz)` and `2.4 GHz` stay one cell. */
function tabulate(text: string): string {
  return text
    .replace(/[ \t]+/g, " ")
    .replace(/^[#!%] |^ | $/gm, (edge) => edge.trim())
    .replace(/"[^"\n]*"| (?![([/])(?!(?<=\d )[kmg]?hz\b)/gi, (match) => (match === " " ? "\t" : match));
}

/** A quote after a space is not CSV's own, and an apostrophe is a spreadsheet's mark for text. */
function cleanCell(raw: string): string {
  const cell = raw.trim();
  return cell[0] === '"' || cell[0] === "'" ? cell.replace(/^"(.*)"$|^'/, "$1") : cell;
}

/** Visits each row that is not blank, with its cells trimmed. */
export function forEachRow(text: string, delimiter: string, visit: (row: CellRow) => void): void {
  const aligned = delimiter === " ";
  let line = 1;
  Papa.parse<string[]>(aligned ? tabulate(text) : text, {
    delimiter: aligned ? "\t" : delimiter,
    newline: "\n",
    step: ({ data, errors }) => {
      const cells = data.map(cleanCell);
      while (cells.at(-1) === "") cells.pop();
      if (cells.length > 0)
        visit({ cells, line, unclosed: errors.some(({ code }) => code === "MissingQuotes") });
      for (const cell of data) if (cell.includes("\n")) line += cell.split("\n").length - 1;
      line++;
    },
  });
}

/** The delimiter that makes the most rows of numbers out of the start of the text, and those first rows. */
export function readHead(text: string): { delimiter: string; rows: CellRow[] } {
  const cut = text.length > HEAD_LENGTH ? text.lastIndexOf("\n", HEAD_LENGTH) : -1;
  const head = text.slice(0, cut > 0 ? cut : HEAD_LENGTH);
  let best = { delimiter: ",", rows: [] as CellRow[], score: -1 };
  for (const delimiter of DELIMITERS.filter((candidate) => candidate === "," || head.includes(candidate))) {
    const rows: CellRow[] = [];
    forEachRow(head, delimiter, (row) => rows.push(row));
    const counts = rows.map(countNumbers);
    const found = counts.reduce((total, count) => total + (count < 2 ? 0 : Math.min(count, 3)), 0);
    // Spaces split a tab-separated file just as well, but break its headings and its remarks.
    const score = delimiter === " " ? found / 2 : found;
    if (score > best.score) best = { delimiter, rows, score };
  }
  return best;
}
