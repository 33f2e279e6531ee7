import type { Design } from "@dualmatch/core";
import { describe, expect, it } from "vitest";
import { type KicadOptions, writeNetlist, writeSchematic } from "../src/index.js";
import { designOf, designWith, padsDesign } from "./designs.js";
import { readNetlist } from "./read-netlist.js";
import { property } from "./read-sheet.js";
import { all, atom, readTree } from "./read-tree.js";

function connections(design: Design): string[] {
  return readNetlist(writeNetlist(design)).map(({ reference, nets }) => [reference, ...nets].join(" "));
}

function footprints(design: Design, options?: KicadOptions): string[] {
  return readNetlist(writeNetlist(design, options)).map(({ footprint }) => footprint);
}

describe("writeNetlist", () => {
  it.each([
    ["none", []],
    ["series 1nH + 1pF", ["C1 Net-(C1-Pad1) LOAD", "L1 SOURCE Net-(C1-Pad1)"]],
    ["series 1nH || 1pF || 2pF", ["C1 SOURCE LOAD", "C2 SOURCE LOAD", "L1 SOURCE LOAD"]],
    ["shunt 1nH || 1pF", ["C1 LOAD GND", "L1 LOAD GND"]],
    [
      "shunt 1pF + 1nH + 2pF, series 2nH",
      ["C1 SOURCE Net-(C1-Pad2)", "C2 Net-(C2-Pad1) GND", "L1 Net-(C1-Pad2) Net-(C2-Pad1)", "L2 SOURCE LOAD"],
    ],
  ])("connects %s", (ladder, expected) => {
    expect(connections(designOf(ladder))).toEqual(expected);
  });

  it("connects links and empty pads, and leaves only the empty pads out of the BOM", () => {
    expect(connections(padsDesign())).toEqual(["C1 LOAD GND", "R1 SOURCE LOAD", "Z1 SOURCE GND"]);
    expect(readNetlist(writeNetlist(padsDesign())).map(({ inBom }) => inBom)).toEqual([true, true, false]);
  });

  it("gives each component the UUID of its symbol in the schematic", () => {
    const symbols = all(readTree(writeSchematic(padsDesign())), "symbol");
    const uuids = new Map(symbols.map((symbol) => [property(symbol, "Reference"), atom(symbol, "uuid")]));
    const components = readNetlist(writeNetlist(padsDesign()));
    expect(components.map(({ uuid }) => uuid)).toEqual(["C1", "R1", "Z1"].map((name) => uuids.get(name)));
  });

  it("keeps C1's UUID from release to release, since boards are linked by it", () => {
    // Python: uuid.uuid5(uuid.UUID("5b0f3c7e-91d4-4a68-b2e7-6c1d8a40f953"), "symbol C1")
    expect(readNetlist(writeNetlist(padsDesign()))[0].uuid).toBe("d580d4df-a058-5311-aa33-2f0476164ec7");
  });

  it("gives links and empty pads the size of the other parts", () => {
    const expected = ["Capacitor_SMD:C", "Resistor_SMD:R", "Capacitor_SMD:C"].map(
      (name) => `${name}_0603_1608Metric`,
    );
    expect(footprints(padsDesign("0603"))).toEqual(expected);
    expect(footprints(padsDesign(expected[0]))).toEqual(expected);
  });

  it("keeps a part's own footprint, and gives the default only to parts without one", () => {
    const design = designWith("series 1pF, shunt 1nH", {}, { footprint: "My_Coils:Air" });
    expect(footprints(design)).toEqual(["Capacitor_SMD:C_0402_1005Metric", "My_Coils:Air"]);
    expect(footprints(design, { footprint: "0201" })).toEqual([
      "Capacitor_SMD:C_0201_0603Metric",
      "My_Coils:Air",
    ]);
    expect(() => footprints(design, { footprint: "402" })).toThrow(/footprint "402" is neither/);
  });

  it("prints four digits, and more only where a resonance needs them", () => {
    const values = (ladder: string): string[] =>
      readNetlist(writeNetlist(designOf(ladder))).map(({ value }) => value);
    expect(values("series 2.345678nH")).toEqual(["2.346nH"]);
    // Resonant at 900 MHz with X = 70 kΩ each. |dΓ/dZ| = 100/6125, so 0.06 Ω, or 1 part in 10⁶, counts.
    expect(values("series 12345.678901nH + 0.00253302959pF")).toEqual(["0.00253303pF", "12.34568uH"]);
  });
});
