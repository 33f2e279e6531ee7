import type { Amplifier } from "../amplifier/amplifier.js";
import type { Pad, PlacedLadder } from "../circuit/place.js";
import type { Fitting } from "../circuit-job/circuit-problem.js";
import { InputError } from "../errors.js";
import type { Band } from "../model/band.js";
import { hasFixedCircuits } from "../model/board.js";
import type { DeviceCheck } from "../model/device.js";
import { type Ladder, ladderParts } from "../model/ladder.js";
import { isReactive } from "../model/part-kinds.js";
import type { Pair } from "../model/phasor.js";
import type { Problem } from "../model/problem.js";
import type { Goal, RequirementCheck } from "../model/requirements.js";
import type { Yield } from "../model/yield.js";
import type { PartStress } from "../objective/stress.js";
import type { Tuning } from "./tuning.js";

/** The order of a closed-form network's branches, from the source. T and π have two stages. */
export type NetworkType = "series-shunt" | "shunt-series" | "t" | "pi";

/** Which resonator each branch of a stage is: Figures 5 to 8 of Moon and Myung. */
export type Topology = "crlh" | "dcrlh" | "series" | "parallel";

/** Where an exact network came from. */
export interface ClosedForm {
  type: NetworkType;
  /** One for each stage, from the source. */
  topologies: Topology[];
  /** T and π: the impedance looking into the load-side stage, at the lower then the upper frequency. */
  midpointOhms?: Pair[];
  /** Whether every value can be bought as a chip part that works at the upper frequency. */
  buildable: boolean;
}

/** The unbroken span around a frequency within which the return loss is at least `returnLossDb`. */
export interface Bandwidth {
  frequencyHz: number;
  returnLossDb: number;
  lowHz: number;
  highHz: number;
  /** An edge is where the data or the search (an octave each way) ended: the true span is wider. */
  truncated: boolean;
}

/** What part tolerances do to a network. Parts are counted in the order of `ladderParts`. */
export interface ToleranceAnalysis extends Yield {
  goal: Goal;
  /** The worst combination of parts at their limits: −1 is low, 1 is high, 0 has no tolerance. */
  worstCorner: { gainDb: number; signs: number[]; scoreDb?: number };
  /** Worst in-band gain lost, in dB, when each part alone is at the worse of its limits. */
  sensitivitiesDb: number[];
}

export interface Network {
  ladder: Ladder;
  /** Lowest transducer gain over the scored frequencies, the loads and the board's states. */
  worstGainDb: number;
  /** With targets or an efficiency: the lowest of gain plus efficiency less target, which is what ranks. */
  scoreDb?: number;
  /** In a design with no board: the worst gain on a typical one. */
  typicalBoardGainDb?: number;
  /** The search proved that no network with this many parts or fewer is more than 0.01 dB better. */
  optimal?: boolean;
  /** Present on exact networks. */
  closedForm?: ClosedForm;
  /** Exact networks: one for each design frequency. */
  bandwidths?: Bandwidth[];
  /** An exact network rebuilt from a catalogue's parts. */
  realized?: { ladder: Ladder; worstGainDb: number; scoreDb?: number; typicalBoardGainDb?: number };
  /** The fixed board's pads, from source to load. */
  pads?: Pad[];
  /** A measured in-band point, between the scored ones, at which the gain is below `worstGainDb`. */
  dip?: { frequencyHz: number; gainDb: number };
  tolerance?: ToleranceAnalysis;
  deviceCheck?: DeviceCheck;
  /** How it stands against each of the problem's requirements. */
  requirements?: RequirementCheck[];
  /** At the stated power, in the order of `ladderParts`. */
  stress?: PartStress[];
}

/** Where one feed's available power goes, at the scored point of one band where its gain is worst. The shares add up to 1. */
export interface PowerSplit {
  band: Band;
  frequencyHz: number;
  gainDb: number;
  /** At any scored point of the band, which may be another. */
  worstReturnLossDb: number;
  /** To the loads; or kept by the antenna, which radiates it if it is lossless. */
  delivered: number;
  /** With an efficiency: the part of `delivered` that is radiated. */
  radiated?: number;
  reflected: number;
  /** Into each feed's source. */
  coupled: number[];
  /** By element, fixed or chosen. */
  heat: { name: string; share: number }[];
  /** Lost in lines, or sent back to a balanced source in common mode. */
  elsewhere: number;
}

/** One answer to a circuit's problem. Its parts are counted in the order of `fittedParts`. */
export interface Solution
  extends Fitting,
    Pick<Network, "worstGainDb" | "scoreDb" | "dip" | "tolerance" | "requirements" | "stress"> {
  feeds: (PlacedLadder & { bands?: PowerSplit[] })[];
  /** The search proved that nothing within the problem's limits is more than 0.01 dB better. */
  optimal?: boolean;
}

