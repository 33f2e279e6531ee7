import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { type Design, ladderParts } from "@dualmatch/core";
import type { Case } from "./cases.js";

export interface SearchRun {
  design: Design;
  seconds: number;
  peakMegabytes: number;
}

const COMMAND = fileURLToPath(new URL("../../../packages/cli/bin/dualmatch.js", import.meta.url));
/** Makes the process write its peak resident kilobytes, threads included, to file descriptor 3. */
const REPORT_PEAK = `data:text/javascript,import { writeSync } from "node:fs";
process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

/** The whole `dualmatch optimize` process, from start to exit. */
export function runCommand(
  { loadFile, problem }: Case,
  flags: readonly string[],
): Omit<SearchRun, "design"> & { status: number | null; stdout: string; stderr: string } {
  const bands = problem.bands.flatMap(({ lowHz, highHz }) => ["--band", `${lowHz}Hz..${highHz}Hz`]);
  const args = ["--import", REPORT_PEAK, COMMAND, "optimize", loadFile, ...bands, ...flags, "--json"];
  const start = performance.now();
  const { status, stdout, stderr, output } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - start) / 1000;
  return { status, stdout, stderr, seconds, peakMegabytes: Number(output[3]) / 1024 };
}

/** Of `repeats` runs, the one that took the median time. */
export function runSearch(given: Case, flags: readonly string[], repeats: number = 1): SearchRun {
  const runs = Array.from({ length: repeats }, () => runCommand(given, flags));
  const failed = runs.find(({ status }) => status !== 0);
  if (failed) throw new Error(`${given.name}: ${failed.stderr}`);
  const { stdout, seconds, peakMegabytes } = runs.sort((a, b) => a.seconds - b.seconds)[repeats >> 1];
  return { design: JSON.parse(stdout), seconds, peakMegabytes };
}

/** The best gain among the design's networks of at most `maxParts` parts. */
export function bestGainDb({ networks }: Design, maxParts: number = Infinity): number {
  const allowed = networks.filter(({ ladder }) => ladderParts(ladder).length <= maxParts);
  return Math.max(...allowed.map(({ worstGainDb }) => worstGainDb));
}
