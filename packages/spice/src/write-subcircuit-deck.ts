import { checkProblem, type Goal, InputError, type Problem, quote, scoredFrequencies } from "@dualmatch/core";
import { assembleDeck, PORT_SUBCIRCUIT } from "./deck/assemble-deck.js";
import { plotSweep } from "./deck/plot-sweep.js";
import { type Definition, readSubcircuits, type SubcircuitFile } from "./deck/read-subcircuits.js";

export interface SubcircuitDeckOptions {
  /** Which `.subckt` is the network. Default: the one that no other uses, or of several the one named `match`. */
  name?: string;
  /** The deck's first line. Default `dualmatch test bench for NAME`. */
  title?: string;
}

const DEFAULT_GOAL: Goal = { minReturnLossDb: 10 };

function chooseNetwork({ definitions, used }: SubcircuitFile, name: string | undefined): Definition {
  if (definitions.length === 0) throw new InputError("there is no .subckt in the file");
  const outermost = definitions.filter((each) => !used.has(each.name.toLowerCase()));
  if (name === undefined && outermost.length === 1) return outermost[0];
  const wanted = (name ?? "match").toLowerCase();
  const found = definitions.find((each) => each.name.toLowerCase() === wanted);
  if (found) return found;
  const cause =
    name === undefined ? "say which .subckt is the network" : `there is no .subckt ${quote(name)}`;
  const names = definitions.map((each) => each.name).join(", ");
  throw new InputError(`${cause}: the file has ${quote(names)}`, { option: "name" });
}

/**
 * A deck that tests a user's own `.subckt` against a problem. Its pins are source, load and, optionally,
 * ground. The deck carries the problem's goal (by default 10 dB return loss) and no prediction.
 */
export function writeSubcircuitDeck(
  subcircuit: string | Uint8Array,
  problem: Problem,
  options: SubcircuitDeckOptions = {},
): string {
  checkProblem(problem);
  const file = readSubcircuits(subcircuit);
  const reserved = file.definitions.find(({ name }) => PORT_SUBCIRCUIT.test(name));
  if (reserved) throw new InputError(`rename .subckt ${quote(reserved.name)}: the test bench uses that name`);
  const { name, pins } = chooseNetwork(file, options.name);
  if (pins !== 2 && pins !== 3) {
    throw new InputError(
      `.subckt ${quote(name)} has ${pins} pins: it needs source, load and optionally ground`,
    );
  }
  const scoredHz = scoredFrequencies(problem);
  const hasGoal = (problem.goal?.minGainDb ?? problem.goal?.minReturnLossDb) !== undefined;
  return assembleDeck({
    title: options.title ?? `dualmatch test bench for ${name}`,
    problem,
    sweep: { ...plotSweep(problem, []), scoredHz },
    network: { name, grounded: pins === 3, lines: file.lines },
    claims: {
      goal: hasGoal ? { ...problem.goal } : DEFAULT_GOAL,
      points: problem.loads.flatMap((_, loadIndex) =>
        scoredHz.map((frequencyHz) => ({ loadIndex, frequencyHz })),
      ),
    },
  });
}
