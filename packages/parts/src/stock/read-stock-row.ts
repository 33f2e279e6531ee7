import { InputError, type LumpedModel, type Part, type PartKind, quote } from "@dualmatch/core";
import { DEFAULT_GRADE, gradedTolerance } from "../graded-tolerance.js";
import { type PartValue, significant, valueCode } from "../part-value.js";
import { type Columns, type Field, readKind } from "./find-columns.js";
import { type Convention, plainNumbers } from "./plain-numbers.js";
import { readFootprint, readFrequency, readOhms, readQ, readTolerance, readValue } from "./read-cells.js";

/** What there is to say about a row. Rows with the same remark share a warning. */
export type Remark = "not-a-part" | "out-of-stock" | "lossless" | "tolerance-guessed";

const BLANK = /^(?:[-–—?]+|n\/?a|#n\/a|none|null|nan|unknown|tbd)$/i;
const OTHER_KIND =
  /^(?:r\d*|res|fb|d|sub-?total|total|sum)$|resistor|ferrite|bead|jumper|link|diode|connector/i;
const RESISTANCE = /^[\d.,]+ ?(?:[rk]\d*|[kmM]? ?(?:ohms?|Ω))$/iu;

/** One row's cells, by field. */
class Cells {
  constructor(
    private readonly cells: readonly string[],
    private readonly columns: Columns,
    private readonly convention: Convention,
  ) {}

  text(field: Field): string {
    const cell = this.cells[this.columns[field]?.index ?? -1] ?? "";
    return BLANK.test(cell) ? "" : cell;
  }

  numeric(field: Field): string {
    return plainNumbers(this.text(field), this.convention);
  }

  unit(field: Field): string {
    return this.columns[field]?.unit ?? "";
  }
}

/** The row's kind and value; undefined for a note, a total, or a part of some other kind. */
function readPartValue(row: Cells): PartValue | undefined {
  const [field, second] = (["value", "inductance", "capacitance"] as const).filter((name) => row.text(name));
  if (!field) return undefined;
  if (field !== "value" && second) {
    throw new InputError("it has both an inductance and a capacitance: give each part its own row");
  }
  const kindText = row.text("kind");
  const stated = readKind(kindText);
  if (!stated && (OTHER_KIND.test(kindText) || RESISTANCE.test(row.text(field)))) return undefined;
  const implied: PartKind | undefined = field === "value" ? undefined : field === "inductance" ? "L" : "C";
  if (stated && implied && stated !== implied) {
    throw new InputError(`kind ${quote(kindText)} does not go with a value under ${field}`);
  }
  const text = row.numeric(field);
  if (kindText === "" && !/\d/.test(text)) return undefined;
  return readValue(text, row.text("unit") || row.unit(field), stated ?? implied);
}

/**
 * A Q with no frequency holds at all of them. One given at a frequency fixes a resistance there, which
 * grows as √f in an inductor and stays as it is in a capacitor. An ESR is used only where there is no Q.
 */
function readLoss(row: Cells, { kind, value }: PartValue): Omit<LumpedModel, "kind"> {
  if (row.text("q") === "") {
    return row.text("esr") ? { resistanceOhms: readOhms(row.numeric("esr"), row.unit("esr")) } : {};
  }
  const { q, atHz } = readQ(row.numeric("q"));
  const elsewhere = row.numeric("qFrequency") || (/^\d/.test(row.unit("q")) ? row.unit("q") : "");
  const hertz = atHz ?? (elsewhere ? readFrequency(elsewhere, row.unit("qFrequency")) : undefined);
  if (hertz === undefined) return { q };
  const omega = 2 * Math.PI * hertz;
  return kind === "L"
    ? { skinOhms: significant((omega * value) / q / Math.sqrt(hertz / 1e9), 6) }
    : { resistanceOhms: significant(1 / (omega * value * q), 6) };
}

function readResonance(row: Cells, { kind, value }: PartValue): Omit<LumpedModel, "kind"> {
  if (row.text("srf") === "") return {};
  const omega = 2 * Math.PI * readFrequency(row.numeric("srf"), row.unit("srf"));
  const parasitic = significant(1 / (omega * omega * value), 6);
  return kind === "L" ? { parallelFarads: parasitic } : { seriesHenries: parasitic };
}

/** The part that a row describes, if any, and what the user should hear about it. */
export function readStockRow(
  cells: readonly string[],
  columns: Columns,
  convention: Convention,
): { part?: Part; remarks: Remark[] } {
  const row = new Cells(cells, columns, convention);
  const nominal = readPartValue(row);
  if (!nominal) return { remarks: ["not-a-part"] };
  if (/^(?:0+(?:[.,]0*)?|no|false)$/i.test(row.text("quantity"))) return { remarks: ["out-of-stock"] };

  const loss = readLoss(row, nominal);
  const parasitics = { ...loss, ...readResonance(row, nominal) };
  const { tolerance, guessed } = row.text("tolerance")
    ? readTolerance(row.numeric("tolerance"), row.unit("tolerance"), nominal)
    : { tolerance: gradedTolerance(nominal, DEFAULT_GRADE), guessed: false };
  const footprint = readFootprint(row.text("footprint"));
  const partNumber = row.text("partNumber");
  const size = /^\d+$/.test(footprint) ? footprint : "";
  const part: Part = {
    ...nominal,
    name: row.text("name") || partNumber || `${nominal.kind}${size}_${valueCode(nominal)}`,
    ...(partNumber && { partNumber }),
    ...(footprint && { footprint }),
    tolerance,
    ...(Object.keys(parasitics).length > 0 && { model: { kind: "lumped", ...parasitics } }),
  };
  const remarks: Remark[] = [];
  if (Object.keys(loss).length === 0) remarks.push("lossless");
  if (guessed) remarks.push("tolerance-guessed");
  return { part, remarks };
}
