import {
  type Band,
  type Bench,
  constantPort,
  createProblem,
  type Device,
  type DeviceMatch,
  InputError,
  type LoadOptions,
  loadFromSParameters,
  type Port,
  type Problem,
  type ProblemOptions,
  parseBand,
  parseImpedance,
  parseLadder,
  parseQuantity,
  quote,
  typedPort,
} from "@dualmatch/core";
import type { BandInput, Inputs, PortInput } from "./inputs.js";
import { measurementOf } from "./read-file.js";
import { parseNumber, type RemarkCollector } from "./remarks.js";

export interface PreparedProblem {
  /** Absent while the form has errors. */
  problem?: Problem;
  /** The loads that could be read and the bands that suit them, perhaps none: enough to plot. */
  preview?: Problem;
  /** The most ports of any load file. */
  ports: number;
}

type ReadBand = BandInput & { band: Band };
type Settings = Omit<LoadOptions, "bands">;

const FIFTY_OHMS = constantPort(50);

/** Has core judge one setting alone, so that its error lands on the right field. */
function checkAlone(options: Partial<ProblemOptions>): void {
  createProblem({ load: FIFTY_OHMS, bands: [1e9], ...options });
}

function parseResistive(text: string): { re: number; im: number } {
  const ohms = parseImpedance(text);
  if (ohms.re > 0) return ohms;
  throw new InputError(`${quote(text)} must have a resistance above zero`);
}

function readBands({ bands }: Inputs, log: RemarkCollector): ReadBand[] {
  const read: ReadBand[] = [];
  for (const input of bands) {
    log.optional(input.id, input.text, (text) => {
      const band = parseBand(text);
      checkAlone({ bands: [...read.map((earlier) => earlier.band), band] });
      read.push({ ...input, band });
    });
  }
  if (bands.every(({ text }) => !text.trim())) log.fail("bands", "add a band, or drag one on the plot");
  return read;
}

function readSettings(inputs: Inputs, ports: number, log: RemarkCollector): Settings {
  const { fixture } = inputs;
  const bench: Bench = {
    extension: log.optional("delay", inputs.delay, (text) => ({ delaySeconds: parseQuantity(text, "s") })),
    fixture: fixture && log.attempt(fixture.id, () => measurementOf(fixture).data),
    fitted: log.optional("fitted", inputs.fitted, (text) => parseLadder(text)),
  };
  // Fields that are hidden for a one-port must not act on it.
  if (ports < 2) return { bench };
  const match = ports === 2 ? (inputs.match as DeviceMatch) : "terminated";
  const termination = match === "terminated" ? inputs.termination : "";
  return {
    bench,
    match,
    port: log.optional("port", inputs.port, parseNumber),
    termination: log.optional("termination", termination, parseImpedance),
  };
}

function derive(input: PortInput, options: LoadOptions): { load: Port; device?: Device; warnings: string[] } {
  if ("port" in input) return { load: input.port, device: input.device, warnings: [] };
  const { data, warnings } = measurementOf(input);
  const derived = loadFromSParameters(data, options);
  return { ...derived, warnings: [...warnings, ...derived.warnings] };
}

/**
 * A file's port. It is tried with no band and then band by band, so that an error is blamed on the file,
 * a setting or the one band that it lies in.
 */
function readPort(
  input: PortInput,
  role: "load" | "source",
  { bands, ...settings }: Settings & { bands: ReadBand[] },
  log: RemarkCollector,
): { load: Port; device?: Device } | undefined {
  try {
    derive(input, { ...settings, bands: [] });
  } catch (error) {
    const option = error instanceof InputError && role === "load" ? error.option : undefined;
    log.fail(option && option in settings ? option : input.id, error);
    return undefined;
  }
  const { pointsPerBand } = settings;
  const suited = bands.filter(({ id, band }) =>
    log.attempt(id, () => {
      checkAlone({
        [role]: derive(input, { ...settings, bands: [band] }).load,
        bands: [band],
        pointsPerBand,
      });
      return true;
    }),
  );
  const derived = derive(input, { ...settings, bands: suited.map(({ band }) => band) });
  log.warn(input.id, derived.warnings);
  return derived;
}

function readTyped(bands: ReadBand[], log: RemarkCollector): { load: Port }[] {
  const values = bands.flatMap(({ id, band, impedance }) => {
    const key = `${id} impedance`;
    if (!impedance.trim()) log.fail(key, "type the load's impedance, like 25-j172.6");
    const ohms = log.optional(key, impedance, parseResistive);
    return ohms ? [{ at: band, impedance: ohms }] : [];
  });
  return [{ load: typedPort(values) }];
}

function readGoalLimit(
  key: "minGain" | "minReturnLoss",
  inputs: Inputs,
  log: RemarkCollector,
): number | undefined {
  return log.optional(key, inputs[key], (text) => {
    const limit = parseNumber(text, "dB");
    checkAlone({ goal: { [`${key}Db`]: limit } });
    return limit;
  });
}

export function prepareProblem(inputs: Inputs, log: RemarkCollector): PreparedProblem {
  const bands = readBands(inputs, log);
  const pointsPerBand = log.optional("points", inputs.points, (text) => {
    checkAlone({ pointsPerBand: parseNumber(text) });
    return parseNumber(text);
  });
  const [minGainDb, minReturnLossDb] = (["minGain", "minReturnLoss"] as const).map((key) =>
    readGoalLimit(key, inputs, log),
  );
  const files = inputs.loadMode === "files" ? inputs.loads : [];
  if (inputs.loadMode === "files" && files.length === 0) log.fail("loads", "open or drop a measurement");
  const counts = files.map(
    (file) => ("bytes" in file && log.attempt(file.id, () => measurementOf(file).data.ports)) || 1,
  );
  const ports = Math.max(1, ...counts);
  const settings = files.some((file) => "bytes" in file) ? readSettings(inputs, ports, log) : {};
  const derived =
    inputs.loadMode === "typed"
      ? readTyped(bands, log)
      : files.flatMap((file) => readPort(file, "load", { ...settings, pointsPerBand, bands }, log) ?? []);
  const source = inputs.sourceFile
    ? readPort(inputs.sourceFile, "source", { pointsPerBand, bands }, log)?.load
    : log.optional("source", inputs.source, (text) => constantPort(parseResistive(text)));

  const loads = derived.map(({ load }) => load);
  const devices = derived.flatMap((load) => ("device" in load && load.device ? [load.device as Device] : []));
  if (devices.length > 1) log.warn("loads", ["stability is checked with the first two-port only"]);
  const sound = bands
    .filter(({ id }) => !log.remarks[id]?.error)
    .map(({ band }) => band)
    .sort((a, b) => a.lowHz - b.lowHz);
  if (!log.failed) {
    const goal = {
      ...(minGainDb !== undefined && { minGainDb }),
      ...(minReturnLossDb && { minReturnLossDb }),
    };
    const options = { load: loads, bands: sound, source, pointsPerBand, goal, device: devices[0] };
    const problem = log.attempt("loads", () => createProblem(options));
    return { problem, preview: problem, ports };
  }
  const preview = { source: source ?? FIFTY_OHMS, loads, bands: sound, pointsPerBand: 2 };
  return { preview: loads.some((load) => load.kind === "table") ? preview : undefined, ports };
}
