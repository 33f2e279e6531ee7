import { describe, expect, it } from "vitest";
import {
  bandwidthAround,
  boardBranches,
  Complex,
  constantPort,
  createProblem,
  cropTable,
  evaluate,
  goalFor,
  meetsGoal,
  parseLadder,
  partImpedance,
  portImpedance,
  responseAt,
  scoredFrequencies,
  sweepFrequencies,
  typedPort,
} from "../src/index.js";
import { s11Db } from "./circuit.js";

const fifty = constantPort(50);
const table = {
  kind: "table",
  name: "a.s1p",
  referenceOhms: 50,
  frequenciesHz: [1e9, 2e9, 3e9],
  reflection: [
    [0, 0],
    [0, 1],
    [0.5, 0],
  ],
};

describe("a terminated ladder", () => {
  it("100 Ω on 50 Ω reflects a third", () => {
    const response = responseAt([], { source: fifty, load: constantPort(100) }, 1e9);
    expect(response.reflection.re).toBeCloseTo(1 / 3, 12);
    expect(response.vswr).toBeCloseTo(2, 12);
    expect(response.returnLossDb).toBeCloseTo(9.5424, 4);
    expect(response.gainDb).toBeCloseTo(10 * Math.log10(8 / 9), 12);
  });

  it("a complex source is matched by its conjugate, not by its like", () => {
    const source = constantPort(new Complex(30, 40));
    expect(responseAt([], { source, load: constantPort(new Complex(30, -40)) }, 1e9).returnLossDb).toBe(300);
    expect(responseAt([], { source, load: source }, 1e9).reflection.abs()).toBeCloseTo(0.8, 12);
  });

  it("loss flatters S11 but not the gain", () => {
    // 25 Ω in the part and 25 Ω in the load: matched, with half the power lost.
    const part = { kind: "L", value: 1e-18, model: { kind: "lumped", resistanceOhms: 25 } };
    const ladder = [{ placement: "series", connection: "series", parts: [part] }];
    const response = responseAt(ladder, { source: fifty, load: constantPort(25) }, 1e9);
    expect(response.returnLossDb).toBeGreaterThan(150);
    expect(response.gainDb).toBeCloseTo(-3.0103, 4);
  });

  it("every kind of branch agrees with nodal reduction", () => {
    const ladder = parseLadder("series 3nH + 2pF, shunt 1pF || 9nH, series 4nH || 0.3pF, shunt 20nH + 0.5pF");
    const ports = { source: constantPort(new Complex(30, 10)), load: constantPort(new Complex(80, -45)) };
    const response = responseAt(ladder, ports, 2.2e9);
    const expected = s11Db(ladder, [30, 10], [80, -45], 2.2e9);
    expect(-response.returnLossDb).toBeCloseTo(expected, 9);
    expect(response.gainDb).toBeCloseTo(10 * Math.log10(1 - 10 ** (expected / 10)), 9);
  });

  it("a trap at exact resonance gives no NaN", () => {
    const ladder = parseLadder("shunt 1H + 1F");
    const response = responseAt(ladder, { source: fifty, load: fifty }, 1 / (2 * Math.PI));
    expect(response.gainDb).toBe(-300);
    expect(response.reflection.re).toBeCloseTo(-1, 9);
  });
});

describe("tables", () => {
  it("are interpolated in Γ, not in Z", () => {
    // Γ = j0.5 is 30 + j40 Ω.
    expect(portImpedance(table, 1.5e9).sub(30, 40).abs()).toBeLessThan(1e-9);
  });

  it("are never extrapolated", () => {
    expect(() => portImpedance(table, 3.1e9)).toThrow(
      '3.1 GHz is outside "a.s1p", which covers 1 GHz..3 GHz',
    );
  });

  it("have no value inside a gap", () => {
    expect(() => portImpedance({ ...table, gaps: [{ lowHz: 1e9, highHz: 2e9 }] }, 1.5e9)).toThrow(/gap/);
  });

  it("keep the rows either side when cropped", () => {
    expect(cropTable(table, { lowHz: 2.1e9, highHz: 2.2e9 }).frequenciesHz).toEqual([2e9, 3e9]);
  });
});

describe("parts", () => {
  it("a fixed Q is X over R", () => {
    const z = partImpedance({ kind: "C", value: 1e-12, model: { kind: "lumped", q: 80 } }, 2e9);
    expect(z.im / z.re).toBeCloseTo(-80, 9);
  });

  it("an inductor turns capacitive above its self-resonance", () => {
    // 10 nH with 0.1 pF resonates at 5.033 GHz.
    const part = {
      kind: "L",
      value: 1e-8,
      model: { kind: "lumped", resistanceOhms: 1, parallelFarads: 1e-13 },
    };
    expect(partImpedance(part, 5.0e9).im).toBeGreaterThan(0);
    expect(partImpedance(part, 5.07e9).im).toBeLessThan(0);
  });

  it.each([
    ["L", 5e-9, 1.1],
    ["C", 2e-12, 1 / 1.1],
  ])("a tabulated %s follows a change of value", (kind, value, factor) => {
    const x = kind === "L" ? 2 * Math.PI * 5 : -1 / (2 * Math.PI * 2e-3);
    const gamma = new Complex(-100, x).div(100, x);
    const model = {
      kind: "table",
      nominalValue: value,
      referenceOhms: 100,
      frequenciesHz: [1e9],
      reflection: [[gamma.re, gamma.im]],
    };
    expect(partImpedance({ kind, value: 1.1 * value, model }, 1e9).im).toBeCloseTo(x * factor, 8);
  });
});

