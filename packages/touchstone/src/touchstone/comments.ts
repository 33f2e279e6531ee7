import { NumberList } from "../number-list.js";
import { readPlainRow } from "./plain-row.js";

/** Gathers what field solvers put in comments, where it changes the meaning of the data. */
export class Comments {
  /** The numbers of every `! Port Impedance` comment, one after another. */
  readonly impedances = new NumberList();
  /** For each such comment: where its numbers start, and its line. */
  readonly impedanceStarts = new NumberList();
  readonly impedanceLines = new NumberList();
  /** As scikit-rf notes it: `! S-parameter uses the power definition`. */
  waveDefinition: string | undefined;
  /** An option line that has been commented out. */
  disabledOptions: string | undefined;
  #lastImpedanceLine = -1;

  /** `text` follows the `!`. A solver's impedances follow their data, so any before the first row are prose. */
  read(text: string, line: number, afterData: boolean): void {
    if (!afterData) {
      this.waveDefinition ??= /\b(power|pseudo|travell?ing) definition/i.exec(text)?.[1].toLowerCase();
      if (/^\s*#\s*[kmg]?hz\b/i.test(text)) this.disabledOptions ??= text.trim();
      return;
    }
    const label = /^\s*port\s+impedances?\s*[:=]?/i.exec(text);
    if (!label && line !== this.#lastImpedanceLine + 1) return;
    const numbers = text.slice(label?.[0].length).replaceAll(",", ".");
    const start = this.impedances.length;
    // A solver's NaN is recorded with no numbers, to be refused; words are prose.
    const unreadable = label !== null && /\b(?:q?nan|inf|ind)\b/i.test(numbers);
    if (!readPlainRow(numbers, 0, numbers.length, this.impedances) && !unreadable) return;
    this.#lastImpedanceLine = line;
    if (!label) return;
    this.impedanceStarts.push(start);
    this.impedanceLines.push(line);
  }
}
