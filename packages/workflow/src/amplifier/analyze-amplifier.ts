import { type AmplifierNetworks, createDesign, type Ladder, pickAmplifier } from "@dualmatch/core";
import { withStar } from "@dualmatch/core/internal";
import { modelledBypasses, rescoreAmplifier } from "@dualmatch/optimize/internal";
import type { DesignResult } from "../design/check-design.js";
import { designBase, designParts } from "../design/design-options.js";
import { refreshed, savedDesign, staleWarning } from "../design/open-design.js";
import { applyPick, PICK_OPTION } from "../design/pick.js";
import { blaming } from "../log.js";
import { type Input, readOptions } from "../options/read-options.js";
import { TOLERANCE_OPTIONS } from "../options/tolerance.js";
import { type Reader, text } from "../options/values.js";
import { openCatalogue } from "../parts/catalogue.js";
import { PARTS_OPTIONS } from "../parts/options.js";
import { kitFor, typedSide } from "../parts/typed.js";
import { designInput } from "../problem/options.js";
import { amplifierResult } from "./amplifier.js";
import { AMPLIFIER_PROBLEM_OPTIONS, poseAmplifier } from "./options.js";

const network: Reader<string | Ladder, string | Ladder> = (value) =>
  Array.isArray(value) ? value : text(value);

const OPTIONS = {
  /** An amplifier's. Its problem stands wherever the other options say nothing. */
  design: designInput,
  /** In the signal's direction, such as `series 22pF, bias 47nH + 10nF`. Default: the picked amplifier's. */
  input: network,
  output: network,
  ...PICK_OPTION,
  ...PARTS_OPTIONS,
  ...TOLERANCE_OPTIONS,
  ...AMPLIFIER_PROBLEM_OPTIONS,
};

export type AnalyzeAmplifierOptions = Input<typeof OPTIONS>;

/**
 * `dualmatch analyze` for an amplifier. With nothing but a design and a pick, the whole design comes back, brought up to
 * date. Otherwise the result holds the one amplifier that was scored.
 */
export async function analyzeAmplifier(options: AnalyzeAmplifierOptions): Promise<DesignResult> {
  const [values, log] = readOptions(OPTIONS, options);
  const { design: given, pick: wanted = 1, onWarning: _, ...changes } = values;
  const design = savedDesign(
    given ?? (log.fail({ option: "design" }, "give an amplifier's design") as never),
    log,
  );
  const { pick } = applyPick(design, { pick: wanted });
  const saved = pickAmplifier(design, { pick });
  if (values.input === undefined && values.output === undefined) log.warn([staleWarning(design, pick)]);
  if (Object.keys(changes).length === 0) return amplifierResult(await refreshed(design), pick, log);

  if ((values.emitter?.length ?? 1) > 1)
    log.fail({ option: "emitter" }, "give one value: only a search can choose from a range");
  const parts = values.parts ?? readOptions(PARTS_OPTIONS, { parts: designParts(design) })[0].parts;
  const stock = openCatalogue({ ...values, parts }, log, { resistors: true });
  const problem = await poseAmplifier(values, log, { ...designBase(design), catalogue: stock });
  const kit = kitFor(problem.bands);
  // Bypass capacitors are in no kit of matching parts, and a typed one must be the same as the search's.
  const { name, parts: own } = stock ?? kit;
  const catalogue = { name, parts: [...own, ...(problem.amplifier?.bias ? modelledBypasses(own, kit) : [])] };
  const [input, output] = (["input", "output"] as const).map((option, side) => {
    const given = values[option] ?? saved[option];
    if (typeof given !== "string") return given;
    const { ladder, warnings } = blaming({ option }, () =>
      typedSide(given, { catalogue, fallback: kit, board: problem.board, side }),
    );
    log.warn(warnings);
    return ladder;
  });
  const networks: AmplifierNetworks = { input, output };
  const amplifier = rescoreAmplifier(problem, networks, {
    catalogue: stock,
    trials: values.trials,
    seed: values.seed,
  });
  return amplifierResult(withStar(createDesign({ problem, networks: [], amplifiers: [amplifier] })), 1, log);
}