/** How a catalogue search went. It holds no timings, so that the same input gives the same file. */
export interface SearchSummary {
  /** Name of the catalogue. */
  catalogue: string;
  /** Parts that were usable in the bands. */
  catalogueSize: number;
  maxParts: number;
  /** The search is proven for every part count up to this one. */
  provenParts: number;
  /** Networks are ranked by nominal gain, or by their worst tolerance corner. */
  ranking: "nominal" | "robust";
  /** What the requirements cost in gain, as a sentence. */
  requirementCost?: string;
  /** What limits a poor match, in sentences: the same search with lossless parts, and each band alone. */
  limits?: string;
  /** Why the search ended before it had finished. */
  stopped?: "time-limit" | "aborted";
}

/** Plain data throughout: this is the design file, and it crosses to workers as it is. */
export interface Design {
  /** The lowest whose readers would get nothing wrong by ignoring what they do not know. */
  version: 1 | 2 | 3;
  problem: Problem;
  /** Best first. An amplifier's design has none, and nor has a circuit's. */
  networks: Network[];
  /** Where the problem is an amplifier's: most gain first. */
  amplifiers?: Amplifier[];
  /** Where the problem is a circuit's: best first. */
  solutions?: Solution[];
  /** What to build, counted from 1. Absent if nothing is safe to solder: see `withStar`. */
  recommended?: number;
  search?: SearchSummary;
  /** The sweeps that the board and the load were fitted to. */
  tuning?: Tuning;
}

/** The lowest format version that holds this content. */
function designVersion({ problem, networks, tuning }: Omit<Design, "version">): Design["version"] {
  if (tuning?.sweeps.some(({ bare }) => bare)) return 3;
  if (problem.circuit || [problem.board, problem.deembedding?.board].some(hasFixedCircuits)) return 3;
  const { minGainDb, emitterHenries, bias, partNumber, footprint, pins } = problem.amplifier ?? {};
  if ([minGainDb, emitterHenries, bias, partNumber, footprint, pins].some((value) => value !== undefined))
    return 3;
  const hasResistor = networks.some(({ ladder }) => !ladderParts(ladder).every(isReactive));
  return problem.board || problem.requirements || problem.efficiency || problem.amplifier || hasResistor
    ? 2
    : 1;
}

/** The content with its version. Any version that it had is replaced. */
export function createDesign(content: Omit<Design, "version">): Design {
  const { version: _earlier, ...rest }: Partial<Design> & typeof content = content;
  return { version: designVersion(content), ...rest };
}

export interface PickOptions {
  /** Which network, counted from 1. Default 1, the best. */
  pick?: number;
}

export function picked<T>(offers: readonly T[], noun: string, { pick = 1 }: PickOptions = {}): T {
  if (offers[pick - 1]) return offers[pick - 1];
  throw new InputError(`there is no ${noun} ${pick}: the design has ${offers.length}`);
}

export function pickNetwork({ networks, amplifiers, solutions }: Design, options: PickOptions = {}): Network {
  if (solutions) throw new InputError("this design is a whole circuit, and has no single network");
  if (amplifiers) throw new InputError("this design is a whole amplifier, and has no single network");
  return picked(networks, "network", options);
}

export function pickSolution({ solutions = [] }: Design, options: PickOptions = {}): Solution {
  return picked(solutions, "solution", options);
}

const EXACT_RETURN_LOSS_DB = 40;
const GAIN_MARGIN_DB = 0.5;

/** The user's own goal, which a required return loss is part of. Undefined if they stated none. */
export function statedGoal({ goal, requirements }: Problem): Goal | undefined {
  const required = requirements?.minReturnLossDb;
  if (required !== undefined)
    return { ...goal, minReturnLossDb: Math.max(required, goal?.minReturnLossDb ?? required) };
  return (goal?.minGainDb ?? goal?.minReturnLossDb) === undefined ? undefined : { ...goal };
}

/**
 * The user's goal if there is one. Otherwise one that shows only that a simulation or a built board agrees
 * with the design: 40 dB return loss for an exact network, and for any other a gain within 0.5 dB of its
 * recorded worst.
 */
export function goalFor(problem: Problem, network: Pick<Network, "worstGainDb" | "closedForm">): Goal {
  const stated = statedGoal(problem);
  if (stated) return stated;
  if (network.closedForm && !problem.board) return { minReturnLossDb: EXACT_RETURN_LOSS_DB };
  return { minGainDb: Math.round((network.worstGainDb - GAIN_MARGIN_DB) * 100) / 100 };
}
