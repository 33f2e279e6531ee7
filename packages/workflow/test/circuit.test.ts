import { readFileSync } from "node:fs";
import { Complex, readDesign, writeDesign } from "@dualmatch/core";
import { readTouchstone } from "@dualmatch/touchstone";
import { describe, expect, it } from "vitest";
import { analyzeCircuit, circuit, exportDesign, match, openDesign } from "../src/index.js";
import { ANTENNA } from "./files.js";

const example = (name) => ({
  name,
  content: readFileSync(new URL(`../../../examples/${name}`, import.meta.url)),
});
const netlist = (...lines) => ({ name: "own.cir", content: ["title", ...lines].join("\n") });
const FEW = { parts: "0402:e6", trials: 20 };
const PAIR = { file: example("antenna-pair.s2p"), feeds: ["1=wifi-2.4", "2=wifi-2.4"], ...FEW };
const SWITCHED = {
  file: example("switched-antenna.s2p"),
  feeds: "1=720MHz,830MHz,920MHz",
  switches: "2:ron=1:coff=0.27pF",
  maxParts: 1,
  ...FEW,
};
const BALUN = {
  file: example("balun.cir"),
  feeds: "p,n=868MHz",
  sources: "p,n=100",
  loads: "ant=50",
  sites: ["L1=L2", "C1=C2"],
  maxParts: 0,
};

/** The same S at two frequencies. */
const twoPort = (name, s11, s21, s22) => ({
  name,
  content: `# GHz S RI R 50\n${[0.5, 3].map((f) => `${f} ${s11} 0 ${s21} 0 ${s21} 0 ${s22} 0`).join("\n")}`,
});

