import { Complex, InputError, type Part, partCovers, partImpedance, type TableModel } from "@dualmatch/core";
import { describe, expect, it } from "vitest";
import { readVendorPart, readVendorParts, usableParts } from "../src/index.js";
import { capacitor, type ImpedanceAt, inductor, sweep, twoPortText } from "./two-port-text.js";

const name = "sample.s2p";

function worstError(part: Part, truth: ImpedanceAt): number {
  const errors = [100e6, 900e6, 2.4e9, 5e9].map((hertz) => {
    const expected = truth(2 * Math.PI * hertz);
    return partImpedance(part, hertz).sub(expected).abs() / expected.abs();
  });
  return Math.max(...errors);
}

describe("readVendorPart", () => {
  describe.each(["series", "shunt"] as const)("in a %s fixture", (fixture) => {
    it.each([
      ["L", 0.6e-9],
      ["L", 4.7e-9],
      ["L", 82e-9],
      ["C", 0.2e-12],
      ["C", 3.3e-12],
      ["C", 100e-12],
    ])("finds %s = %d from the data alone", (kind, value) => {
      const truth = kind === "L" ? inductor(value) : capacitor(value);
      const { part, warnings } = readVendorPart(twoPortText(truth, { fixture }), { name });
      expect(part).toMatchObject({ kind, name: "sample" });
      expect(Math.abs(part.value / value - 1)).toBeLessThan(0.005);
      expect(worstError(part, truth)).toBeLessThan(1e-5);
      expect(warnings).toEqual([]);
    });

    it.each([
      ["L", inductor(10e-9)],
      ["C", capacitor(2e-12)],
    ])("takes unequal fixture lines off %s, and says so", (kind, truth) => {
      const text = twoPortText(truth, { fixture, delaysSeconds: [45e-12, 55e-12] });
      const { part, warnings } = readVendorPart(text, { name });
      expect(part.kind).toBe(kind);
      expect(worstError(part, truth)).toBeLessThan(1e-5);
      expect(warnings).toEqual([expect.stringContaining("100 ps of fixture line")]);
    });

    it.each([
      ["L", 2.2e-9],
      ["L", 150e-9],
      ["C", 0.8e-12],
      ["C", 68e-12],
    ])("finds %s = %d in a noisy sweep from 9 kHz", (kind, value) => {
      const frequenciesHz = Array.from({ length: 201 }, (_, i) => Math.round(9e3 * 1e6 ** (i / 200)));
      const clean = twoPortText((kind === "L" ? inductor : capacitor)(value), { fixture, frequenciesHz });
      let count = 0;
      const noisy = clean.replace(/-?\d\.\d{9}/g, (s) => `${Number(s) + 0.003 * Math.sin((count++) ** 2)}`);
      const { part } = readVendorPart(noisy, { name });
      expect(part.kind).toBe(kind);
      expect(Math.abs(part.value / value - 1)).toBeLessThan(0.02);
    });

    it("interpolates between rows exactly as the file's S21 does", () => {
      const text = twoPortText(inductor(22e-9), { fixture, decimals: 14 });
      const [first, second] = text
        .split("\n")
        .slice(30, 32)
        .map((row) => row.split(" ").map(Number));
      const z = partImpedance(readVendorPart(text, { name }).part, (first[0] + second[0]) / 2);
      const s21 = fixture === "series" ? z.add(100).inverse().mul(100) : z.div(z.add(25));
      expect(s21.re).toBeCloseTo((first[3] + second[3]) / 2, 12);
      expect(s21.im).toBeCloseTo((first[4] + second[4]) / 2, 12);
    });
  });

  it.each([0.1, 0.4])("takes pads of %d pF off, and warns that the model leaves them out", (picofarads) => {
    const text = twoPortText(capacitor(1e-12), { padFarads: picofarads * 1e-12 });
    const { part, warnings } = readVendorPart(text, { name });
    expect(worstError(part, capacitor(1e-12))).toBeLessThan(1e-5);
    expect(warnings).toEqual([expect.stringContaining(`about ${picofarads} pF to ground at each port`)]);
  });

  it("uses the file's own reference", () => {
    const { part } = readVendorPart(twoPortText(inductor(10e-9), { referenceOhms: 75 }), { name });
    expect(worstError(part, inductor(10e-9))).toBeLessThan(1e-5);
  });

  it("stores no more decimals than the file has", () => {
    const { part } = readVendorPart(twoPortText(capacitor(1e-12), { decimals: 5, padFarads: 1e-13 }), {
      name,
    });
    const stored = JSON.stringify((part.model as TableModel).reflection);
    expect(stored).toMatch(/\.\d{5}/);
    expect(stored).not.toMatch(/\.\d{6}/);
  });

  it("does not take a lossless part's rounding for gain", () => {
    const { part } = readVendorPart(twoPortText(capacitor(1e-12, 0), { decimals: 6 }), { name });
    const usable = usableParts({ name: "", parts: [part] }, { bands: [{ lowHz: 100e6, highHz: 6e9 }] });
    expect(usable.catalogue.parts).toEqual([part]);
  });

  it("does not interpolate from a row at 0 Hz", () => {
    const text = twoPortText(capacitor(1e-12)).replace("\n", "\n0 1 0 0 0 0 0 1 0\n");
    expect(partCovers(readVendorPart(text, { name }).part, 50e6)).toBe(false);
  });

  it("knows a capacitor whose data starts above its self-resonance", () => {
    const frequenciesHz = sweep(400e6, 6e9, 113);
    const plain = readVendorPart(twoPortText(capacitor(1e-9), { frequenciesHz }), { name });
    expect(plain.part).toMatchObject({ kind: "C", value: 1e-9 });
    expect(plain.warnings).toEqual([expect.stringContaining("above its self-resonance")]);
    const marked = readVendorPart(twoPortText(capacitor(100e-9), { frequenciesHz }), {
      name: "GRM155R71C104KA88.s2p",
    });
    expect(marked.part).toMatchObject({ kind: "C", value: 100e-9, tolerance: 0.1 });
  });

  it.each([
    ["parts/LQP15MN2N2B02_series.s2p", "L", 2.2e-9, "LQP15MN2N2B02", "0402", 0.1 / 2.2],
    ["ind-LQW18ANR10G00.s2p", "L", 100e-9, "LQW18ANR10G00", "0603", 0.02],
    ["GJM1555C1H2R0CB01.s2p", "C", 2e-12, "GJM1555C1H2R0CB01", "0402", 0.125],
    ["GQM1555C2DR75BB01.s2p", "C", 0.75e-12, "GQM1555C2DR75BB01", "0402", 0.1 / 0.75],
    ["C:\\parts\\06HP27N.S2P", "L", 27e-9, "0603HP-27N", "0603", 0.05],
    ["0402HP-10NXGL.s2p", "L", 10e-9, "0402HP-10NXGL", "0402", 0.02],
    ["MLG0603P3N0ST000.s2p", "L", 3e-9, "MLG0603P3N0ST000", "0201", 0.1],
    ["600S100.S2P", "C", 10e-12, "600S100", "0603", 0.05],
    ["500R07S4R7BV4T.s2p", "C", 4.7e-12, "500R07S4R7BV4T", "0402", 0.1 / 4.7],
    ["C0402C229C5GAC.s2p", "C", 2.2e-12, "C0402C229C5GAC", "0402", 0.25 / 2.2],
    ["L0402_4n7.s2p", "L", 4.7e-9, undefined, "0402", 0.05],
    ["cap 1.5pF.s2p", "C", 1.5e-12, undefined, undefined, 0.1 / 1.5],
    ["XYZ9Q6R8T.s2p", "C", 6.8e-12, undefined, undefined, 0.05],
  ])("reads the name %s", (file, kind, value, partNumber, footprint, tolerance) => {
    // The data is 4% off its marked value, as makers' data is.
    const text = twoPortText((kind === "L" ? inductor : capacitor)(0.96 * value));
    const { part, warnings } = readVendorPart(text, { name: file });
    expect([part.kind, part.value, part.partNumber, part.footprint]).toEqual([
      kind,
      value,
      partNumber,
      footprint,
    ]);
    expect(part.tolerance).toBeCloseTo(tolerance, 3);
    expect(part.name).toBe(file.split(/[/\\]/).at(-1)?.slice(0, -4));
    expect(warnings).toEqual([]);
  });

  it("finds the part number of a renamed file in its comments", () => {
    const text = `!Part Number: LQP15MN4N7B02\n${twoPortText(inductor(4.34e-9))}`;
    expect(readVendorPart(text, { name }).part).toMatchObject({ value: 4.7e-9, partNumber: "LQP15MN4N7B02" });
  });

  it.each([
    ["LQP15MN22NG02.s2p", "22 nH"],
    ["GJM1555C1H2R0CB01.s2p", "2 pF"],
  ])("believes the data over the name %s", (file, claim) => {
    const { part, warnings } = readVendorPart(twoPortText(inductor(10e-9)), { name: file });
    expect([part.kind, part.value, part.partNumber]).toEqual(["L", 10e-9, undefined]);
    expect(warnings).toEqual([`its name says ${claim}, but its data shows 10 nH: the data is used`]);
  });

  it.each([
    ["a resistor", name, twoPortText((omega) => new Complex(100, omega * 0.4e-9)), /resistance or a link/],
    ["an amplifier", name, "# GHz S MA R 50\n1 0.5 -90 8 100 0.05 40 0.4 -40\n", /S21 and S12 differ/],
    ["an attenuator", name, "# GHz S MA R 50\n1 0 0 0.3 0 0.3 0 0 0\n", /not that of one part/],
    ["a one-port", "antenna.s1p", "# GHz S MA R 50\n1 0.5 20\n", /must have 2 ports/],
  ])("refuses %s", (_, file, text, message) => {
    expect(() => readVendorPart(text, { name: file })).toThrow(InputError);
    expect(() => readVendorPart(text, { name: file })).toThrow(message);
  });
});

describe("readVendorParts", () => {
  it("orders the parts, leaves bad files out, and gives like warnings once", () => {
    const { catalogue, warnings } = readVendorParts([
      { name: "kit/b.s2p", input: twoPortText(capacitor(2e-12), { padFarads: 1e-13 }) },
      { name: "kit/a.s2p", input: twoPortText(capacitor(1e-12), { padFarads: 2e-13 }) },
      { name: "kit/notes.s2p", input: "" },
      { name: "kit/c.s2p", input: twoPortText(inductor(1e-9)) },
    ]);
    expect(catalogue.parts.map((part) => part.name)).toEqual(["c", "a", "b"]);
    expect(warnings).toEqual([
      expect.stringMatching(/^"b.s2p": a two-terminal model .* 1 more file\)$/),
      expect.stringMatching(/^"notes.s2p": left out: /),
    ]);
  });
});
