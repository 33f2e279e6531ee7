// The evidence for `dualmatch tune`: real sweeps that the fit never saw, and whole loops on simulated boards.

import { join } from "node:path";
import { parseArgs } from "node:util";
import { median } from "../median.js";
import { JOBS } from "./random-bench.js";
import { checkRealSets } from "./real-sets.js";
import { type Loop, type Round, simulateLoop } from "./simulated-loop.js";

/** The aims, which were set before any result. */
const AIM = {
  /** Of the plain fit's error, on every sound real set. */
  ofPlainFit: 1.1,
  /** The third network's shortfall, and the share of boards that may miss that: the floor's 3 in 120. */
  thirdDb: 0.3,
  thirdMisses: 3 / 120,
  falseAccusations: 0.02,
  missedSlips: 0.05,
};
/** A few boards cannot show a rate. The run fails if so many faults would come less than once in a hundred runs. */
const LEAST_CHANCE = 0.01;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    boards: { type: "string", default: "5" },
    seed: { type: "string", default: "1" },
    each: { type: "boolean" },
  },
});
const [boards, firstSeed] = [values.boards, values.seed].map(Number);
if (!(Number.isInteger(boards) && boards > 0 && Number.isInteger(firstSeed))) {
  throw new Error(
    "usage: tsx tools/src/check-tune/main.ts [<data>] [--boards <count>] [--seed <first>] [--each]",
  );
}

const faults: string[] = [];
function guard(holds: boolean, fault: string): void {
  if (!holds) faults.push(fault);
}

function realSets(folder: string): void {
  console.log(
    "RMS error in Γ on left-out data\n| Set | No board | Plain fit | tune | Ratio | Sweeps |\n|---|--:|--:|--:|--:|---|",
  );
  const results = checkRealSets(folder);
  for (const { name, noBoard, plain, leftOut, tuning } of results)
    console.log(
      `| ${name} | ${noBoard} | ${plain} | ${leftOut.toFixed(3)} | ${(leftOut / plain).toFixed(2)} | ${tuning.verdict} |`,
    );
  for (const { name, plain, leftOut, soundness, tuning } of results) {
    if (soundness === "inconsistent") guard(tuning.verdict === "disagreed", `${name} draws no warning`);
    if (soundness !== "sound") continue;
    guard(
      leftOut <= AIM.ofPlainFit * plain,
      `${name} has over ${AIM.ofPlainFit} times the plain fit's error`,
    );
    guard(tuning.verdict === "agreed", `${name} is sound, but draws a warning`);
  }
}

/** The binomial chance of `count` faults or more in `total` tries. */
function chanceOfAtLeast(count: number, total: number, rate: number): number {
  let [term, fewer] = [(1 - rate) ** total, 0];
  for (let k = 0; k < count; k++)
    [fewer, term] = [fewer + term, (term * (total - k) * rate) / ((k + 1) * (1 - rate))];
  return 1 - fewer;
}

function holdTo(rate: number, what: string, outcomes: boolean[]): void {
  const count = outcomes.filter(Boolean).length;
  const line = `${what}: ${count} of ${outcomes.length}, against an aim of ${(100 * rate).toFixed(1)}%`;
  console.log(`${count > rate * outcomes.length ? "AIM MISSED" : "Aim met"}. ${line}`);
  guard(chanceOfAtLeast(count, outcomes.length, rate) >= LEAST_CHANCE, line);
}

const misses = (db: number): boolean => !(db <= AIM.thirdDb);
const inDb = (db: number): string => (Math.abs(db) < 0.005 ? 0 : db).toFixed(2);

/** The shortfalls of the three networks, and the floor. */
function columns(loops: Loop[]): number[][] {
  const byRound = [0, 1, 2].map((round) => loops.map(({ rounds }) => rounds[round].shortfallDb));
  return [...byRound, loops.map(({ floorDb }) => floorDb)];
}

function printRow(name: string, loops: Loop[]): void {
  const all = columns(loops);
  const cells = all.map((column) => `${inDb(median(column))} (${inDb(Math.max(...column))})`);
  const counts = all.slice(2).map((column) => column.filter(misses).length);
  console.log(`| ${name} | ${[...cells, ...counts].join(" | ")} |`);
}

async function simulatedBoards(): Promise<void> {
  console.log(
    "\ndB below the board's best: the median and the worst\n| Job | First | Second | Third | Floor | Third misses | Floor misses |\n|---|--:|--:|--:|--:|--:|--:|",
  );
  const byJob = JOBS.map((): Loop[] => []);
  for (let board = 0; board < boards; board++) {
    // In steps of five, so that even a few boards are of every size.
    const index = (5 * board) % JOBS.length;
    const seed = 1000 * (firstSeed + Math.floor(board / JOBS.length)) + index;
    const loop = await simulateLoop(JOBS[index], seed);
    if (values.each) console.error(seed, JSON.stringify(loop));
    byJob[index].push(loop);
  }
  for (const [index, own] of byJob.entries()) if (own.length > 0) printRow(JOBS[index].name, own);
  const loops = byJob.flat();
  printRow("All", loops);
  const [first, second, third] = columns(loops);
  const fitted = loops.flatMap(({ rounds }) => rounds.slice(1));
  const slips = loops.map(({ slipped }) => slipped);
  const count = (rounds: Round[], state: Round["blame" | "range"]): number =>
    rounds.filter(({ blame, range }) => blame === state || range === state).length;
  console.log(
    `\nOf ${fitted.length} sound fits, the gain lay within its range in ${count(fitted, "within")} and below it in ${count(fitted, "below")}; ${count(fitted, "doubted")} asked for a check`,
  );
  console.log(
    `Of ${slips.length} slips, ${count(slips, "accused")} drew a warning and ${count(slips, "doubted")} a request for a check`,
  );
  holdTo(AIM.thirdMisses, `Third networks over ${AIM.thirdDb} dB short`, third.map(misses));
  holdTo(
    AIM.falseAccusations,
    "False accusations",
    fitted.map(({ blame }) => blame === "accused"),
  );
  holdTo(
    AIM.missedSlips,
    "Slips unnamed, with the next gain below its range",
    slips.map(({ blame, range }) => !blame && range === "below"),
  );
  guard(median(second) < median(first) / 2, "the first fit does not halve the median shortfall");
  guard(count(fitted, "within") >= 0.8 * fitted.length, "the predicted range holds under four times in five");
}

if (positionals[0] !== undefined) realSets(join(positionals[0], "bench"));
await simulatedBoards();
for (const fault of faults) console.error(`FAILED: ${fault}`);
process.exitCode = faults.length > 0 ? 1 : 0;
