// The values that people write on a layout's parts.

import {
  type Board,
  formatPartValue,
  InputError,
  type Part,
  type PartKind,
  type PcbSite,
  parsePartValue,
  quote,
} from "@dualmatch/core";
import { quietly } from "@dualmatch/core/internal";

export type SiteValue = Pick<Part, "kind" | "value"> | "link" | "empty";

const NOT_FITTED =
  /(?<![a-z\d])(?:DN[PFIM]|N[./]?[CAMPUF](?![a-z\d])|no[t ]?[ _-]?(?:fit|pop|mount|stuff)|do not|open|empty)/i;
const TOLERANCE = /(?:±|\+\/?-)\s*[\d.,]+\s*[a-z%]*/gi;
const LINK = /^(?:0(?:[.,]0+)?(?:R0?|E|Ω|ohms?)?|R0|link|short|jumper)$/i;

/** The kind that a prefix alone implies: nobody fits a picohenry, and otherwise the part's name decides. */
function impliedKind(
  word: string,
  { reference, footprint }: Pick<PcbSite, "reference" | "footprint">,
): PartKind | undefined {
  if (/\dp\d*$/i.test(word)) return "C";
  const letter = /^([LCR])(?![a-z]{2})/i.exec(reference)?.[1] ?? /(?:^|:)([LCR])_/.exec(footprint)?.[1];
  return letter?.toUpperCase() as PartKind | undefined;
}

function partValue(word: string, kind?: PartKind): SiteValue | undefined {
  return quietly(() => parsePartValue(word, kind));
}

/** Reads `33pF`, `2n2`, `1.2 pF C0G`, `0R` or `DNP`. Undefined for `TBD` and the like. */
export function readValue(site: Pick<PcbSite, "reference" | "value" | "footprint">): SiteValue | undefined {
  const text = site.value
    .normalize("NFKC")
    .trim()
    .replace(/(?<=\d)\s+(?=(?:[pnuμ][FH]?|k?Ω|ohms?|R)(?![a-z]))/i, "");
  if (NOT_FITTED.test(text)) return "empty";
  const [first, ...rest] = text
    .replace(TOLERANCE, "")
    .split(/[\s_;()/@]+|,(?!\d)|(?<=[a-z]),|(?<=[pn][FH])-/i);
  const kind = impliedKind(first, site);
  const own = LINK.test(first) ? "link" : (partValue(first) ?? (kind && partValue(first, kind)));
  const later = rest.flatMap((word) => (/^0R0?$/i.test(word) ? "link" : (partValue(word) ?? [])));
  // `CC0402_1.5PF_50V` is one value. `1pF/2.2nH` and `5/30pF` offer a choice, which is not ours to make.
  if (own) return later.length === 0 ? own : undefined;
  return later.length === 1 && /^[a-z]/i.test(first) && !/tb[cd]|tune|\?/i.test(text) ? later[0] : undefined;
}

export function formatValue(value: SiteValue): string {
  if (typeof value !== "string") return formatPartValue(value, { compact: true, digits: 6 });
  return value === "link" ? "0R" : "DNP";
}

/** What a site holds on the layout. A part number is known only by what was recorded of it. */
export function heldBy(
  site: Pick<PcbSite, "reference" | "value" | "footprint" | "fitted">,
): SiteValue | undefined {
  return readValue(site) ?? (typeof site.fitted === "object" ? site.fitted : undefined);
}

function knownValue(site: Parameters<typeof heldBy>[0]): SiteValue {
  const value = heldBy(site);
  if (value) return value;
  throw new InputError(
    `${site.reference} has the value ${quote(site.value)} on the layout: write it like 2.2nH, 1.5pF, 0R or DNP`,
  );
}

function siteText(site: PcbSite): string {
  const { reference, placement, footprint, across = [] } = site;
  const values = [site, ...across]
    .map((each) => knownValue({ footprint, ...each }))
    .filter((value) => value !== "empty");
  const isLinked = values.includes("link");
  if (placement === "shunt" && isLinked)
    throw new InputError(`${reference} is a link to ground, which shorts the signal`);
  if (placement === "series" && values.length === 0)
    throw new InputError(`${reference} is not fitted, which breaks the signal path`);
  return `${placement} ${isLinked ? "0R" : values.map(formatValue).join(" || ") || "DNP"}`;
}

/** The values on a board's layout as a typed network: `shunt 1pF, series 0R, shunt DNP`. */
export function layoutNetwork({ name, pcb }: Board): string {
  if (!pcb) throw new InputError(`the board ${quote(name)} is not from a layout, so it has no values`);
  return pcb.sites.map(siteText).join(", ");
}
