import { describe, expect, it } from "vitest";
import { readMeasurement } from "../src/index.js";
import { expectSameData, lines, refusal } from "./support.js";

const HEAD = ["! modelled at 25 °C", "# GHz S RI R 50.0"];
const ROWS = ["0.900 0.25 -0.5", "1.800 -1.25e-1 0.375", "2.450 0.625 0.125"];
const CLEAN = lines(...HEAD, ...ROWS);
const name = "antenna.s1p";

function utf16(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), littleEndian);
  return new Uint8Array(view.buffer);
}

const withRows = (change: (row: string) => string): string => lines(...HEAD, ...ROWS.map(change));

describe("a Touchstone file reads the same", () => {
  const expected = readMeasurement(CLEAN, { name }).data;

  it.each<[string, string | Uint8Array]>([
    ["with CRLF", CLEAN.replaceAll("\n", "\r\n")],
    ["with CR and no last line end", CLEAN.trimEnd().replaceAll("\n", "\r")],
    ["with a byte-order mark", new TextEncoder().encode(`\ufeff${CLEAN}`)],
    ["in UTF-16 with a mark", utf16(`\ufeff${CLEAN}`, true)],
    ["in big-endian UTF-16 without one", utf16(CLEAN, false)],
    ["in Latin-1", Uint8Array.from(CLEAN, (character) => character.charCodeAt(0))],
    ["with decimal commas", CLEAN.replaceAll(".", ",")],
    ["with decimal commas and semicolons", withRows((row) => row.replaceAll(".", ",").replaceAll(" ", ";"))],
    ["with commas between values", withRows((row) => row.replaceAll(" ", ","))],
    ["with a comma and a space between values", withRows((row) => row.replaceAll(" ", ", "))],
    [
      "as a spreadsheet saves it",
      lines(...HEAD, ...ROWS)
        .replaceAll(" ", ",")
        .replaceAll("\n", ",,\n"),
    ],
    ["with every line quoted", lines(...[...HEAD, ...ROWS].map((row) => `"${row}"`))],
    [
      "pasted from a web page",
      CLEAN.replaceAll(" ", "\u00a0").replaceAll("-", "\u2212").replaceAll("\n", "\u200b\n"),
    ],
    ["with Fortran exponents", CLEAN.replace("e-1", "D-01")],
    ["with wrapped rows", withRows((row) => row.replace(" ", "\n\n\t"))],
  ])("%s", (_, input) => {
    const { data, warnings } = readMeasurement(input, { name });
    expectSameData(data, expected);
    expect(warnings).toEqual([]);
  });

  it("with rows out of order and repeated, and a warning for each", () => {
    const { data, warnings } = readMeasurement(lines(...HEAD, ROWS[2], ROWS[0], ROWS[1], "1.8 -0.126 0.375"));
    expectSameData(data, expected);
    expect(warnings).toEqual([
      "line 4: rows are out of order, and were sorted by frequency",
      "line 6: 1.8 GHz repeats line 5 with values that differ by 0.0010; the first was kept",
    ]);
  });
});

it("reads 0 Hz, −999 dB and −inf dB", () => {
  const { data } = readMeasurement(lines("# Hz DB", "0 -999 0", "1 -inf 0"), { name });
  expect([...data.frequenciesHz]).toEqual([0, 1]);
  expect(Math.max(...data.s)).toBeLessThan(1e-49);
});

it("knows a two-port that has lost both its name and its option line", () => {
  expect(readMeasurement(lines("! a transistor", " 1 0.9 -20 5 160 0.02 80 0.6 -10")).data.ports).toBe(2);
});

it("refuses two different sweeps in one file", () => {
  const text = lines(...HEAD, ...ROWS, "0.9 0 0", "1.8 0 0", "2.45 0 0");
  expect(refusal(() => readMeasurement(text)).message).toMatch(/several sweeps/);
});

it("asks whether 1,500 among decimal points is a thousand and a half", () => {
  const text = lines("# MHz S RI", "1,500 0.25 0.5");
  expect(refusal(() => readMeasurement(text))).toMatchObject({ line: 2, option: "decimalMark" });
  expect(readMeasurement(text, { decimalMark: "point" }).data.frequenciesHz[0]).toBe(1.5e9);
  expect(readMeasurement(text, { decimalMark: "comma" }).data.frequenciesHz[0]).toBe(1.5e6);
});

it("says what to do with a workbook", () => {
  expect(refusal(() => readMeasurement(Uint8Array.of(0x50, 0x4b, 3, 4, 0))).message).toMatch(
    /save the sheet as CSV/,
  );
});
