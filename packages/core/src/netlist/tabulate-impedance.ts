import { Complex } from "complex.js";
import { InputError } from "../errors.js";
import type { Band } from "../model/band.js";
import type { Pair, Phasor } from "../model/phasor.js";
import type { Table } from "../model/table.js";
import { significant } from "../quantities/format.js";

const REFERENCE_OHMS = 100;
/** Rows are added until interpolation is this close to Z, relatively. It then adds the loss of a Q of 10,000 at most. */
const INTERPOLATION_ERROR = 1e-4;
const MOST_HALVINGS = 9;

interface Row {
  hertz: number;
  gamma: Pair;
}

/** An impedance over a band, with a row for each octave and as many between as its curve needs. */
export function tabulateImpedance(ohmsAt: (hertz: number) => Phasor, { lowHz, highHz }: Band): Table {
  const rowAt = (hertz: number): Row => {
    const ohms = new Complex(ohmsAt(hertz));
    if (ohms.isNaN()) throw new InputError(`it has no impedance at ${hertz} Hz`);
    const { re, im } = ohms.isInfinite()
      ? Complex.ONE
      : ohms.sub(REFERENCE_OHMS).div(ohms.add(REFERENCE_OHMS));
    // Adding 0 turns −0, which JSON cannot hold, into 0.
    return { hertz, gamma: [re + 0, im + 0] };
  };
  /** The rows above `low`, up to and with `high`. */
  const fill = (low: Row, high: Row, halvings: number): Row[] => {
    const middle = rowAt((low.hertz + high.hertz) / 2);
    const [re, im] = middle.gamma;
    const miss = Math.hypot((low.gamma[0] + high.gamma[0]) / 2 - re, (low.gamma[1] + high.gamma[1]) / 2 - im);
    // dZ/Z = 2·dΓ/(1 − Γ²)
    const error = (2 * miss) / Math.hypot(1 - re * re + im * im, 2 * re * im);
    if (!(error > INTERPOLATION_ERROR) || halvings === MOST_HALVINGS) return [high];
    return [...fill(low, middle, halvings + 1), ...fill(middle, high, halvings + 1)];
  };

  const octaves = Math.ceil(Math.log2(highHz / lowHz));
  const coarse = Array.from({ length: octaves + 1 }, (_, i) => {
    const round = significant(lowHz * (highHz / lowHz) ** (i / octaves), 2);
    return rowAt(i === 0 ? lowHz : i === octaves ? highHz : round);
  });
  const rows = coarse.flatMap((row, i) => (i === 0 ? row : fill(coarse[i - 1], row, 0)));
  return {
    referenceOhms: REFERENCE_OHMS,
    frequenciesHz: rows.map(({ hertz }) => hertz),
    reflection: rows.map(({ gamma }) => gamma),
  };
}
