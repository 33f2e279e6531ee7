import { InputError, quote } from "../errors.js";
import { type Band, bandGrid, inBand, sortedDistinct } from "../model/band.js";
import type { Device, DeviceMatch } from "../model/device.js";
import type { Pair } from "../model/phasor.js";
import { constantPort, type Impedance, type TablePort } from "../model/port.js";
import { MAX_POINTS_PER_BAND } from "../model/problem.js";
import type { SParameters } from "../model/s-parameters.js";
import { frequencyRange, type Table, tableRange } from "../model/table.js";
import { formatBand, formatFrequency, formatImpedance } from "../quantities/format.js";
import { type Bench, removeBench } from "./bench.js";
import { coarseWarning } from "./coarse-warning.js";
import { conjugateLoad, noiseLoad, requireNoise, toTwoPortData } from "./device-loads.js";
import { commonReference, withRealReference } from "./renormalize.js";
import { mergeFrequencies, resample } from "./resample.js";
import { terminate } from "./terminate.js";
import { blankReflectionWarning, unmeasured } from "./unmeasured.js";

export interface LoadOptions {
  /** The bands to be matched, or single frequencies in hertz. */
  bands: readonly (Band | number)[];
  /** As in the problem. Default 11. */
  pointsPerBand?: number;
  /** The port that the network feeds, counted from 1. Default 1, with a warning if there are others. */
  port?: number;
  /** Default `terminated`. The others are for two-ports. */
  match?: DeviceMatch;
  /** On every other port, when `match` is `terminated`. Default 50 Ω. */
  termination?: Impedance;
  /** What to remove from in front of that port first. Default nothing. */
  bench?: Bench;
}

export interface DerivedLoad {
  load: TablePort;
  /** For a two-port. Put it in the problem, so that `checkDevice` can judge each network. */
  device?: Device;
  warnings: string[];
}

function checkChoices(data: SParameters, { port = 1, match = "terminated", termination }: LoadOptions): void {
  const { ports } = data;
  if (!Number.isInteger(port) || port < 1 || port > ports) {
    throw new InputError(`there is no port ${port} in a ${ports}-port file`, { option: "port" });
  }
  if (!["terminated", "conjugate", "noise"].includes(match)) {
    throw new InputError(`${quote(match)} is not terminated, conjugate or noise`, { option: "match" });
  }
  if (match !== "terminated" && ports !== 2) {
    throw new InputError(`a ${match} match needs a two-port, not a ${ports}-port file`, { option: "match" });
  }
  const [re, im] = constantPort(termination ?? 50).impedanceOhms;
  if (!(re >= 0 && Number.isFinite(re + im))) {
    const message = `a termination of ${formatImpedance({ re, im })} must be finite, with no negative resistance`;
    throw new InputError(message, { option: "termination" });
  }
  const missing = unmeasured(data);
  if (!missing) return;
  if (!missing.measuredPorts.includes(port)) {
    const [other] = missing.measuredPorts;
    const advice = other ? `only port ${other} can be matched` : "there is no reflection to match";
    throw new InputError(`${missing.cause}: ${advice}`, other ? { option: "port" } : {});
  }
  const asMeasured = termination === undefined || (re === data.referenceOhms[port === 1 ? 2 : 0] && im === 0);
  if (match !== "terminated" || !asMeasured) {
    throw new InputError(
      `${missing.cause}: port ${port} can be matched only with the rest as they were on the analyser`,
    );
  }
}

function checkCoverage(range: Band, bands: Band[], owner: string): void {
  const outside = bands.flatMap((band) => [band.lowHz, band.highHz]).find((hertz) => !inBand(range, hertz));
  if (outside === undefined) return;
  throw new InputError(`${formatFrequency(outside)} is outside ${owner}, which covers ${formatBand(range)}`);
}

/** Outside the bands |Γ| ≥ 1 does no harm. */
function activeWarning({ frequenciesHz, reflection }: Table, band: Band): string | undefined {
  const sizes = reflection.map((gamma, row) => (inBand(band, frequenciesHz[row]) ? Math.hypot(...gamma) : 0));
  const worst = sizes.reduce((most, size) => Math.max(most, size), 0);
  if (worst < 1) return undefined;
  return `|S11| is ${worst.toFixed(4)} at ${formatFrequency(frequenciesHz[sizes.lastIndexOf(worst)])}, inside ${formatBand(band)}: the port is active there, or the calibration is off`;
}

