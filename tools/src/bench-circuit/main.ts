// The circuit search beside a four-part optimize and SciPy's differential evolution, as a Markdown table.
//   main.ts <data> [--seeds N] [--only TEXT] [--no-evolution]
//   main.ts <data> --check     fails unless every known best is reached, every optimum is proven, and seeds agree
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { Design } from "@dualmatch/core";
import { builtInKit } from "@dualmatch/parts";
import { benchmarkCases, readKit } from "../bench-search/cases.js";
import { heading, row } from "../bench-search/markdown.js";
import { type CommandRun, runDualmatch, runSearch } from "../bench-search/run-search.js";
import { median } from "../median.js";
import { type CircuitCase, listedCases, modelledCases } from "./cases.js";
import { runEvolution } from "./run-evolution.js";

const WITHIN_DB = 0.02;
const MOST_MEGABYTES = 500;
/** Of the modelled problems, the one on which seeds differ most. */
const CHECKED = "four feeds, ten other sites";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    check: { type: "boolean" },
    "no-evolution": { type: "boolean" },
    seeds: { type: "string", default: "3" },
    only: { type: "string", default: "" },
  },
});
const [data] = positionals;
if (data === undefined)
  throw new Error("usage: main.ts <data> [--check] [--seeds N] [--only TEXT] [--no-evolution]");
const kitFolder = join(data, "kit");

function run(
  { name, file, flags }: CircuitCase,
  seed: number,
): CommandRun & { design: Design; gainDb: number; isProven: boolean } {
  const result = runDualmatch(["circuit", file, ...flags, "--seed", String(seed)]);
  if (result.status !== 0) throw new Error(`${name}: ${result.stderr}`);
  const design: Design = JSON.parse(result.stdout);
  const [best] = design.solutions ?? [];
  return { ...result, design, gainDb: best.worstGainDb, isProven: best.optimal === true };
}

/** With no known best, two seeds must agree. */
function check(given: CircuitCase): boolean {
  const { gainDb, isProven, peakMegabytes } = run(given, 1);
  const { bestDb = run(given, 2).gainDb, isOptimum } = given;
  const mostAbove = given.bestDb === undefined ? WITHIN_DB : isOptimum ? 0.001 : Infinity;
  const faults = [
    !(gainDb >= bestDb - WITHIN_DB && gainDb <= bestDb + mostAbove) && `${bestDb.toFixed(4)} dB was expected`,
    isOptimum && !isProven && "not proven",
    !(peakMegabytes < MOST_MEGABYTES) && `${peakMegabytes.toFixed(0)} MB`,
  ].filter(Boolean);
  console.log(
    `${given.name}: ${gainDb.toFixed(4)} dB${isProven ? ", proven" : ""}${faults.map((fault) => `; FAILED: ${fault}`).join("")}`,
  );
  return faults.length === 0;
}

function table(cases: readonly CircuitCase[]): void {
  const ladders = benchmarkCases(data).map((given) =>
    runSearch(given, ["--parts", kitFolder, "--max-parts", "4"]),
  );
  const unit = median(ladders.map(({ processorSeconds }) => processorSeconds));
  heading(
    `Processor time, against ${unit.toFixed(2)} s for a four-part optimize`,
    "Problem",
    "Best known, dB",
    "Worst seed, dB",
    "Best seed, dB",
    "Ratio",
    "MB",
    "Evolution, dB",
    "Ratio",
  );
  for (const given of cases) {
    const runs = Array.from({ length: Number(values.seeds) }, (_, i) => run(given, i + 1)).sort(
      (a, b) => a.gainDb - b.gainDb,
    );
    const { design, isProven } = runs[0];
    const spec = given.flags[given.flags.indexOf("--parts") + 1];
    const isPlain = !values["no-evolution"] && !design.problem.circuit?.isolation;
    const evolved = isPlain
      ? runEvolution(design.problem, builtInKit(spec)?.parts ?? readKit(spec))
      : undefined;
    row(
      given.name + (isProven ? ", proven" : ""),
      ...[given.bestDb, runs[0].gainDb, runs[runs.length - 1].gainDb].map(
        (gainDb) => gainDb?.toFixed(3) ?? "",
      ),
      (median(runs.map(({ processorSeconds }) => processorSeconds)) / unit).toFixed(1),
      Math.max(...runs.map(({ peakMegabytes }) => peakMegabytes)).toFixed(0),
      evolved?.gainDb.toFixed(3) ?? "",
      evolved ? (evolved.seconds / unit).toFixed(1) : "",
    );
  }
}

const folder = mkdtempSync(join(tmpdir(), "dualmatch-"));
try {
  const cases = [...listedCases(data), ...modelledCases(folder, kitFolder)].filter(
    ({ name, bestDb }) => new RegExp(values.only).test(name) && (!values.check || bestDb || name === CHECKED),
  );
  if (values.check) process.exitCode = cases.length > 0 && cases.map(check).every(Boolean) ? 0 : 1;
  else table(cases);
} finally {
  rmSync(folder, { recursive: true });
}
