import { createDesign, formatList, InputError, PART_KINDS, parsePartValue, quote } from "@dualmatch/core";
import {
  type CircuitSite,
  checkFitting,
  circuitOf,
  type Fitting,
  type Holding,
  pickSolution,
  type Solution,
  withOffers,
} from "@dualmatch/core/internal";
import { defaultKit, partFinder } from "@dualmatch/parts";
import { rescoreOffer } from "../design/any-offer.js";
import { checkDesign, type DesignResult } from "../design/check-design.js";
import { designParts } from "../design/design-options.js";
import { savedDesign, staleWarning } from "../design/open-design.js";
import { applyPick, PICK_OPTION } from "../design/pick.js";
import { READER_OPTIONS } from "../files/reader-options.js";
import { blaming, type Log } from "../log.js";
import { type Input, LOG_OPTIONS, list, readOptions, type Values } from "../options/read-options.js";
import { TOLERANCE_OPTIONS } from "../options/tolerance.js";
import { text } from "../options/values.js";
import { openCatalogue } from "../parts/catalogue.js";
import { PARTS_OPTIONS } from "../parts/options.js";
import { resolveTyped, type TypedOptions, typedNetwork } from "../parts/typed.js";
import { designInput } from "../problem/options.js";
import { namesSite } from "./open-circuit.js";

const ANALYZE_OPTIONS = {
  /** A circuit's. Its picked solution stands wherever nothing is typed. */
  design: designInput,
  /** `FEED=NETWORK`, with the feed counted from 1: `2=series 1.5nH, shunt 1pF`. One feed alone needs no number. */
  feeds: list(text),
  /** `SITE=PART`, or a part for each throw: `2=4.7nH,0R,DNP`. */
  sites: list(text),
  ...PICK_OPTION,
  ...PARTS_OPTIONS,
  ...TOLERANCE_OPTIONS,
  ...READER_OPTIONS,
  ...LOG_OPTIONS,
};

export type AnalyzeCircuitOptions = Input<typeof ANALYZE_OPTIONS>;

function withTyped(
  given: Fitting,
  posed: readonly CircuitSite[],
  values: Values<typeof ANALYZE_OPTIONS>,
  parts: TypedOptions & { layout?: ("series" | "shunt")[] },
  log: Log,
): Fitting {
  const [feeds, sites] = [[...given.feeds], [...given.sites]];
  for (const { value, where } of values.feeds ?? []) {
    const [, number = feeds.length > 1 ? "" : "1", network = value] = /^\s*(\d+)\s*=(.*)$/s.exec(value) ?? [];
    if (!feeds[Number(number) - 1])
      log.fail(where, `${quote(value)} must start with a feed's number, from 1 to ${feeds.length}, and =`);
    const { warnings, ...typed } = blaming(where, () => typedNetwork(network, parts));
    feeds[Number(number) - 1] = typed;
    log.warn(warnings);
  }
  for (const { value, where } of values.sites ?? []) {
    const [, name = "", typed = ""] = /^(.*)=(.*)$/s.exec(value) ?? [];
    const at = sites.findIndex((site) => namesSite(name.trim(), site.name));
    const names = formatList(
      sites.map((site) => site.name),
      "or",
    );
    const help = sites.length > 0 ? `give one of ${names}, then = and its part` : "the circuit has none";
    if (at < 0) log.fail(where, `${quote(value)} names no site: ${help}`);
    const warnings: string[] = [];
    const read = (word: string): Holding => {
      if (/^(0\s*[RΩ]?|link)$/i.test(word)) return "0R";
      if (/^(DNP|open|none)$/i.test(word)) return "DNP";
      const named = parts.catalogue && partFinder(parts.catalogue)(word);
      const part = named ?? parsePartValue(word);
      const { kind = part.kind } = posed[at];
      if (part.kind !== kind)
        throw new InputError(
          `${quote(word)} is no ${PART_KINDS[kind].noun}, and ${quote(posed[at].name)} keeps its kind`,
        );
      return named ?? resolveTyped(part, parts, warnings);
    };
    sites[at] = {
      name: sites[at].name,
      holds: blaming(where, () => typed.split(",").map((word) => read(word.trim()))),
    };
    log.warn(warnings);
  }
  return { feeds, sites };
}

/** `dualmatch analyze` of a circuit's design: scores a solution afresh, with any parts typed in place of its own. */
export async function analyzeCircuit(options: AnalyzeCircuitOptions): Promise<DesignResult> {
  const [values, log] = readOptions(ANALYZE_OPTIONS, options);
  if (!values.design) throw new InputError("there is no design to analyse", { option: "design" });
  const { design, pick } = applyPick(savedDesign(values.design, log), values);
  const { problem } = design;
  const posed = circuitOf(problem);
  log.warn([staleWarning(design, pick)]);
  // Typed values take the models that the design was made with.
  const asked = values.parts ? values : readOptions(PARTS_OPTIONS, { parts: designParts(design) })[0];
  const fallback = values.parts ? undefined : defaultKit(problem, { resistors: true });
  const parts = { catalogue: openCatalogue(asked, log, { resistors: true }), fallback };
  const layout = (problem.requirements?.pads ?? problem.board?.sites)?.map(({ placement }) => placement);
  const fitting = withTyped(pickSolution(design, { pick }), posed.sites, values, { ...parts, layout }, log);
  checkFitting(posed, fitting);
  const { trials, seed } = values;
  const solution = rescoreOffer(problem, fitting as Solution, { trials, seed });
  return checkDesign(createDesign(withOffers({ problem }, [solution])), undefined, log);
}
