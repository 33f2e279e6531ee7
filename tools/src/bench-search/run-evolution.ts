import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import {
  type Branch,
  evaluate,
  type Part,
  type Problem,
  partImpedance,
  portImpedance,
  scoredFrequencies,
} from "@dualmatch/core";

interface Evolved {
  /** Parts are indices into the kit. */
  ladder: (Omit<Branch, "parts"> & { parts: number[] })[];
  seconds: number;
}

const SCRIPT = fileURLToPath(new URL("evolve.py", import.meta.url));
/** Debian's, which has python3-scipy. */
const PYTHON = process.env.PYTHON ?? "/usr/bin/python3";

/** SciPy's differential evolution and rounding. Its ladder is scored by core, as the search's is. */
export function runEvolution(
  problem: Problem,
  kit: readonly Part[],
  maxParts: number,
): { gainDb: number; seconds: number } {
  const frequencies = scoredFrequencies(problem);
  const input = JSON.stringify({
    maxParts,
    source: frequencies.map((hertz) => portImpedance(problem.source, hertz).toVector()),
    load: frequencies.map((hertz) => portImpedance(problem.loads[0], hertz).toVector()),
    parts: kit.map((part) => ({
      kind: part.kind,
      value: part.value,
      ohms: frequencies.map((hertz) => partImpedance(part, hertz).toVector()),
    })),
  });
  const { ladder, seconds }: Evolved = JSON.parse(
    execFileSync(PYTHON, [SCRIPT], { input, encoding: "utf8" }),
  );
  const built = ladder.map((branch) => ({ ...branch, parts: branch.parts.map((index) => kit[index]) }));
  return { gainDb: evaluate(problem, built).worstGainDb, seconds };
}
