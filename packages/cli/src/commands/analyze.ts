import { type Design, InputError, lossSplit, writeDesign } from "@dualmatch/core";
import { type Analysis, analyze, analyzeAmplifier, analyzeCircuit, isDesignFile } from "@dualmatch/workflow";
import { savedProblem } from "@dualmatch/workflow/internal";
import { amplifierOptions } from "../flags/amplifier.js";
import type { OutputFlags } from "../flags/groups.js";
import { openFile } from "../input/files.js";
import { type Flags, isLayout, requestFrom } from "../input/request.js";
import { emitResult, toJson } from "../output/emit-result.js";
import { checkOutput, writeFile } from "../output/write-file.js";
import { analysisLines } from "../text/analysis-lines.js";
import { designLines } from "../text/design-lines.js";

function analysisJson({
  design,
  evaluation,
  everyPoint,
  bare,
  goal,
  goalMet,
  requirementsMet,
}: Analysis): string {
  const [network] = design.networks;
  const bands = evaluation.bands.map(({ centre: _, ...band }, i) => ({
    ...band,
    ...lossSplit(design.problem, network, band),
    bareWorstGainDb: bare.bands[i].worstGainDb,
    points: band.points.map(({ inputImpedance, reflection, ...rest }) => ({
      ...rest,
      inputImpedanceOhms: inputImpedance.toVector(),
      reflection: reflection.toVector(),
    })),
  }));
  return toJson({ ...evaluation, bands, everyPoint, goal, goalMet, requirementsMet, ...network });
}

export async function runAnalyze(
  paths: string[],
  { json, out, saveDesign, ...flags }: Flags & OutputFlags & { saveDesign?: string },
): Promise<void> {
  const board = paths.find(isLayout);
  if (board && flags.board) throw new InputError("a layout is its own board", { option: "board" });
  const files = paths.filter((path) => path !== board).map(openFile);
  const design = files.length > 0 && isDesignFile(files[0]) ? files.shift() : undefined;
  const problem = design && savedProblem(design);
  const refuse = (names: readonly string[], reason: string): void => {
    const option = names.find((name) => flags[name] !== undefined);
    if (option) throw new InputError(reason, { option });
  };
  const deliver = (
    result: { design: Design },
    text: () => string[],
    own = () => writeDesign(result.design),
  ): void => {
    checkOutput(out);
    if (saveDesign !== undefined) writeFile(saveDesign, writeDesign(result.design));
    emitResult({ json, out }, { json: own, text });
  };
  if (problem?.circuit) {
    const { network, feed = [], site, pick, parts, trials, seed, ...others } = flags;
    const reason = "a circuit is analysed with its design's own problem: type parts with --feed and --site";
    if (board ?? files[0]) throw new InputError(reason);
    refuse(Object.keys(others), reason);
    const feeds = [feed, network ?? []].flat();
    const result = await analyzeCircuit({
      ...(await requestFrom({ feeds, sites: site, pick, parts, trials, seed })),
      design,
    });
    return deliver(result, () => designLines(result));
  }
  refuse(["feed", "site"], "only a circuit's design has feeds and sites: make one with circuit");
  const request = { ...(await requestFrom({ board, ...flags }, files)), design };
  if (problem?.amplifier) {
    refuse(["network"], "an amplifier has two networks: type them with --input and --output");
    const result = await analyzeAmplifier(request);
    return deliver(result, () => designLines(result));
  }
  const own = amplifierOptions().map((option) => option.attributeName());
  refuse(["input", "output", ...own], "this is for an amplifier's design: make one with amplifier");
  const analysis = await analyze(request);
  deliver(
    analysis,
    () => analysisLines(analysis),
    () => analysisJson(analysis),
  );
}
