import { designCircuit } from "@dualmatch/optimize/internal";
import { checkDesign, type DesignResult } from "../design/check-design.js";
import { readOptions } from "../options/read-options.js";
import { openCatalogue } from "../parts/catalogue.js";
import { layoutKit } from "../parts/layout-kit.js";
import { CIRCUIT_OPTIONS, type CircuitOptions } from "./options.js";
import { poseCircuit } from "./pose-circuit.js";

/**
 * `dualmatch circuit`: from an N-port or a netlist to the best ladder at each feed and part at each site, checked. If
 * nothing that was found meets the limits, the nearest is given, and its `requirements` say what it misses.
 */
export async function circuit(options: CircuitOptions): Promise<DesignResult> {
  const [values, log] = readOptions(CIRCUIT_OPTIONS, options);
  const resistors = values.sites?.some(({ value }) => /(^|[.=])r[^.]*$/i.test(value));
  const named = openCatalogue(values, log, { resistors });
  const problem = await poseCircuit(values, named, log);
  const pcb = problem.circuit?.pcb;
  const catalogue = named ?? (pcb && layoutKit(pcb, problem.bands, resistors));
  const { robust, timeLimit: timeLimitSeconds, threads, trials, seed, signal, onProgress } = values;
  const search = { catalogue, robust, timeLimitSeconds, threads, trials, seed, signal, onProgress };
  const { design, warnings } = await designCircuit(problem, search);
  log.warn(warnings);
  return checkDesign(design, values.pick, log);
}
