import { InputError, type Part, type PartKind, quote } from "@dualmatch/core";
import { quietly } from "@dualmatch/core/internal";
import { isSameValue, type PartValue } from "../part-value.js";
import { type Marking, readPartNumber } from "../vendor/read-part-number.js";
import type { Cells } from "./cells.js";
import { hasValueColumn } from "./find-columns.js";
import { distributorOf, readKind } from "./headings.js";
import { plainNumbers } from "./plain-numbers.js";
import { readValue } from "./read-cells.js";
import { type Description, OTHER_PART, readDescription } from "./read-description.js";

/** What a row is, and what else its description and its maker's number say. Either counts only if it has that value. */
export interface Identity {
  nominal: PartValue;
  described?: Description["cells"];
  marking?: Marking;
}

const OTHER_KIND =
  /^(?:(?:fb|[djquxy])\d[\w, -]*|fb|d|sub-?total|total|sum)$|ferrite|bead|jumper|link|diode|connector/i;
const RESISTANCE = /^[\d.,]+ ?(?:[rk]\d*|[kmM]? ?(?:ohms?|Ω))$/iu;
const IMPLIED_KINDS = { value: undefined, inductance: "L", capacitance: "C", resistance: "R" } as const;
export const VALUE_FIELDS = Object.keys(IMPLIED_KINDS) as (keyof typeof IMPLIED_KINDS)[];
/** A schematic's value may go on like a description: `3.3pF/50V`, `10nH 2% 0402`, `3.9pF (RF)`. */
const VALUE_WITH_DETAILS =
  /^[\d.,]+ ?[pnuµμ]\d*[hf]?(?:[ /_]+(?:±?[\d.]+ ?(?:%|[mk]?[vaw])|±[\d.]+ ?[pn][hf]|0\d{3}|c0g|np0|x\dr))+$|^[\d.,]+ ?[pnuµμ]\d*[hf][ /_,(]+\S/i;
/** The letter of the unit in `2.2nH` or `3p3F`. */
const UNIT_LETTER = /^[\d.,]+ ?[pnuµμm]\d*([hf])(?![a-z])/i;
const DESIGNATORS = /^[a-z]{1,4}\d+[a-z]?(?:[, -]|$)/i;
const DIGI_KEY_NUMBER = /-ND$/;

/** The value in the row's own columns. A resistance beside another value is that part's loss. */
function columnValue(row: Cells, stated: PartKind | undefined, resistors: boolean): PartValue | undefined {
  const [field, second] = VALUE_FIELDS.filter((name) => row.text(name));
  if (field === "inductance" && second === "capacitance") {
    throw new InputError("it has both an inductance and a capacitance: give each part its own row");
  }
  const implied = IMPLIED_KINDS[field] ?? (!stated && RESISTANCE.test(row.text(field)) ? "R" : undefined);
  const kind = implied ?? stated;
  // Under `Inductance`, "ferrite" is the core, and not a bead.
  if (!stated && (kind === "R" || !implied) && OTHER_KIND.test(row.text("kind"))) return undefined;
  if (kind === "R" && (!resistors || stated === "L" || stated === "C" || !/[1-9]/.test(row.text(field))))
    return undefined;
  if (stated && stated !== kind) {
    throw new InputError(`kind ${quote(row.text("kind"))} does not go with a value under ${field}`);
  }
  const text = row.numeric(field);
  if (row.text("kind") === "" && !/\d/.test(text)) return undefined;
  return readValue(text, row.text("unit") || row.unit(field), kind);
}

/** A row's numbers. Beside the maker's, a plain `Part Number` is Digi-Key's in its orders, and else the user's own. */
export function readNumbers(row: Cells): Pick<Part, "name" | "partNumber" | "distributor"> {
  const own = row.text("ownNumber");
  const isDigiKeys = DIGI_KEY_NUMBER.test(own);
  const partNumber = row.text("partNumber") || (isDigiKeys ? "" : own);
  // Digi-Key lists a number for each packaging. Cut tape is the one sold singly.
  const offered = (row.text("distributorNumber") || (isDigiKeys ? own : "")).split(/, ?/);
  const number = offered.find((one) => /(?:CT|-1)-ND$/.test(one)) ?? offered[0];
  const seller = DIGI_KEY_NUMBER.test(number)
    ? "Digi-Key"
    : distributorOf(row.columns.distributorNumber?.heading ?? "");
  // KiCad heads its row numbers `Id`.
  const isRowNumber = /^id$/i.test(row.columns.name?.heading ?? "") && /^\d{1,3}$/.test(row.text("name"));
  const name = (isRowNumber ? "" : row.text("name")) || (isDigiKeys ? "" : own) || partNumber || number;
  return {
    ...(name && { name }),
    ...(partNumber && { partNumber }),
    ...(number && { distributor: { ...(seller && { name: seller }), number } }),
  };
}

/**
 * JLCPCB's `Comment` holds the value, and so does EasyEDA's `Name`. Beside a column of values, a comment is
 * the user's own note.
 */
function descriptionOf(row: Cells): string {
  if (!hasValueColumn(row.columns) && !row.columns.description) return row.text("name");
  const isNote = hasValueColumn(row.columns) && /^comment/i.test(row.columns.description?.heading ?? "");
  return isNote ? "" : row.text("description");
}

function identifyAs(stated: PartKind | undefined, row: Cells, resistors: boolean): Identity | undefined {
  if (stated === "R" && !resistors) return undefined;
  const isDetailed = VALUE_WITH_DETAILS.test(row.text("value"));
  const hasValue = !isDetailed && VALUE_FIELDS.some((field) => row.text(field));
  if (!hasValue && !stated && OTHER_KIND.test(row.text("kind"))) return undefined;
  const text = isDetailed ? row.text("value").replace(/[/_]/g, " ") : descriptionOf(row);
  const describe = (kind?: PartKind): Description | undefined =>
    readDescription(text, kind, (word) => plainNumbers(word, row.convention));
  const marking = readPartNumber(readNumbers(row).partNumber ?? "");
  const found = hasValue ? columnValue(row, stated, resistors) : (describe(stated)?.nominal ?? marking);
  if (found && stated && found.kind !== stated)
    throw new InputError(
      `kind ${quote(row.text("kind"))} does not go with the number ${quote(marking?.partNumber ?? "")}`,
    );
  if (!found || (found.kind === "R" && (!resistors || OTHER_PART.test(text)))) return undefined;

  const nominal = { kind: found.kind, value: found.value };
  const agrees = (other?: PartValue): boolean =>
    other?.kind === nominal.kind && isSameValue(other.value, nominal.value);
  const description = quietly(() => describe(nominal.kind));
  return {
    nominal,
    described: agrees(description?.nominal) ? description?.cells : undefined,
    marking: agrees(marking) ? marking : undefined,
  };
}

/** Undefined for a note, a total, or a part of some other kind. */
export function identifyRow(row: Cells, resistors: boolean): Identity | undefined {
  const [kind, value] = [row.text("kind"), row.text("value")];
  const named = readKind(kind);
  const letter = UNIT_LETTER.exec(value)?.[1].toUpperCase();
  const written = letter && !OTHER_KIND.test(kind) ? (letter === "H" ? "L" : "C") : undefined;
  if (!DESIGNATORS.test(kind)) return identifyAs(named ?? written, row, resistors);

  // A board's BOM. Any part may sit on a matching network's pads, so the value counts for more than the reference.
  if (written) return identifyAs(written, row, resistors);
  if (!named) return quietly(() => identifyAs(undefined, row, resistors));
  const marking = readPartNumber(value);
  if (marking) return { nominal: { kind: marking.kind, value: marking.value }, marking };
  const isEmpty = value !== "" && (!/[1-9]/.test(value) || (named !== "R" && RESISTANCE.test(value)));
  return isEmpty ? undefined : identifyAs(named, row, resistors);
}
