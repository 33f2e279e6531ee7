import { InputError, quote, type SParameters } from "@dualmatch/core";

export const FREQUENCY_UNITS = ["Hz", "kHz", "MHz", "GHz"] as const;
export const DATA_FORMATS = ["ri", "ma", "db", "rx"] as const;
export const ANGLE_UNITS = ["deg", "rad"] as const;
export const DECIMAL_MARKS = ["point", "comma"] as const;

export type FrequencyUnit = (typeof FREQUENCY_UNITS)[number];
/** S as real and imaginary, magnitude and degrees, or dB and degrees; or resistance and reactance in ohms. */
export type DataFormat = (typeof DATA_FORMATS)[number];
export type AngleUnit = (typeof ANGLE_UNITS)[number];
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/**
 * All but `calibrationOhms` fill in what a file leaves unsaid. What the file does say holds, with a warning if
 * an option says otherwise.
 */
export interface ReadOptions {
  /** The file's name. Its extension gives a version 1 file's ports, which otherwise come from its rows. */
  name?: string;
  /** Default: GHz for Touchstone; a table that names no unit is refused, unless it can only be hertz. */
  frequencyUnit?: FrequencyUnit;
  /** Default: `ma` for Touchstone; a table whose header does not say is refused. */
  dataFormat?: DataFormat;
  /** For tables. Default: degrees, but a table whose angles could all be radians is refused. */
  angleUnit?: AngleUnit;
  /** Default 50. */
  referenceOhms?: number;
  /** Settles a number such as `1,500`. Default: the mark that the file's other numbers show. */
  decimalMark?: DecimalMark;
  /** What the analyser was calibrated to, whatever the file states: 75 for a 75 Ω calibration saved as `R 50`. */
  calibrationOhms?: number;
  /** For a table with half of each value, such as the magnitude: the file that holds the rest. */
  otherHalf?: { name?: string; content: string | Uint8Array };
}

/** A port of mixed-mode data. */
export interface Mode {
  /** `D1,2` and `C1,2` are the differential and common modes of pins 1 and 2, and `S3` is pin 3 alone. */
  name: string;
  pins: number[];
  /** The mode's impedance when each of its pins has 1 Ω to ground: 2, 0.5 or 1. */
  referenceScale: number;
}

export interface Measurement {
  /** Mixed-mode data has a port for each pin here, unless the file lacks some of the modes. */
  data: SParameters;
  /** For mixed-mode data: the same network with a port for each mode, as the file has it. */
  mixedMode?: { data: SParameters; modes: Mode[] };
  format:
    | "Touchstone 1"
    | "Touchstone 2.0"
    | "Touchstone 2.1"
    | "CSV"
    | "CITIfile"
    | "NEC listing"
    | "Qucs dataset";
  warnings: string[];
}

/** The member of `choices` that `text` spells, in any case. */
export function findChoice<T extends string>(choices: readonly T[], text: string): T | undefined {
  return choices.find((choice) => choice.toLowerCase() === text.toLowerCase());
}

export function checkChoice<T extends string>(choices: readonly T[], text: string, option: string): T {
  const choice = findChoice(choices, text);
  if (choice) return choice;
  throw new InputError(`${quote(text)} is not one of ${choices.join(", ")}`, { option });
}

export function checkReadOptions(options: ReadOptions): ReadOptions {
  const { frequencyUnit, dataFormat, angleUnit, decimalMark, referenceOhms, calibrationOhms, otherHalf } =
    options;
  for (const [option, ohms] of Object.entries({ referenceOhms, calibrationOhms })) {
    if (ohms === undefined || (ohms > 0 && Number.isFinite(ohms))) continue;
    throw new InputError(`a reference of ${ohms} Ω must be above zero`, { option });
  }
  if (otherHalf !== undefined && otherHalf?.content?.length === undefined) {
    throw new InputError("the other half needs the file's text or bytes as its content", {
      option: "otherHalf",
    });
  }
  return {
    ...options,
    frequencyUnit: frequencyUnit && checkChoice(FREQUENCY_UNITS, frequencyUnit, "frequencyUnit"),
    dataFormat: dataFormat && checkChoice(DATA_FORMATS, dataFormat, "dataFormat"),
    angleUnit: angleUnit && checkChoice(ANGLE_UNITS, angleUnit, "angleUnit"),
    decimalMark: decimalMark && checkChoice(DECIMAL_MARKS, decimalMark, "decimalMark"),
  };
}

const NAMES = {
  frequencyUnit: "frequency unit",
  dataFormat: "data format",
  angleUnit: "angle unit",
  decimalMark: "decimal mark",
  referenceOhms: "reference",
};

/** A warning, if the caller gave an option and the file states otherwise. */
export function overridden<Option extends keyof typeof NAMES>(
  option: Option,
  stated: ReadOptions[Option],
  given: ReadOptions,
): string[] {
  const wanted = given[option];
  if (stated === undefined || wanted === undefined || stated === wanted) return [];
  if (option !== "referenceOhms") {
    return [`the file's ${NAMES[option]} is ${stated}, so the given one, ${wanted}, was not used`];
  }
  if (given.calibrationOhms !== undefined) return [];
  const advice = `if the calibration was ${wanted} Ω, give that as the calibration ohms`;
  return [`the file's reference is ${stated} Ω, so the given one, ${wanted} Ω, was not used; ${advice}`];
}

export function unusedHalfWarning(name: string | undefined): string {
  return `the file holds whole values, so ${name === undefined ? "the other half" : quote(name)} was not used`;
}
