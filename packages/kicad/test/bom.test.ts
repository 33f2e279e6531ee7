import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { writeBom } from "../src/index.js";
import { designOf, designWith, padsDesign } from "./designs.js";

const HEADER = "Reference,Quantity,Value,Footprint,MPN,Part,Tolerance,DNP\n";

function cells(csv: string, delimiter = ","): string[][] {
  return Papa.parse<string[]>(csv, { delimiter, skipEmptyLines: true }).data;
}

describe("writeBom", () => {
  it("groups parts that are the same in every column", () => {
    const coil = { name: "coil", partNumber: "LQ2N2", tolerance: 0.05, footprint: "0603" };
    expect(writeBom(designWith("series 2.2nH, shunt 2.2nH, series 2.2nH", coil, {}, coil))).toBe(
      `${HEADER}"L1, L3",2,2.2nH,Inductor_SMD:L_0603_1608Metric,LQ2N2,coil,5%,\n` +
        "L2,1,2.2nH,Inductor_SMD:L_0603_1608Metric,,,,\n",
    );
  });

  it.each([
    ["2.2nH", 0.04545, "0.1nH"],
    ["0.3pF", 0.1667, "0.05pF"],
    ["10nH", 0.02, "2%"],
    ["4.7pF", 0.025, "2.5%"],
  ])("gives the tolerance of %s at %d as it is ordered, %s", (value, tolerance, expected) => {
    expect(cells(writeBom(designWith(`series ${value}`, { tolerance })))[1][6]).toBe(expected);
  });

  it("orders a link, and nothing for an empty pad", () => {
    const [, , link, pad] = cells(writeBom(padsDesign()));
    expect([link.slice(0, 3), pad.slice(0, 3), pad[7]]).toEqual([
      ["R1", "1", "0R"],
      ["Z1", "0", "DNP"],
      "DNP",
    ]);
  });

  it("is only the header for the empty ladder", () => {
    expect(writeBom(designOf("none"))).toBe(HEADER);
  });

  it.each(["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", "\r\n=1", "\u200b=1", "＝1", "a;=1", 'a;"=1', "a\n=1"])(
    "leaves no formula in a cell for %j, whether the line is split at commas or semicolons",
    (text) => {
      const csv = writeBom(designWith("series 1nH", { name: text, partNumber: text, footprint: text }));
      expect(cells(csv).map((row) => row.length)).toEqual([8, 8]);
      const everyCell = [...cells(csv), ...cells(csv, ";")].flat();
      expect(everyCell.filter((cell) => /^\s*[=+\-@＝]/.test(cell))).toEqual([]);
    },
  );

  it("keeps commas, quotes, braces and other scripts, with a byte-order mark for Excel", () => {
    const name = 'Würth "WE-KI", {reel} 电感';
    const csv = writeBom(designWith("series 1nH", { name }));
    expect(csv[0]).toBe("\uFEFF");
    expect(cells(csv)[1][5]).toBe(name);
  });
});
