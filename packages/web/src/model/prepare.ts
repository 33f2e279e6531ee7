import { InputError, type Placement, type Problem, quote } from "@dualmatch/core";
import { parseLayout } from "@dualmatch/optimize";
import {
  builtInKit,
  type Catalogue,
  defaultKit,
  KIT_NAMES,
  mergeCatalogues,
  usableParts,
} from "@dualmatch/parts";
import type { Inputs } from "./inputs.js";
import { type PreparedProblem, prepareProblem } from "./prepare-problem.js";
import { partsOf } from "./read-file.js";
import { messageOf, parseNumber, RemarkCollector, type Remarks } from "./remarks.js";

/** A question that can be put to the search. */
export interface Job {
  problem: Problem;
  /** Only the parts that are usable in the bands. */
  catalogue: Catalogue;
  maxParts?: number;
  layout?: Placement[];
  robust: boolean;
  timeLimitSeconds?: number;
}

export interface Prepared extends Omit<PreparedProblem, "problem"> {
  /** Absent while the form has errors. */
  job?: Job;
  remarks: Remarks;
}

function parseKit(text: string): Catalogue {
  const kit = builtInKit(text);
  if (kit) return kit;
  throw new InputError(`there is no kit ${quote(text)}: use ${KIT_NAMES.join(", ")}`);
}

function parseSeconds(text: string): number {
  const seconds = parseNumber(text, "s");
  if (seconds > 0) return seconds;
  throw new InputError(`a time limit of ${quote(text)} must be above zero`);
}

/** One unreadable file among a maker's hundred is left out; it does not stop the search. */
function readPartFiles({ partFiles }: Inputs, log: RemarkCollector): Catalogue[] {
  return partFiles.flatMap((file) => {
    try {
      const { catalogue, warnings } = partsOf(file);
      log.warn(file.id, warnings);
      return [catalogue];
    } catch (error) {
      const option = error instanceof InputError ? error.option : undefined;
      log.remarks[file.id] = { error: `left out: ${messageOf(error)}`, option, warnings: [] };
      return [];
    }
  });
}

function readCatalogue(
  inputs: Inputs,
  problem: Problem | undefined,
  log: RemarkCollector,
): Catalogue | undefined {
  const dropped = readPartFiles(inputs, log);
  const usesKit = inputs.withKit || inputs.partFiles.length === 0;
  const named = usesKit ? log.optional("kit", inputs.kit, parseKit) : undefined;
  if (!problem) return undefined;
  const kits = usesKit ? [named ?? defaultKit(problem)] : [];
  const { catalogue, warnings } = usableParts(mergeCatalogues([...dropped, ...kits]), problem);
  log.warn("parts", warnings);
  if (catalogue.parts.length === 0) log.fail("parts", "none of these parts can be used in the bands");
  return catalogue;
}

/** Reads the whole form: the job it asks for, or each error against its field. */
export function prepare(inputs: Inputs): Prepared {
  const log = new RemarkCollector();
  const { problem, ...rest } = prepareProblem(inputs, log);
  const catalogue = readCatalogue(inputs, problem, log);
  const options = {
    maxParts: log.optional("maxParts", inputs.maxParts, parseNumber),
    layout: log.optional("layout", inputs.layout, parseLayout),
    robust: inputs.robust,
    timeLimitSeconds: log.optional("timeLimit", inputs.timeLimit, parseSeconds),
  };
  const job = problem && catalogue && !log.failed ? { problem, catalogue, ...options } : undefined;
  return { ...rest, job, remarks: log.remarks };
}
