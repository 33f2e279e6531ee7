import {
  type BandEvaluation,
  type Bandwidth,
  bandCentre,
  bandwidthAround,
  type Design,
  deviceWarning,
  evaluate,
  formatFrequency,
  formatImpedance,
  goalFor,
  InputError,
  type Ladder,
  ladderParts,
  meetsGoal,
  type Network,
  type Problem,
  pickNetwork,
  responseAt,
  writeDesign,
} from "@dualmatch/core";
import type { OutputFlags, PartsFlags, PickFlags, ProblemFlags, ToleranceFlags } from "../flags/groups.js";
import { openCatalogue } from "../input/catalogue.js";
import { applyRealParts, isDesignFile, openDesign, warnIfEdited } from "../input/design-file.js";
import { problemFrom } from "../input/problem.js";
import { typedNetwork } from "../input/typed-network.js";
import { emitResult, toJson } from "../output/emit-result.js";
import { warn } from "../output/terminal.js";
import { checkOutput, writeFile } from "../output/write-file.js";
import { rescore } from "../rescore.js";
import { bandwidthText, count, decibels, goalText } from "../text/figures.js";
import { detailLines } from "../text/network-details.js";
import { schematic } from "../text/schematic.js";
import { table } from "../text/table.js";

interface AnalyzeFlags extends ProblemFlags, PartsFlags, PickFlags, ToleranceFlags, OutputFlags {
  network?: string;
  bandwidthAt?: number;
  saveDesign?: string;
}

function savedDesign([first]: readonly string[], flags: AnalyzeFlags): Design | undefined {
  if (first === undefined || !isDesignFile(first)) return undefined;
  const design = applyRealParts(openDesign(first), flags);
  if (!flags.saveDesign) warnIfEdited(design, flags);
  return design;
}

function ladderFrom(saved: Network | undefined, flags: AnalyzeFlags): Pick<Network, "ladder" | "pads"> {
  const { network, parts } = flags;
  if (network !== undefined) return { ladder: typedNetwork(network, parts && openCatalogue(parts, flags)) };
  if (parts) throw new InputError("--parts supplies the parts of a typed --network, and none is given");
  return saved ?? { ladder: [] };
}

function bandwidthOf(
  problem: Problem,
  ladder: Ladder,
  { band, loadIndex }: BandEvaluation,
  returnLossDb?: number,
): Bandwidth | undefined {
  const ports = { source: problem.source, load: problem.loads[loadIndex] };
  return bandwidthAround(ladder, ports, bandCentre(band), { returnLossDb });
}

function centreLines(
  problem: Problem,
  ladder: Ladder,
  bands: readonly BandEvaluation[],
  returnLossDb = 10,
): string[] {
  const rows = bands.map((scored) => {
    const hertz = bandCentre(scored.band);
    const { inputImpedance, gainDb } = responseAt(
      ladder,
      { source: problem.source, load: problem.loads[scored.loadIndex] },
      hertz,
    );
    const width = bandwidthOf(problem, ladder, scored, returnLossDb);
    return [
      formatFrequency(hertz),
      decibels(gainDb),
      formatImpedance(inputImpedance),
      width ? bandwidthText(width) : "none",
    ];
  });
  return table("lrll", [["At centre", "gain", "input impedance", `${returnLossDb} dB bandwidth`], ...rows]);
}

export async function runAnalyze(files: string[], flags: AnalyzeFlags): Promise<void> {
  const { trials, seed, bandwidthAt, saveDesign } = flags;
  const design = savedDesign(files, flags);
  const saved = design && pickNetwork(design, flags);
  const problem = await problemFrom(files.slice(design ? 1 : 0), flags, design?.problem);
  // A typed network with no goal has nothing to be judged against but itself.
  const goal = saved && flags.network === undefined ? goalFor(problem, saved) : problem.goal;
  const network = rescore(problem, ladderFrom(saved, flags), { goal, trials, seed });
  const { ladder, tolerance, deviceCheck } = network;
  const [matched, bare] = [evaluate(problem, ladder), evaluate(problem, [])];
  const goalMet = goal && meetsGoal(matched, goal);
  warn([deviceWarning(deviceCheck)]);

  if (flags.out !== undefined) checkOutput(flags.out);
  if (saveDesign !== undefined)
    writeFile(saveDesign, writeDesign({ version: 1, problem, networks: [network] }));
  emitResult(flags, {
    json: () => {
      const bands = matched.bands.map((scored, i) => ({
        ...scored,
        bareWorstGainDb: bare.bands[i].worstGainDb,
        bandwidth: bandwidthOf(problem, ladder, scored, bandwidthAt),
        points: scored.points.map(({ inputImpedance, reflection, ...rest }) => ({
          ...rest,
          inputImpedanceOhms: inputImpedance.toVector(),
          reflection: reflection.toVector(),
        })),
      }));
      return toJson({ ...matched, bands, goal, goalMet, tolerance, deviceCheck, ladder });
    },
    text: () => [
      `${count(ladderParts(ladder).length, "part")}, worst gain ${decibels(matched.worstGainDb)} at ${formatFrequency(matched.worstFrequencyHz)}`,
      ...(goal ? [`The goal, ${goalText(goal)}, is ${goalMet ? "met" : "MISSED"}.`] : []),
      "",
      ...schematic(network),
      "",
      ...centreLines(problem, ladder, matched.bands, bandwidthAt),
      "",
      ...detailLines(problem, network, [matched, bare]),
    ],
  });
}
