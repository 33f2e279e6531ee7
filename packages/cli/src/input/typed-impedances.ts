import {
  type Band,
  type Complex,
  formatBand,
  InputError,
  parseBand,
  parseFrequency,
  parseImpedance,
  quote,
  type TypedPort,
  typedPort,
} from "@dualmatch/core";
import type { ProblemFlags } from "../flags/groups.js";

/** `2GHz`, `wifi-5`, or either with `=25-j10`. */
export interface Span {
  band: Band;
  impedance?: Complex;
}

function parseSpot(text: string): Band {
  const hertz = parseFrequency(text);
  return { lowHz: hertz, highHz: hertz };
}

export function parseSpan(text: string, parseWhere: (text: string) => Band = parseBand): Span {
  const at = text.indexOf("=");
  if (at < 0) return { band: parseWhere(text) };
  return { band: parseWhere(text.slice(0, at)), impedance: parseImpedance(text.slice(at + 1)) };
}

/** Every `--at`, then every `--band`, as typed. */
export function spansFrom({ at = [], band = [] }: ProblemFlags): Span[] {
  return [...at.map((text) => parseSpan(text, parseSpot)), ...band.map((text) => parseSpan(text))];
}

/** The port that the spans type, if any of them has an impedance. */
export function portFromSpans(spans: readonly Span[]): TypedPort | undefined {
  if (spans.every(({ impedance }) => impedance === undefined)) return undefined;
  return typedPort(
    spans.map(({ band, impedance }, i) => {
      const where = formatBand(band);
      if (!impedance)
        throw new InputError(`no impedance is typed for ${where}: give one for every frequency or none`);
      const clash = spans
        .slice(0, i)
        .find((other) => other.band.lowHz <= band.highHz && band.lowHz <= other.band.highHz);
      if (!clash) return { at: band, impedance };
      const other = formatBand(clash.band);
      throw new InputError(
        other === where
          ? `${where} is given twice: the frequencies must differ`
          : `${quote(where)} overlaps ${quote(other)}, and each has its own impedance`,
      );
    }),
  );
}
