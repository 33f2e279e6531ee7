// The makers' families behind the chip kits. Add a number here only after seeing it in a maker's data sheet, the
// name of a maker's data file, or a parts list. The README of `parts` names the sources.
import type { Part } from "../model/part.js";
import { significant } from "../quantities/format.js";
import { CHIP_UNIT, type ChipModelName } from "./chip-models.js";

/** Values of one family, in nH or pF, whose numbers differ only in the value's code. */
interface Run {
  family: string;
  values: string;
  /** `#` stands for the value's code. Without a `grade`, it is only the start of a number. */
  number: string;
  /** In percent, or in nH or pF. */
  grade?: `${number}%` | number;
}

interface Family {
  code(count: number): string;
  /** The first run that lists a value holds. */
  runs: Run[];
  /** Between these values, nothing is known to be made but what the runs list. */
  listed?: readonly [low: number, high: number];
}

const TENTHS = "0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9";
const E24 = "1 1.1 1.2 1.3 1.5 1.6 1.8 2 2.2 2.4 2.7 3 3.3 3.6 3.9 4.3 4.7 5.1 5.6 6.2 6.8 7.5 8.2 9.1";

/** 2N2, 10N, R10. */
function nanohenries(count: number): string {
  return count < 10 ? count.toFixed(1).replace(".", "N") : count < 100 ? `${count}N` : `R${count / 10}`;
}

/** 2R2, then two figures and a power of ten: 100 is 10 and 101 is 100. */
function figures(count: number): string {
  return count < 10 ? count.toFixed(1).replace(".", "R") : count < 100 ? `${count}0` : `${count / 10}1`;
}

/** Murata writes 0.5 pF as R50. */
function murataPicofarads(count: number): string {
  return count < 1 ? `R${Math.round(100 * count)}` : figures(count);
}

function runs(family: string, ...rows: [values: string, number: string, grade?: Run["grade"]][]): Run[] {
  return rows.map(([values, number, grade]) => ({ family, values, number, grade }));
}

const L0603: Family = {
  code: nanohenries,
  listed: [1.8, 390],
  runs: runs(
    "Coilcraft 0603HP",
    ["47", "0603HP-#XGRW", "2%"],
    [
      "1.8 2.2 3.3 3.6 3.9 4.3 4.7 5.1 5.6 6.8 7.5 8.2 9.1 10 11 12 15 16 18 22 24 27 30 33 36 39",
      "0603HP-#",
    ],
    ["43 51 56 68 75 82 91 100 110 120 150 180 200 220 270 300 330 360 390", "0603HP-#"],
  ),
};

/** Below 10 nH, Coilcraft's three-digit codes only hint at the value. */
export const SMALL_COILCRAFT_CODES: ReadonlyMap<string, number> = new Map(
  Object.entries({ "020": 2.8, "030": 3.3, "050": 5.6, "060": 6.8, "070": 7.5, "080": 8.2 }),
);

function coilcraftCode(count: number): string {
  const small = [...SMALL_COILCRAFT_CODES].find(([, each]) => each === count)?.[0];
  return small ?? (count < 10 ? nanohenries(count) : figures(count));
}

const CHIP_FAMILIES: Partial<Record<ChipModelName, Family>> = {
  L0201: {
    code: nanohenries,
    runs: runs(
      "Murata LQP03TN",
      ["0.6 0.7 0.8 0.9 1 1.1 1.2 1.3 1.5 1.6 1.8 2 2.2 2.4 2.7 3 3.3", "LQP03TN#B02D", 0.1],
      ["10 15 24", "LQP03TN#H02D", "3%"],
    ),
  },
  C0201: {
    code: murataPicofarads,
    runs: runs("Murata GJM03", ["0.8 1 1.5 2", "GJM0335C1E#WB01D", 0.05], ["0.5", "GJM0335C1H#WB01D", 0.05]),
  },
  L0402: {
    code: nanohenries,
    listed: [1, 100],
    runs: [
      ...runs("Murata LQP15MN", [E24, "LQP15MN#B02D", 0.1], ["10 12 15 18 22 27 33", "LQP15MN#G02D", "2%"]),
      // LQP15MN ends at 33 nH, and bands below 500 MHz need more.
      ...runs(
        "Murata LQW15AN",
        ["39 47 56 62 68 75 82", "LQW15AN#G00D", "2%"],
        ["100", "LQW15AN#J00D", "5%"],
      ),
    ],
  },
  C0402: {
    code: murataPicofarads,
    runs: runs(
      "Murata GQM15",
      [`${TENTHS} ${E24}`, "GQM1555C2D#BB01D", 0.1],
      ["10", "GQM1555C2D#FB01D", "1%"],
      ["11 12 13 15 16 18 20 22 24 27 30 33", "GQM1555C2D#GB01D", "2%"],
      ["39", "GQM1555C2A#GB01D", "2%"],
    ),
  },
  L0603,
  Lvhf: L0603,
  C0603: {
    code: figures,
    listed: [0.1, 100],
    runs: runs(
      "Kyocera AVX 600S",
      ["3.9 4.3", "600S#BT250XT", 0.1],
      [`${TENTHS} ${E24} 10 11 12 15 18 20 22 27 30 33 39 43 47 51 56 68 82 100`, "600S#"],
    ),
  },
  L0805: {
    code: coilcraftCode,
    listed: [3, 820],
    runs: runs(
      "Coilcraft 0805CS",
      ["3 3.3 5.6 6.8 7.5", "0805CS-#XJEC", "5%"],
      ["8.2 10 12 15 18 22 24 27 33 36 39 43 47 56 68 82 91 100 110 120 150 180 220", "0805CS-#XGEC", "2%"],
      ["240 270 330 390 470 560 680 820", "0805CS-#XGEC", "2%"],
    ),
  },
};

export interface MadeAs {
  family: string;
  /** The family that the model follows, which is another where that one has no such value. */
  modelledOn: string;
  /** False where the family is known not to have this value. */
  isMade: boolean;
  /** A whole number if there is a `tolerance`, and else the start of one. */
  number?: string;
  /** As a fraction of the value. */
  tolerance?: number;
}

/** What is known of one value in the family behind a model. Undefined for a model of no family. */
export function madeAs(
  model: ChipModelName,
  { kind, value }: Pick<Part, "kind" | "value">,
): MadeAs | undefined {
  const known = CHIP_FAMILIES[model];
  if (!known) return undefined;
  const count = significant(value / CHIP_UNIT[kind], 6);
  const run = known.runs.find(({ values }) => values.split(" ").includes(`${count}`));
  const [low, high] = known.listed ?? [0, 0];
  const modelledOn = known.runs[0].family;
  if (!run) return { family: modelledOn, modelledOn, isMade: count < low || count > high };
  const { family, number, grade } = run;
  const fraction = typeof grade === "string" ? Number.parseFloat(grade) / 100 : grade && grade / count;
  // No tolerance may reach the value itself.
  const tolerance = fraction && Math.min(0.9, significant(fraction, 4));
  return { family, modelledOn, isMade: true, number: number.replace("#", known.code(count)), tolerance };
}
