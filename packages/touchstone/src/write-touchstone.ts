import {
  Complex,
  InputError,
  type NoisePoint,
  powerToDb,
  renormalize,
  type SParameters,
} from "@dualmatch/core";
import { rereference } from "@dualmatch/core/internal";
import { checkChoice } from "./read-options.js";
import { PAIR_FORMATS } from "./touchstone/option-line.js";

export interface WriteOptions {
  /** 1 writes version 1.0, which every tool reads, and 2 writes version 2.0. Default 1. */
  version?: 1 | 2;
  /** Real and imaginary, magnitude and degrees, or dB and degrees. Default `ri`, which loses nothing. */
  format?: "ri" | "ma" | "db";
  /** Lines for the top of the file. Default none. */
  comments?: string | readonly string[];
}

/** Version 1 allows no more on one line. */
const PAIRS_PER_LINE = 4;

const SPELLINGS: Record<string, string> = { Ω: "ohm", µ: "u", μ: "u", π: "pi", "−": "-", "–": "-" };

/** Touchstone is ASCII, and readers act on some comments, so those must not start a user's line. */
function commentLines(comments: string | readonly string[]): string[] {
  return [comments]
    .flat()
    .flatMap((comment) => comment.split(/\r\n|[\n\r\v\f\u0085\u2028\u2029]/))
    .map((line) =>
      line.normalize("NFKD").replace(/[^ -~]/gu, (odd) => SPELLINGS[odd] ?? (/\p{M}/u.test(odd) ? "" : "?")),
    )
    .map((line) =>
      line.replace(/\b(port(?= +impedance)|(?:power|pseudo|travell?ing)(?= definition)) +/gi, "$1-"),
    )
    .map((line) => (/^ *(?:gamma|port|#)/i.test(line) ? `! - ${line}` : `! ${line}`).trimEnd());
}

function formatPair(re: number, im: number, format: string): string {
  if (format === "ri") return `${re} ${im}`;
  const degrees = (Math.atan2(im, re) * 180) / Math.PI;
  return `${format === "ma" ? Math.hypot(re, im) : powerToDb(re * re + im * im)} ${degrees}`;
}

/** Two-ports run 11, 21, 12, 22 on one line; the others row by row. */
function frequencyLines({ ports, frequenciesHz, s }: SParameters, point: number, format: string): string {
  const pair = (entry: number): string => {
    const at = 2 * (point * ports * ports + entry);
    return formatPair(s[at], s[at + 1], format);
  };
  if (ports === 2) return `${frequenciesHz[point]} ${[0, 2, 1, 3].map(pair).join(" ")}`;
  let text = `${frequenciesHz[point]}`;
  for (let entry = 0; entry < ports * ports; entry++) {
    text += `${entry > 0 && (entry % ports) % PAIRS_PER_LINE === 0 ? "\n  " : " "}${pair(entry)}`;
  }
  return text;
}

/** Γopt moves from its own reference to the option line's. */
function noiseLine(point: NoisePoint, fromOhms: number, toOhms: number, version: number): string {
  const { re, im } = rereference(new Complex(...point.optimumReflection), fromOhms, toOhms);
  const resistance = point.noiseResistanceOhms / (version === 1 ? toOhms : 1);
  return `${point.frequencyHz} ${point.minNoiseFigureDb} ${formatPair(re, im, "ma")} ${resistance}`;
}

/** One real reference for all ports in version 1, or one for each in version 2; anything else becomes 50 Ω. */
function withWritableReference(data: SParameters, version: number): SParameters {
  const { referenceOhms, ports } = data;
  const allowed = (value: number, i: number): boolean =>
    i % 2 ? value === 0 : value > 0 && (version === 2 || value === referenceOhms[0]);
  return referenceOhms.length === 2 * ports && referenceOhms.every(allowed) ? data : renormalize(data);
}

/** S-parameters as Touchstone text, in hertz, each number with the digits that read back as the same double. */
export function writeTouchstone(source: SParameters, options: WriteOptions = {}): string {
  const { version = 1, comments = [] } = options;
  const format = checkChoice(PAIR_FORMATS, options.format ?? "ri", "format");
  if (version !== 1 && version !== 2)
    throw new InputError(`the Touchstone version is 1 or 2, not ${version}`);
  if (source.frequenciesHz.length === 0) throw new InputError("there are no frequencies to write");
  if (!source.s.every(Number.isFinite)) throw new InputError("the S-parameters to write are not all finite");
  const data = withWritableReference(source, version);
  const { ports, frequenciesHz, noise } = data;
  const references = data.referenceOhms.filter((_, i) => i % 2 === 0);
  if (version === 1 && noise && noise.points[0].frequencyHz > frequenciesHz[frequenciesHz.length - 1]) {
    throw new InputError(
      "version 1 cannot hold noise data that starts above the last frequency: use version 2",
    );
  }
  const optionLine = `# Hz S ${format.toUpperCase()} R ${references[0]}`;
  const network = Array.from(frequenciesHz, (_, point) => frequencyLines(data, point, format));
  const noiseLines = noise?.points.map((point) =>
    noiseLine(point, noise.referenceOhms, references[0], version),
  );
  const body =
    version === 1
      ? [optionLine, network, noiseLines ?? []]
      : [
          ["[Version] 2.0", optionLine, `[Number of Ports] ${ports}`],
          ports === 2 ? "[Two-Port Data Order] 21_12" : [],
          `[Number of Frequencies] ${frequenciesHz.length}`,
          noiseLines ? `[Number of Noise Frequencies] ${noiseLines.length}` : [],
          // It is optional when R says as much, and older scikit-rf misreads it for a one-port.
          references.every((ohms) => ohms === references[0]) ? [] : `[Reference] ${references.join(" ")}`,
          "[Network Data]",
          network,
          noiseLines ? ["[Noise Data]", ...noiseLines] : [],
          "[End]",
        ];
  return `${[commentLines(comments), ...body].flat().join("\n")}\n`;
}
