import {
  Complex,
  constantPort,
  createProblem,
  ladderParts,
  type Network,
  type NetworkType,
  NoNetworkError,
  type Port,
  type Problem,
  solve,
  type Topology,
  typedPort,
} from "@dualmatch/core";
import type { Case } from "./case.js";
import { antennaImpedance, evenSweep, tabulate } from "./models.js";

/** What the simulator must find of an exact network. `solve` promises 100 dB. */
export const EXACT_GOAL = { minReturnLossDb: 90 };

const RANDOM_PROBLEMS = 240;
const TYPES: NetworkType[] = ["series-shunt", "shunt-series", "t", "pi"];
const TOPOLOGIES: Topology[] = ["crlh", "dcrlh", "series", "parallel"];
const PORT_KINDS = ["50 Ω", "complex", "typed", "tabulated"] as const;

type PortKind = (typeof PORT_KINDS)[number];
type Uniform = (low: number, high: number) => number;

/** Park and Miller's generator. */
function seededUniform(seed: number): Uniform {
  let state = seed;
  return (low, high) => {
    state = (state * 48271) % 2147483647;
    return low + ((high - low) * state) / 2147483647;
  };
}

/** Even over the Smith chart, out to |Γ| = 0.95. */
function randomImpedance(uniform: Uniform): Complex {
  const gamma = new Complex({ abs: 0.95 * Math.sqrt(uniform(0, 1)), arg: uniform(0, 2 * Math.PI) });
  return gamma.add(1).div(Complex.ONE.sub(gamma)).mul(50);
}

function randomPort(kind: PortKind, frequenciesHz: number[], uniform: Uniform): Port {
  if (kind === "50 Ω") return constantPort(50);
  if (kind === "complex") return constantPort(randomImpedance(uniform));
  if (kind === "typed")
    return typedPort(frequenciesHz.map((at) => ({ at, impedance: randomImpedance(uniform) })));
  const modes = frequenciesHz.map((hertz) => ({
    hertz: hertz * uniform(0.8, 1.2),
    ohms: uniform(5, 120),
    q: uniform(1, 12),
  }));
  const sweep = evenSweep(0.7 * frequenciesHz[0], 1.3 * frequenciesHz[1], Math.floor(uniform(20, 120)));
  return tabulate(sweep, uniform(0, 1) < 0.25 ? 75 : 50, (hertz) => antennaImpedance(modes, hertz));
}

/** The lower frequency is 3 MHz to 6 GHz, and the upper 1.02 to 10 times that. */
function randomProblem(source: PortKind, load: PortKind, uniform: Uniform): Problem {
  const logUniform = (low: number, high: number): number => low * (high / low) ** uniform(0, 1);
  const lowHz = logUniform(3e6, 6e9);
  const bands = [lowHz, lowHz * logUniform(1.02, 10)];
  return createProblem({
    source: randomPort(source, bands, uniform),
    load: randomPort(load, bands, uniform),
    bands,
    goal: EXACT_GOAL,
  });
}

/** Every pairing of source and load kinds in turn. Every other round takes any network, not the best. */
export function randomCases(seed: number): Case[] {
  const uniform = seededUniform(seed);
  const pairings = PORT_KINDS.flatMap((source) => PORT_KINDS.slice(1).map((load) => [source, load]));
  return Array.from({ length: RANDOM_PROBLEMS }, (_, i) => {
    const [source, load] = pairings[i % pairings.length];
    const problem = randomProblem(source, load, uniform);
    const { networks } = solve(problem);
    const pick = Math.floor(i / pairings.length) % 2 === 0 ? 0 : Math.floor(uniform(0, networks.length));
    return { name: `random ${i + 1} (${source} source, ${load} load)`, problem, network: networks[pick] };
  });
}

/** A network with every part of its form present, if there is one. */
function fullNetwork(problem: Problem, type: NetworkType, topology: Topology): Network | undefined {
  const parts = type === "t" || type === "pi" ? 6 : 4;
  try {
    const { networks } = solve(problem, { types: [type], topology });
    return networks.find(({ ladder }) => ladderParts(ladder).length >= parts);
  } catch (error) {
    if (error instanceof NoNetworkError) return undefined;
    throw error;
  }
}

/** Each of the four types in each of the four topologies, on the first random load that has one. */
export function topologyCases(seed: number): Case[] {
  const uniform = seededUniform(seed);
  const find = (type: NetworkType, topology: Topology): Case => {
    for (let tries = 0; tries < 500; tries++) {
      const problem = randomProblem("50 Ω", "typed", uniform);
      const network = fullNetwork(problem, type, topology);
      if (network) return { name: `${type} ${topology}`, problem, network };
    }
    throw new Error(`no random load had a ${type} ${topology} network`);
  };
  return TYPES.flatMap((type) => TOPOLOGIES.map((topology) => find(type, topology)));
}

/** Loads that need fewer than four parts. */
export function degenerateCases(): Case[] {
  const bands = [1e9, 2e9];
  const loads: Record<string, (hertz: number) => Complex> = {
    "matched load": () => new Complex(50, 0),
    "50 Ω behind a capacitor": (hertz) => new Complex(50, -80e9 / hertz),
    "50 Ω across an inductor": (hertz) => new Complex(0.02, -3e7 / hertz).inverse(),
  };
  return Object.entries(loads).map(([name, impedance]) => {
    const load = typedPort(bands.map((at) => ({ at, impedance: impedance(at) })));
    const problem = createProblem({ load, bands, goal: EXACT_GOAL });
    return { name, problem, network: solve(problem).networks[0] };
  });
}
