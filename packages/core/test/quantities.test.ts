import { describe, expect, it } from "vitest";
import {
  decodeText,
  formatFrequency,
  formatImpedance,
  formatLadder,
  formatPartValue,
  InputError,
  parseBand,
  parseFrequency,
  parseImpedance,
  parseLadder,
  parsePartValue,
  parseQuantity,
} from "../src/index.js";

describe("frequencies", () => {
  it.each([
    "2.4GHz",
    "2400 MHz",
    "2.4e9",
    "2G4",
    "2.4g",
    "2400mhz",
    "2,4 GHz",
    "2400000000",
    "2.4\u00a0GHz",
    "2400000kHz",
  ])("%s is 2.4 GHz", (text) => {
    expect(parseFrequency(text)).toBe(2.4e9);
  });

  it.each([
    ["2.4", /ambiguous/],
    ["868", /ambiguous/],
    ["2,400 MHz", /2400 or 2\.400/],
    ["-1GHz", /above zero/],
    ["0Hz", /above zero/],
    ["2.4 GHx", /"2.4 GHx" is not/],
    ["", /not a frequency/],
    ["1e999", /too large/],
  ])("%j is refused", (text, message) => {
    expect(() => parseFrequency(text)).toThrow(message);
  });
});

describe("impedances", () => {
  it.each([
    "25-j172.6",
    "25 − 172.6j Ω",
    "25-172.6i",
    "(25-172.6j)",
    "-j172.6+25",
    "25 - j 172,6 ohms",
    "25+j-172.6",
    "2.5e1-1.726e2j",
    "25Ω – j172.6Ω",
  ])("%s is 25 − j172.6", (text) => {
    expect(parseImpedance(text).toVector()).toEqual([25, -172.6]);
  });

  it.each([
    ["50", 50],
    ["50R", 50],
    ["4k7", 4700],
    ["1.2kΩ", 1200],
  ])("%s is a resistance", (text, ohms) => {
    expect(parseImpedance(text).toVector()).toEqual([ohms, 0]);
  });

  it.each(["", "25 172", "25+30", "j5+j6", "25j172", "25-j", "abc", "25-j172.6x", "1.2.3"])(
    "%j is refused",
    (text) => {
      expect(() => parseImpedance(text)).toThrow(InputError);
    },
  );
});

describe("bands", () => {
  it.each([
    "791MHz..861MHz",
    "791..861MHz",
    "791-861 MHz",
    "791 MHz – 861 MHz",
    "7.91e8..8.61e8",
    "0.791GHz:861M",
    "791000000..861MHz",
  ])("%s is 791 to 861 MHz", (text) => {
    expect(parseBand(text)).toEqual({ lowHz: 791e6, highHz: 861e6 });
  });

  it.each([
    ["Wi-Fi 2.4 GHz", "wifi-2.4"],
    ["wifi2g4", "wifi-2.4"],
    ["wifi-5g", "wifi-5"],
    ["LTE band 20", "lte-b20"],
    ["b3-dl", "lte-b3-dl"],
    ["GPS L1", "gps-l1"],
  ])("%s is named", (text, name) => {
    expect(parseBand(text).name).toBe(name);
  });

  it.each([
    ["861MHz..791MHz", /backwards/],
    ["wifi", /unknown band "wifi"/],
    ["791..861", /ambiguous/],
    ["1GHz..", /not a band/],
  ])("%s is refused", (text, message) => {
    expect(() => parseBand(text)).toThrow(message);
  });
});

describe("parts and ladders", () => {
  it("values are read with any spelling of the prefix", () => {
    expect(["2.2nH", "2n2H", "0.0022 µH", "2.2e-9H"].map((text) => parsePartValue(text).value)).toEqual(
      Array(4).fill(2.2e-9),
    );
    expect(parsePartValue("4p7", "C")).toEqual({ kind: "C", value: 4.7e-12 });
    expect(() => parsePartValue("2.2", "L")).toThrow(/ambiguous/);
    expect(() => parsePartValue("2.2pF", "L")).toThrow(/not an inductance/);
  });

  it("lengths and times are read", () => {
    expect([parseQuantity("12mm", "m"), parseQuantity("2m", "m"), parseQuantity("-120 ps", "s")]).toEqual([
      0.012, 2, -120e-12,
    ]);
    expect(parseQuantity("1000mil", "m")).toBeCloseTo(0.0254, 12);
  });

  it("a ladder reads back from its text", () => {
    const ladder = parseLadder("Series 2,2nH, shunt C=1p||10nH; shunt 2pF+3nH");
    expect(formatLadder(ladder)).toBe("series 2.2 nH, shunt 1 pF || 10 nH, shunt 2 pF + 3 nH");
    expect(parseLadder(formatLadder(ladder))).toEqual(ladder);
    expect(() => parseLadder("2.2nH")).toThrow(/not a branch/);
    expect(() => parseLadder("shunt 1pF + 1nH || 2nH")).toThrow(/mixes/);
  });

  it("values are shown as catalogues list them", () => {
    expect(formatPartValue({ kind: "C", value: 5e-13 })).toBe("0.5 pF");
    expect(formatPartValue({ kind: "L", value: 9.99999e-7 }, { compact: true })).toBe("1uH");
    expect(formatFrequency(2483.5e6)).toBe("2.4835 GHz");
    expect(formatImpedance({ re: 24.953, im: -172.59 })).toBe("24.95 − j172.6 Ω");
  });
});

it.each([
  ["UTF-8 with a mark", Buffer.from("\ufeffé µ\r\nb")],
  ["UTF-16", Buffer.from("\ufeffé µ\rb", "utf16le")],
  ["big-endian UTF-16 with no mark", Buffer.from("é µ\nb", "utf16le").swap16()],
  ["Latin-1", Buffer.from("é µ\r\nb\x1a", "latin1")],
])("text in %s is decoded", (_, bytes) => expect(decodeText(bytes)).toBe("é µ\nb"));
