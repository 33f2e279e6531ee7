import {
  type Band,
  bandGrid,
  type Complex,
  InputError,
  type Part,
  type PartKind,
  partCovers,
  partImpedance,
  quote,
} from "@dualmatch/core";
import { bandSpan, significant } from "@dualmatch/core/internal";
import {
  type FosterChain,
  type Section,
  scaleSection,
  sectionImpedance,
  withAcross,
} from "./foster-chain.js";
import { positiveFit } from "./positive-fit.js";

interface Sample {
  hertz: number;
  ohms: Complex;
  weight: number;
}

interface Target {
  samples: Sample[];
  /** The sections to choose from, the main element first. */
  sections: Section[];
  /** The factor that gives the first section the part's value. */
  nominalSize: number;
}

interface Candidate extends FosterChain {
  residual: number;
}

const SAMPLES_PER_BAND = 11;
const MAX_SECTIONS = 6;

/** Root-mean-square relative error at which no further section is added. */
const GOOD_ENOUGH = 1e-5;

/** An error above which extra resonances are tried, although they may mislead outside the bands. */
const POOR = 0.02;

/** Points around and between the bands count this little: enough to keep the model sensible there. */
const OUT_OF_BAND_WEIGHT = 0.003;

/** A weak pull of the main element towards the part's value, so that the circuit stays recognisable. */
const NOMINAL_WEIGHT = 0.003;

function geometric(low: number, high: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => low * (high / low) ** (i / (count - 1)));
}

function samplesOf(part: Part, bands: readonly Band[], { lowHz, highHz }: Band): Sample[] {
  const inside = bands.flatMap((band) => bandGrid(band, SAMPLES_PER_BAND));
  const around = geometric(0.75 * lowHz, 1.25 * highHz, 9).filter((hertz) => partCovers(part, hertz));
  return [...inside, ...around].map((hertz, i) => ({
    hertz,
    ohms: partImpedance(part, hertz),
    weight: (i < inside.length ? 1 : OUT_OF_BAND_WEIGHT) / Math.sqrt(inside.length),
  }));
}

/** R∥L sections make a resistance that rises with frequency, and R∥C sections one that falls. */
function dictionary({ kind }: Part, { lowHz, highHz }: Band): Section[] {
  const corners = geometric(lowHz / 10, highHz * 10, 15).map((hertz) => 1 / (2 * Math.PI * hertz));
  const rising = corners.map((seconds): Section => ({ R: 1, L: seconds }));
  const falling = corners.map((seconds): Section => ({ R: 1, C: seconds }));
  const byKind: Record<PartKind, Section[]> = {
    L: [{ L: 1 }, { R: 1 }, ...rising],
    C: [{ C: 1 }, { R: 1 }, { L: 1 }, ...rising, ...falling],
    R: [{ R: 1 }, { L: 1 }, ...rising, ...falling],
  };
  return byKind[kind];
}

/** With the parallel capacitance given, the impedance of the chain is linear in its sections' sizes. */
function fitChain({ samples, sections, nominalSize }: Target, parallelFarads: number): Candidate {
  const arms = samples.map(({ hertz, ohms }) => withAcross(ohms, -parallelFarads, hertz));
  // An error δ in the chain is an error of δ·Z/Zchain² relative to the whole part's Z.
  const scales = samples.map(({ ohms, weight }, i) => (weight * ohms.abs()) / arms[i].abs() ** 2);
  const column = (values: Complex[], pull: number): Float64Array =>
    Float64Array.from([
      ...values.flatMap(({ re, im }, i) => [re * scales[i], im * scales[i]]),
      NOMINAL_WEIGHT * pull,
    ]);
  const columns = sections.map((section, i) =>
    column(
      samples.map(({ hertz }) => sectionImpedance(section, hertz)),
      i === 0 ? 1 / nominalSize : 0,
    ),
  );
  const fit = positiveFit(columns, column(arms, 1), { maxTerms: MAX_SECTIONS, goodEnough: GOOD_ENOUGH });
  return {
    sections: [...(fit?.weights ?? [])].map(([index, size]) => scaleSection(sections[index], size)),
    parallelFarads,
    residual: fit?.residual ?? Infinity,
  };
}

function bestOf(candidates: readonly Candidate[]): Candidate {
  return candidates.reduce((best, candidate) => (candidate.residual < best.residual ? candidate : best));
}

/** An inductor's susceptance B is near ωC − 1/(ωL), so C is the slope of ωB against ω². */
function estimateParallel(samples: readonly Sample[]): number {
  const points = samples.map(({ hertz, ohms }) => {
    const omega = 2 * Math.PI * hertz;
    return { x: omega * omega, y: omega * ohms.inverse().im };
  });
  const mean = points.reduce((sum, { x }) => sum + x, 0) / points.length;
  const covariance = points.reduce((sum, { x, y }) => sum + (x - mean) * y, 0);
  return covariance / points.reduce((sum, { x }) => sum + (x - mean) ** 2, 0);
}

/** Finds the capacitance that sets the parallel resonance, in ever finer steps about an estimate. */
function searchParallel(target: Target, start: Candidate): Candidate {
  const estimate = estimateParallel(target.samples);
  if (!(estimate > 0)) return start;
  const fit = (farads: number): Candidate => fitChain(target, significant(farads, 6));
  let best = fit(estimate);
  for (let ratio = 1.5; ratio > 1.0002 && best.residual > GOOD_ENOUGH; ratio = Math.sqrt(ratio)) {
    best = bestOf([best, fit(best.parallelFarads / ratio), fit(best.parallelFarads * ratio)]);
  }
  return bestOf([start, best]);
}

/** Parallel R, L and C, for the higher resonances that measured parts show. */
function tanks({ lowHz, highHz }: Band): Section[] {
  return geometric(0.8 * lowHz, 1.25 * highHz, 80).flatMap((hertz) => {
    const omega = 2 * Math.PI * hertz;
    return [4, 12, 36, 108].map((q): Section => ({ R: 1, L: 1 / (omega * q), C: q / omega }));
  });
}

/** A passive circuit of positive R, L and C whose impedance is close to the part's across the bands. */
export function fitPart(part: Part, bands: readonly Band[]): FosterChain {
  const span = bandSpan(bands);
  const nominalSize = { L: part.value, C: 1 / part.value, R: part.value }[part.kind];
  const target = { samples: samplesOf(part, bands, span), sections: dictionary(part, span), nominalSize };
  let best = fitChain(target, part.model?.kind === "lumped" ? (part.model.parallelFarads ?? 0) : 0);
  if (part.model?.kind === "table") {
    if (part.kind !== "C" && best.residual > GOOD_ENOUGH) best = searchParallel(target, best);
    if (best.residual > POOR) {
      const resonant = fitChain(
        { ...target, sections: [...target.sections, ...tanks(span)] },
        best.parallelFarads,
      );
      if (resonant.residual < best.residual / 2) best = resonant;
    }
  }
  if (best.sections.length > 0) return best;
  throw new InputError(`no circuit of positive R, L and C fits the part ${quote(part.name ?? part.kind)}`);
}
