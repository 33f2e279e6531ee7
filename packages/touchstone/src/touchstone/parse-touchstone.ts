import { type Complex, InputError, quote, toScattering } from "@dualmatch/core";
import type { Parsed } from "../apply-options.js";
import { checkPorts, MAX_PORTS } from "../limits.js";
import type { DataFormat, ReadOptions } from "../read-options.js";
import { overridden } from "../read-options.js";
import { type Rows, sortedNetwork } from "../sort-rows.js";
import { solverReferences } from "./comments.js";
import { findLayout, type Layout, portsInName } from "./layout.js";
import { readMatrices } from "./matrices.js";
import { readNoise } from "./noise.js";
import { readPorts } from "./ports.js";
import { isVersion2, type Scan, scan } from "./scan.js";

/** As scikit-rf notes it: `! S-parameter uses the power definition`. */
function waveDefinition({ comments }: Scan): string | undefined {
  const text = comments.header.map((remark) => remark.text).join("\n");
  return /\b(power|pseudo|travell?ing) definition/i.exec(text)?.[1].toLowerCase();
}

/** Says what was assumed where the header is missing or silent. */
function headerWarnings(file: Scan, layout: Layout, assumed: string): string[] {
  const { options, keywords, comments } = file;
  const warnings: string[] = [];
  if (!options) {
    const disabled = comments.header.find(({ text }) => /^\s*#\s*[kmg]?hz\b/i.test(text));
    const hint = disabled ? ` (${quote(disabled.text.trim())} is commented out)` : "";
    warnings.push(`there is no option line${hint}: assuming ${assumed}`);
  }
  if (isVersion2(file) && layout.width === 9 && !keywords.order) {
    warnings.push("there is no [Two-Port Data Order]: assuming 21_12, as in version 1");
  }
  if (waveDefinition(file) === "pseudo" && layout.ports > 1) {
    warnings.push(
      "pseudo-waves were read as travelling waves: reflections are exact, but S21 and S12 may be scaled",
    );
  }
  return warnings;
}

/** The caller's options that the file has its own word on. */
function overrideWarnings({ options, mark }: Scan, ohms: number, given: ReadOptions): string[] {
  return [
    ...overridden("frequencyUnit", options?.unit, given),
    ...overridden("dataFormat", options?.format, given),
    ...overridden("angleUnit", "deg", given),
    ...overridden("decimalMark", mark, given),
    ...overridden("referenceOhms", ohms, given),
  ];
}

/** A negative magnitude is the mark of RI or dB data that the header does not own up to. */
function checkMagnitudes(
  { values, options }: Scan,
  { ports, width, lines }: Layout,
  warnings: string[],
): void {
  const used = Math.min(width, 1 + 2 * ports * ports);
  for (let point = 0; point < lines.length; point++) {
    for (let at = point * width + 1; at < point * width + used; at += 2) {
      if (values[at] >= 0) continue;
      const doubt = `the magnitude ${values[at]} is negative, so the data may be RI or DB and not MA`;
      if (!options?.format) throw new InputError(doubt, { line: lines[point], option: "dataFormat" });
      warnings.push(`line ${lines[point]}: ${doubt}`);
      return;
    }
  }
}

function toS(file: Scan, rows: Rows, references: Complex[], format: DataFormat): Float64Array {
  const parameter = format === "rx" ? "Z" : (file.options?.parameter ?? "S");
  if (parameter === "S") return rows.values;
  const line = file.options?.line;
  if ((parameter === "G" || parameter === "H") && references.length !== 2) {
    throw new InputError(`${parameter} data describes a two-port, not a ${references.length}-port`, { line });
  }
  if (references.some((ohms) => ohms.im !== 0)) {
    throw new InputError(`${parameter} data needs a real reference`, { line });
  }
  // Version 1 data is normalised already, which is the same as being against 1 Ω.
  const inOhms = isVersion2(file) || format === "rx";
  return toScattering(
    { parameter, ...rows },
    references.map((ohms) => (inOhms ? ohms.re : 1)),
  );
}

/** Reads text that `readText` has cleaned, with options that have been checked. */
export function parseTouchstone(text: string, given: ReadOptions): Parsed {
  const { name } = given;
  const warnings: string[] = [];
  const named = portsInName(name) ?? 1;
  if ((named < 1 || named > MAX_PORTS) && !/^[ \t]*\[/m.test(text.slice(0, 2 ** 20))) checkPorts(named);
  const file = scan(text, given.decimalMark, warnings);
  const { options, keywords, comments } = file;
  if (file.lines.length === 0 || file.noiseRow === 0) {
    throw new InputError("the file ends with no network data", { line: file.lastLine });
  }
  const layout = findLayout(file, name, warnings);
  const { ports, lines } = layout;
  const unit = options?.unit ?? given.frequencyUnit ?? "GHz";
  const format = options?.format ?? given.dataFormat ?? "ma";
  if (format === "rx" && options)
    throw new InputError("Touchstone data is ri, ma or db", { option: "dataFormat" });
  const { references: stated, modes } = readPorts(file, ports, given, warnings);
  const fallbackOhms = given.referenceOhms ?? 50;
  warnings.push(...headerWarnings(file, layout, `${unit}, ${format.toUpperCase()} and ${fallbackOhms} Ω`));
  if (format === "ma" && (options?.format || !given.dataFormat)) checkMagnitudes(file, layout, warnings);

  const rows = readMatrices(file, layout, unit, format);
  const values = toS(file, rows, stated, format);
  const header = Float64Array.from(stated.flatMap(({ re, im }) => [re, im]));
  const solver = solverReferences(comments, ports, lines);
  const solved = solver?.some((value, i) => value !== header[i % header.length]) ? solver : undefined;
  const scattering = values === rows.values;
  if (solved && !scattering && !isVersion2(file)) {
    const message =
      "Port Impedance differs from R, so it is unclear what the data is normalised to: export it as S";
    throw new InputError(message, { line: comments.impedances[0].line });
  }
  const references = solved && scattering ? solved : header;
  warnings.push(...overrideWarnings(file, references[0], given));
  const waves =
    (waveDefinition(file) ?? (solver ? "travelling" : "power")) === "power" ? "power" : "travelling";
  const data = sortedNetwork(
    { ...rows, values },
    { name, ports, referenceOhms: references, waves },
    warnings,
  );
  const { value: count = lines.length, line } = keywords.frequencies ?? {};
  if (count !== lines.length && count !== data.frequenciesHz.length)
    throw new InputError(`[Number of Frequencies] is ${count}, but the file holds ${lines.length}`, { line });

  const noiseOhms = options?.references?.[0].re ?? fallbackOhms;
  const noise = readNoise(file, layout, { unit, referenceOhms: noiseOhms }, warnings);
  if (noise && modes) throw new InputError("mixed-mode data cannot have noise data", { line: file.lastLine });
  if (noise && noiseOhms !== references[0]) {
    warnings.push(`Γopt was read against the option line's ${noiseOhms} Ω, not port 1's ${references[0]} Ω`);
  }
  const version = isVersion2(file) ? (keywords.version ?? "2.0") : 1;
  return { data: noise ? { ...data, noise } : data, modes, format: `Touchstone ${version}`, warnings };
}
