import { quietly } from "@dualmatch/core/internal";
import type { Columns } from "./find-columns.js";
import type { Field } from "./headings.js";
import { type Convention, plainNumbers } from "./plain-numbers.js";

const BLANK = /^(?:[-–—?*]+|n\/?a|#n\/a|none|null|nan|unknown|tbd|dn[pf])$/i;

/** One row's cells, by field. */
export class Cells {
  constructor(
    private readonly cells: readonly string[],
    readonly columns: Columns,
    readonly convention: Convention,
    private readonly fallbacks: Partial<Record<Field, string>> = {},
  ) {}

  /** The same row, with these in place of its blank cells. */
  filledFrom(fallbacks: Partial<Record<Field, string>> = {}): Cells {
    return new Cells(this.cells, this.columns, this.convention, fallbacks);
  }

  /** The same row, with another text in one cell. */
  with(field: Field, text: string): Cells {
    const cells = this.cells.map((cell, i) => (i === this.columns[field]?.index ? text : cell));
    return new Cells(cells, this.columns, this.convention, this.fallbacks);
  }

  raw(field: Field): string {
    return this.cells[this.columns[field]?.index ?? -1] ?? "";
  }

  text(field: Field): string {
    const cell = this.raw(field);
    return cell === "" || BLANK.test(cell) ? (this.fallbacks[field] ?? "") : cell;
  }

  numeric(field: Field): string {
    return plainNumbers(this.text(field), this.convention);
  }

  /** Like `numeric`, but empty for a doubtful number, for a field that the list can do without. */
  figure(field: Field): string {
    return quietly(() => this.numeric(field)) ?? "";
  }

  unit(field: Field): string {
    return this.columns[field]?.unit ?? "";
  }
}
