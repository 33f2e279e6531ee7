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

/** Each option fills in what a file leaves unsaid. What the file does say always holds. */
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
}

export interface Measurement {
  data: SParameters;
  format: "Touchstone 1" | "Touchstone 2.0" | "Touchstone 2.1" | "CSV";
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
  const { name, frequencyUnit, dataFormat, angleUnit, referenceOhms, decimalMark } = options;
  if (referenceOhms !== undefined && !(referenceOhms > 0 && Number.isFinite(referenceOhms))) {
    throw new InputError(`a reference of ${referenceOhms} Ω must be above zero`, { option: "referenceOhms" });
  }
  return {
    name,
    referenceOhms,
    frequencyUnit: frequencyUnit && checkChoice(FREQUENCY_UNITS, frequencyUnit, "frequencyUnit"),
    dataFormat: dataFormat && checkChoice(DATA_FORMATS, dataFormat, "dataFormat"),
    angleUnit: angleUnit && checkChoice(ANGLE_UNITS, angleUnit, "angleUnit"),
    decimalMark: decimalMark && checkChoice(DECIMAL_MARKS, decimalMark, "decimalMark"),
  };
}
