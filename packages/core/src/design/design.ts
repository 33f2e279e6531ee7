import { InputError } from "../errors.js";
import type { DeviceCheck } from "../model/device.js";
import type { Ladder, Placement } from "../model/ladder.js";
import type { Pair } from "../model/phasor.js";
import type { Goal, Problem } from "../model/problem.js";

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

/** A place for one part on a fixed board. */
export interface Pad {
  placement: Placement;
  /** Index into the ladder. Without one, a series pad takes a 0 Ω link and a shunt pad stays empty. */
  branchIndex?: number;
}

/** What part tolerances do to a network. Parts are counted in the order of `ladderParts`. */
export interface ToleranceAnalysis {
  goal: Goal;
  trials: number;
  seed: number;
  /** Fraction of trials that meet the goal. */
  yield: number;
  /** 95% Wilson interval of the yield. */
  yieldInterval: [low: number, high: number];
  /** Percentiles of the trials' worst in-band gain. */
  gainPercentilesDb: { p5: number; p50: number; p95: number };
  /** The worst combination of parts at their limits: −1 is low, 1 is high, 0 has no tolerance. */
  worstCorner: { gainDb: number; signs: number[] };
  /** Worst in-band gain lost, in dB, when each part alone is at the worse of its limits. */
  sensitivitiesDb: number[];
}

export interface Network {
  ladder: Ladder;
  /** Lowest transducer gain over the scored frequencies and the loads. */
  worstGainDb: number;
  /** The search proved that no network with this many parts or fewer is more than 0.01 dB better. */
  optimal?: boolean;
  /** Present on exact networks. */
  closedForm?: ClosedForm;
  /** Exact networks: one for each design frequency. */
  bandwidths?: Bandwidth[];
  /** An exact network rebuilt from a catalogue's parts. */
  realized?: { ladder: Ladder; worstGainDb: number };
  /** The fixed board's pads, from source to load. */
  pads?: Pad[];
  /** A measured in-band point, between the scored ones, at which the gain is below `worstGainDb`. */
  dip?: { frequencyHz: number; gainDb: number };
  tolerance?: ToleranceAnalysis;
  deviceCheck?: DeviceCheck;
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
  /** Why the search ended before it had finished. */
  stopped?: "time-limit" | "aborted";
}

/** Plain data throughout: this is the design file, and it crosses to workers as it is. */
export interface Design {
  version: 1;
  problem: Problem;
  /** Best first. */
  networks: Network[];
  search?: SearchSummary;
}

export interface PickOptions {
  /** Which network, counted from 1. Default 1, the best. */
  pick?: number;
}

export function pickNetwork({ networks }: Design, { pick = 1 }: PickOptions = {}): Network {
  const network = networks[pick - 1];
  if (network) return network;
  throw new InputError(`there is no network ${pick}: the design has ${networks.length}`);
}

const EXACT_RETURN_LOSS_DB = 40;
const GAIN_MARGIN_DB = 0.5;

/**
 * The user's goal if there is one. Otherwise 40 dB return loss for an exact network, and for any other
 * a gain within 0.5 dB of its recorded worst.
 */
export function goalFor(problem: Problem, network: Pick<Network, "worstGainDb" | "closedForm">): Goal {
  if ((problem.goal?.minGainDb ?? problem.goal?.minReturnLossDb) !== undefined) return { ...problem.goal };
  if (network.closedForm) return { minReturnLossDb: EXACT_RETURN_LOSS_DB };
  return { minGainDb: Math.round((network.worstGainDb - GAIN_MARGIN_DB) * 100) / 100 };
}
