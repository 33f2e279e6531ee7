import type { Card } from "./deck/split-deck.js";
import type { Engine, EngineOutput } from "./engine.js";
import { failure, isFatal, SimulationError, warningsIn } from "./errors.js";
import type { Phasor } from "./phasor.js";

export interface Sweep {
  circuit: readonly Card[];
  /** Evenly spaced: one, or three and more. */
  frequenciesHz: readonly number[];
  vectors: readonly string[];
  /** The output and the generator of a noise analysis. Default: an AC analysis. */
  noise?: string;
}

interface SweepResult {
  values: Map<string, Phasor[]>;
  warnings: string[];
}

/** Allows for the rounding in ngspice's own stepping. */
const FREQUENCY_SLACK = 1e-12;

/**
 * One analysis. An engine may answer a bad netlist with the previous result, a plot of constants or NaN,
 * so the answer must carry this run's own title, the frequencies asked for, and finite values.
 */
export async function runSweep(
  engine: Engine,
  { circuit, frequenciesHz, vectors, noise }: Sweep,
  signal: AbortSignal,
): Promise<SweepResult> {
  const title = `dualmatch-${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;
  const analysis = `${noise ? `.noise ${noise}` : ".ac"} lin ${frequenciesHz.length} ${frequenciesHz[0]} ${frequenciesHz.at(-1)}`;
  const saves = noise ? [] : vectors.map((name) => `.save ${name}`);
  const netlist = [title, ...circuit.map(({ text }) => text), ...saves, analysis, ".end\n"].join("\n");
  try {
    return checked(await engine.simulate(netlist, signal), title, { frequenciesHz, vectors, noise });
  } catch (error) {
    throw error instanceof SimulationError ? citingSource(error, circuit) : error;
  }
}

/** ngspice counts the lines of the netlist that it was given, which no user has seen. */
function citingSource(error: SimulationError, circuit: readonly Card[]): SimulationError {
  const message = error.message.replace(/\b(?:Netlist )?line (?:no\. )?(\d+)/gi, (whole, number) => {
    const card = circuit[Number(number) - 2];
    return card ? `line ${card.line}` : whole;
  });
  return message === error.message ? error : new SimulationError(message);
}

function checked(
  { header, vectors: values, messages }: EngineOutput,
  title: string,
  { frequenciesHz, vectors, noise }: Omit<Sweep, "circuit">,
): SweepResult {
  if (messages.some(isFatal)) throw failure("ngspice failed", messages);
  if (!header.includes(`Plotname: ${noise ? "Noise Spectral Density" : "AC Analysis"}`)) {
    throw failure(`ngspice ran no ${noise ? "noise" : "AC"} analysis`, messages);
  }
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