describe("figures that can be worked by hand", () => {
  it("splits a pair's power into what is reflected, coupled and kept", async () => {
    const { design } = await circuit({
      file: twoPort("pair.s2p", 0.3, 0.4, 0.1),
      feeds: ["1=1GHz", "2=1GHz"],
      maxParts: 0,
      isolation: "1,2=7",
    });
    const [{ feeds, worstGainDb, requirements }] = design.solutions;
    expect(feeds[0].bands[0]).toMatchObject({
      reflected: expect.closeTo(0.09, 9),
      coupled: [0, expect.closeTo(0.16, 9)],
      delivered: expect.closeTo(0.75, 9),
    });
    expect(worstGainDb).toBeCloseTo(10 * Math.log10(0.75), 9);
    expect(requirements).toMatchObject([
      { kind: "isolation", met: true, actual: expect.closeTo(-20 * Math.log10(0.4), 6) },
    ]);
  });

  it("adds each feed's own efficiency to its gain, less the band's target", async () => {
    const efficiency = (ratio) => ({ frequenciesHz: [0.5e9, 3e9], ratios: [ratio, ratio] });
    const { design } = await circuit({
      file: twoPort("pair.s2p", 0.3, 0.4, 0.1),
      feeds: ["1=1GHz", "2=2GHz"],
      efficiency: [
        { port: "1", value: efficiency(0.9) },
        { port: "2", value: efficiency(0.5) },
      ],
      target: "2GHz=-1",
      maxParts: 0,
    });
    // Feed 2 keeps 1 − 0.1² − 0.4² of its power.
    expect(design.solutions[0].scoreDb).toBeCloseTo(10 * Math.log10(0.83 * 0.5) + 1, 9);
  });

  it("takes a mixed-mode file as its pins", async () => {
    // Sdd = 0.2 against 100 Ω, and the common mode is open.
    const content = `[Version] 2.0\n# GHz S RI R 50\n[Number of Ports] 2\n[Two-Port Data Order] 12_21\n[Number of Frequencies] 2
[Mixed-Mode Order] D1,2 C1,2\n[Network Data]\n0.5 0.2 0 0 0 0 0 1 0\n3 0.2 0 0 0 0 0 1 0\n[End]`;
    const file = { name: "dipole.ts", content };
    const { design, warnings } = await circuit({ file, feeds: "1,2=1GHz", sources: "100", maxParts: 0 });
    expect(design.solutions[0].worstGainDb).toBeCloseTo(10 * Math.log10(0.96), 9);
    expect(warnings.join()).toContain("taken as its 2 pins");
  });

  it("ends a port with no role in 50 Ω, whose power is lost", async () => {
    const { design } = await circuit({
      file: twoPort("pair.s2p", 0.3, 0.4, 0.1),
      feeds: "1=1GHz",
      maxParts: 0,
    });
    expect(design.solutions[0].feeds[0].bands[0]).toMatchObject({
      delivered: expect.closeTo(0.75, 9),
      heat: [{ name: "end:2", share: expect.closeTo(0.16, 9) }],
    });
  });

  it("gives a lattice balun the reactance √(Rs·Rl)", async () => {
    const [{ sites, optimal }] = (await circuit({ ...BALUN, parts: "ideal", trials: 1 })).design.solutions;
    // 70.7 Ω at 868 MHz is 12.97 nH and 2.59 pF.
    expect(sites.map(({ holds }) => holds[0].value)).toEqual([
      expect.closeTo(13e-9, 12),
      expect.closeTo(2.7e-12, 15),
    ]);
    expect(optimal).toBe(true);
  });

  it("matches through a 4:1 transformer, and chooses a resistor", async () => {
    const file = netlist("L1 in 0 100u", "L2 out 0 400u", "K1 L1 L2 1", "R1 out ant 10");
    const { design } = await circuit({
      file,
      feeds: "in=14MHz",
      loads: "ant=100",
      sites: "r1",
      maxParts: 0,
      minReturnLoss: 35,
      parts: "ideal",
      trials: 1,
    });
    expect(design.solutions[0].sites[0].holds[0]).toMatchObject({ kind: "R", value: 100 });
    expect(design.solutions[0].worstGainDb).toBeCloseTo(-3.01, 2);
    // The windings have no loss, so only the resistor is warm.
    expect(design.solutions[0].feeds[0].bands[0].heat).toEqual([
      { name: "R1", share: expect.closeTo(0.5, 3) },
    ]);
    await expect(analyzeCircuit({ design, sites: "R1=3pF" })).rejects.toThrow(/"3pF" is no resistor/);
  });

  it("puts ron in the throw that is on, and coff in the others", async () => {
    const file = netlist("R1 a b 50");
    const { design } = await circuit({
      file,
      feeds: "a=1GHz,2GHz",
      switches: "b:ron=5:coff=1pF",
      maxParts: 0,
      parts: "ideal:e6",
      trials: 1,
    });
    const typed = await analyzeCircuit({ design, sites: "b=0R,10nH" });
    const omega = 2 * Math.PI * 1e9;
    const off = new Complex(0, omega * 10e-9 - 1 / (omega * 1e-12));
    const ohms = off.mul(5).div(off.add(5)).add(100);
    expect(typed.design.solutions[0].feeds[0].bands[0].delivered).toBeCloseTo(
      (4 * 50 * 50) / ohms.abs() ** 2,
      9,
    );
  });

  it("takes a maker's file for each state of a switch", async () => {
    const files = [0.9, 0.5].map((s21, i) => twoPort(`rf${i}.s2p`, 0.05, s21, 0.05));
    const { design } = await circuit({
      file: netlist("R1 a b 50"),
      feeds: "a=1GHz,2GHz",
      switches: { site: "b", files },
      maxParts: 0,
      parts: "ideal:e6",
      trials: 1,
    });
    const [{ feeds }] = (await analyzeCircuit({ design, sites: "b=0R,0R" })).design.solutions;
    const gains = [0.9, 0.5].map((s21) => {
      const gamma = 0.05 - (s21 * s21) / 1.05;
      return (4 * 50 * 50) / (100 + (50 * (1 + gamma)) / (1 - gamma)) ** 2;
    });
    expect(feeds[0].bands.map(({ delivered }) => delivered)).toEqual(
      gains.map((gain) => expect.closeTo(gain, 9)),
    );
  });
});

