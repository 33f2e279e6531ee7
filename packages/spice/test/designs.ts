import {
  Complex,
  constantPort,
  createProblem,
  type Design,
  evaluate,
  type Ladder,
  type Network,
  type Pair,
  type Problem,
  type Table,
} from "@dualmatch/core";

export const BANDS = [
  { lowHz: 791e6, highHz: 861e6 },
  { lowHz: 1710e6, highHz: 1880e6 },
];

export const PROBLEM = createProblem({ load: constantPort({ re: 20, im: -30 }), bands: BANDS });

export function designOf(ladder: Ladder, problem: Problem = PROBLEM, more: Partial<Network> = {}): Design {
  return {
    version: 1,
    problem,
    networks: [{ ladder, worstGainDb: evaluate(problem, ladder).worstGainDb, ...more }],
  };
}

/** An impedance, given against ω, tabulated from 500 MHz to 3 GHz. */
export function tabulate(
  impedance: (omega: number) => Complex,
  rows: number,
  referenceOhms = 50,
): Table & { kind: "table" } {
  const frequenciesHz = Array.from({ length: rows }, (_, i) => 5e8 + (2.5e9 * i) / (rows - 1));
  const reflection = frequenciesHz.map((hertz): Pair => {
    const ohms = impedance(2 * Math.PI * hertz);
    const { re, im } = ohms.sub(referenceOhms).div(ohms.add(referenceOhms));
    return [re, im];
  });
  return { kind: "table", referenceOhms, frequenciesHz, reflection };
}

/** A modelled antenna: a series resonator at 1.2 GHz. */
export function antenna(omega: number): Complex {
  return new Complex(18, omega * 8e-9 - 1 / (omega * 2.2e-12));
}

/** The lines of a netlist that are neither blank nor comments. */
export function cards(text: string): string[] {
  return text.split("\n").filter((line) => !/^(\*|$)/.test(line));
}
