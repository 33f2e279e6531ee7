import type { Problem } from "@dualmatch/core";
import {
  type OptimizeOptions,
  type OptimizeResult,
  optimize,
  type Progress,
  parseLayout,
} from "@dualmatch/optimize";
import type { DesignOutputFlags, PartsFlags, ProblemFlags, ToleranceFlags } from "../flags/groups.js";
import { openCatalogue } from "../input/catalogue.js";
import { problemFrom } from "../input/problem.js";
import { deliverDesign } from "../output/deliver-design.js";
import { warn } from "../output/terminal.js";
import { checkOutput } from "../output/write-file.js";
import { count, decibels } from "../text/figures.js";
import { optimizeTable } from "../text/optimize-table.js";

interface OptimizeFlags extends ProblemFlags, PartsFlags, ToleranceFlags, DesignOutputFlags {
  maxParts?: number;
  layout?: string;
  robust?: boolean;
  timeLimit?: number;
  threads?: number;
}

const CLEAR_LINE = "\r\x1b[K";

function showProgress({ stage, partCount, fraction, bestGainDb, elapsedSeconds }: Progress): void {
  const line = `${stage} ${count(partCount, "part")}: ${Math.floor(100 * fraction)}%, best ${decibels(bestGainDb)}, ${elapsedSeconds.toFixed(0)} s (Ctrl-C keeps the best)`;
  // A line that wraps could not be erased.
  process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
}

/** The first Ctrl-C ends the search with the best so far; a second one ends the process. */
async function searchInterruptibly(problem: Problem, options: OptimizeOptions): Promise<OptimizeResult> {
  const { isTTY } = process.stderr;
  const controller = new AbortController();
  const interrupt = (): void => controller.abort();
  process.once("SIGINT", interrupt);
  try {
    return await optimize(problem, {
      ...options,
      signal: controller.signal,
      onProgress: isTTY ? showProgress : undefined,
    });
  } finally {
    process.off("SIGINT", interrupt);
    if (isTTY) process.stderr.write(CLEAR_LINE);
  }
}

export async function runOptimize(loads: string[], flags: OptimizeFlags): Promise<void> {
  const { parts, maxParts, layout, robust, timeLimit, threads, trials, seed, out } = flags;
  const problem = await problemFrom(loads, flags);
  const catalogue = parts && openCatalogue(parts, flags);
  if (out !== undefined) checkOutput(out);
  const { design, warnings } = await searchInterruptibly(problem, {
    catalogue,
    maxParts,
    layout: layout === undefined ? undefined : parseLayout(layout),
    robust,
    timeLimitSeconds: timeLimit,
    threads,
    trials,
    seed,
  });
  warn(warnings);
  await deliverDesign(design, flags, (checked) => optimizeTable(checked, flags));
}