it("takes an ideal switch's three-port files, in which the throw that is off is an open circuit", async () => {
  const files = ["0 0 1 0 0 0\n1 0 0 0 0 0\n0 0 0 0 1 0", "0 0 0 0 1 0\n0 0 1 0 0 0\n1 0 0 0 0 0"].map(
    (rows, i) => ({ name: `rf${i}.s3p`, content: `# GHz S RI R 50\n0.5 ${rows}\n3 ${rows}` }),
  );
  const { design } = await circuit({
    file: netlist("R1 a x 50", "L1 x b 10n"),
    feeds: "a=1GHz,2GHz",
    switches: { site: "b", files },
    maxParts: 0,
    parts: "ideal",
    trials: 1,
  });
  // 10 nH resonates with 2.53 pF and 0.633 pF.
  expect(design.solutions[0].sites[0].holds.map(({ value }) => value)).toEqual([
    expect.closeTo(2.53e-12, 12),
    expect.closeTo(0.62e-12, 13),
  ]);
});

it("finds and proves what optimize does for one ladder of four parts", async () => {
  const [own, ladder] = await Promise.all([
    circuit({ file: ANTENNA, feeds: "1=wifi-2.4,wifi-5", maxParts: 4, ...FEW }),
    match({ loads: ANTENNA, bands: ["wifi-2.4", "wifi-5"], ...FEW }),
  ]);
  expect(Math.abs(own.design.solutions[0].worstGainDb - ladder.design.networks[0].worstGainDb)).toBeLessThan(
    0.01,
  );
  expect(own.design.solutions[0].optimal).toBe(true);
});

it("stars only what keeps its isolation at every corner, and nothing where it cannot be had", async () => {
  const { design } = await circuit({ ...PAIR, isolation: "1,2=14" });
  expect(design.solutions[design.recommended - 1].tolerance.limits).toMatchObject([
    { kind: "isolation", met: true, yield: 1 },
  ]);
  const hopeless = await circuit({ ...PAIR, maxParts: 1, isolation: "1,2=200" });
  expect((await exportDesign(hopeless.design, { format: "report" })).content).toMatch(
    /safe to solder.*Yield/s,
  );
  expect(hopeless.design.recommended).toBeUndefined();
  expect(hopeless.design.solutions[0].requirements[0].met).toBe(false);
  expect((await exportDesign(hopeless.design, { format: "bom" })).content).toMatch(/MISSES/);
});

it("puts every ladder on the pads, and states each pad's rule once", async () => {
  const { design } = await circuit({ ...PAIR, layout: "series:C,shunt" });
  const [{ feeds, requirements }] = design.solutions;
  expect(feeds.map(({ pads }) => pads.map(({ placement }) => placement).join())).toEqual([
    "series,shunt",
    "series,shunt",
  ]);
  // With no rule, feed 1 takes a series inductor.
  const inSeries = feeds.flatMap(({ ladder }) => ladder.filter(({ placement }) => placement === "series"));
  expect([...new Set(inSeries.map(({ parts }) => parts[0].kind))]).toEqual(["C"]);
  expect(requirements).toMatchObject([{ kind: "pad", met: true }]);
});

it("gives the best so far when it is stopped before it begins", async () => {
  const { design } = await circuit({ ...SWITCHED, signal: AbortSignal.abort() });
  expect(design.search.stopped).toBe("aborted");
  expect(design.solutions[0].optimal).toBeUndefined();
});

