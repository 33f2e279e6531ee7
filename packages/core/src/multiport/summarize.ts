import { attempt, InputError } from "../errors.js";
import type { Band } from "../model/band.js";
import type { NoisePoint } from "../model/device.js";
import { type Pair, toPair } from "../model/phasor.js";
import type { SParameters } from "../model/s-parameters.js";
import { frequencyRange } from "../model/table.js";
import { impedanceOf } from "./reflection.js";
import { referenceAt, referenceVaries, withRealReference } from "./renormalize.js";
import { type ReflectionSummary, summarizeReflection } from "./summarize-reflection.js";
import { sampleRows, summarizeTwoPort, type TwoPortSummary } from "./summarize-two-port.js";
import { blankReflectionWarning, unmeasured } from "./unmeasured.js";

export interface NoiseSummary {
  points: number;
  range: Band;
  /** What Γopt is stated against. */
  referenceOhms: number;
  /** At most twelve of the file's rows, evenly spread, each with Zopt. */
  samples: (NoisePoint & { optimumOhms: Pair })[];
}

/** Plain data, with no value that JSON cannot hold. */
export interface Summary {
  name?: string;
  ports: number;
  points: number;
  range: Band;
  reference: {
    /** One for each port, at the first frequency. */
    ohms: Pair[];
    variesWithFrequency: boolean;
    waves: SParameters["waves"];
  };
  /** One for each port that was measured. */
  reflections: ReflectionSummary[];
  /** Against the file's reference where that is real and common to both ports, and otherwise 50 Ω. */
  twoPort?: TwoPortSummary;
  noise?: NoiseSummary;
  warnings: string[];
}

function summarizeNoise({ referenceOhms, points }: NonNullable<SParameters["noise"]>): NoiseSummary {
  return {
    points: points.length,
    range: frequencyRange(points.map((point) => point.frequencyHz)),
    referenceOhms,
    samples: sampleRows(points.length).map((row) => {
      const [re, im] = points[row].optimumReflection;
      return { ...points[row], optimumOhms: toPair(impedanceOf({ re, im }, referenceOhms)) };
    }),
  };
}

/** What a file is: range, reference, resonances and match; for a two-port, stability, gain and noise too. */
export function summarize(data: SParameters): Summary {
  const { name, ports, frequenciesHz, waves, noise } = data;
  const missing = unmeasured(data);
  const measuredPorts = missing?.measuredPorts ?? Array.from({ length: ports }, (_, port) => port + 1);
  const summary: Summary = {
    ...(name !== undefined && { name }),
    ports,
    points: frequenciesHz.length,
    range: frequencyRange(frequenciesHz),
    reference: {
      ohms: Array.from({ length: ports }, (_, port) => toPair(referenceAt(data, 0, port))),
      variesWithFrequency: referenceVaries(data),
      waves,
    },
    reflections: measuredPorts.map((port) => summarizeReflection(data, port - 1)),
    ...(noise && { noise: summarizeNoise(noise) }),
    warnings: measuredPorts.flatMap((port) => blankReflectionWarning(data, port) ?? []),
  };
  if (missing) summary.warnings.push(`${missing.cause}: stability and maximum gain are unknown`);
  if (ports !== 2 || missing) return summary;
  const twoPort = attempt(() => summarizeTwoPort(withRealReference(data)));
  if (twoPort instanceof InputError)
    summary.warnings.push(`stability and maximum gain are unknown: ${twoPort.message}`);
  else summary.twoPort = twoPort;
  return summary;
}
