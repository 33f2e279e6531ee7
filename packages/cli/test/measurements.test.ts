import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, it, onTestFinished } from "vitest";
import { BIN, workspace } from "./run.js";

const inputOhms = (scored) =>
  scored.bands[0].points[0].inputImpedanceOhms.map((ohms) => Number(ohms.toFixed(3)) + 0);

// K = (1 − 0.81 − 0.25 + |0.45 − 0.4|²)/(2·0.4) = −0.072
const UNSTABLE = "# GHz S RI R 50\n1 0.9 0 4 0 0.1 0 0.5 0\n3 0.9 0 4 0 0.1 0 0.5 0\n";

it("inspect --json gives s[point][row][column]", () => {
  const { json, ok, write } = workspace();
  write("fet.s2p", UNSTABLE);
  const { ports, frequenciesHz, s } = json("inspect fet.s2p");
  expect([ports, frequenciesHz, s[0][1][0], s[0][0][1]]).toEqual([2, [1e9, 3e9], [4, 0], [0.1, 0]]);
  expect(ok("inspect fet.s2p")).toMatch(/stable nowhere; least K -0.072/);
});

it("an unstable transistor has no simultaneous match, and any other match is warned of", () => {
  const { run, write } = workspace();
  write("fet.s2p", UNSTABLE);
  const refused = run("solve fet.s2p --at 1GHz --at 3GHz --port 1 --match conjugate");
  expect([refused.status, refused.stderr]).toEqual([1, expect.stringMatching(/1 GHz.*K = -0\.07/)]);
  // Γout = 0.5 + 0.4·0.9/(1 − 0.81) = 2.39 once the input is conjugate-matched.
  const warned = run("solve fet.s2p --at 1GHz --at 3GHz --port 1 --json");
  expect(warned.stderr).toMatch(/negative resistance/);
  expect(JSON.parse(warned.stdout).networks[0].deviceCheck.worstReflection).toBeGreaterThan(2.39);
});

it("--port and --termination choose what is matched", () => {
  const { json, write } = workspace();
  write("through.s2p", "# GHz S RI R 50\n1 0 0 1 0 1 0 0 0\n");
  expect(inputOhms(json("analyze through.s2p --at 1GHz --port 2 --termination 20+j5"))).toEqual([20, 5]);
});

it.each([
  // A quarter wave at 1 GHz turns 100 Ω into 25 Ω.
  ["--delay 250ps", [25, 0]],
  ["--line-length 37.474mm --permittivity 4", [25, 0]],
  ["--fixture line.s2p", [25, 0]],
  ["--fitted series:10nH", [100, -62.832]],
])("%s is removed from the measurement", (flags, ohms) => {
  const { json, write } = workspace();
  write("load.s1p", "# GHz Z RI R 1\n1 100 0\n");
  write("line.s2p", "# GHz S MA R 50\n1 0 0 1 -90 1 -90 0 0\n");
  expect(inputOhms(json(`analyze load.s1p --at 1GHz ${flags}`))).toEqual(ohms);
});

it("an ambiguous table names the flag that settles it", () => {
  const { run, json, write } = workspace();
  write("sweep.csv", "Frequency,R,X\n868,30,40\n869,31,41\n");
  const { status, stderr } = run("inspect sweep.csv");
  expect([status, stderr]).toEqual([2, expect.stringMatching(/sweep\.csv.*--frequency-unit/)]);
  expect(inputOhms(json("analyze sweep.csv --at 868MHz --frequency-unit mhz"))).toEqual([30, 40]);
});

it.skipIf(process.platform === "win32")("a file name cannot add a line or drive the terminal", () => {
  const { ok, write } = workspace();
  const name = "a\nPASS\x1b[2J.s1p";
  write(name, "# GHz S RI R 50\n1 0 0\n");
  expect(ok("inspect", name)).toMatch(/^a PASS \[2J\.s1p: /);
});

it("ui serves the workbench on loopback, and nothing else", async () => {
  const server = spawn(process.execPath, [BIN, "ui", "--port", "0"], { stdio: ["ignore", "pipe", "ignore"] });
  onTestFinished(() => void server.kill());
  const url = String(await once(server.stdout, "data")).trim();
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const page = await fetch(url);
  expect(await page.text()).toContain("<script");
  expect(page.headers.get("content-security-policy")).toContain("default-src 'self'");
  expect((await fetch(`${url}..%2Fmain.cjs`)).status).toBe(404);
  const taken = workspace().run(`ui --port ${new URL(url).port}`);
  expect([taken.status, taken.stderr]).toEqual([2, expect.stringContaining("in use")]);
});
