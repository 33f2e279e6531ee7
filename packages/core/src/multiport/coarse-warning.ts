import { Complex } from "complex.js";
import { type Band, FREQUENCY_SLACK, inBand } from "../model/band.js";
import { indexAtOrBelow, type Table } from "../model/table.js";
import { formatBand, formatFrequency } from "../quantities/format.js";
import { norm } from "./matrix.js";

/** An interpolation error that alone would leave a perfect match at 30 dB return loss. */
const LARGEST_ERROR = 0.03;
/** Points closer than this on the Smith chart differ by trace noise, which more points would not cure. */
const SMALLEST_CHORD = 0.03;
/** Steps, as fractions of the frequency, that may hide a resonance from a band and from one frequency. */
const WIDEST_STEP = { band: 0.02, spot: 0.1 };

/**
 * The reflection left by a perfect match to the straight line from row `i` to the next, `t` of the way along.
 * The line misses Γ by about |Γ[a, b, c]|·(f − a)·(b − f), and matching magnifies that by 1/(1 − |Γ|²).
 * A miss in a path `through` a fixture counts twice instead, going and coming back.
 */
function interpolationError(table: Table, i: number, t: number, through: boolean): number {
  const { frequenciesHz, reflection } = table;
  const at = (row: number): Complex => new Complex(...reflection[row]);
  const rise = (row: number): Complex => at(row + 1).sub(at(row));
  const width = (row: number): number => frequenciesHz[row + 1] - frequenciesHz[row];
  const slope = (row: number): Complex => rise(row).div(width(row));
  const chord = rise(i);
  if (chord.abs() < SMALLEST_CHORD) return 0;
  const curvature = (row: number): number =>
    slope(row)
      .sub(slope(row + 1))
      .abs() /
    (width(row) + width(row + 1));
  const curvatures = [i - 1, i].filter((row) => row >= 0 && row + 2 < frequenciesHz.length).map(curvature);
  const miss = Math.max(0, ...curvatures) * t * (1 - t) * width(i) ** 2;
  return through ? 2 * miss : miss / Math.max(0.01, 1 - norm(at(i).add(chord.mul(t))));
}

/** Says so if the table's rows are too far apart to be trusted in the band. */
export function coarseWarning(
  table: Table,
  band: Band,
  { what = "the data", through = false } = {},
): string | undefined {
  const { frequenciesHz } = table;
  const { lowHz, highHz } = band;
  const first = indexAtOrBelow(frequenciesHz, lowHz * (1 + FREQUENCY_SLACK));
  let stepHz = 0;
  let error = 0;
  for (
    let i = first;
    i + 1 < frequenciesHz.length && frequenciesHz[i] < highHz * (1 - FREQUENCY_SLACK);
    i++
  ) {
    const width = frequenciesHz[i + 1] - frequenciesHz[i];
    const nearestMiddleHz = Math.min(highHz, Math.max(lowHz, frequenciesHz[i] + width / 2));
    stepHz = Math.max(stepHz, width);
    error = Math.max(
      error,
      interpolationError(table, i, (nearestMiddleHz - frequenciesHz[i]) / width, through),
    );
  }
  const inside = frequenciesHz.slice(first, first + 4).filter((hertz) => inBand(band, hertz)).length;
  const sparse = inside < 3 && stepHz > highHz * (lowHz === highHz ? WIDEST_STEP.spot : WIDEST_STEP.band);
  if (!sparse && error <= LARGEST_ERROR) return undefined;
  const count = ["no point", "one point", "two points"][inside];
  const effect =
    error > LARGEST_ERROR
      ? `interpolation may limit the return loss to about ${Math.round(-20 * Math.log10(Math.min(1, error)))} dB`
      : `${count} ${lowHz === highHz ? "at that frequency" : "in the band"}, so the result rests on interpolation`;
  const step = formatFrequency(stepHz, { digits: 3 });
  return `${what} is coarse for ${formatBand(band)}: steps of ${step}, and ${effect}`;
}
