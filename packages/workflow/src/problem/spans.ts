import {
  type Band,
  type Complex,
  formatBand,
  type Impedance,
  parseBand,
  parseFrequency,
  type TypedPort,
  typedPort,
} from "@dualmatch/core";
import { bandsOverlap } from "@dualmatch/core/internal";
import type { Log } from "../log.js";
import type { Item } from "../options/read-options.js";
import { has, impedance, type Reader, refuse } from "../options/values.js";

/** A band or a single frequency, perhaps with the impedance that holds across it. */
export interface Span {
  band: Band;
  impedance?: Complex;
}

/** `wifi-5`, `791MHz..861MHz`, `2.4GHz`, a `Band`, or hertz. */
export type BandInput = string | number | Band;

/** A band, `BAND=IMPEDANCE`, or the two apart. */
export type SpanInput = BandInput | { band: BandInput; impedance?: Impedance | string };

export const band: Reader<BandInput, Band> = (value) => {
  if (typeof value === "string") return parseBand(value);
  const read = typeof value === "number" ? { lowHz: value, highHz: value } : value;
  return has<Band>(read, "lowHz", "highHz") && Number.isFinite(read.lowHz) && Number.isFinite(read.highHz)
    ? read
    : refuse("a band, such as wifi-5 or 791MHz..861MHz", value);
};

const spot: Reader<BandInput, Band> = (value) =>
  band(typeof value === "string" ? parseFrequency(value) : value);

function spanOf(where: Reader<BandInput, Band>): Reader<SpanInput, Span> {
  return (value) => {
    if (has<Exclude<SpanInput, BandInput>>(value, "band")) {
      const typed = value.impedance ?? "";
      return { band: where(value.band), impedance: typed === "" ? undefined : impedance(typed) };
    }
    if (typeof value !== "string" || !value.includes("=")) return { band: where(value) };
    const at = value.indexOf("=");
    return { band: where(value.slice(0, at)), impedance: impedance(value.slice(at + 1)) };
  };
}

export const bandSpan = spanOf(band);
export const spotSpan = spanOf(spot);

/** The port that the spans type, if any of them has an impedance. */
export function portFromSpans(spans: readonly Item<Span>[], log: Log): TypedPort | undefined {
  if (spans.every(({ value }) => value.impedance === undefined)) return undefined;
  const values: { at: Band; impedance: Complex }[] = [];
  for (const { value, where } of spans) {
    const { band: at, impedance } = value;
    const here = formatBand(at);
    const clash = values.find((other) => bandsOverlap(other.at, at));
    const other = clash && formatBand(clash.at);
    if (!impedance)
      log.fail(where, `no impedance is typed for ${here}: give one for every frequency or none`);
    else if (other === here) log.fail(where, `${here} is given twice: the frequencies must differ`);
    else if (other) log.fail(where, `${here} overlaps ${other}, and each has its own impedance`);
    else values.push({ at, impedance });
  }
  return typedPort(values);
}
