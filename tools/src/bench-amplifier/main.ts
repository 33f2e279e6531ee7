// The amplifier search beside SciPy's differential evolution, which is given ten times as long.
// Usage: main.ts <data> [--check] [--only TEXT] [--seed N]. With --check, evolution's recorded gains stand in for running it.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { amplifierResponse, type Design, type Part, partImpedance, scoredFrequencies } from "@dualmatch/core";
import { amplifierOf } from "@dualmatch/core/internal";
import { builtInKit } from "@dualmatch/parts";
import { type AmplifierOptions, amplifier } from "@dualmatch/workflow";

interface Case extends AmplifierOptions {
  file: string;
  /** What evolution reached in a full run of this benchmark. */
  evolvedDb: number;
  /** The least for the recommended design: 1 dB under what plain annealing reached on one fixed topology. */
  targetDb?: number;
}

const WIFI = { bands: ["wifi-2.4", "wifi-5"], maxNoiseFigure: 2 };
const BIASED = { bias: true, minReturnLoss: 8 };
const [BFP640, BFU520] = ["BFP640_2V5_10mA_noise.s2p", "BFU520_5V_10mA_noise.s2p"];
const CASES: Case[] = [
  { file: BFP640, ...WIFI, minReturnLoss: 8, evolvedDb: 12.49 },
  {
    file: BFU520,
    bands: ["433.05MHz..434.79MHz", "863MHz..870MHz"],
    maxNoiseFigure: 2,
    minReturnLoss: 8,
    evolvedDb: 19.35,
  },
  { file: "ATF36077_noise_no_option_line.s2p", ...WIFI, minReturnLoss: 5, evolvedDb: 13.67 },
  {
    file: BFP640,
    ...BIASED,
    bands: "1559MHz..1610MHz",
    emitter: "0.3nH",
    maxNoiseFigure: 1.3,
    evolvedDb: 20.95,
    targetDb: 19.6,
  },
  {
    file: BFU520,
    ...BIASED,
    bands: "863MHz..928MHz",
    emitter: "0.8nH",
    maxNoiseFigure: 1.8,
    evolvedDb: 17.07,
    targetDb: 15.1,
  },
];
const KIT = "q=50";
const TIME_RATIO = 10;
const SCRIPT = fileURLToPath(new URL("evolve.py", import.meta.url));
/** Debian's, which has python3-scipy. */
const PYTHON = process.env.PYTHON ?? "/usr/bin/python3";
/** As evolve.py numbers them. */
const [SERIES, SHUNT, JOINED, UNUSED] = [0, 1, 2, 3];

/** Each slot's least and greatest role and part, from the outside in. With bias, the last four are a block and a feed. */
function slots(parts: readonly Part[], hasBias: boolean): number[][] {
  const kit = parts.slice(0, hasBias ? -1 : undefined);
  const free = [SERIES, UNUSED, 0, kit.length - 1];
  const only = (role: number, kind: string): number[] => [
    role,
    role,
    kit.findIndex((part) => part.kind === kind),
    kit.findLastIndex((part) => part.kind === kind),
  ];
  if (!hasBias) return [free, free, free, free];
  return [
    free,
    free,
    free,
    only(SERIES, "C"),
    only(SHUNT, "L"),
    only(JOINED, "R"),
    [JOINED, JOINED, kit.length, kit.length],
  ];
}

function evolve(
  { problem, amplifiers = [] }: Design,
  seconds: number,
): { gainDb: number | null; seconds: number } {
  const { transistor, maxNoiseFigureDb } = amplifierOf(problem);
  const scoredHz = scoredFrequencies(problem);
  const allHz = [...scoredHz, ...transistor.frequenciesHz];
  const withEmitter = allHz.map((hertz) => amplifierResponse(problem, { input: [], output: [] })(hertz));
  const bypass = amplifiers[0].output.find(({ bias }) => bias)?.parts.slice(-1) ?? [];
  const parts = [...(builtInKit(KIT, { resistors: true })?.parts ?? []), ...bypass];
  const input = JSON.stringify({
    seconds,
    slots: slots(parts, bypass.length > 0),
    maxNoiseFigureDb,
    minReturnLossDb: problem.requirements?.minReturnLossDb,
    s: withEmitter.map(({ s }) => [s.s11, s.s12, s.s21, s.s22].map((entry) => entry.toVector())),
    noise: withEmitter
      .slice(0, scoredHz.length)
      .flatMap(({ noise }) => noise ?? [])
      .map((point) => [
        10 ** (point.minNoiseFigureDb / 10),
        point.noiseResistanceOhms,
        ...point.optimumReflection,
      ]),
    partOhms: parts.map((part) => allHz.map((hertz) => partImpedance(part, hertz).toVector())),
  });
  return JSON.parse(execFileSync(PYTHON, [SCRIPT], { input, encoding: "utf8" }));
}

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { check: { type: "boolean" }, only: { type: "string" }, seed: { type: "string" } },
});
const [data] = positionals;
if (!data) throw new Error("usage: bench-amplifier <data> [--check] [--only TEXT] [--seed N]");
// Effort is counted, so with the clock held still a busy machine gets the same designs as an idle one.
performance.now = () => 0;
for (const { file, evolvedDb, targetDb, ...options } of CASES) {
  const name = `${file.split("_")[0]}${options.bias ? " with bias" : ""}`;
  if (!name.includes(values.only ?? "")) continue;
  const started = process.cpuUsage();
  const transistor = { name: file, content: readFileSync(join(data, "loads", file)) };
  const { design } = await amplifier({ transistor, parts: KIT, seed: values.seed, ...options });
  const seconds = process.cpuUsage(started).user / 1e6;
  const bestDb = design.amplifiers?.[0].worstGainDb ?? -Infinity;
  const starredDb = design.amplifiers?.[(design.recommended ?? 0) - 1]?.worstGainDb ?? -Infinity;
  const rival = values.check
    ? { gainDb: evolvedDb, seconds: undefined }
    : evolve(design, TIME_RATIO * seconds);
  const fails = bestDb <= (rival.gainDb ?? -Infinity) || !(starredDb >= (targetDb ?? 0));
  if (fails) process.exitCode = 1;
  const ours = `${bestDb.toFixed(2)} dB in ${seconds.toFixed(1)} s, recommended ${starredDb.toFixed(2)} dB${targetDb ? ` (target ${targetDb})` : ""}`;
  const theirs = `${rival.gainDb?.toFixed(2) ?? "no"} dB ${rival.seconds ? `in ${rival.seconds.toFixed(0)} s` : "as recorded"}`;
  console.log(`${fails ? "FAILED " : ""}${name}: ${ours}; differential evolution: ${theirs}`);
}
