import { formatPartValue, readDesign, writeDesign } from "@dualmatch/core";
import { describe, expect, it } from "vitest";
import { amplifier, analyze, circuit, exportDesign, match, tune, verify } from "../src/index.js";

/**
 * Parts along a track of 0.35 mm, 2 mm apart, 0.21 mm over ground. `C1=1pF` is in series, `C1=1pF>GND` goes to that
 * net, and a name with no value is a chip that the line ends at or passes through.
 */
function board(text) {
  const pad = (number, x, y, net) =>
    `(pad "${number}" smd rect (at ${x} ${y}) (size 0.5 0.6) (layers "F.Cu") (net "${net}"))`;
  let [x, net] = [0, 0];
  const parts = text.split(" ").map((word, i) => {
    const [reference, value = "", to] = word.split(/[=>]/);
    const from = x;
    x += i && 2;
    const track = `(segment (start ${from} 0) (end ${x} 0) (width 0.35) (layer "F.Cu") (net "N${net}"))`;
    const pads = [
      pad(1, x, 0, `N${net}`),
      to ? pad(2, x, 1, to) : i ? pad(2, ++x, 0, `N${++net}`) : pad(2, x, 1, "GND"),
    ];
    if (!value) pads.push(pad(3, x, -1, "GND"));
    const vias = [1, -1].map(
      (y) => `(via (at ${x} ${y * 1.4}) (size 0.6) (drill 0.3) (layers "F.Cu" "B.Cu") (net "GND"))`,
    );
    return `(footprint "X_0402" (at 0 0) (property "Reference" "${reference}") (property "Value" "${value}") ${pads.join("")}) ${track} ${vias.join("")}`;
  });
  const plane =
    '(zone (net "GND") (filled_polygon (layer "B.Cu") (pts (xy -9 -9) (xy 90 -9) (xy 90 9) (xy -9 9))))';
  const content = `(kicad_pcb (version 20260206) (layers (0 "F.Cu" signal) (2 "B.Cu" signal)) ${parts.join("\n")} ${plane})`;
  return { name: "radio.kicad_pcb", content, settings: "h=0.21mm:er=4.5:spread=0" };
}

const QUICK = { refs: "C1,L1,C2", at: "915MHz", threads: 1, trials: 1 };
const kinds = ({ design }) =>
  design.networks.map(({ ladder }) => ladder.map(({ placement, parts }) => `${placement} ${parts[0].kind}`));

describe("a match on a layout", () => {
  it("takes a wanted load at the pin, and saves that as version 3", async () => {
    const options = {
      board: board("U1 C1=1pF>GND L1=2n2 C2=DNP>GND AE1"),
      refs: "C1,L1,C2",
      at: "2.44GHz",
      loads: "50",
      wantedLoad: "15+j10",
      trials: 1,
    };
    const [atPin, atPad] = await Promise.all([analyze(options), analyze({ ...options, sourceAt: "pad" })]);
    // 2 mm of 50.88 Ω track with εeff = 3.235, by the line's equation. The pin's pad adds about 2%.
    const tangent = Math.tan((2 * Math.PI * 2.44e9 * 2e-3 * Math.sqrt(3.235)) / 299.79e6);
    const [pin, pad] = [atPin, atPad].map(({ evaluation }) => evaluation.bands[0].centre.inputImpedance);
    const expected = pad.add(0, 50.88 * tangent).div(pad.mul(0, tangent / 50.88).add(1));
    expect(pin.sub(expected).abs() / expected.abs()).toBeLessThan(0.05);
    expect(pad.sub(expected).abs() / expected.abs()).toBeGreaterThan(0.1);
    expect([atPin.design.version, atPad.design.version]).toEqual([3, 2]);
    const saved = readDesign(writeDesign(atPin.design));
    expect([saved.warnings, saved.design.problem.board]).toEqual([[], atPin.design.problem.board]);
  });

  it("keeps a DC block as it is, unless DC is to pass", async () => {
    const blocked = board("U1 C1=1pF>GND C5=100pF C2=DNP>GND AE1");
    const options = { ...QUICK, board: blocked, refs: "C1,C5,C2", loads: "50" };
    const kept = await match(options);
    for (const network of kinds(kept)) expect(network).toContain("series C");
    expect(
      kept.design.networks.find(({ ladder }) => ladder.length === 1).ladder[0].parts[0].value,
    ).toBeCloseTo(1e-10, 13);
    expect(kinds(await match({ ...options, dc: "pass" })).flat()).not.toContain("series C");
  });

  it("counts a shunt inductor outside the sites for --dc", async () => {
    const options = {
      ...QUICK,
      board: board("U1 C1=1pF>GND L1=2n2 C2=DNP>GND L9=100nH>GND AE1"),
      loads: "50",
      dc: "ground",
    };
    expect(kinds(await match(options))).toContainEqual([]);
  });

  it("says when a network loses the layout's filtering, with both figures", async () => {
    const filter = board("U1 C1=3.3pF>GND L1=9.1nH C2=3.3pF>GND AE1");
    const warningsFor = async (network) =>
      (
        await analyze({ board: filter, refs: "C1,L1,C2", at: "915MHz", loads: "50", trials: 1, network })
      ).warnings.join();
    expect(await warningsFor("links")).toMatch(
      /harmonics.*: 1\d\.\d dB at 1.83 GHz becomes 0\.\d dB.*--reject 2x=1\d/,
    );
    expect(await warningsFor("layout")).not.toMatch(/harmonics/);
  });

  it("reads part numbers as values, and takes a file for a part that stays", async () => {
    const named = board("U1 C1=1pF>GND L1=LQG15HS2N2S02D D1=TVS>GND C2=DNP>GND AE1");
    const options = { board: named, refs: "C1,L1,C2", at: "100MHz", loads: "50", trials: 1 };
    const model = { name: "fifty.s1p", content: "# MHz S RI R 50\n1 0 0\n1000 0 0\n" };
    const { design, evaluation } = await analyze({ ...options, models: { at: "D1", model } });
    expect(design.networks[0].ladder[1].parts[0].value).toBeCloseTo(2.2e-9, 12);
    // 50 Ω across a 50 Ω line leaves the load 4/9 of the power.
    expect(evaluation.worstGainDb).toBeCloseTo(10 * Math.log10(4 / 9), 0);
  });
});

