import { type Band, checkProblem, constantPort, decodeText, InputError, type Port } from "@dualmatch/core";
import { benchLines, loadLines } from "./deck/assemble-deck.js";
import { pointLine } from "./deck/claim-lines.js";

const LOAD = /\n*(^\* Load \d+.*\n)?^\.subckt port_load\d+ [\s\S]*?^\.ends.*/gim;
const BENCH_LINE =
  /^(?:(?:Vsource|Xsource|Xmatch|Vload|Xload|Bs[12]1_|\* Test bench for load )(\d+)\b|\.print ac vdb\(s11_(\d+))/i;

function notOurs(missing: string): InputError {
  return new InputError(`only a deck that dualmatch wrote can take another load: this one has no ${missing}`);
}

/** One field of every directive of a kind, such as `hz` of `*@point`. */
function fieldValues(deck: string, keyword: string, field: string): number[] {
  const matches = deck.matchAll(new RegExp(String.raw`^\*@${keyword}\b.*? ${field}=(\S+)`, "gim"));
  const values = [...matches].map((match) => Number(match[1]));
  if (values.length > 0 && values.every((value) => value > 0)) return values;
  throw notOurs(`valid *@${keyword} line`);
}

/** The bands that a dualmatch deck was written for. */
export function readDeckBands(deck: string): Band[] {
  const text = decodeText(deck);
  const highs = fieldValues(text, "band", "high_hz");
  return fieldValues(text, "band", "low_hz").map((lowHz, i) => ({ lowHz, highHz: highs[i] }));
}

/**
 * A dualmatch deck with other loads, for the verifier. Its source, network, frequencies and goal stay as they
 * are, hand edits included. Its predictions go, since they were for the old loads.
 */
export function replaceDeckLoads(deck: string, loads: readonly Port[]): string {
  const text = decodeText(deck);
  const scoredHz = [...new Set(fieldValues(text, "point", "hz"))].sort((a, b) => a - b);
  const coverage = { lowHz: scoredHz[0], highHz: scoredHz[scoredHz.length - 1], scoredHz };
  for (const hertz of scoredHz) {
    const bands = [{ lowHz: hertz, highHz: hertz }];
    checkProblem({ source: constantPort(50), loads: [...loads], bands, pointsPerBand: 2 });
  }
  const instance = /^Xmatch1 \S+ \S+( 0)? (\S+) *$/im.exec(text);
  if (!instance) throw notOurs("Xmatch1 line");
  const oldCount = text.match(LOAD)?.length;
  if (!oldCount) throw notOurs(".subckt port_load1");

  const network = { name: instance[2], grounded: instance[1] !== undefined };
  const lines = text.replace(LOAD, "").split("\n");
  const kept = lines.filter((line) => {
    const bench = BENCH_LINE.exec(line);
    return bench ? Number(bench[1] ?? bench[2]) <= loads.length : !/^\*@(point|recorded)\b/i.test(line);
  });
  const added = [
    ...loads.flatMap((_, i) => (i < oldCount ? [] : benchLines(network, i + 1))),
    ...loads.flatMap((_, loadIndex) => scoredHz.map((frequencyHz) => pointLine({ loadIndex, frequencyHz }))),
    ...loadLines(loads, coverage),
  ];
  const end = kept.findIndex((line) => /^\s*\.end\s*$/i.test(line));
  return kept.toSpliced(end < 0 ? kept.length : end, 0, added.join("\n")).join("\n");
}
