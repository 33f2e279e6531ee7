import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { Complex, constantPort, InputError, seededRandom } from "../src/index.js";
import { Solver } from "../src/internal.js";
import { readNetlist } from "../src/netlist/index.js";

/** The impedance from node p to ground. */
function impedance(text: string, hertz: number, options = {}): Complex {
  const { elements } = readNetlist(text, options);
  const solver = new Solver({
    elements,
    ports: [{ name: "p", nodes: ["p", "0"], termination: constantPort(50) }],
  });
  solver.solve(hertz);
  const { volts, amps } = solver.atPort(solver.drive(0), 0);
  return new Complex(volts).div(new Complex(amps));
}

/** A netlist in which scoping matters: local and repeated names, defaults, overrides and multipliers. */
function randomNetlist(seed: number): string {
  const random = seededRandom(seed);
  const pick = <T>(...choices: T[]): T => choices[Math.floor(random() * choices.length)];
  const figure = () => (1 + 8 * random()).toFixed(3);
  const anyCase = (text: string) => pick(text, text.toUpperCase());
  const value = (unit: string) =>
    pick(
      `${figure()}${anyCase(unit)}`,
      `{a*${figure()}${unit}}`,
      `'(a + b)/2*1${unit}'`,
      `{sqrt(b)*${figure()}${unit} + a^2*0.1${unit}}`,
      `{max(a,b)*exp(-a/9)*1${unit}}`,
    );
  const end = () => pick("", "", " ; note", " $ note", " // note", "\n* note");
  const body = (nodes: string[], calls: string[], multiplied: boolean): string[] => {
    const two = () => {
      const first = pick(...nodes);
      return `${anyCase(first)} ${pick(...nodes.filter((node) => node !== first), "0", "gnd")}`;
    };
    const m = () => (multiplied ? pick("", " m=2", " m=3") : "");
    return [
      ...nodes.map(
        (node, i) => `Rg${i} ${node} 0 ${pick(value("k"), `${figure()}e7mil`, "0.001meg")}${end()}`,
      ),
      `Rs ${two()}\n+ ${value("e1")}${m()}`,
      `C1 ${two()} ${value("p")}${m()}${end()}`,
      ...pick([], [`K1 la LB ${(1.8 * random() - 0.9).toFixed(2)}`]),
      `La ${nodes[0]} w1 ${value("n")}\nRw1 w1 ${nodes[1]} 0.5`,
      `Lb ${nodes[2]} w2 ${value("n")}\nRw2 w2 ${nodes[1]} 2`,
      ...pick(
        [],
        [
          `T1 ${nodes[0]} 0 ${nodes[2]} 0 Z0=${30 + seed} ${pick(`TD=${figure()}e-10`, "F=1.1G NL=0.3", "F=2G")}`,
        ],
      ),
      ...pick([], [`G1 ${nodes[0]} ${nodes[2]} ${nodes[0]} ${nodes[2]} ${figure()}m`]),
      ...calls.map(
        (name, i) => `X${i} ${two()} ${anyCase(name)} ${pick("", `a=${figure()}`, "params: a={a+1}")}`,
      ),
    ];
  };
  // ngspice mixes up the parameters of subcircuits that share a name, so those differ only in their bodies.
  const defaults = () => `${pick("params: ", "")}a=${figure()}`;
  const parameters = { core: defaults(), outer: defaults() + pick("", `\n.param b=${figure()}`) };
  const subcircuit = (name: string, calls: string[], inner: string[] = []): string[] => [
    `.subckt ${name} u v ${parameters[name]}`,
    ...inner,
    ...body(["u", "v", "n"], calls, true),
    pick(".ends", `.ENDS ${name}`),
  ];
  return [
    `Random netlist ${seed}`,
    `.param a=${figure()} b = ${figure()}`,
    ...subcircuit("core", []),
    ...subcircuit("core", []),
    ...subcircuit("outer", ["core"], pick([], subcircuit("core", []))),
    ...body(["p", "q", "r"], ["outer", "core"], true),
    "Rp p q 20",
  ].join("\n");
}

describe.skipIf(spawnSync("ngspice", ["-v"]).error)("against ngspice", () => {
  it.each(Array.from({ length: 40 }, (_, i) => i + 1))(
    "reads random netlist %d to the same impedance",
    (seed) => {
      const text = randomNetlist(seed);
      const control = "set numdgt=12\nac lin 3 0.3G 2.5G\nprint v(p)";
      const input = `${text}\nI1 0 p ac 1\n.control\n${control}\n.endc\n.end\n`;
      const { stdout, stderr } = spawnSync("ngspice", ["-b"], { input, encoding: "utf8" });
      const rows = [...stdout.matchAll(/^\d\s+(\S+)\s+(\S+),\s+(\S+)/gm)].map((row) =>
        row.slice(1).map(Number),
      );
      expect(rows, stderr).toHaveLength(3);
      for (const [hertz, re, im] of rows)
        expect(impedance(text, hertz).sub(re, im).abs() / Math.hypot(re, im)).toBeLessThan(1e-8);
    },
  );
});

