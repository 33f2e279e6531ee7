import type { Design } from "@dualmatch/core";
import { cautions, whyNoStar } from "@dualmatch/core/internal";
import { keptTuning } from "../design/design-options.js";
import { networkWarnings } from "../design/network-warnings.js";
import { refreshed, savedDesign, staleWarning } from "../design/open-design.js";
import { applyPick } from "../design/pick.js";
import type { InputFile } from "../files/input-file.js";
import { OptionError } from "../log.js";
import { type Input, LOG_OPTIONS, readOptions } from "../options/read-options.js";
import { choice } from "../options/values.js";
import { EXPORTERS, type ExportFormat } from "./exporters.js";
import { type ExportSettings, WRITER_OPTIONS } from "./options.js";

const FORMATS = Object.keys(EXPORTERS) as ExportFormat[];

const EXPORT_OPTIONS = {
  /** Default: from the extension of `out`. */
  format: choice(FORMATS),
  ...WRITER_OPTIONS,
  ...LOG_OPTIONS,
};

export type ExportOptions = Input<typeof EXPORT_OPTIONS>;

/** `dualmatch export` and `dualmatch report`: one of a design's networks in any of the `EXPORTERS`. */
export async function exportDesign(
  input: Design | InputFile,
  options: ExportOptions,
): Promise<{ content: string; warnings: string[] }> {
  const [values, log] = readOptions(EXPORT_OPTIONS, options);
  const extension = /\.[^./\\]+$/.exec(values.out ?? "")?.[0].toLowerCase() ?? "";
  // A circuit's Touchstone file may have any number of ports.
  const like = extension.replace(/^\.s([3-9]|\d\d)p$/, ".s2p");
  const format = values.format ?? FORMATS.find((name) => EXPORTERS[name].extensions.includes(like));
  if (!format) throw new OptionError(`say what to export: ${FORMATS.join(", ")}`, { option: "format" });
  const { takes } = EXPORTERS[format];
  const others = FORMATS.flatMap((name) => EXPORTERS[name].takes).filter((option) => !takes.includes(option));
  log.unused(values as Partial<ExportSettings>, others, `the format is ${format}`);
  const { design: saved, pick } = applyPick(savedDesign(input, log), values);
  const design = await refreshed(saved);
  const { problem, networks } = design;
  log.warn([staleWarning(saved, pick)]);
  log.warn([
    ...cautions(design, { pick }),
    ...(networks.length === 0 ? [] : networkWarnings(problem, networks[pick - 1])),
  ]);
  if (values.pick === "recommended" && whyNoStar(design))
    log.warn([
      `nothing in this design is safe to solder, so none is recommended: this is the best compromise, number ${pick}`,
    ]);
  keptTuning(design, problem, log);
  if (values.pick === undefined && format !== "design" && (design.recommended ?? 1) !== 1)
    log.warn([
      `this is number 1, which scores best; for the recommended one, number ${design.recommended}, add --pick recommended`,
    ]);
  const written = await EXPORTERS[format].write(design, { ...values, pick, extension, saved });
  const { content, warnings = [] } = typeof written === "string" ? { content: written } : written;
  log.warn(warnings);
  return { content, warnings: log.warnings };
}
