import { isReactive, type LumpedModel, type Part, type Ratings } from "@dualmatch/core";
import { significant } from "@dualmatch/core/internal";
import { toleranceFields } from "../graded-tolerance.js";
import { type ReactiveValue, valueCode } from "../part-value.js";
import type { Cells } from "./cells.js";
import { identifyRow, readNumbers, VALUE_FIELDS } from "./identify-row.js";
import { isInStock } from "./in-stock.js";
import {
  readFrequency,
  readOhms,
  readQ,
  readRating,
  readSize,
  readTolerance,
  withUnit,
} from "./read-cells.js";
import { rangeEnds, variableParts } from "./variable-part.js";

/** What there is to say about a row. Rows with the same remark share a warning. */
export type Remark =
  | "not-a-part"
  | "unsuitable"
  | "out-of-stock"
  | "stock-unread"
  | "lossless"
  | "tolerance-guessed"
  | "rating-unread";

/** Digi-Key heads these `Package`. */
const PACKAGING = /\b(?:tape|reel|bulk|tray|tube|strip)\b/i;
const AC_HEADING = /^(?!.*dc).*\bv?(?:ac|rms)\b/i;
const POLARISED = /\b(?:alum\w*|electrolytic|tant\w*|polymer|supercap\w*)\b/i;
/** What distributors write where they know no size. */
const NO_SIZE = /^(?:non-?standard|sm[dt](?:\/sm[dt])?)$/i;

/**
 * A Q with no frequency holds at all of them. One given at a frequency fixes a resistance there, which
 * grows as √f in an inductor and stays as it is in a capacitor. An ESR is used only where there is no Q.
 */
function readLoss(row: Cells, { kind, value }: ReactiveValue): Omit<LumpedModel, "kind"> {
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

function readResonance(row: Cells, { kind, value }: ReactiveValue): Omit<LumpedModel, "kind"> {
  if (row.text("srf") === "") return {};
  const omega = 2 * Math.PI * readFrequency(row.numeric("srf"), row.unit("srf"));
  const parasitic = significant(1 / (omega * omega * value), 6);
  return kind === "L" ? { parallelFarads: parasitic } : { seriesHenries: parasitic };
}

/** A chip size as its imperial code. Anything else is the user's own name for the footprint. */
function readFootprint(row: Cells): string {
  const cell = row.text("footprint");
  const isMetric = /^(?:mm|metric)$/i.test(row.unit("footprint"));
  const isBlank = NO_SIZE.test(cell) || (PACKAGING.test(cell) && !cell.includes(":"));
  return readSize(cell, isMetric) ?? (isBlank ? "" : cell);
}

/** A bare number is taken as volts, but not as amperes or watts, which are as often written in thousandths. */
function readRatings(row: Cells): { ratings: Ratings; unread: boolean } {
  const stated = (["volts", "amps", "watts"] as const).filter((field) => row.text(field));
  const entries = stated.flatMap((field) => {
    const text = withUnit(row.figure(field), row.unit(field) || (field === "volts" ? "V" : ""));
    const isAc = field === "volts" && /v$/i.test(text) && AC_HEADING.test(row.columns.volts?.heading ?? "");
    const read = readRating(isAc ? `${text}AC` : text);
    return read?.rating === field ? [[field, read.value] as const] : [];
  });
  return { ratings: Object.fromEntries(entries), unread: entries.length < stated.length };
}

function readFixedPart(own: Cells, resistors: boolean): { part?: Part; remarks: Remark[] } {
  const identity = identifyRow(own, resistors);
  const isPolarised = (): boolean => POLARISED.test(`${own.text("description")} ${own.text("value")}`);
  if (!identity) return { remarks: [isPolarised() ? "unsuitable" : "not-a-part"] };
  const stocked = isInStock(own.raw("quantity"));
  if (stocked === false) return { remarks: ["out-of-stock"] };

  const { nominal, described, marking } = identity;
  const row = own.filledFrom(described);
  const loss = isReactive(nominal) ? readLoss(row, nominal) : undefined;
  const parasitics = isReactive(nominal) ? { ...loss, ...readResonance(row, nominal) } : {};
  const stated = row.text("tolerance")
    ? readTolerance(row.numeric("tolerance"), row.unit("tolerance"), nominal)
    : undefined;
  const { ratings, unread } = readRatings(row);
  // A description's 0603 may be metric, which the maker's number settles.
  const footprint = readFootprint(own) || marking?.footprint || described?.footprint;
  const numbers = readNumbers(row);
  const size = /^\d+$/.test(footprint ?? "") ? footprint : "";
  const part: Part = {
    ...nominal,
    name: `${nominal.kind}${size}_${valueCode(nominal)}`,
    ...numbers,
    ...(numbers.name && { markedValue: nominal.value }),
    ...(footprint && { footprint }),
    ...toleranceFields(nominal, stated?.tolerance ?? marking?.tolerance),
    ...(Object.keys(ratings).length > 0 && { ratings }),
    ...(Object.keys(parasitics).length > 0 && { model: { kind: "lumped", ...parasitics } }),
  };
  const remarks: Remark[] = [];
  if (loss && Object.keys(loss).length === 0) remarks.push("lossless");
  if (stated?.guessed) remarks.push("tolerance-guessed");
  if (stocked === undefined) remarks.push("stock-unread");
  if (unread) remarks.push("rating-unread");
  return { part, remarks };
}

/** The part that a row describes, or each setting of a variable one, and what the user should hear about it. */
export function readStockRow(row: Cells, resistors: boolean): { parts: Part[]; remarks: Remark[] } {
  const field = VALUE_FIELDS.find((name) => row.text(name)) ?? "value";
  const rows = rangeEnds(row.text(field))?.map((end) => row.with(field, end)) ?? [row];
  const [{ part, remarks }, upper] = rows.map((one) => readFixedPart(one, resistors));
  return { parts: !part ? [] : upper?.part ? variableParts(part, upper.part) : [part], remarks };
}