describe("a saved design", async () => {
  const { design } = await circuit(SWITCHED);

  it("is version 3, and reads back whole", () => {
    expect(readDesign(writeDesign(design))).toEqual({
      design: JSON.parse(JSON.stringify(design)),
      warnings: [],
    });
    expect(design.version).toBe(3);
  });

  it("loses its proof when a part is edited", async () => {
    const edited = JSON.parse(writeDesign(design));
    edited.solutions[0].sites[0].holds[0] = { kind: "C", value: 1e-12 };
    const opened = await openDesign({ name: "edited.json", content: JSON.stringify(edited) });
    expect([design.solutions[0].optimal, opened.stale, opened.design.solutions[0].optimal]).toEqual([
      true,
      [1],
      undefined,
    ]);
  });

  it("exports each switch state's own reflection", async () => {
    for (const [i, { frequencyHz, reflected }] of design.solutions[0].feeds[0].bands.entries()) {
      const { data } = readTouchstone(
        (await exportDesign(design, { out: "matched.s1p", state: i + 1 })).content,
      );
      const row = data.frequenciesHz.indexOf(frequencyHz);
      expect(data.s[2 * row] ** 2 + data.s[2 * row + 1] ** 2).toBeCloseTo(reflected, 9);
    }
  });

  it("has a report that says which throw serves which band", async () => {
    expect((await exportDesign(design, { format: "report" })).content).toMatch(
      /Throw.*830 MHz.*Where the power goes.*Feed 1, throw 3/s,
    );
  });
});

it("exports a balun as a three-port, and wires its parts in KiCad as the netlist has them", async () => {
  const { design } = await circuit({ ...BALUN, ...FEW });
  expect(
    readTouchstone((await exportDesign(design, { out: "balun.s3p" })).content, { ports: 3 }).data.ports,
  ).toBe(3);
  const { content } = await exportDesign(design, { format: "kicad-net" });
  const nets = content
    .split(/\(net\s/)
    .slice(1)
    .map((net) => [
      /\(name "(.*?)"/.exec(net)[1],
      [...net.matchAll(/\(ref "(.*?)"/g)].map(([, ref]) => ref).sort(),
    ]);
  expect(Object.fromEntries(nets)).toEqual({
    GND: ["C1", "L2"],
    P: ["C1", "L1"],
    N: ["C2", "L2"],
    ANT: ["C2", "L1"],
  });
});

it.each([
  [{ ...PAIR, feeds: "3=wifi-2.4" }, /has no port "3": its ports are 1 to 2/],
  [{ ...PAIR, feeds: "1=wifi-5" }, /5\.15 GHz.* is outside "antenna-pair.s2p", which covers 2 GHz/],
  [{ ...PAIR, isolation: "1,3=10" }, /there is no feed 3/],
  [{ ...PAIR, sources: "1,2=75" }, /there is no feed on "1,2"/],
  [{ ...PAIR, maxParts: 7 }, /0 to 6/],
  [{ ...PAIR, feeds: Array(9).fill("1=wifi-2.4") }, /9 feeds, and the most is 8/],
  [{ file: twoPort("lna.s2p", 0.1, 3, 0.1), feeds: "1=1GHz" }, /"lna.s2p" gives out .* it is active/],
  [{ ...BALUN, sites: "L7" }, /has no element or node "L7": its elements are L1, C1, C2, L2; its nodes/],
  [{ ...BALUN, sites: "L1=C1" }, /ties sites of different kinds/],
  [{ ...BALUN, sites: ["L1", "l1"] }, /"L1" is given as a site twice/],
  [{ ...BALUN, loads: undefined }, /nothing takes the power/],
  [
    { file: netlist("R1 a 0 50", "L1 a bb 1n"), feeds: "a=1GHz" },
    /node "bb" is floating: only "L1" is on it/,
  ],
  [{ file: netlist("R1 a 0 50", "L1 x y 1n", "C1 x y 1p"), feeds: "a=1GHz" }, /node "x" is floating/],
  [
    { file: netlist("L1 a 0 1u", "L2 b 0 1u", "K1 L1 L2 0.9"), feeds: "a=10MHz", loads: "b=50", sites: "L1" },
    /"L1" is coupled by "K1"/,
  ],
  [{ ...SWITCHED, switches: "2:ron=1" }, /is not a switch/],
  [
    { ...SWITCHED, switches: { site: "2", files: [twoPort("a.s2p", 0.1, 0.9, 0.1)] } },
    /has 1 file: it needs one for each/,
  ],
])("refuses %#, and names the fault", async (options, message) => {
  await expect(circuit(options)).rejects.toThrow(message);
});