it("tunes on a layout from the chip's pin, and keeps its DC block", async () => {
  const sweep = { name: "first.s1p", content: "# MHz S RI R 50\n900 0.3 0.2\n915 0.3 0.1\n930 0.3 0\n" };
  const { at, threads, trials } = QUICK;
  const tuned = await tune({
    ...{ at, threads, trials, refs: "C1,C5,C2", sourceAt: "pin" },
    board: board("U1 C1=1pF>GND C5=100pF C2=DNP>GND AE1"),
    measured: [{ file: sweep, network: "layout" }],
  });
  expect(tuned.design.problem.board.pcb.planes.source.at).toBe("end");
  for (const network of kinds(tuned)) expect(network).toContain("series C");
});

it("removes a delay from a typed impedance", async () => {
  // A quarter wave of 50 Ω line turns 25 Ω into 100 Ω.
  const { evaluation } = await analyze({ loads: "100", at: "1GHz", delay: "250ps" });
  expect(evaluation.bands[0].centre.inputImpedance.sub(25).abs()).toBeLessThan(1e-6);
});

it("takes a layout as a circuit, with the gain that the ladder has", async () => {
  const file = board("U1 C1=1pF>GND L1=0R C2=1pF>GND AE1");
  const { design } = await circuit({
    file,
    feeds: "u1.1=2.44GHz",
    loads: "AE1.1=50",
    sites: "L1",
    threads: 1,
    trials: 1,
  });
  const ends = {
    sourceAt: "pin",
    loadAt: "end",
    refs: "L1",
    at: "2.44GHz",
    loads: "50",
    threads: 1,
    trials: 1,
  };
  const { networks } = (await match({ board: file, ...ends })).design;
  expect(design.solutions[0].worstGainDb).toBeCloseTo(networks[0].worstGainDb, 3);
  expect(readDesign(writeDesign(design)).warnings).toEqual([]);
});

it("holds a circuit's layout to its design, and simulates the values that the layout has", async () => {
  const laidOut = (first: string, second: string) =>
    board(`U1 C1=${first}>GND L1=3.3nH C2=${second}>GND AE1`);
  const roles = { feeds: "u1.1=2.44GHz", loads: "AE1.1=50", parts: "0402:e6", trials: 1 };
  const { design } = await circuit({ file: laidOut("1pF", "1pF"), sites: "C1=C2", ...roles });
  const value = formatPartValue(design.solutions[0].sites[0].holds[0], { compact: true });
  const { content } = await exportDesign(design, { format: "report" });
  expect(content.replace(/<[^>]*>|\s/g, "")).toContain(`C21pF${value}`);
  expect((await verify(design, { board: laidOut(value, value), asBuilt: true })).passed).toBe(true);
  const wrong = await verify(design, { board: laidOut(value, "10pF"), asBuilt: true });
  const [{ verification }] = wrong.results;
  expect([wrong.passed, verification.requirements[0].text]).toEqual([
    false,
    expect.stringContaining(`C2 is 10pF, not ${value}`),
  ]);
  // 10 pF is 6.5 Ω or less across the line, which passes under a fifth of the power.
  expect(verification.goal.worstGainDb).toBeLessThan(-7);
});

it("designs an amplifier on the sites round its transistor, and keeps its blocks and feeds", async () => {
  const file = board("J1 C1=100pF C2=DNP>GND L1=47nH>VDD Q1 L2=47nH>VCC R1=0R C3=100pF J2");
  // Unilateral and unconditionally stable. Its most gain is |S21|²/((1 − |S11|²)(1 − |S22|²)) = 14.05 dB.
  const row = "0.5 -60 4 90 0.001 0 0.4 -40";
  const transistor = { name: "q.s2p", content: `# GHz S MA R 50\n1 ${row}\n3 ${row}\n` };
  const options = { transistor, board: file, at: "2GHz", timeLimit: 1, trials: 1 };
  const { design } = await amplifier({ ...options, refs: "Q1.1,Q1.2" });
  const [{ input, output, worstGainDb }] = design.amplifiers;
  const held = Object.fromEntries(
    [...input, ...output].map(({ reference, parts }) => [reference, parts[0].kind]),
  );
  expect(held).toMatchObject({ C1: "C", L1: "L", L2: "L", C3: "C" });
  expect(worstGainDb).toBeLessThan(14.1);
  expect([design.version, readDesign(writeDesign(design)).warnings]).toEqual([3, []]);
  // The layout still has its first values, with no match at all: |S21|² is 12.04 dB, less the parts' loss.
  const [{ verification }] = (await verify(design, { board: file, asBuilt: true })).results;
  expect(verification.requirements[0]).toMatchObject({
    met: false,
    text: expect.stringContaining("the layout differs"),
  });
  expect(verification.goal.worstGainDb).toBeCloseTo(12.04 - 0.5, 0);
  expect(verification.goal.worstGainDb).not.toBeCloseTo(worstGainDb, 2);
  await expect(amplifier({ ...options, refs: "Q1" })).rejects.toThrow(
    /nothing tells Q1's input from its output/,
  );
});
