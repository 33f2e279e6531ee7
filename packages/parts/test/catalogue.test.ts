import type { Pair, Part } from "@dualmatch/core";
import { describe, expect, it } from "vitest";
import { type Catalogue, mergeCatalogues, neighbourPart, usableParts } from "../src/index.js";

/** A capacitor with rows every 100 MHz from 1 GHz. */
function tabulated(name: string, reflection: Pair[]): Part {
  const frequenciesHz = reflection.map((_, i) => 1e9 + i * 1e8);
  const model = {
    kind: "table",
    nominalValue: 1e-12,
    referenceOhms: 100,
    frequenciesHz,
    reflection,
  } as const;
  return { kind: "C", value: 1e-12, name, model };
}

function coil(nanohenries: number, name: string, footprint = "0402"): Part {
  return { kind: "L", value: nanohenries * 1e-9, name, footprint };
}

describe("usableParts", () => {
  const rows = (...magnitudes: number[]): Pair[] => magnitudes.map((magnitude) => [0, -magnitude]);
  const problem = { bands: [{ lowHz: 1e9, highHz: 1.2e9 }] };

  it("leaves out parts that do not cover the bands or are active at any row in them", () => {
    const parts = [
      coil(1, "ideal"),
      tabulated("short", rows(0.99, 0.99)),
      tabulated("active inside", rows(0.99, 1.001, 0.99)),
      tabulated("active outside", rows(0.99, 0.99, 0.99, 1.01)),
    ];
    const { catalogue, warnings } = usableParts({ name: "kit", parts }, problem);
    expect(catalogue).toEqual({ name: "kit", parts: [parts[0], parts[3]] });
    expect(warnings).toEqual([
      '1 part left out, as the data does not cover 1 GHz..1.2 GHz: "short" (1 GHz..1.1 GHz)',
      '1 part left out, as the data is not passive in 1 GHz..1.2 GHz: "active inside" (negative resistance at 1.1 GHz)',
    ]);
  });

  it("gives one warning for many parts", () => {
    const parts = [..."abcde"].map((name) => tabulated(name, rows(0.9)));
    expect(usableParts({ name: "", parts }, problem).warnings).toEqual([
      expect.stringMatching(/^5 parts .* and 2 more$/),
    ]);
  });

  it("keeps a part with coarse data, with a warning", () => {
    const parts = [
      tabulated("coarse", [
        [0.7, -0.7],
        [0, -0.99],
        [-0.7, -0.7],
      ]),
    ];
    const { catalogue, warnings } = usableParts({ name: "", parts }, problem);
    expect(catalogue.parts).toEqual(parts);
    expect(warnings).toEqual([expect.stringContaining("so coarse")]);
  });
});

describe("mergeCatalogues", () => {
  it("keeps a repeated part once and tells namesakes apart", () => {
    const merged = mergeCatalogues([
      { name: "one", parts: [coil(1, "A"), coil(2, "B")] },
      { name: "two", parts: [coil(1, "A"), coil(3, "B")] },
    ]);
    expect(merged).toEqual({ name: "one + two", parts: [coil(1, "A"), coil(2, "B"), coil(3, "B#2")] });
  });
});

describe("neighbourPart", () => {
  const parts = [coil(3, "c"), coil(1, "a"), coil(2, "big", "0603"), coil(2, "b"), tabulated("cap", [])];
  const catalogue: Catalogue = { name: "", parts };
  const from = (part: Part, step: number): string | undefined => neighbourPart(catalogue, part, step)?.name;

  it("steps through the values of one kind, keeping to the same size", () => {
    expect([-1, 0, 1, 2, 3].map((step) => from(coil(1, "a"), step))).toEqual([
      undefined,
      "a",
      "b",
      "c",
      undefined,
    ]);
    expect(from(coil(3, "x", "0603"), -1)).toBe("big");
  });

  it("steps from a value that is not in the catalogue", () => {
    expect([-1, 0, 1].map((step) => from(coil(2.9, "x"), step))).toEqual(["b", "c", "c"]);
  });
});
