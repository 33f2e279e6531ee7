import {
  type Band,
  bandGrid,
  Complex,
  InputError,
  type Part,
  partCovers,
  partImpedance,
  quote,
} from "@dualmatch/core";
import { type FosterChain, type Section, scaleSection, sectionImpedance } from "./foster-chain.js";
import { positiveFit } from "./positive-fit.js";

interface Sample {
  hertz: number;
  ohms: Complex;
  weight: number;
}

interface Candidate extends FosterChain {
  residual: number;
}

const SAMPLES_PER_BAND = 7;
const MAX_SECTIONS = 6;

/** Root-mean-square relative error at which no further section is added. */
const GOOD_ENOUGH = 1e-5;

/** Points around and between the bands count this little: enough to keep the model sensible there. */
const OUT_OF_BAND_WEIGHT = 0.003;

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
  if (kind === "L") return [{ L: 1 }, { R: 1 }, ...rising];
  return [
    { C: 1 },
    { R: 1 },
    { L: 1 },
    ...rising,
    ...corners.map((seconds): Section => ({ R: 1, C: seconds })),
  ];
}

/** With the parallel capacitance given, the impedance of the chain is linear in its sections' sizes. */
function fitChain(
  samples: readonly Sample[],
  sections: readonly Section[],
  parallelFarads: number,
): Candidate {
  const arms = samples.map(({ hertz, ohms }) =>
    ohms
      .inverse()
      .sub(new Complex(0, 2 * Math.PI * hertz * parallelFarads))
      .inverse(),
  );
  // An error δ in the chain is an error of δ·Z/Zchain² relative to the whole part's Z.
  const scales = samples.map(({ ohms, weight }, i) => (weight * ohms.abs()) / arms[i].abs() ** 2);
  const column = (values: Complex[]): Float64Array =>
    Float64Array.from(values.flatMap(({ re, im }, i) => [re * scales[i], im * scales[i]]));
  const columns = sections.map((section) =>
    column(samples.map(({ hertz }) => sectionImpedance(section, hertz))),
  );
  const fit = positiveFit(columns, column(arms), { maxTerms: MAX_SECTIONS, goodEnough: GOOD_ENOUGH });
  return {
    sections: [...(fit?.weights ?? [])].map(([index, size]) => scaleSection(sections[index], size)),
    parallelFarads,
    residual: fit?.residual ?? Infinity,
  };
}

function bestOf(candidates: readonly Candidate[]): Candidate {
  return candidates.reduce((best, candidate) => (candidate.residual < best.residual ? candidate : best));
}

/** A coarse scan of the capacitance that sets the parallel resonance, then ever finer steps about the best. */
function searchParallel(fit: (farads: number) => Candidate, scaleFarads: number): Candidate {
  const rounded = (farads: number): Candidate => fit(Number(farads.toPrecision(6)));
  let best = bestOf(geometric(1e-3 * scaleFarads, 1e2 * scaleFarads, 21).map(rounded));
  for (let ratio = 10 ** (1 / 8); ratio > 1.0002; ratio = Math.sqrt(ratio)) {
    best = bestOf([best, rounded(best.parallelFarads / ratio), rounded(best.parallelFarads * ratio)]);
  }
  return best;
}

/** A passive circuit of positive R, L and C whose impedance is close to the part's across the bands. */
export function fitPart(part: Part, bands: readonly Band[]): FosterChain {
  const span = {
    lowHz: Math.min(...bands.map((b) => b.lowHz)),
    highHz: Math.max(...bands.map((b) => b.highHz)),
  };
  const samples = samplesOf(part, bands, span);
  const sections = dictionary(part, span);
  const fit = (farads: number): Candidate => fitChain(samples, sections, farads);

  let best = fit(part.model?.kind === "lumped" ? (part.model.parallelFarads ?? 0) : 0);
  if (part.model?.kind === "table" && best.residual > GOOD_ENOUGH) {
    const resonant =
      part.kind === "L" ? 1 / ((2 * Math.PI * span.highHz) ** 2 * part.value) : part.value / 100;
    const shunted = searchParallel(fit, resonant);
    if (shunted.residual < 0.8 * best.residual) best = shunted;
  }
  if (best.sections.length > 0) return best;
  throw new InputError(`no circuit of positive R, L and C fits the part ${quote(part.name ?? part.kind)}`);
}
