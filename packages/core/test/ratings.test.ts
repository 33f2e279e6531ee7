import { describe, expect, it } from "vitest";
import { ratingUsed } from "../src/index.js";
import { chipSize } from "../src/kits/chip-sizes.js";
import { hasAssumedRatings, partRatings } from "../src/model/ratings.js";

describe("assumed ratings", () => {
  // Rated currents from the specifications of Murata's LQP02TN, LQP03TN and LQP15MN and Coilcraft's 0603HC and
  // 0805CS, and from listings of Murata's LQW18AN (180 and 470 nH) and TDK's NLV32T (size 1210).
  it.each([
    ["01005", 0.6, 0.32],
    ["01005", 36, 0.09],
    ["0201", 0.6, 0.85],
    ["0201", 1.3, 0.6],
    ["0201", 4.7, 0.35],
    ["0201", 15, 0.25],
    ["0402", 1, 0.4],
    ["0402", 1.6, 0.22],
    ["0402", 3.3, 0.19],
    ["0603", 47, 0.85],
    ["0603", 180, 0.14],
    ["0603", 470, 0.075],
    ["0805", 3.3, 0.6],
    ["0805", 120, 0.4],
    ["1210", 470, 0.45],
    ["1210", 1000, 0.4],
    ["1210", 100_000, 0.04],
  ])("never allow a %s inductor of %d nH more than its maker does", (footprint, nanohenries, amps) => {
    const assumed = partRatings({ kind: "L", value: nanohenries * 1e-9, footprint })?.amps;
    expect(assumed).toBeLessThanOrEqual(amps);
    expect(assumed).toBeGreaterThan(amps / 5);
  });

  // Yageo's RC series: rated power, greatest working voltage, and a link's rated current.
  it.each([
    ["0201", 1 / 20, 25, 0.5],
    ["0402", 1 / 16, 50, 1],
    ["0603", 1 / 10, 50, 1],
    ["0805", 1 / 8, 150, 2],
    ["1206", 1 / 4, 200, 2],
    ["1210", 1 / 3, 200, 2],
  ])("never allow a %s resistor more than its maker does", (footprint, watts, volts, amps) => {
    const assumed = partRatings({ kind: "R", value: 10, footprint });
    expect(assumed?.watts).toBeLessThanOrEqual(watts);
    expect(assumed?.volts).toBeLessThanOrEqual(volts);
    expect(assumed?.amps).toBeLessThanOrEqual(amps);
  });

  it.each([
    ["0201", 15, undefined, 25],
    ["0201", 27, undefined, 6.3],
    ["0201", 27, "GJM0335C0J270JB01", 6.3],
    ["0201", 100, "GRM0335C1E101GA01D", 25],
    ["0402", 100, "GRM1555C1E101JA01D", 25],
    ["0402", 2.2, "C1005C0G1C2R2C050BA", 16],
    ["0402", 10, "GQM1555C2D100JB01D", 50],
  ])("hold a %s capacitor of %d pF, numbered %s, to %d V", (footprint, picofarads, partNumber, volts) => {
    expect(partRatings({ kind: "C", value: picofarads / 1e12, footprint, partNumber })?.volts).toBe(volts);
  });

  it("overload a chip that burns watts, though it states only its voltage", () => {
    const part = { kind: "C", value: 1e-10, footprint: "0603", ratings: { volts: 250 } } as const;
    expect(partRatings(part)).toEqual({ volts: 250, amps: 1, watts: 0.05 });
    expect(hasAssumedRatings(part)).toBe(true);
    expect(ratingUsed(part, { peakVolts: 100, peakAmps: 0.1, heatWatts: 2 })).toBeCloseTo(40);
  });

  it("are not given to a part of unknown size", () => {
    expect(partRatings({ kind: "L", value: 1e-6 })).toBeUndefined();
    expect(partRatings({ kind: "L", value: 1e-6, footprint: "T50-2", ratings: {} })).toBeUndefined();
  });

  it.each([
    ["Capacitor_SMD:C_0201_0603Metric", "0201"],
    ["Inductor_SMD:L_01005_0402Metric", "01005"],
    ["Mine:L0805", "0805"],
    ["Mine:C_0603Metric", undefined],
  ])("take the size of %s as %s", (footprint, size) => expect(chipSize(footprint)).toBe(size));
});
