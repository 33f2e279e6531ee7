import type { Case } from "./cases.js";
import { bestGainDb, runSearch } from "./run-search.js";

/** The known optima are given to four decimals. */
const TOLERANCE_DB = 0.001;

/** Prints a line for each problem, and returns whether every known optimum was reached and proven. */
export function checkOptima(cases: readonly Case[], kitFolder: string): boolean {
  const verdicts = cases.map((given) => {
    const counts = Object.keys(given.optimumDb).map(Number);
    const { design } = runSearch(given, ["--parts", kitFolder, "--max-parts", String(Math.max(...counts))]);
    const faults = counts
      .filter((count) => !(Math.abs(bestGainDb(design, count) - given.optimumDb[count]) <= TOLERANCE_DB))
      .map(
        (count) =>
          `${count} parts give ${bestGainDb(design, count).toFixed(4)} dB, not ${given.optimumDb[count]}`,
      );
    if (!design.networks[0].optimal) faults.push("not proven");
    console.log(`${given.name}: ${faults.join("; ") || `reached and proven for ${counts.join(", ")} parts`}`);
    return faults.length === 0;
  });
  return verdicts.length > 0 && verdicts.every(Boolean);
}
