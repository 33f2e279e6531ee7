import { InputError, type PartKind, parsePartValue } from "@dualmatch/core";
import { fromMetric, METRIC_CODES } from "@dualmatch/core/internal";
import { isSameValue, type PartValue } from "../part-value.js";
import type { Field } from "./headings.js";
import { readRating } from "./read-cells.js";

/** What a description says of its part, as the cells that a fuller list would have had. */
export interface Description {
  nominal: PartValue;
  cells: Partial<Record<Field, string>>;
}

/** Parts that have a capacitance, an inductance or a resistance in their description, but cannot match anything. */
export const OTHER_PART =
  /\b(?:beads?|crystals?|xtal|osc|oscillators?|resonators?|diodes?|tvs|esd|varistors?|varactors?|thermistors?|mosfets?|fuses?|filters?|arrays?|networks?|trim\w*|potentiometers?|feed.?thr\w*|common.mode|cmc|transformer|xfrmr|balun|alum\w*|electrolytic|tant\w*|polymer|supercap\w*|jumpers?|conn|connectors?)\b/i;
const KIND_WORDS: Record<PartKind, RegExp> = {
  L: /\b(?:ind|inductors?|chokes?|coils?)\b/i,
  C: /\b(?:caps?|capacitors?|mlcc|c0g|cog|np[0o]|x[5-8][rst])\b/i,
  R: /\b(?:res|resistors?)\b/i,
};
const VALUES: Record<PartKind, RegExp> = {
  L: /^(?:[\d.]+[pnum]h|\d+[nu]\d+h)$/i,
  C: /^(?:[\d.]+[pnu]f|\d+[pnu]\d+f?)$/i,
  R: /^(?:[\d.]+[mk]?(?:ohms?|Ω|r)|[\d.]+k|\d+[rk]\d+)$/i,
};
/** `4n7` and `100n`, which need their kind from elsewhere. */
const BARE_VALUE = /^(?:[\d.]+[pnu]|\d+[pnu]\d+)$/i;
const UNIT_AFTER_SPACE =
  /(?<=\d[km]?) (?=(?:[pnum][hf]|[kmg]?hz|[mk]?(?:ohms?|Ω|v(?:[ad]c)?|a|w)|%)(?![a-z\d]))/gi;
/** `-20%, +80%`, of which the wider side is kept. */
const UNEVEN_TOLERANCE = /[+-](\d+)%?[,/~ ]*[+-](\d+)%/g;

/** Words with each number joined to its unit, and each tolerance marked by ±. */
function wordsOf(text: string): string[] {
  return text
    .normalize("NFKC")
    .replace(/μ/gi, "u")
    .replace(UNIT_AFTER_SPACE, "")
    .replace(/\bac ?([\d.]+k?v)\b|(?<=\dk?v) \(?(?:ac|rms)\b/gi, "$1AC")
    .replace(UNEVEN_TOLERANCE, (_, first, second) => ` ${Math.max(Number(first), Number(second))}% `)
    .replace(/(?:±|\+\/?-) ?|\btol\.?[ =:]*(?=\d)/gi, " ±")
    .replace(/\b(q|srf)[ =:]+(?=\d)| ?@ ?/gi, (_, name) => (name ? `${name}=` : "@"))
    .split(/[\s;()[\]、]+|(?<!\d),|,(?!\d)|(?<=\d{4}),/)
    .filter((word) => word !== "");
}

/** The one value of a kind among the words. Mouser writes `2.2nH 0.1nH`, where the smaller is the tolerance. */
function findValue(
  words: string[],
  kind: PartKind,
  isStated: boolean,
  plain: (text: string) => string,
): Description | undefined {
  const found = words
    .filter((word) => {
      const pointed = word.replaceAll(",", ".");
      return VALUES[kind].test(pointed) || (isStated && kind !== "R" && BARE_VALUE.test(pointed));
    })
    .filter((word) => /[1-9]/.test(word))
    .map((word) => ({ word, ...parsePartValue(plain(word), kind) }))
    .sort((a, b) => b.value - a.value);
  if (found.length === 0) return undefined;
  const { word, value } = found[0];
  const others = found.filter((other) => !isSameValue(other.value, value));
  if (others.length === 0) return { nominal: { kind, value }, cells: {} };
  if (others.length === 1 && kind !== "R" && /^0?[.,]\d/.test(others[0].word)) {
    return { nominal: { kind, value }, cells: { tolerance: others[0].word } };
  }
  throw new InputError(`its description has two values, ${word} and ${others[0].word}`);
}

/** A power inductor lists its rated and its saturation current. The lower is the safer. */
function lowerRating(first: string, second: string): string {
  return (readRating(first)?.value ?? 0) < (readRating(second)?.value ?? 0) ? first : second;
}

function findDetails(words: readonly string[], kind: PartKind): Description["cells"] {
  const cells: Description["cells"] = {};
  const codes = words.flatMap((word, i) => {
    if (!/^\d{4,6}$/.test(word)) return [];
    return (/^metric$/i.test(words[i + 1] ?? "") || !METRIC_CODES.has(word) ? fromMetric(word) : word) ?? [];
  });
  if (new Set(codes).size === 1) cells.footprint = codes[0];
  for (const word of words) {
    const rating = readRating(word)?.rating;
    if (/^±?[\d.]+%$|^±[\d.]+[pn][fh]$/i.test(word)) cells.tolerance ??= word;
    else if (rating) cells[rating] = lowerRating(cells[rating] ?? word, word);
    else if (/^q=[\d.]+(?:@[\d.]+[kmg]hz)?$|^[\d.]+@[\d.]+[kmg]hz$/i.test(word))
      cells.q = word.replace(/^q=/i, "");
    else if (/^srf=[\d.]+[kmg]hz$/i.test(word)) cells.srf = word.slice(4);
  }
  // LCSC gives an inductor's Q as 8@100MHz, and its self-resonance as a lone frequency.
  // Without such a Q, a lone frequency may be the one that it was tested at.
  const lone = words.filter((word) => /^[\d.]+[mg]hz$/i.test(word));
  if (kind === "L" && lone.length === 1 && cells.q?.includes("@")) cells.srf ??= lone[0];
  return cells;
}

/**
 * Reads a distributor's description, such as `CAP CER 3.6PF 50V C0G/NP0 0402` or `125mΩ 3nH 6GHz 800mA
 * 8@100MHz Multilayer inductor 0402`. A value counts only if the row or the text names its kind, or the text
 * has no other word: a crystal has picofarads too. `plain` settles a number's commas.
 */
export function readDescription(
  text: string,
  stated: PartKind | undefined,
  plain: (text: string) => string,
): Description | undefined {
  if (OTHER_PART.test(text)) return undefined;
  const words = wordsOf(text);
  const isTerse = !words.some((word) => /^[a-z]{3,}/i.test(word) && !/^sm[dt]$/i.test(word));
  const kinds = (Object.keys(KIND_WORDS) as PartKind[]).filter((kind) => (stated ?? kind) === kind);
  const named = kinds.filter((kind) => stated || KIND_WORDS[kind].test(text));
  for (const kind of named.length === 0 && isTerse ? kinds : named) {
    const found = findValue(words, kind, named.length === 1, plain);
    if (found) return { nominal: found.nominal, cells: { ...found.cells, ...findDetails(words, kind) } };
  }
  return undefined;
}