describe("a netlist", () => {
  it.each([
    ["a title that reads like a part", "R match for 868\nR1 p 0 30", 30],
    ["no title", "R1 p q 30\nR2 q 0 5", 35],
    ["one subcircuit and nothing else", ".subckt pad p\nR1 p 0 30\n.ends", 30],
    ["a supply, which is RF ground", "*\nR1 p vcc 30\nV1 vcc 0 DC 3.3\nI1 p 0 1m", 30],
    ["mils and spaced arithmetic", "*\n.param w = 1000mil / 2 k=(2 + 2)\nR1 p 0 {w*k}", 0.0508],
    ["a global node", "*\n.global g\nX1 (p) s\nR2 g 0 4\n.subckt s (a)\nR1 a g 3\n.ends", 7],
    ["copies of a subcircuit", "*\nX1 p s m=4\n.subckt s a\nR1 a 0 60 m=3\n.ends", 5],
    ["a resistance in frequency", "*\nR1 p 0 r={2*sqrt(hertz/1e7)}", 20],
    ["a test bench", "*\nR1 p 0 30\n.ac lin 2 1 2\n.control\nrun\n.endc\n.end", 30],
    ["an included file", "*\n.include 'my parts.lib'\nX1 p s", 9],
  ])("may have %s", (_, text, ohms) => {
    const include = (name: string) => (name === "my parts.lib" ? ".subckt s a\nR1 a 0 9\n.ends" : "");
    expect(impedance(text, 1e9, { include }).re / ohms).toBeCloseTo(1, 3);
  });

  // A matched 6 dB pad before a short reflects −1/4, which is 30 Ω.
  const through = [0.5, 0];
  const s = [
    [[0, 0], through],
    [through, [0, 0]],
  ];
  const touchstone = () => ({ referenceOhms: 50, frequenciesHz: [1e9], s: [s] });

  it.each([
    'S1 p 0 file="pad.s2p"',
    "X1 p 0 0 pad.s2p",
    "S1 p 0 0 MNAME=pad\n.model pad S TSTONEFILE='dir/pad.s2p'",
    "YLIN one p 0 0 0 pad\n.model pad LIN TSTONEFILE=pad.s2p",
  ])("takes a Touchstone block written as %j", (block) => {
    expect(impedance(`*\n${block}`, 1e9, { touchstone }).re).toBeCloseTo(30);
  });

  it.each([
    ["R1 p 0 4k7", /"4k7" is not a number/],
    ["C1 p 0 3.3e-12F", /F is femto/],
    ["R1 p 0 1Mohm", /M milli/],
    ["R1 p 0 1MΩ", /M milli/],
    ["T1 p 0 b 0 Z0=50 F=900MHz", /M milli/],
    ["C1 p 0 3.3p/50V", /more than a value/],
    ["L1 p 0 10n-0402", /more than a value/],
    ["R1 p 0 {2*w}", /"w" is not known/],
    ["R1 p 0 {1/0}", /not finite/],
    ["R1 p 0", /two nodes and a value/],
    ["r0 p 0 1", /"r0" is used twice/],
    ["K1 L1 R0 0.5", /"L1" is not an inductor/],
    ["K1 L1 L2 1.5", /cannot pass 1/],
    ["T1 p 0 q 0 Z0=50", /TD or F/],
    ["V1 p 0 AC 1", /signal source/],
    ["Q1 p q 0 npn", /"Q1" is not an R, L, C/],
    ["X1 p q missing", /no subcircuit "missing"/],
    ["X1 p q s\n.subckt s a\n.ends", /has 1 pins, not 2/],
    ["X1 p in\n.subckt s a\n.subckt in a\n.ends\n.ends", /no subcircuit "in"/],
    ["S1 p file=pad.s2p", /1 nodes, but "pad.s2p" is a 2-port/],
    ["R1 p 0 1 tc1=0.01\n.temp 85", /sets a temperature/],
    [".step param w 1 2 1", /is not read/],
    [".include parts.lib", /is not read/],
    [".subckt s a", /has no \.ends/],
  ])("is refused for %j, with the line", (lines, cause) => {
    const read = () => readNetlist(`Title\nR0 p 0 50\n${lines}`, { touchstone });
    expect(read).toThrow(InputError);
    expect(read).toThrow(/^line 3: /);
    expect(read).toThrow(cause);
  });
});

it("reads 1M as SPICE does, and says so", () => {
  expect(impedance("title\nR1 p 0 1M\nR2 p 0 1e+6", 1e6).re).toBeCloseTo(1e-3, 8);
  expect(readNetlist("title\nR1 p 0 1M\nR2 p 0 1m").warnings).toEqual([
    expect.stringMatching(/^line 2: 1M .* milliohms/),
  ]);
});
