// A board from a KiCad layout. Jobs load this file only when they are given one.
import { type Band, type Board, InputError, type Part, type PcbLayout } from "@dualmatch/core";
import { checkNPort, type Element, MODEL_BAND, quietly, toNPortData } from "@dualmatch/core/internal";
import type { LayoutReading, ReadLayoutOptions } from "@dualmatch/kicad";
import {
  type LayoutContext,
  type LayoutModel,
  readAmplifierLayout,
  readLayoutWith,
  surveyLayout,
} from "@dualmatch/kicad/internal";
import { builtInKit, type Catalogue, resolvePart } from "@dualmatch/parts";
import { readPartNumber } from "@dualmatch/parts/internal";
import { baseName, type InputFile, isFile, remembering } from "../files/input-file.js";
import { openMultiport } from "../files/measurement.js";
import type { ReaderValues } from "../files/reader-options.js";
import type { Log } from "../log.js";
import type { TypedOptions } from "../parts/typed.js";
import type { LayoutFile, ProblemValues } from "./options.js";

export { layoutNetwork } from "@dualmatch/kicad";

const read = remembering(
  2,
  (
    file: InputFile,
    { isAmplifier, ...options }: ReadLayoutOptions & LayoutContext & { isAmplifier?: boolean },
  ) =>
    (isAmplifier ? readAmplifierLayout : readLayoutWith)(file.content, {
      ...options,
      name: baseName(file),
      readNumber: readPartNumber,
    }),
);

export const surveyOf = remembering(2, (file: InputFile, _: undefined) => surveyLayout(file.content));

/** What the options say of a layout's parts. */
export function layoutContext(
  values: Pick<ProblemValues, "models"> & ReaderValues,
  bands: readonly Band[],
  log: Log,
): LayoutContext {
  const models = values.models?.flatMap(({ value: { at, model }, where }): LayoutModel[] => {
    if (!isFile(model)) return [{ at, model }];
    const data = openMultiport(model, values, log, where)?.data;
    const block =
      data && log.attempt(where, () => toNPortData(data, bands.length > 0 ? bands : [MODEL_BAND]));
    log.warn((block && log.attempt(where, () => checkNPort(block, at, bands))) ?? [], where);
    return block ? [{ at, model: block }] : [];
  });
  const hertz = bands.length > 0 ? Math.min(...bands.map(({ lowHz }) => lowHz)) : undefined;
  return { models, hertz, readNumber: readPartNumber };
}

/** Undefined only if the log is lenient. */
export function openLayout(
  file: LayoutFile,
  values: ProblemValues,
  { bands, isAmplifier }: { bands: readonly Band[]; isAmplifier?: boolean },
  log: Log,
): LayoutReading | undefined {
  const where = { option: "board", file: file.name };
  // A datasheet gives the load that a radio wants at its pin.
  const { refs, loadAt, sourceAt = values.wantedLoad ? "pin" : "pad" } = values;
  const context = layoutContext(values, bands, log);
  const reading = log.attempt(where, () => {
    if (refs) return read(file, { refs, settings: file.settings, sourceAt, loadAt, isAmplifier, ...context });
    if (isAmplifier)
      throw new InputError("name the transistor, such as Q1, with any sites before and after it", {
        option: "refs",
      });
    const likely = surveyOf(file, undefined).chains.at(0)?.refs.join(",");
    const hint = likely ? `the likeliest are ${likely}, and dualmatch inspect lists others` : "like C9,L1,C7";
    throw new InputError(`name the network's parts from the source, or its two ends: ${hint}`, {
      option: "refs",
    });
  });
  log.warn(reading?.warnings ?? [], where);
  return reading;
}

/** The real part that a chip on a layout stands for: the catalogue's, or else that of the kit of its size. */
function realPart(part: Part, { catalogue, fallback }: TypedOptions): Part {
  const { kind, value, footprint } = part;
  if (footprint === undefined || kind === "R") return part;
  const inKit = (kit?: Catalogue): Part | undefined =>
    kit && quietly(() => resolvePart({ kind, value }, kit).part);
  return inKit(catalogue) ?? inKit(builtInKit(footprint)) ?? inKit(fallback) ?? part;
}

export function withRealParts(elements: Element[], parts: TypedOptions): Element[] {
  return elements.map((one) => (one.kind === "part" ? { ...one, part: realPart(one.part, parts) } : one));
}

export function sitesWithRealParts(pcb: PcbLayout, parts: TypedOptions): PcbLayout {
  const sites = pcb.sites.map((site) =>
    typeof site.fitted === "object" ? { ...site, fitted: realPart(site.fitted, parts) } : site,
  );
  return { ...pcb, sites };
}

/** The values on a layout stand for real parts, with their loss and their resonances. */
export function boardWithRealParts(board: Board, parts: TypedOptions): Board {
  const { pcb, sites = [] } = board;
  return {
    ...board,
    sites: sites.map((site) => {
      const real = { ...site };
      for (const key of ["before", "mount", "after"] as const)
        if (site[key]) real[key] = withRealParts(site[key], parts);
      return real;
    }),
    pcb: pcb && sitesWithRealParts(pcb, parts),
  };
}
