// Flags that several commands share. Each group's type stands beside the options that fill it.
import type { DeviceMatch } from "@dualmatch/core";
import type { ReadOptions } from "@dualmatch/touchstone";
import { Option } from "commander";
import { gainDb, positiveNumber, returnLossDb, seconds, wholeNumber } from "./numbers.js";

export function repeatable(flags: string, description: string): Option {
  return new Option(flags, description).argParser((value, earlier: string[] = []) => [...earlier, value]);
}

export function numeric(flags: string, description: string, parser: (text: string) => number): Option {
  return new Option(flags, description).argParser(parser);
}

/** One of a list, in any case. */
export function choice(flags: string, description: string, choices: readonly string[]): Option {
  const option = new Option(flags, description).choices(choices);
  const check = option.parseArg;
  return option.argParser((text) =>
    check?.(choices.find((c) => c.toLowerCase() === text.toLowerCase()) ?? text, ""),
  );
}

export function group(heading: string, options: Option[]): Option[] {
  return options.map((option) => option.helpGroup(`${heading}:`));
}

export type ReaderFlags = Omit<ReadOptions, "name">;

export const readerOptions = (): Option[] =>
  group("Where a file does not say", [
    choice("--frequency-unit <unit>", "unit of the frequency column", ["Hz", "kHz", "MHz", "GHz"]),
    choice("--data-format <format>", "S as real/imaginary, magnitude/angle or dB/angle; or R and X", [
      "ri",
      "ma",
      "db",
      "rx",
    ]),
    choice("--angle-unit <unit>", "unit of a table's angles", ["deg", "rad"]),
    numeric("--reference-ohms <ohms>", "reference impedance (default: 50)", positiveNumber),
    choice("--decimal-mark <mark>", "how to read 1,500", ["point", "comma"]),
  ]);

export interface LoadFlags extends ReaderFlags {
  port?: number;
  match?: DeviceMatch;
  termination?: string;
  delay?: string;
  lineLength?: string;
  permittivity?: number;
  fixture?: string;
  fitted?: string;
}

export const loadOptions = (): Option[] => [
  ...group("Transistors and multiports", [
    numeric("--port <n>", "the port to match (default: 1)", wholeNumber(1)),
    choice(
      "--match <what>",
      "match the port with the others terminated (the default), for the simultaneous conjugate match, or for least noise",
      ["terminated", "conjugate", "noise"],
    ),
    new Option("--termination <impedance>", "on the other ports (default: 50)"),
  ]),
  ...group("Remove from the measurement, in this order", [
    new Option("--delay <time>", "port extension, one way, such as 120ps").conflicts("lineLength"),
    new Option("--line-length <length>", "port extension as a 50 ohm line, such as 12mm"),
    numeric("--permittivity <effective>", "of that line", positiveNumber),
    new Option("--fixture <file>", "a two-port, with port 1 at the analyser"),
    new Option("--fitted <network>", 'a network already on the board: "shunt 22nH", or a design file'),
  ]),
  ...readerOptions(),
];

export interface ProblemFlags extends LoadFlags {
  at?: string[];
  band?: string[];
  points?: number;
  load?: string[];
  source?: string[];
  sourcePort?: number;
  goalGain?: number;
  goalReturnLoss?: number;
}

export const bandOptions = (): Option[] =>
  group("Problem", [
    repeatable(
      "--band <band>",
      "791MHz..861MHz, or a name such as wifi-2.4; BAND=Z types the load; repeatable",
    ),
    numeric("--points <n>", "frequencies scored in each band (default: 11)", wholeNumber(2)),
  ]);

export const problemOptions = (): Option[] =>
  group("Problem", [
    repeatable("--at <frequency>", "one frequency; FREQUENCY=Z types the load there; repeatable"),
    repeatable("--load <file|impedance>", "a measurement, or one impedance for every frequency"),
    repeatable(
      "--source <file|impedance>",
      "a measurement, an impedance, or FREQUENCY=Z for each (default: 50)",
    ),
    numeric("--source-port <n>", "the port to use of a multiport source (default: 1)", wholeNumber(1)),
    numeric("--goal-gain <dB>", "least transducer gain, such as -1.5", gainDb),
    numeric("--goal-return-loss <dB>", "least return loss, such as 10", returnLossDb),
  ]);

export interface PartsFlags {
  parts?: string[];
}

export const partsOption = (purpose: string): Option =>
  repeatable(
    "--parts <kit|folder|file>",
    `${purpose}: 0402, 0603, vhf, hf, ideal or q=50 (add :e12 for fewer values), vendor .s2p files, or a stock list; repeatable`,
  );

export interface ToleranceFlags {
  trials?: number;
  seed?: number;
}

export const toleranceOptions = (): Option[] => [
  numeric("--trials <n>", "Monte Carlo trials for the yield (default: 1000)", wholeNumber(1)),
  numeric("--seed <n>", "for everything random (default: 1)", wholeNumber(0)),
];

export interface PickFlags {
  pick?: number;
  realParts?: boolean;
}

export const pickOption = (): Option =>
  numeric("--pick <n>", "which network (default: 1, the best)", wholeNumber(1));

export const pickOptions = (): Option[] => [
  pickOption(),
  new Option("--real-parts", "use that network as solve --parts rebuilt it"),
];

export interface EngineFlags {
  engine?: "wasm" | "native";
  ngspice?: string;
  timeout?: number;
}

export const engineOptions = (): Option[] =>
  group("Simulator", [
    choice("--engine <engine>", "the bundled ngspice (the default), or the one installed", [
      "wasm",
      "native",
    ]),
    new Option("--ngspice <command>", "the native ngspice to run; implies --engine native"),
    numeric("--timeout <seconds>", "for each simulation (default: 60)", seconds),
  ]);

export interface OutputFlags {
  json?: boolean;
  out?: string;
}

export const outputOptions = (saves = "write the result to a file"): Option[] =>
  group("Output", [
    new Option("--json", "JSON in place of the table"),
    new Option("-o, --out <file>", saves),
  ]);

export interface DesignOutputFlags extends OutputFlags, EngineFlags {
  pick?: number;
  top?: number;
  verify?: boolean;
}

export const designOutputOptions = (): Option[] => [
  ...outputOptions("save the design file"),
  ...group("Output", [
    numeric("--top <n>", "how many networks the table shows", wholeNumber(1)),
    pickOption(),
    new Option("--verify", "simulate that network's deck in ngspice"),
  ]),
];
