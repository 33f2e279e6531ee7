import { describe, expect, it } from "vitest";
import {
  Complex,
  checkDevice,
  constantPort,
  createProblem,
  deviceWarning,
  type Ladder,
  loadFromSParameters,
  type Problem,
  type SParameters,
} from "../../src/index.js";
import { gamma, inputReflection, network, polar, STABLE, single, sweep, UNSTABLE } from "./support.js";

const GRID = [0.5e9, 2e9, 6e9];

function problemFor(data: SParameters, port = 1): Problem {
  const { load, device } = loadFromSParameters(data, { bands: [2e9], port });
  return createProblem({ load, device, bands: [2e9] });
}

describe("negative resistance", () => {
  const inductor = single("series", "L", 8e-9);

  it("is not checked without a device, and not found for a stable one", () => {
    expect(checkDevice(createProblem({ load: constantPort(20), bands: [2e9] }), [])).toBeUndefined();
    const check = checkDevice(problemFor(network(GRID, () => STABLE)), inductor);
    expect(check).toMatchObject({ checked: { lowHz: 0.5e9, highHz: 6e9 }, negativeResistance: [] });
    expect(deviceWarning(check)).toBeUndefined();
  });

  it.each([1, 2])("is found between the file's rows, where a dense sweep finds it, from port %i", (port) => {
    const data = network(GRID, () => (port === 1 ? UNSTABLE : UNSTABLE.toReversed()));
    const dense = sweep(0.5e9, 6e9, 55001).map((hertz) => {
      const presented = new Complex(5, 2 * Math.PI * hertz * 8e-9);
      return { hertz, magnitude: inputReflection(UNSTABLE.toReversed(), gamma(presented)).abs() };
    });
    const active = dense.filter(({ magnitude }) => magnitude > 1).map(({ hertz }) => hertz);
    const check = checkDevice({ ...problemFor(data, port), source: constantPort(5) }, inductor);
    expect(check?.negativeResistance).toEqual([
      { lowHz: expect.closeTo(active[0], -6), highHz: expect.closeTo(active[active.length - 1], -6) },
    ]);
    expect(check?.worstReflection).toBeCloseTo(
      dense.reduce((top, { magnitude }) => Math.max(top, magnitude), 0),
      6,
    );
    expect(deviceWarning(check)).toMatch(/negative resistance over .* may oscillate/);
  });

  it("is found in a resonance far narrower than the sweep's steps", () => {
    // The trap shorts the input near 3.183 GHz alone, and a short makes |Γout| = 1.1.
    const data = network(GRID, () => [0, 0.2, -3, 0.5].map((s) => new Complex(s)));
    const parts = [
      { kind: "L", value: 2.5e-6 },
      { kind: "C", value: 1e-15 },
    ] as const;
    const trap: Ladder = [{ placement: "shunt", connection: "series", parts: [...parts] }];
    const check = checkDevice(problemFor(data), trap);
    expect(check?.negativeResistance).toHaveLength(1);
    expect(check?.worstReflection).toBeCloseTo(1.1, 6);
    expect(check?.worstFrequencyHz).toBeCloseTo(1 / (2 * Math.PI * Math.sqrt(2.5e-21)), -4);
  });
});

describe("the noise figure", () => {
  const { re, im } = polar(0.5, 60);
  const points = GRID.map((frequencyHz) => ({
    frequencyHz,
    minNoiseFigureDb: 1,
    optimumReflection: [re, im] as [number, number],
    noiseResistanceOhms: 12,
  }));
  const data: SParameters = { ...network(GRID, () => STABLE), noise: { referenceOhms: 50, points } };

  it("is the admittance form's Fmin + Rn·|Ys − Yopt|²/Gs, raised by the network's loss", () => {
    const ladder = single("series", "L", 2e-9);
    ladder[0].parts[0].model = { kind: "lumped", resistanceOhms: 5 };
    const source = new Complex(55, 2 * Math.PI * 2e9 * 2e-9).inverse();
    const optimum = Complex.ONE.sub(polar(0.5, 60)).div(polar(0.5, 60).add(1)).div(50);
    const factor = 10 ** 0.1 + (12 * source.sub(optimum).abs() ** 2) / source.re;
    expect(checkDevice(problemFor(data), ladder)?.noiseFigureDb).toBeCloseTo(
      10 * Math.log10((factor * 55) / 50),
      9,
    );
  });

  it("is left out for a network at port 2", () => {
    expect(checkDevice(problemFor(data, 2), [])).not.toHaveProperty("noiseFigureDb");
  });
});