function fixtureWarning({ frequenciesHz, s }: SParameters): (band: Band) => string | undefined {
  const reflection = Array.from(frequenciesHz, (_, point): Pair => [s[8 * point + 4], s[8 * point + 5]]);
  const s21: Table = { referenceOhms: 50, frequenciesHz: [...frequenciesHz], reflection };
  return (band) => coarseWarning(s21, band, { what: "the fixture", through: true });
}

/** One port's reflection alone, for a file whose other parameters were not all measured. */
function onePort(data: SParameters, port: number): SParameters {
  const { ports } = data;
  const s = data.s.filter((_, i) => (i >> 1) % (ports * ports) === (port - 1) * (ports + 1));
  const referenceOhms = data.referenceOhms.filter((_, i) => (i >> 1) % ports === port - 1);
  return { ...data, ports: 1, s, referenceOhms };
}

/**
 * The impedance to be matched at one port of a file; it serves for a source too. The file's own S is
 * interpolated first, and the scored frequencies become rows, so the load is exact where it is scored.
 * Throws a `NoNetworkError` for a conjugate match where the device is not unconditionally stable.
 */
export function loadFromSParameters(file: SParameters, options: LoadOptions): DerivedLoad {
  checkChoices(file, options);
  const { pointsPerBand = 11, match = "terminated", termination = 50, bench = {} } = options;
  const chosen = options.port ?? 1;
  const bands = options.bands.map((at) => (typeof at === "number" ? { lowHz: at, highHz: at } : at));
  const named = file.name === undefined ? {} : { name: file.name };
  const owner = file.name === undefined ? "the data" : quote(file.name);
  checkCoverage(frequencyRange(file.frequenciesHz), bands, owner);
  const terminationOhms = constantPort(termination).impedanceOhms;
  const ohms = { re: terminationOhms[0], im: terminationOhms[1] };

  const missing = unmeasured(file);
  const port = missing ? 1 : chosen;
  const warnings = [blankReflectionWarning(file, chosen)];
  const data = removeBench(missing ? onePort(file, chosen) : file, bench, port, bands);
  checkCoverage(frequencyRange(data.frequenciesHz), bands, `${owner} as de-embedded`);
  if (missing)
    warnings.push(`${missing.cause}: using S${chosen}${chosen} as it is, with no check of stability`);
  else if (data.ports > 1 && options.port === undefined && match !== "noise") {
    const others = match === "terminated" ? `, with the rest terminated in ${formatImpedance(ohms)}` : "";
    warnings.push(`the file has ${data.ports} ports and none was chosen: using port 1${others}`);
  }
  if (file.noise && !data.noise) {
    const loss = "noise data cannot be carried through a fixture or a fitted network";
    if (match === "noise") throw new InputError(`${loss}, so there is no noise match`);
    warnings.push(`${loss}, so it is left out`);
  }

  const measured = terminate(withRealReference(data), port, ohms);
  warnings.push(...bands.map((band) => coarseWarning(measured, band)));
  if (bench.fixture) warnings.push(...bands.map(fixtureWarning(bench.fixture)));
  if (match === "terminated") warnings.push(...bands.map((band) => activeWarning(measured, band)));
  const finish = (table: Table, device?: Device): DerivedLoad => ({
    load: { kind: "table", ...named, ...table },
    ...(device && { device }),
    warnings: warnings.filter((warning) => warning !== undefined),
  });
  if (data.ports === 1 && commonReference(data)) return finish(measured);

  // createProblem refuses a count out of range; it only must not exhaust memory here.
  const points = Math.min(pointsPerBand, MAX_POINTS_PER_BAND);
  const scoredHz = sortedDistinct(bands.flatMap((band) => bandGrid(band, points)));
  const exact = withRealReference(resample(data, mergeFrequencies(data.frequenciesHz, scoredHz)));
  if (data.ports !== 2) return finish(terminate(exact, port, ohms));
  const device: Device = {
    ...named,
    port: port === 1 ? 1 : 2,
    match,
    terminationOhms,
    ...toTwoPortData(exact, scoredHz),
  };
  if (match === "terminated") return finish(terminate(exact, port, ohms), device);
  if (match === "conjugate") return finish(conjugateLoad(exact, port, bands), device);
  const optimum = noiseLoad(requireNoise(data, port));
  checkCoverage(tableRange(optimum), bands, "the noise data");
  warnings.push(...bands.map((band) => coarseWarning(optimum, band, { what: "the noise data" })));
  return finish(optimum, device);
}
