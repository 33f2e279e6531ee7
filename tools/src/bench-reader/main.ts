import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { CASES, type Case } from "./cases.js";

interface Cost {
  /** Processor time, all threads together, which other work on the machine disturbs least. */
  milliseconds: number;
  /** Growth of the process's peak resident memory. */
  megabytes: number;
  points: number;
}

const SIZES = [100_001, 1_000_001];

/** Each reader runs cold in a process of its own, timed from after its imports to the finished S-parameters. */
const OUR_READER = `
import { readFileSync } from "node:fs";
import { readMeasurement } from ${JSON.stringify(import.meta.resolve("@dualmatch/touchstone"))};
const [name] = process.argv.slice(1);
const [before, start] = [process.resourceUsage().maxRSS, process.cpuUsage()];
const points = readMeasurement(readFileSync(name), { name }).data.frequenciesHz.length;
const { user, system } = process.cpuUsage(start);
const milliseconds = (user + system) / 1000;
console.log(JSON.stringify({ milliseconds, megabytes: (process.resourceUsage().maxRSS - before) / 1024, points }));
`;

const SCIKIT_RF = `
import json, resource, sys, time, skrf
peak = lambda: resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
before, start = peak(), time.process_time()
points = len(skrf.Network(sys.argv[1]))
print(json.dumps({"milliseconds": 1000 * (time.process_time() - start), "megabytes": peak() - before, "points": points}))
`;

/** A shell stands between, because a child's peak memory otherwise starts at that of this process. */
function bestOf(runs: number, command: string[], points: number): Cost {
  const costs = Array.from({ length: runs }, (): Cost => {
    const printed = execFileSync("sh", ["-c", '"$@"; exit $?', "sh", ...command], {
      encoding: "utf8",
      stdio: "pipe",
    });
    return JSON.parse(printed.slice(printed.lastIndexOf("{")));
  });
  if (costs.some((cost) => cost.points !== points))
    throw new Error(`${command[0]} did not read ${points} points`);
  return costs.reduce((best, cost) => (cost.milliseconds < best.milliseconds ? cost : best));
}

function measure(kind: Case, points: number, folder: string, runs: number, python?: string): string[] {
  const path = join(folder, `sweep.${kind.extension}`);
  writeFileSync(path, kind.write(points));
  const show = (cost: Cost): string => `${cost.milliseconds.toFixed(0)} ms, ${cost.megabytes.toFixed(0)} MB`;
  const ours = bestOf(runs, [process.execPath, "--input-type=module", "-e", OUR_READER, path], points);
  const theirs = python && kind.standard ? bestOf(runs, [python, "-c", SCIKIT_RF, path], points) : undefined;
  return [
    kind.name,
    points.toLocaleString("en"),
    `${(statSync(path).size / 2 ** 20).toFixed(0)} MB`,
    show(ours),
    theirs ? show(theirs) : "",
    theirs ? `${(theirs.milliseconds / ours.milliseconds).toFixed(1)}×` : "",
  ];
}

const { values } = parseArgs({
  options: { python: { type: "string" }, runs: { type: "string", default: "3" } },
});
const printRow = (cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);
const folder = mkdtempSync(join(tmpdir(), "bench-reader-"));
try {
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, best of ${values.runs}\n`);
  printRow(["File", "Points", "Size", "dualmatch", "scikit-rf", "Time ratio"]);
  printRow(Array(6).fill("---"));
  for (const kind of CASES) {
    for (const points of SIZES) printRow(measure(kind, points, folder, Number(values.runs), values.python));
  }
} finally {
  rmSync(folder, { recursive: true });
}
