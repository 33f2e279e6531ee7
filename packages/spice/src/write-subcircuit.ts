import {
  type Design,
  evaluate,
  formatBand,
  formatLadder,
  type Ladder,
  type Pair,
  type Part,
  type PickOptions,
  type Problem,
  partImpedance,
  pickNetwork,
  scoredFrequencies,
} from "@dualmatch/core";
import { fitPart } from "./fit/fit-part.js";
import { chainCircuit, chainImpedance, type FosterChain } from "./fit/foster-chain.js";
import { comment } from "./netlist/comment.js";
import { ladderLines, matchSubcircuit } from "./netlist/ladder-lines.js";
import { hasVaryingLoss, lumpedCircuit } from "./netlist/lumped-circuit.js";

/** How well a circuit of R, L and C stands in for one part, over the scored frequencies. */
export interface PartFit {
  reference: string;
  /** Largest |Zfit − Z|/|Z|: 0.001 is 0.1%. */
  maxError: number;
  /** Largest |Zfit − Z|. */
  maxErrorOhms: number;
}

export interface Subcircuit {
  /** One `.subckt match source load ground` of positive R, L and C. */
  text: string;
  /** One for each part that is tabulated or whose loss varies with frequency. Other parts are exact. */
  fits: PartFit[];
  /** The most that the fits together change the gain, over the scored frequencies and the loads. */
  maxGainErrorDb: number;
}

function fitError(part: Part, chain: FosterChain, scoredHz: readonly number[]): Omit<PartFit, "reference"> {
  const error = { maxError: 0, maxErrorOhms: 0 };
  for (const hertz of scoredHz) {
    const wanted = partImpedance(part, hertz);
    const ohms = chainImpedance(chain, hertz).sub(wanted).abs();
    error.maxErrorOhms = Math.max(error.maxErrorOhms, ohms);
    error.maxError = Math.max(error.maxError, ohms / wanted.abs());
  }
  return error;
}

/** The fitted circuit as a tabulated part, which core can evaluate. */
function asPart(part: Part, chain: FosterChain, frequenciesHz: number[]): Part {
  const referenceOhms = 50;
  const reflection = frequenciesHz.map((hertz): Pair => {
    const ohms = chainImpedance(chain, hertz);
    const { re, im } = ohms.sub(referenceOhms).div(ohms.add(referenceOhms));
    return [re, im];
  });
  return {
    ...part,
    model: { kind: "table", nominalValue: part.value, referenceOhms, frequenciesHz, reflection },
  };
}

function gainError(problem: Problem, ladder: Ladder, standIns: ReadonlyMap<Part, Part>): number {
  const gains = (branches: Ladder): number[] =>
    evaluate(problem, branches).bands.flatMap(({ points }) => points.map((point) => point.gainDb));
  const wanted = gains(ladder);
  const fitted = ladder.map((branch) => ({
    ...branch,
    parts: branch.parts.map((part) => standIns.get(part) ?? part),
  }));
  return gains(fitted).reduce((most, gainDb, i) => Math.max(most, Math.abs(gainDb - wanted[i])), 0);
}

function twoDigits(value: number): number {
  return Number(value.toPrecision(2));
}

/** The network alone, for any SPICE. Parts that are not plain R, L and C are fitted across the bands. */
export function writeSubcircuit(design: Design, options: PickOptions = {}): Subcircuit {
  const { problem } = design;
  const network = pickNetwork(design, options);
  const scoredHz = scoredFrequencies(problem);
  const fits: PartFit[] = [];
  const standIns = new Map<Part, Part>();
  const body = ladderLines(network, (reference, part) => {
    const { model } = part;
    if (!model || (model.kind === "lumped" && !hasVaryingLoss(model))) {
      return { circuit: lumpedCircuit(reference, part, model) };
    }
    const chain = fitPart(part, problem.bands);
    const error = fitError(part, chain, scoredHz);
    fits.push({ reference, ...error });
    standIns.set(part, asPart(part, chain, scoredHz));
    const remark = `fitted with an impedance error of at most ${twoDigits(100 * error.maxError)}%`;
    return { circuit: chainCircuit(reference, chain), remark };
  });

  const maxGainErrorDb = fits.length === 0 ? 0 : gainError(problem, network.ladder, standIns);
  const header = [
    `dualmatch network ${options.pick ?? 1}, from source to load: ${formatLadder(network.ladder, { compact: true })}`,
    `Designed for ${problem.bands.map((band) => formatBand(band)).join(", ")}`,
  ];
  if (fits.length > 0) {
    header.push(
      `The fits hold in these bands, where they change the gain by at most ${twoDigits(maxGainErrorDb)} dB`,
    );
  }
  return { text: `${[...header.map(comment), ...matchSubcircuit(body)].join("\n")}\n`, fits, maxGainErrorDb };
}
