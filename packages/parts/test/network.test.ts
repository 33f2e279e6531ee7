import { ladderParts, type Part } from "@dualmatch/core";
import { describe, expect, it } from "vitest";
import {
  builtInKit,
  type Catalogue,
  dropStaleMarking,
  mergeCatalogues,
  partSize,
  readNetwork,
  readStockList,
  readVendorPart,
  stepPart,
} from "../src/index.js";
import { inductor, twoPortText } from "./two-port-text.js";

const kit = (spec: string) => builtInKit(spec) as Catalogue;
const typed = (text: string, catalogue?: Catalogue) => ladderParts(readNetwork(text, { catalogue }).ladder);
const drawer = readStockList(
  "name,MPN,value,q\nA,LQW15AN2N2C10,2.2nH,60\nB,,2.2nH,30\ntoroid,,1.2uH,200\nC,,1pF,500",
).catalogue;
const vendor = readVendorPart(twoPortText(inductor(2.2e-9)), { name: "LQP15MN2N2B02.s2p" }).part;

describe("readNetwork", () => {
  it("finds parts by name, part number or value", () => {
    const parts = typed("series B, shunt LQW15AN2N2C10 || 1pF", drawer);
    expect(parts.map(({ name }) => name)).toEqual(["B", "A", "C"]);
    expect(typed("series 1pF")).toEqual([{ kind: "C", value: 1e-12 }]);
  });

  it("says which of several parts of a value it took", () => {
    expect(readNetwork("series 2.2nH, shunt 2.2nH", { catalogue: drawer }).warnings).toEqual([
      "2 parts are 2.2 nH: using A; type a name to choose",
    ]);
  });

  it.each(["0402", "0603:tol=5", "vhf", "ideal", "q=80:qc=500"])(
    "gives a value that %s lacks its model",
    (spec) => {
      const network = "series 11nH, shunt 13pF";
      expect(typed(network, kit(`${spec}:e6`))).toEqual(typed(network, kit(spec)));
      expect(typed(network, mergeCatalogues([drawer, kit(`${spec}:e6`)]))).toEqual(typed(network, kit(spec)));
    },
  );

  it("refuses a value that real parts lack, or that no part of the kit's size has", () => {
    expect(() => typed("series 2.4nH", drawer)).toThrow('"stock list" has no 2.4 nH: the nearest is 2.2 nH');
    expect(() => typed("series 10uH", kit("0402"))).toThrow("the nearest is 100 nH");
  });
});

describe("stepPart", () => {
  it("steps the catalogue's own parts through the catalogue", () => {
    expect(stepPart(drawer, drawer.parts[0], 1)).toEqual({ part: drawer.parts[2] });
    expect(stepPart(drawer, drawer.parts[2], 1)).toBeUndefined();
  });

  it("steps another kit's part through that kit", () => {
    const [part, next] = typed("series 10nH + 11nH", kit("q=200"));
    expect(stepPart(kit("0402"), part, 1)).toEqual({ part: next });
    expect(stepPart(kit("0402"), { kind: "C", value: 1e-12 }, -1)).toEqual({
      part: { kind: "C", value: 0.9e-12 },
    });
  });

  it("keeps a stranger's model, drops its name, and says so", () => {
    const stepped = stepPart(kit("0402"), drawer.parts[2], -1);
    expect(stepped?.part).toMatchObject({ value: 1.1e-6, model: { q: 200 } });
    expect(stepped?.part.name).toBeUndefined();
    expect(stepped?.part.footprint).toBeUndefined();
    expect(stepped?.warning).toMatch(/^1.1 µH is an estimate/);
    const again = stepPart(kit("0402"), stepPart(kit("0402"), vendor, 1)?.part as Part, 1);
    expect(again?.part).toMatchObject({ value: 2.7e-9, model: vendor.model });
  });
});

describe("dropStaleMarking", () => {
  it.each([
    ["a maker's file", vendor],
    ["a stock list", drawer.parts[0]],
    ["a kit", typed("series 2.2nH", kit("0402"))[0]],
  ])("drops the number and name of an edited part from %s", (_, part) => {
    expect(dropStaleMarking(part)).toEqual({ part });
    const edited = dropStaleMarking({ ...part, value: 3.3e-9 });
    expect([edited.part.name, edited.part.partNumber, edited.part.value]).toEqual([
      undefined,
      undefined,
      3.3e-9,
    ]);
    expect(edited.warning).toMatch(/is 2.2 nH, but its value is now 3.3 nH/);
  });

  it.each(["0402", "hf-power"])("drops the name of any edited part of %s, resistors too", (spec) => {
    const named = builtInKit(spec, { resistors: true })?.parts.filter(({ name }) => name) ?? [];
    expect(named.length).toBeGreaterThan(100);
    expect(named.filter((part) => dropStaleMarking({ ...part, value: 2 * part.value }).part.name)).toEqual(
      [],
    );
    expect(named.filter((part) => dropStaleMarking(part).warning)).toEqual([]);
  });

  it("leaves every part of every kit alone", () => {
    const parts = ["0402", "hf:1nH..1mH:0.1pF..100nF", "q=12.5"].flatMap((spec) => kit(spec).parts);
    expect(parts.filter((part) => dropStaleMarking(part).warning)).toEqual([]);
  });
});

describe("partSize", () => {
  it("gives the commonest chip size, if there is one", () => {
    expect(["0402", "0603", "hf", "ideal"].map((spec) => partSize(kit(spec).parts))).toEqual([
      "0402",
      "0603",
      "0603",
      undefined,
    ]);
    expect(partSize([{ kind: "L", value: 1e-9, footprint: "Inductor_SMD:L_0201_0603Metric" }])).toBe("0201");
  });
});
