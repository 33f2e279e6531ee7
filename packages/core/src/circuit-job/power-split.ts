// Where the power that a feed has available goes.
import { powerToDb, returnLossOf } from "../analysis/response.js";
import type { Verdict } from "../assess/assess.js";
import { reflectionAt } from "../circuit/port-figures.js";
import { Solver } from "../circuit/solver.js";
import type { PowerSplit } from "../design/design.js";
import type { Problem } from "../model/problem.js";
import { efficiencyDb } from "../objective/samples.js";
import { circuitOf } from "./fitted-circuit.js";

/** A share below this is rounding, or a lossless element's. */
const LEAST_SHARE = 1e-9;

/** At the point where a verdict found the gain to be worst. */
export function powerSplit(
  problem: Problem,
  { span, frequencyHz }: Verdict,
): Omit<PowerSplit, "worstReturnLossDb"> {
  const { feeds, radiators } = circuitOf(problem);
  const { circuit, band, from, to } = span;
  const solver = new Solver(circuit);
  solver.solve(frequencyHz);
  const x = solver.drive(from);
  const reflected = 10 ** (-returnLossOf(reflectionAt(solver, from)) / 10);
  const coupled = feeds.map((_, feed) => (feed === from ? 0 : solver.portWatts(x, feed)));
  let delivered = to.reduce((sum, port) => sum + solver.portWatts(x, port), 0);
  const windings = circuit.elements.flatMap((one) => (one.kind === "coupling" ? one.inductors : []));
  const heat = new Map<string, number>();
  circuit.elements.forEach((element, index) => {
    // A coupled winding is ideal: the power that it takes goes to the other.
    if ((element.kind !== "part" && element.kind !== "block") || windings.includes(element.name)) return;
    const watts = solver.elementWatts(x, index);
    // A subcircuit is one part, whatever its model has inside.
    const name =
      element.kind === "part" && element.chosen !== undefined ? element.name : element.name.split(".")[0];
    if (radiators.includes(element.name)) delivered += watts;
    else heat.set(name, (heat.get(name) ?? 0) + watts);
  });
  const rest = [reflected, delivered, ...coupled, ...heat.values()].reduce((left, share) => left - share, 1);
  const { efficiency = problem.efficiency } = feeds[from];
  return {
    band,
    frequencyHz,
    gainDb: powerToDb(delivered),
    delivered,
    ...(efficiency && { radiated: delivered * 10 ** (efficiencyDb(efficiency, frequencyHz) / 10) }),
    reflected,
    coupled,
    heat: [...heat].flatMap(([name, share]) => (Math.abs(share) > LEAST_SHARE ? { name, share } : [])),
    elsewhere: Math.abs(rest) > LEAST_SHARE ? rest : 0,
  };
}
