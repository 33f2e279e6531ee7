import { describe, expect, it } from "vitest";
import { Complex, summarize } from "../../src/index.js";
import { gamma, network, sweep } from "./support.js";

const real = (...values: number[]): Complex[] => values.map((value) => new Complex(value));

describe("a one-port", () => {
  const resonator = (hertz: number, centreHz: number, ohms: number): Complex =>
    new Complex(ohms, 2000 * (hertz / centreHz - centreHz / hertz));
  const data = network(sweep(0.5e9, 3e9, 2501), (hertz) => {
    const ohms = hertz < 1.5e9 ? resonator(hertz, 1e9, 50) : resonator(hertz, 2e9, 10);
    return [gamma(ohms).add(0.01 * Math.sin(hertz / 1e6))];
  });
  const [{ resonances, best, worst }] = summarize(data).reflections;

  it("has its dips listed, and not its ripple", () => {
    expect(resonances.map(({ frequencyHz }) => frequencyHz)).toEqual([1e9, expect.closeTo(2e9, -7)]);
    expect(best.impedanceOhms).toEqual([expect.closeTo(50, -0.5), expect.closeTo(0, 6)]);
    expect(worst.returnLossDb).toBeLessThan(0);
    expect(worst).not.toHaveProperty("vswr");
  });

  it("has a 10 dB band where the dip is that deep", () => {
    // |Γ|² = 0.1 at X = ±100/3 Ω, which is 1/120 of the frequency to either side.
    const band = { lowHz: expect.closeTo(1e9 - 1e9 / 120, -6), highHz: expect.closeTo(1e9 + 1e9 / 120, -6) };
    expect(resonances.map((resonance) => resonance.band)).toEqual([band, undefined]);
  });
});

describe("a two-port", () => {
  it("has K, μ and maximum gain", () => {
    // With matched ports and g = |S12·S21|: K = (1 + g²)/2g and μ = 1/g.
    const data = network([1e9, 2e9, 3e9], (hertz) => real(0, hertz === 1e9 ? 0.2 : 0.05, 10, 0));
    const { twoPort } = summarize(data);
    expect(twoPort).toMatchObject({
      unconditionallyStable: false,
      stableBands: [{ lowHz: 2e9, highHz: 3e9 }],
      minMu: { frequencyHz: 1e9, value: 0.5 },
    });
    expect(twoPort?.samples.slice(0, 2)).toMatchObject([
      { k: 1.25, mu: 0.5, maxGainKind: "stable", maxGainDb: expect.closeTo(10 * Math.log10(50), 9) },
      { k: 1.25, mu: 2, maxGainKind: "available", maxGainDb: expect.closeTo(20, 9) },
    ]);
  });

  it("that is unilateral has a gain but no K, and survives JSON", () => {
    const summary = summarize(network([1e9], () => real(0.6, 0, 4, 0.8)));
    expect(summary.twoPort?.samples[0]).not.toHaveProperty("k");
    expect(summary.twoPort?.samples[0].maxGainDb).toBeCloseTo(10 * Math.log10(16 / 0.64 / 0.36), 9);
    expect(JSON.parse(JSON.stringify(summary))).toEqual(summary);
  });

  it("with zeros for S12 and S22 is not called matched or stable", () => {
    const { reflections, twoPort, warnings } = summarize(network([1e9], () => real(0.6, 0, 4, 0)));
    expect([reflections.length, twoPort, warnings]).toEqual([
      1,
      undefined,
      [expect.stringContaining("not measured")],
    ]);
  });
});
