import { benchVectors, measureBench } from "./bench.js";
import type { Deck } from "./deck/read-deck.js";
import type { Engine } from "./engine.js";
import { judge } from "./judge.js";
import type { Phasor } from "./phasor.js";
import { planSweeps } from "./plan-sweeps.js";
import { runSweep } from "./run-sweep.js";
import type { Verification, VerifiedPoint } from "./verification.js";

const NO_DC_SOLUTION =
  "ngspice found no DC operating point at first (a floating node or a loop of inductors); a linear network's result is unaffected";

/** Simulates a deck's circuit at exactly the frequencies that it states, and judges the result. */
export async function verifyDeck(engine: Engine, deck: Deck, signal: AbortSignal): Promise<Verification> {
  const vectors = deck.loadIndices.flatMap(benchVectors);
  const columns = new Map(vectors.map((name): [string, Phasor[]] => [name, []]));
  const warnings = new Set(deck.warnings);
  for (const frequenciesHz of planSweeps(deck.frequenciesHz)) {
    const sweep = await runSweep(engine, { circuit: deck.circuit, frequenciesHz, vectors }, signal);
    for (const [name, values] of sweep.values) columns.get(name)?.push(...values);
    for (const warning of sweep.warnings) {
      warnings.add(/singular matrix/i.test(warning) ? NO_DC_SOLUTION : `ngspice: ${warning}`);
    }
  }

  const rows = new Map(deck.frequenciesHz.map((hertz, row) => [hertz, row]));
  const points = deck.points.map(({ frequencyHz, loadIndex, gainDb }): VerifiedPoint => {
    const row = rows.get(frequencyHz) as number;
    const phasors = benchVectors(loadIndex).map((name) => (columns.get(name) as Phasor[])[row]);
    const predicted = gainDb !== undefined && { predictedGainDb: gainDb };
    return { frequencyHz, loadIndex, ...measureBench(phasors, frequencyHz), ...predicted };
  });
  return { ...judge(deck, points), engine: engine.name, warnings: [...warnings] };
}
