import { type Part, type Problem, partImpedance, scoredFrequencies } from "@dualmatch/core";
import { reflectionOf, significant, toPair } from "@dualmatch/core/internal";
import { type PartWriter, partLines } from "../netlist/circuit-lines.js";
import { hasVaryingLoss, lumpedCircuit } from "../netlist/lumped-circuit.js";
import { fitPart } from "./fit-part.js";
import { chainCircuit, chainImpedance, type FosterChain } from "./foster-chain.js";

/** How well a circuit of R, L and C stands in for one part, over the scored frequencies. */
export interface PartFit {
  reference: string;
  /** Largest |Zfit − Z|/|Z|: 0.001 is 0.1%. */
  maxError: number;
  /** Largest |Zfit − Z|. */
  maxErrorOhms: number;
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
  const reflection = frequenciesHz.map((hertz) =>
    toPair(reflectionOf(chainImpedance(chain, hertz), referenceOhms)),
  );
  return {
    ...part,
    model: { kind: "table", nominalValue: part.value, referenceOhms, frequenciesHz, reflection },
  };
}

/** Writes parts as R, L and C alone. It keeps each fit, and by the element's name a part that core can evaluate. */
export function partFitter(problem: Problem): {
  writePart: PartWriter;
  fits: PartFit[];
  standIns: Map<string, Part>;
} {
  const scoredHz = scoredFrequencies(problem);
  const fits: PartFit[] = [];
  const standIns = new Map<string, Part>();
  const writePart: PartWriter = (part, place) => {
    const { model } = part;
    if (!model || (model.kind === "lumped" && !hasVaryingLoss(model))) {
      return partLines(part, place, { circuit: lumpedCircuit(place.name, part, model) });
    }
    const chain = fitPart(part, problem.bands);
    const error = fitError(part, chain, scoredHz);
    if (!standIns.has(place.element)) fits.push({ reference: place.reference, ...error });
    standIns.set(place.element, asPart(part, chain, scoredHz));
    const remark = `fitted with an impedance error of at most ${significant(100 * error.maxError, 2)}%`;
    return partLines(part, place, { circuit: chainCircuit(place.name, chain), remark });
  };
  return { writePart, fits, standIns };
}
