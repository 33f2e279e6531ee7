import type { Part, TableModel } from "@dualmatch/core";
import { comment } from "../netlist/comment.js";
import type { Circuit } from "../netlist/element.js";
import { spiceNumber } from "../netlist/spice-number.js";
import { type Coverage, PER_GIGAHERTZ, quadratureLines, tableLines } from "./table-lines.js";

/** −C in series with the table: V = jI/(ωC). */
function lessCapacitance(farads: number): string[] {
  return [
    "Vi p s 0",
    "Hi i 0 Vi 1",
    ...quadratureLines("i", "ji"),
    `Bless s t V=v(ji)*${PER_GIGAHERTZ}/(6.283185307179586*max(hertz,1)*${spiceNumber(farads)})`,
  ];
}

/** −L across the table: I = jV/(ωL). */
function lessInductance(henries: number): string[] {
  return [
    "Ev u 0 p n 1",
    ...quadratureLines("u", "ju"),
    `Bless p n I=v(ju)*${PER_GIGAHERTZ}/(6.283185307179586*max(hertz,1)*${spiceNumber(henries)})`,
  ];
}

/**
 * An ideal part of the stated value, with a subcircuit for the table less its nominal ideal part.
 * Together they are the table, and editing the value in the deck moves the part as it would in core.
 */
export function tabulatedPart(
  reference: string,
  { kind, value, model }: Part & { model: TableModel },
  coverage: Coverage,
): { circuit: Circuit; subcircuit: string[] } {
  const name = `parasitics_${reference.toLowerCase()}`;
  const pair: Circuit[] = [
    { name: reference, value: spiceNumber(value) },
    { name: `X${reference}`, value: name },
  ];
  return {
    circuit: kind === "C" ? { series: pair } : { parallel: pair },
    subcircuit: [
      "",
      comment(
        `Loss and self-resonance of ${reference}: its table, from which Bless takes the nominal ideal part`,
      ),
      `.subckt ${name} p n`,
      ...(kind === "C" ? lessCapacitance(model.nominalValue) : lessInductance(model.nominalValue)),
      ...tableLines(model, { from: kind === "C" ? "t" : "p", to: "n" }, coverage),
      `.ends ${name}`,
    ],
  };
}
