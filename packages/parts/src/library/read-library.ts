import { type Band, Complex, constantPort, decodeText, InputError, type Table } from "@dualmatch/core";
import {
  attempt,
  flatten,
  GROUND,
  MODEL_BAND,
  type Nodes,
  nodeGroups,
  offeredSubcircuits,
  parseNetlist,
  Solver,
  type Subcircuit,
  tabulateImpedance,
  terminalsOf,
} from "@dualmatch/core/internal";
import type { Reading } from "../vendor/gather-parts.js";
import { tabulatedPart } from "../vendor/identify-part.js";
import { statedRanges } from "./stated-range.js";

/** Several times a maker's largest family. */
const MOST_SUBCIRCUITS = 5000;

/** Whether a file has a `.subckt` line. Libraries come under many extensions. */
export function isLibrary(text: string): boolean {
  return /^[ \t]*\.subckt\s/im.test(text);
}

/** The impedance between a subcircuit's two pins, where its maker says that it holds. */
function tabulate(subcircuit: Subcircuit, stated: Partial<Band> = {}): Table {
  if (subcircuit.pins.length !== 2) throw new InputError(`it has ${subcircuit.pins.length} pins, not 2`);
  const highHz = stated.highHz ?? MODEL_BAND.highHz;
  const band = { lowHz: Math.max(stated.lowHz ?? 0, Math.min(MODEL_BAND.lowHz, highHz / 100)), highHz };
  if (band.lowHz >= highHz) throw new InputError("the frequency range in its comments is empty");

  const { elements, statements } = flatten(subcircuit, { band });
  const nodes = subcircuit.pins.map((pin) => pin.toLowerCase()) as Nodes;
  const grounded = elements.find((element) => terminalsOf(element).flat().includes(GROUND));
  if (grounded && !nodes.includes(GROUND))
    throw new InputError("it has a path to ground", { line: statements.get(grounded.name)?.line });
  const groupOf = nodeGroups(elements.flatMap(terminalsOf));
  if (groupOf(nodes[0]) !== groupOf(nodes[1])) throw new InputError("nothing joins its two pins");

  const solver = new Solver({ elements, ports: [{ name: "pins", nodes, termination: constantPort(50) }] });
  return tabulateImpedance((hertz) => {
    solver.solve(hertz);
    const { volts, amps } = solver.atPort(solver.drive(0), 0);
    return new Complex(volts).div(new Complex(amps));
  }, band);
}

/** One reading for each subcircuit of a SPICE library, but for those that are only pieces of others. */
export function libraryReadings(input: string | Uint8Array): Reading[] {
  const file = parseNetlist(input);
  const all = file.subcircuits;
  if (decodeText(input).trim() === "") throw new InputError("the file is empty");
  if (all.length === 0)
    throw new InputError("it has no .subckt in plain text: an encrypted library cannot be read");
  if (all.length > MOST_SUBCIRCUITS) throw new InputError(`it has over ${MOST_SUBCIRCUITS} subcircuits`);
  const rangeOf = statedRanges(file);
  const firsts = new Map(all.toReversed().map((subcircuit) => [subcircuit.name.toLowerCase(), subcircuit]));
  return offeredSubcircuits(file).map((subcircuit) => ({
    label: subcircuit.name,
    result: attempt(() => {
      const { name, head } = subcircuit;
      if (firsts.get(name.toLowerCase()) !== subcircuit)
        throw new InputError("it is defined again here, and SPICE keeps the first", { line: head?.line });
      return tabulatedPart({ ...tabulate(subcircuit, rangeOf(subcircuit)), modelled: true }, { name });
    }),
  }));
}
