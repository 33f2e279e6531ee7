import {
  checkOptionNames,
  type Efficiency,
  formatFrequency,
  InputError,
  type Port,
  portCovers,
  portImpedance,
} from "@dualmatch/core";
import { reflectionOf } from "@dualmatch/core/internal";
import { readTable } from "../csv/table.js";
import { mostly } from "../csv/trace-values.js";
import { describe } from "../csv/traces.js";
import { checkChoice, checkReadOptions, type ReadOptions } from "../read-options.js";
import { readText } from "../read-text.js";
import { sortRows } from "../sort-rows.js";
import {
  chooseEfficiency,
  EFFICIENCY_KINDS,
  EFFICIENCY_UNITS,
  type EfficiencyColumn,
  type EfficiencyKind,
  type EfficiencyUnit,
  efficiencyColumns,
} from "./efficiency-column.js";
import { turnRows } from "./turn-rows.js";

/** Each option but `load` fills in what a file leaves unsaid. */
export interface EfficiencyOptions extends Pick<ReadOptions, "name" | "frequencyUnit" | "decimalMark"> {
  /** Default: the only one that the values fit, with a warning. */
  efficiencyUnit?: EfficiencyUnit;
  /** Default `radiation`, with a warning. */
  efficiencyKind?: EfficiencyKind;
  /** The antenna as it was measured. A total efficiency needs it, to have its mismatch to 50 Ω taken out. */
  load?: Port;
}

const OPTION_NAMES = ["name", "frequencyUnit", "decimalMark", "efficiencyUnit", "efficiencyKind", "load"];

/** Solvers and chambers overshoot 1 by this much on an antenna with little loss. */
const LARGEST_RATIO = 1.1;
/** Positive numbers up to this may be a loss in dB as well as per cent. */
const LARGEST_LOSS_DB = 15;

const UNIT_WORDS: Record<EfficiencyUnit, string> = { db: "dB", percent: "per cent", ratio: "a ratio" };

function unitOfValues({ values }: EfficiencyColumn): EfficiencyUnit | undefined {
  if (mostly(values, (value) => value < 0)) return "db";
  if (values.every((value) => value > 0 && value <= LARGEST_RATIO)) return "ratio";
  return values.some((value) => value > LARGEST_LOSS_DB) ? "percent" : undefined;
}

/** What the file states holds. Otherwise the caller's word does, and failing that `guess`, with a warning. */
function settle<T extends string>(
  { stated, given, guess }: { stated?: T; given?: T; guess: () => T },
  warnings: string[],
): T {
  if (stated && given && stated !== given)
    warnings.push(`the file's efficiency is ${stated}, so ${given} was not used`);
  return stated ?? given ?? guess();
}

/** ηrad = ηtot / (1 − |Γ|²), at the frequencies where the load has data and accepts power. */
function withoutMismatch({ frequenciesHz, ratios }: Efficiency, load: Port): Efficiency {
  const points = frequenciesHz.flatMap((hertz, i) => {
    if (!(hertz > 0 && portCovers(load, hertz))) return [];
    const accepted = 1 - reflectionOf(portImpedance(load, hertz), 50).abs() ** 2;
    return accepted > 0 ? [[hertz, ratios[i] / accepted]] : [];
  });
  if (points.length === 0) throw new InputError("the load has no data at the total efficiency's frequencies");
  return { frequenciesHz: points.map(([hertz]) => hertz), ratios: points.map(([, ratio]) => ratio) };
}

/** Reads an antenna's radiation efficiency from a table, as simulators and chambers export it. */
export function readEfficiency(
  input: string | Uint8Array,
  options: EfficiencyOptions = {},
): { efficiency: Efficiency; warnings: string[] } {
  checkOptionNames(options, { known: OPTION_NAMES });
  const { name, efficiencyUnit, efficiencyKind, load } = options;
  const warnings: string[] = [];
  const table = readTable(turnRows(readText(input)), {
    given: checkReadOptions(options),
    select: efficiencyColumns,
    warnings,
  });
  const { frequenciesHz, lines, line } = table;
  const column = chooseEfficiency(table, warnings);
  const what = column.heading.text ? describe([column]) : "the column";

  const guessUnit = (): EfficiencyUnit => {
    const guess = unitOfValues(column);
    if (!guess)
      throw new InputError(`${what} may be dB, per cent or a ratio`, { line, option: "efficiencyUnit" });
    warnings.push(`line ${line}: ${what} has no unit, and was taken as ${UNIT_WORDS[guess]}`);
    return guess;
  };
  const guessKind = (): EfficiencyKind => {
    const advice = "if it includes the mismatch, as a chamber's usually does, give its kind as total";
    warnings.push(`line ${line}: ${what} was taken as radiation efficiency; ${advice}`);
    return "radiation";
  };
  const givenUnit = efficiencyUnit && checkChoice(EFFICIENCY_UNITS, efficiencyUnit, "efficiencyUnit");
  const givenKind = efficiencyKind && checkChoice(EFFICIENCY_KINDS, efficiencyKind, "efficiencyKind");
  const unit = settle({ stated: column.unit, given: givenUnit, guess: guessUnit }, warnings);
  const kind = settle({ stated: column.kind, given: givenKind, guess: guessKind }, warnings);

  const values = column.values.map((value) =>
    unit === "db" ? 10 ** (value / 10) : unit === "percent" ? value / 100 : value,
  );
  const absurd = mostly(values, (ratio) => ratio > LARGEST_RATIO)
    ? values.findIndex((ratio) => ratio > LARGEST_RATIO)
    : values.findIndex((ratio) => !(ratio > 0));
  if (absurd >= 0) {
    const message = `${column.values[absurd]}, as ${UNIT_WORDS[unit]}, is no efficiency: that is above 0% and up to 100%`;
    throw new InputError(message, { line: lines[absurd] });
  }
  if (unit === "percent" && values.every((ratio) => ratio <= LARGEST_RATIO / 100)) {
    warnings.push(`line ${line}: ${what} was read as per cent, but is small enough to be a ratio`);
  }
  const sorted = sortRows({ frequenciesHz, values, lines }, warnings);
  let found: Efficiency = { frequenciesHz: [...sorted(frequenciesHz)], ratios: [...sorted(values)] };
  if (kind === "total") {
    const cause = `${what} is total efficiency, which includes the mismatch that the network is to cure`;
    if (!load) throw new InputError(`${cause}: export radiation efficiency`, { line });
    warnings.push(`line ${line}: ${cause}, so the load's mismatch to 50 Ω was taken out of it`);
    found = withoutMismatch(found, load);
  }
  const over = found.ratios.findIndex((ratio) => ratio > 1 + 1e-9);
  if (over >= 0) {
    const where = `${(100 * found.ratios[over]).toFixed(1)}% at ${formatFrequency(found.frequenciesHz[over])}`;
    warnings.push(`the radiation efficiency is ${where}; anything above 100% was taken as 100%`);
  }
  const ratios = found.ratios.map((ratio) => Math.min(ratio, 1));
  return { efficiency: { ...(name !== undefined && { name }), ...found, ratios }, warnings };
}
