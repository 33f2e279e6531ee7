import {
  type Band,
  type Complex,
  constantPort,
  createProblem,
  type Device,
  type Goal,
  InputError,
  type Port,
  type Problem,
  parseImpedance,
} from "@dualmatch/core";
import type { ProblemFlags } from "../flags/groups.js";
import { warn } from "../output/terminal.js";
import { statIfThere } from "./files.js";
import { loadOptionsFrom, openPort } from "./measurement.js";
import { parseSpan, portFromSpans, type Span, spansFrom } from "./typed-impedances.js";

const FILE_ONLY = [
  "port",
  "match",
  "termination",
  "delay",
  "lineLength",
  "permittivity",
  "fixture",
  "fitted",
] as const;

/** The impedance that a flag's value spells, or undefined if it is meant as a path. */
function typedImpedance(text: string): Complex | undefined {
  const isPath = statIfThere(text)?.isFile() || /[/\\]|\.(s\d+p|[a-z]{2,})$/i.test(text);
  return isPath ? undefined : parseImpedance(text);
}

export function goalFrom({ goalGain, goalReturnLoss }: ProblemFlags): Goal | undefined {
  if (goalGain === undefined && goalReturnLoss === undefined) return undefined;
  return { minGainDb: goalGain, minReturnLossDb: goalReturnLoss };
}

/** Whether the flags change what a network's response is, as opposed to how it is judged. */
export function changesResponse(flags: ProblemFlags): boolean {
  const keys = ["at", "band", "points", "load", "source", ...FILE_ONLY] as const;
  return keys.some((key) => flags[key] !== undefined);
}

function sourceFrom(flags: ProblemFlags, bands: Band[], pointsPerBand?: number): Port | undefined {
  const { source = [], sourcePort } = flags;
  if (source.length === 0) return undefined;
  if (source.every((text) => text.includes("=") && !statIfThere(text))) {
    return portFromSpans(source.map((text) => parseSpan(text)));
  }
  if (source.length > 1)
    throw new InputError(`there are ${source.length} sources: give one, or FREQUENCY=Z for each frequency`);
  const ohms = typedImpedance(source[0]);
  return ohms
    ? constantPort(ohms)
    : openPort(source[0], flags, { bands, pointsPerBand, port: sourcePort }).load;
}

interface Loads {
  load: Port[];
  device?: Device;
}

/** A new measurement of a design's transistor is matched as the old one was, unless the flags say otherwise. */
function inheritDevice(flags: ProblemFlags, device: Device | undefined): ProblemFlags {
  if (!device) return flags;
  const [re, im] = device.terminationOhms;
  const termination = `${re}${im < 0 ? "" : "+"}${im}j`;
  return { port: device.port, match: device.match, termination, ...flags };
}

async function loadsFrom(
  files: readonly string[],
  flags: ProblemFlags,
  spans: Span[],
  base: Partial<Problem> & Pick<Problem, "bands">,
): Promise<Loads> {
  const typed = portFromSpans(spans);
  const given = [
    ...files.map((path) => ({ path, ohms: undefined })),
    ...(flags.load ?? []).map((path) => ({ path, ohms: typedImpedance(path) })),
  ];
  if (typed && given.length > 0) {
    throw new InputError(`the load is given twice, as ${given[0].path} and as typed impedances`);
  }
  const needsFile = FILE_ONLY.find((option) => flags[option] !== undefined);
  if (needsFile && given.every(({ ohms }) => ohms)) {
    throw new InputError("this flag applies to a load file, and none is given", { option: needsFile });
  }
  if (typed) return { load: [typed] };
  if (given.length === 0) {
    if (base.loads) return { load: base.loads, device: base.device };
    throw new InputError(
      "there is no load: give a Touchstone or CSV file, or type it like --at 2.4GHz=25-j172.6",
    );
  }
  const options = await loadOptionsFrom(inheritDevice(flags, base.device), base.bands, base.pointsPerBand);
  const opened = given.map(({ path, ohms }) =>
    ohms ? { load: constantPort(ohms), device: undefined } : openPort(path, flags, options),
  );
  const devices = opened.flatMap(({ device }) => device ?? []);
  if (devices.length > 1) warn([`stability is checked for the first two-port only, ${devices[0].name}`]);
  return { load: opened.map(({ load }) => load), device: devices[0] };
}

/** The problem that load files and flags describe. What they leave out comes from `base`, a design's own. */
export async function problemFrom(
  files: readonly string[],
  flags: ProblemFlags,
  base?: Partial<Problem>,
): Promise<Problem> {
  const spans = spansFrom(flags);
  const bands = spans.length > 0 ? spans.map(({ band }) => band) : base?.bands;
  if (!bands)
    throw new InputError("there are no frequencies: add --band 791MHz..861MHz or --at 2.44GHz for each");
  const pointsPerBand = flags.points ?? base?.pointsPerBand;
  const problem = createProblem({
    ...(await loadsFrom(files, flags, spans, { ...base, bands, pointsPerBand })),
    source: sourceFrom(flags, bands, pointsPerBand) ?? base?.source,
    bands,
    pointsPerBand,
    goal: goalFrom(flags) ?? base?.goal,
  });
  const extraFrequenciesHz = spans.length === 0 ? base?.extraFrequenciesHz : undefined;
  return extraFrequenciesHz ? { ...problem, extraFrequenciesHz } : problem;
}