describe("bandwidth", () => {
  const resonanceHz = 1 / (2 * Math.PI * Math.sqrt(1e-7 * 1e-13));
  const ports = { source: fifty, load: fifty };

  it.each([3, 10, 20])("of a series resonator at %d dB is X/(2πL)", (returnLossDb) => {
    // |Γ| = X/√(X² + 100²) between 50 Ω ends.
    const x = 100 / Math.sqrt(10 ** (returnLossDb / 10) - 1);
    const { lowHz, highHz, truncated } = bandwidthAround(
      parseLadder("series 100nH + 0.1pF"),
      ports,
      resonanceHz,
      { returnLossDb },
    );
    expect((highHz - lowHz) / (x / (2 * Math.PI * 1e-7))).toBeCloseTo(1, 5);
    expect(truncated).toBe(false);
  });

  it("ends at a very narrow notch", () => {
    const notchHz = 1 / (2 * Math.PI * Math.sqrt(1e-4 * 1e-16));
    const { highHz } = bandwidthAround(parseLadder("shunt 100uH + 0.1fF"), ports, 1.2e9);
    expect(highHz / notchHz).toBeCloseTo(1, 3);
  });

  it("ends at one bad row of a measurement, and says where the data ends", () => {
    const frequenciesHz = Array.from({ length: 1001 }, (_, i) => 1e9 + i * 1e6);
    const load = {
      ...table,
      frequenciesHz,
      reflection: frequenciesHz.map((_, i) => [i === 700 ? 0.9 : 0, 0]),
    };
    const found = bandwidthAround([], { source: fifty, load }, 1.5e9);
    expect(found).toMatchObject({ lowHz: 1e9, truncated: true });
    expect(found.highHz / 1e6).toBeCloseTo(1699 + Math.sqrt(0.1) / 0.9, 3);
  });

  it("is absent where the frequency itself is not matched", () => {
    expect(bandwidthAround([], { source: fifty, load: constantPort(200) }, 1e9)).toBeUndefined();
  });
});

describe("problems", () => {
  it("score 11 points a band, and the worst load counts", () => {
    const problem = createProblem({
      load: [constantPort(100), constantPort(10)],
      bands: [{ lowHz: 1e9, highHz: 2e9 }, 3e9],
    });
    expect(scoredFrequencies(problem).map((hertz) => hertz / 1e8)).toEqual([
      10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 30,
    ]);
    const evaluation = evaluate(problem, []);
    expect(evaluation.worstGainDb).toBeCloseTo(10 * Math.log10(2000 / 3600), 12);
    expect(meetsGoal(evaluation, { minGainDb: -3 })).toBe(true);
    expect(meetsGoal(evaluation, { minGainDb: -3, minReturnLossDb: 6 })).toBe(false);
  });

  it("sweep only where typed impedances are known", () => {
    const load = typedPort([
      { at: 1e9, impedance: 10 },
      { at: 2e9, impedance: 20 },
    ]);
    expect(sweepFrequencies(createProblem({ load, bands: [1e9, 2e9] }), [])).toEqual([1e9, 2e9]);
  });

  it("name the frequency at which a measurement is not passive", () => {
    const load = {
      ...table,
      reflection: [
        [0, 0],
        [1.01, 0],
        [0, 0],
      ],
    };
    expect(() => createProblem({ load, bands: [2e9] })).toThrow(/at 2 GHz \(\|S11\| is 1 or more/);
    expect(createProblem({ load, bands: [1.1e9] }).loads).toEqual([load]);
  });

  it("fall back on a goal of 0.5 dB below the recorded gain", () => {
    const problem = createProblem({ load: fifty, bands: [1e9] });
    expect(goalFor(problem, { worstGainDb: -2 })).toEqual({ minGainDb: -2.5 });
    expect(goalFor({ ...problem, goal: { minReturnLossDb: 6 } }, { worstGainDb: -2 })).toEqual({
      minReturnLossDb: 6,
    });
  });
});

it("a fixed board lists its links and empty pads in order", () => {
  const pads = [{ placement: "shunt" }, { placement: "series" }, { placement: "shunt", branchIndex: 0 }];
  const items = boardBranches({ ladder: parseLadder("shunt 1pF"), pads }).flatMap((branch) => branch.items);
  expect(items.map(({ reference, fitting }) => `${reference} ${fitting}`)).toEqual([
    "Z1 empty",
    "R1 link",
    "C1 part",
  ]);
});
