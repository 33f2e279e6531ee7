import type { Engine } from "./engine.js";
import { failure, isFatal, warningsIn } from "./messages.js";
import type { Phasor } from "./phasor.js";

export interface Sweep {
  circuit: string;
  /** Evenly spaced: one, or three and more. */
  frequenciesHz: readonly number[];
  vectors: readonly string[];
}

/** Allows for the rounding in ngspice's own stepping. */
const FREQUENCY_SLACK = 1e-12;

/**
 * One AC analysis. An engine may answer a bad netlist with the previous result, a plot of constants or NaN,
 * so the answer must carry this run's own title, the frequencies asked for, and finite values.
 */
export async function runSweep(
  engine: Engine,
  { circuit, frequenciesHz, vectors }: Sweep,
  signal: AbortSignal,
): Promise<{ values: Map<string, Phasor[]>; warnings: string[] }> {
  const title = `dualmatch-${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;
  const analysis = `.ac lin ${frequenciesHz.length} ${frequenciesHz[0]} ${frequenciesHz.at(-1)}`;
  const netlist = [title, circuit, ...vectors.map((name) => `.save ${name}`), analysis, ".end\n"].join("\n");
  const { header, vectors: values, messages } = await engine.simulate(netlist, signal);

  if (messages.some(isFatal)) throw failure("ngspice failed", messages);
  if (!/^Plotname: AC Analysis/m.test(header)) throw failure("ngspice ran no AC analysis", messages);
  if (!header.includes(title)) throw failure("ngspice returned the result of another deck", messages);
  for (const name of ["frequency", ...vectors]) {
    const vector = values.get(name) ?? [];
    if (vector.length !== frequenciesHz.length) {
      throw failure(
        `ngspice returned ${vector.length} of ${frequenciesHz.length} points for ${name}`,
        messages,
      );
    }
    if (!vector.flat().every(Number.isFinite)) throw failure(`${name} is not a finite number`, messages);
  }
  values.get("frequency")?.forEach(([hertz], i) => {
    if (Math.abs(hertz / frequenciesHz[i] - 1) > FREQUENCY_SLACK) {
      throw failure(`ngspice simulated ${hertz} Hz in place of ${frequenciesHz[i]} Hz`, messages);
    }
  });
  return { values, warnings: warningsIn(messages) };
}
