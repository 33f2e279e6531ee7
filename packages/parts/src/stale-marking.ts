import { formatPartValue, type Part, parsePartValue, quote } from "@dualmatch/core";
import { quietly } from "@dualmatch/core/internal";
import { isSameValue } from "./part-value.js";
import { readPartNumber } from "./vendor/read-part-number.js";

/** `L0402_2n2`, `CQ50_0p5`, `Lpower_1u0` or `R0402_49R9`, with its value's code. */
const KIT_NAME = /^[LCR](?:\d*|Q[\d.]+|power)_((?:0(?=.[1-9])|[1-9]\d{0,2})[pnuRkM]\d{0,6})(?:#\d+)?$/;

/** The value that a part's name and number stand for, where that can be told. */
export function markedValue({
  kind,
  model,
  markedValue,
  partNumber = "",
  name = "",
}: Part): number | undefined {
  if (markedValue !== undefined) return markedValue;
  if (model?.kind === "table") return model.nominalValue;
  const code = KIT_NAME.exec(name)?.[1];
  const marking =
    code && name[0] === kind ? quietly(() => parsePartValue(code, kind)) : readPartNumber(partNumber || name);
  return marking?.kind === kind ? marking.value : undefined;
}

/** The part without anything by which a part of another value would be ordered. */
export function unmarked({ name, partNumber, distributor, markedValue, ...rest }: Part): Part {
  return rest;
}

/**
 * A part whose value was edited in a design file still has its old name and part number, and would be
 * ordered wrongly. This drops them, and says so. Any other part comes back as it is.
 */
export function dropStaleMarking(part: Part): { part: Part; warning?: string } {
  const label = part.partNumber ?? part.name ?? part.distributor?.number;
  const marked = markedValue(part);
  if (label === undefined || marked === undefined || isSameValue(marked, part.value)) return { part };
  const was = formatPartValue({ kind: part.kind, value: marked });
  return {
    part: unmarked(part),
    warning: `${quote(label)} is ${was}, but its value is now ${formatPartValue(part)}: choose a part of that value to order`,
  };
}
