import {
  Complex,
  createProblem,
  type Design,
  evaluate,
  type Ladder,
  type Network,
  type Problem,
  parseLadder,
  type TablePort,
} from "@dualmatch/core";

/** A series RLC, tabulated from 0.5 to 3 GHz. */
export function resonantLoad(name: string, ohms = 20): TablePort {
  const frequenciesHz = Array.from({ length: 251 }, (_, i) => 0.5e9 + i * 1e7);
  const reflection = frequenciesHz.map((hertz): [number, number] => {
    const omega = 2 * Math.PI * hertz;
    const z = new Complex(ohms, omega * 6e-9 - 1 / (omega * 2e-12));
    const { re, im } = z.sub(50).div(z.add(50));
    return [re, im];
  });
  return { kind: "table", name, referenceOhms: 50, frequenciesHz, reflection };
}

export const BANDS = [
  { lowHz: 0.9e9, highHz: 0.96e9 },
  { lowHz: 1.8e9, highHz: 1.9e9 },
];

/** Lossy parts of ±5%. */
export function realLadder(text: string): Ladder {
  return parseLadder(text).map((branch) => ({
    ...branch,
    parts: branch.parts.map((part) => ({ ...part, tolerance: 0.05, model: { kind: "lumped", q: 40 } })),
  }));
}

export function designOf(problem: Problem, ladder: Ladder, fields: Partial<Network> = {}): Design {
  const { worstGainDb } = evaluate(problem, ladder);
  return { version: 1, problem, networks: [{ ladder, worstGainDb, ...fields }] };
}

export const PROBLEM = createProblem({ load: resonantLoad("antenna.s1p"), bands: BANDS });
export const LADDER = realLadder("shunt 8.2nH || 1.8pF, series 3.3nH || 4.7pF, shunt 22nH + 10pF");

/** The visible text of SVG or HTML, one string for each run of it. */
export function texts(markup: string): string[] {
  return [...markup.matchAll(/>([^<]+)</g)].map((match) => match[1]);
}

/** The corners of each polyline that carries `data-trace` with this role. */
export function traces(svg: string, role: string): number[][][] {
  return [...svg.matchAll(new RegExp(`<path d="M([^"]*)"[^>]*data-trace="${role}"`, "g"))].map((match) =>
    match[1].split("L").map((pair) => pair.split(" ").map(Number)),
  );
}
