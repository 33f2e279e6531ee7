import {
  type Band,
  type Design,
  type Device,
  formatBand,
  formatImpedance,
  NAMED_BANDS,
  type Pair,
  type Port,
} from "@dualmatch/core";
import type { ReadOptions } from "@dualmatch/touchstone";

export type ReaderOption = Exclude<keyof ReadOptions, "name">;

/** A file as it was dropped, with the answers to whatever it leaves unsaid. */
export interface DroppedFile {
  id: string;
  name: string;
  bytes: Uint8Array;
  options?: Partial<Record<ReaderOption, string>>;
}

/** A load or a source that came inside a design file. */
export interface OpenedPort {
  id: string;
  name: string;
  port: Port;
  device?: Device;
}

export type PortInput = DroppedFile | OpenedPort;

export interface BandInput {
  id: string;
  text: string;
  /** The load in this band, when impedances are typed. */
  impedance: string;
}

/** The text of each plain field when nothing has been typed. Blank means the library's default. */
const BLANK_FIELDS = {
  source: "",
  port: "",
  match: "terminated",
  termination: "",
  delay: "",
  fitted: "",
  kit: "",
  maxParts: "",
  layout: "",
  minGain: "",
  minReturnLoss: "",
  points: "",
  timeLimit: "",
};

export type FieldName = keyof typeof BLANK_FIELDS;

/** The form, exactly as the user left it. */
export interface Inputs extends Record<FieldName, string> {
  loadMode: "files" | "typed";
  loads: PortInput[];
  bands: BandInput[];
  sourceFile?: PortInput;
  fixture?: DroppedFile;
  partFiles: DroppedFile[];
  /** Whether the kit joins the dropped parts. Without dropped parts it is always used. */
  withKit: boolean;
  robust: boolean;
}

export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

export function bandInput(text: string, impedance = ""): BandInput {
  return { id: newId(), text, impedance };
}

export function blankInputs(): Inputs {
  return {
    ...BLANK_FIELDS,
    loadMode: "files",
    loads: [],
    bands: [],
    partFiles: [],
    withKit: false,
    robust: false,
  };
}

/** Equal for forms that ask the same question. An id stands for its file's contents. */
export function inputsKey(inputs: Inputs): string {
  const bands = inputs.bands
    .filter(({ text }) => text.trim())
    .map(({ text, impedance }) => [text, impedance]);
  return JSON.stringify({ ...inputs, bands }, (key, value: unknown) => {
    const isContent = ["bytes", "port", "device"].includes(key) && typeof value === "object";
    return isContent ? undefined : value;
  });
}

/** Enough digits to read back as the same number. */
const EXACT = { digits: 15 };

function bandText(band: Band): string {
  const known = NAMED_BANDS.some(
    ({ name, lowHz, highHz }) => name === band.name && lowHz === band.lowHz && highHz === band.highHz,
  );
  return known && band.name ? band.name : formatBand(band, EXACT);
}

function impedanceText([re, im]: Pair): string {
  return formatImpedance({ re, im }, { ...EXACT, compact: true });
}

/** The form that poses a design's problem. A design names its catalogue but does not hold it. */
export function inputsOf({ problem, search, networks }: Design): Inputs {
  const { loads, source, bands, goal, device, pointsPerBand } = problem;
  const opened = (port: Port, name: string): OpenedPort => ({ id: newId(), name: port.name ?? name, port });
  const values = loads.length === 1 && loads[0].kind === "typed" ? loads[0].values : [];
  const typed = bands.map((band) =>
    values.find((at) => at.lowHz === band.lowHz && at.highHz === band.highHz),
  );
  const isTyped = typed.every(Boolean);
  return {
    ...blankInputs(),
    loadMode: isTyped ? "typed" : "files",
    loads: isTyped
      ? []
      : loads.map((port, i) => ({ ...opened(port, `load ${i + 1}`), device: i ? undefined : device })),
    bands: bands.map((band, i) =>
      bandInput(bandText(band), typed[i] && impedanceText(typed[i].impedanceOhms)),
    ),
    ...(source.kind === "constant"
      ? { source: impedanceText(source.impedanceOhms) }
      : { sourceFile: opened(source, "source") }),
    kit: /^(\S+) \(modelled\)$/.exec(search?.catalogue ?? "")?.[1] ?? "",
    maxParts: `${search?.maxParts ?? ""}`,
    layout:
      networks
        .find(({ pads }) => pads)
        ?.pads?.map((pad) => pad.placement)
        .join(",") ?? "",
    robust: search?.ranking === "robust",
    minGain: `${goal?.minGainDb ?? ""}`,
    minReturnLoss: `${goal?.minReturnLossDb ?? ""}`,
    points: `${pointsPerBand}`,
  };
}
