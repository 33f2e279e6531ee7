// What a file holds, from its content. A name is only a hint, for the readers that take one.

import { constantPort, decodeText, InputError, type SParameters } from "@dualmatch/core";
import { attempt } from "@dualmatch/core/internal";
import { readEfficiency } from "@dualmatch/touchstone";
import { circuitPorts, isNetlistFile } from "../circuit/open-circuit.js";
import { Log, type Remark } from "../log.js";
import { openCatalogue } from "../parts/catalogue.js";
import { baseName, type InputFile, isDesignFile, isLayoutFile } from "./input-file.js";
import { openMeasurement } from "./measurement.js";

/** A `part-model` is a two-port that reads as one inductor or capacitor. `parts` are lists, libraries and zips.
 * A `one-port` is any sweep of a reflection, even in a two-port's file whose other parameters were not measured. */
export type FileKind =
  | "design"
  | "layout"
  | "parts"
  | "part-model"
  | "efficiency"
  | "transistor"
  | "one-port"
  | "multiport"
  | "netlist";

/** What can be given a role, where a file is taken as a circuit. */
export interface CircuitNames {
  ports: string[];
  elements: string[];
}

type Identity = { kind: FileKind; isHalf?: boolean; names?: CircuitNames } | { fault: string };

/** |S21|² of a two-port with gain: +1 dB, which is beyond the noise of any passive measurement. */
const AMPLIFYING = 1.26;
/** A value such as 2.2nH, or a row that starts with the letter of a part. No sweep has either in its rows. */
const STOCK_ROW = /^(?![!#]).*\d\s?[pnuµμ][FH]\b|^"?[LC]"?[,;\t]\s*"?\d/im;

const errorIn = (log: Log): Remark | undefined => log.remarks.find(({ severity }) => severity === "error");

/** A two-port that amplifies, or one that could be a single part: alike from both ends, and keeping little power. */
function twoPortKind({ s, frequenciesHz }: SParameters): "transistor" | "part-model" | undefined {
  let [passed, kept, unlike] = [0, 0, 0];
  // A point has eight numbers: S11, S12, S21 and S22, each as its two parts.
  for (let at = 0; at < s.length; at += 8) {
    const [reflected, through] = [at, at + 4].map((i) => s[i] ** 2 + s[i + 1] ** 2);
    [passed, kept] = [Math.max(passed, through), Math.max(kept, 1 - reflected - through)];
    unlike += Math.hypot(s[at] - s[at + 6], s[at + 1] - s[at + 7]) / frequenciesHz.length;
  }
  if (passed > AMPLIFYING) return "transistor";
  // One part between two ports takes at most half of the power offered, and an antenna at resonance nearly all.
  return kept < 0.6 && unlike < 0.2 ? "part-model" : undefined;
}

/** A maker's library has only subcircuits. A netlist has elements outside them. */
function hasOwnElements(text: string): boolean {
  const outside = text.replace(/^\s*\.subckt\b.*?(^\s*\.ends\b|$(?!.))/gims, "");
  return /^[rlcktsx]\w*[ \t]+\w+[ \t]+\w+[ \t]+\S/im.test(outside);
}

function circuitNames(file: InputFile, includes: readonly InputFile[]): CircuitNames | undefined {
  const read = new Log(true).attempt({ option: "file" }, () => circuitPorts({ file, includes }));
  return read && { ports: read.ports, elements: read.elements.map(({ name }) => name) };
}

function partsFault(file: InputFile): Remark | undefined {
  const log = new Log(true);
  openCatalogue({ parts: [{ value: file, where: { option: "parts" } }] }, log);
  return errorIn(log);
}

function holdsEfficiency(file: InputFile, text: string): boolean {
  if (!/eff|wirkungsgrad|η/i.test(text)) return false;
  const read = attempt(() => readEfficiency(file.content, { name: baseName(file), load: constantPort(50) }));
  return !(read instanceof InputError) || (read.option?.startsWith("efficiency") ?? false);
}

/** A file with a slip in it, or that leaves a unit unsaid, is still known for what it is. */
export function identifyFile(file: InputFile, others: readonly InputFile[] = []): Identity {
  const text = decodeText(file.content.slice(0, 8192));
  if (isLayoutFile(file) || /^\s*\(kicad_pcb\b/.test(text)) return { kind: "layout" };
  if (isDesignFile(file)) return { kind: "design" };
  if (/^\s*<(!doctype|html|svg|\?xml)/i.test(text))
    return { fault: "it is a page or a drawing, and holds no data" };
  // A zip may hold its files uncompressed, and they would be taken for its own text.
  if (text.startsWith("PK\x03\x04")) return { kind: "parts" };
  const log = new Log(true);
  const data = openMeasurement(file, {}, log, { option: "loads" })?.data;
  const kind = data?.ports === 2 ? twoPortKind(data) : undefined;
  if (kind === "transistor" || (kind && !partsFault(file)))
    return { kind, names: { ports: ["1", "2"], elements: [] } };
  if (data) {
    const names = circuitNames(file, []);
    return { kind: data.ports > 1 && names ? "multiport" : "one-port", names };
  }
  if (isNetlistFile(file) && hasOwnElements(text))
    return { kind: "netlist", names: circuitNames(file, others) };
  if (holdsEfficiency(file, text)) return { kind: "efficiency" };
  if (!partsFault(file) || STOCK_ROW.test(text)) return { kind: "parts" };
  const { message, option } = errorIn(log) as Remark;
  return option ? { kind: "one-port", isHalf: option === "otherHalf" } : { fault: message };
}

/** Each file by its place in `files`. A magnitude and a phase that were saved apart count as one. */
export function identifyFiles(
  files: readonly InputFile[],
): (Identity & { index: number; otherHalfIndex?: number })[] {
  const all: ReturnType<typeof identifyFiles> = [];
  files.forEach((file, index) => {
    const found = identifyFile(file, files);
    const isHalf = (one: Identity): boolean => "isHalf" in one && one.isHalf === true;
    const first = isHalf(found) && all.find((one) => isHalf(one) && one.otherHalfIndex === undefined);
    if (first) first.otherHalfIndex = index;
    else all.push({ ...found, index });
  });
  return all;
}
