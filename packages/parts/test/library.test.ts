import { Complex, InputError, partImpedance } from "@dualmatch/core";
import { strToU8, Zip, ZipDeflate, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { readParts, usableParts } from "../src/index.js";
import { capacitor, inductor, twoPortText } from "./two-port-text.js";

const read = (input: string | Uint8Array, name = "maker.lib") => readParts({ name, input });
const subckt = (body: string, head = "part a b") => `.subckt ${head}\n${body}\n.ends\n`;

const COIL = subckt("Rs 1 n 0.2\nL1 n 2 9.8n\nRp n 2 4k\nCp n 2 0.1p", "0402A_744765110A_10n 1 2");
const CAP = subckt(
  "Rser 1 3 0.3\nLser 2 4 0.0000000004\nC1 3 4 2.2e-12\nRpar 3 4 10000000000",
  "0201_885392000001_2.2pF 1 2",
);

function worstError(text: string, truth: (omega: number) => Complex): number {
  const [part] = read(text).catalogue.parts;
  const errors = Array.from({ length: 300 }, (_, i) => {
    const hertz = 1e6 * 10 ** (i / 75);
    const expected = truth(2 * Math.PI * hertz);
    return partImpedance(part, hertz).sub(expected).abs() / expected.abs();
  });
  return Math.max(...errors);
}

const coil = (omega: number) =>
  new Complex(1 / 4000, omega * 0.1e-12 - 1 / (omega * 9.8e-9)).inverse().add(0.2);

describe("a SPICE library", () => {
  it("gives each subcircuit's marked value, size and order code", () => {
    const { catalogue, warnings } = read(`* A family\n${CAP}*******\n${COIL}`);
    expect(warnings).toEqual([]);
    expect(catalogue.parts).toMatchObject([
      { kind: "L", value: 10e-9, footprint: "0402", partNumber: "744765110A", assumed: ["tolerance"] },
      { kind: "C", value: 2.2e-12, footprint: "0201", partNumber: "885392000001", model: { modelled: true } },
    ]);
  });

  it("has the circuit's impedance from 1 MHz to 10 GHz, through its resonance", () => {
    expect(worstError(COIL, coil)).toBeLessThan(1.2e-4);
    const cap = (omega: number) => new Complex(1e-10, omega * 2.2e-12).inverse().add(0.3, omega * 0.4e-9);
    expect(worstError(CAP, cap)).toBeLessThan(1.2e-4);
  });

  it("follows parameters, continuation lines and subcircuits that call others", () => {
    const text = `.PARAM scale = 2
${subckt("Rs a n {Rs} ; winding\nL1 n b {L}\nRp n b {(1k + 1000) * scale}\nCp n b\n* between\n+ 100fF", "model a b PARAMS: L=1u Rs=200m")}
${subckt(".param L=9.8nH\nX1 P1 p2 MODEL PARAMS:\n+ L={L}", "ten p1 p2")}`;
    expect(read(text, "family.txt").catalogue.parts.map(({ name }) => name)).toEqual(["ten"]);
    expect(worstError(text, coil)).toBeLessThan(1.2e-4);
  });

  it("takes LTspice's parasitics", () => {
    const truth = (omega: number) =>
      new Complex(0.2, omega * 10e-9)
        .inverse()
        .add(1e-6, omega * 0.1e-12)
        .inverse();
    expect(worstError(subckt("L1 a b 10n Rser=0.2 Rpar=1Meg Cpar=.1p"), truth)).toBeLessThan(1.2e-4);
  });

  it("solves a bridge, which no series and parallel steps can", () => {
    // With arms 1, 2, 2, 1 and 1 across the middle, a bridge is 7/5.
    const bridge = subckt("L1 a m 1n\nL2 a n 2n\nL3 m b 2n\nL4 n b 1n\nL5 m n 1n");
    expect(worstError(bridge, (omega) => new Complex(0, omega * 1.4e-9))).toBeLessThan(1.2e-4);
  });

  it.each([
    "G1 a n a n Laplace=1/(k*sqrt(s/(2*pi)))",
    "G1 a n LAPLACE {V(a, n)} = {1 / (k * SQRT(S / (2 * 3.14159265)))}",
    "G1 n a a n laplace {-1/(k*(s/2/pi)^0.5)}",
    "B1 a n I=V(a,n) Laplace=1/(k*sqrt(s/(2*pi)))",
  ])("takes skin loss written as %s", (source) => {
    // k·√(jf) is k·√(f/2) of resistance, and as much reactance.
    const truth = (omega: number) => {
      const ohms = 3e-5 * Math.sqrt(omega / (4 * Math.PI));
      return new Complex(ohms, ohms + omega * 6.8e-9);
    };
    expect(worstError(subckt(`${source}\nL1 n b 6.8n`, "coil a b params: k=3e-5"), truth)).toBeLessThan(2e-4);
  });

  it.each([
    ["Frequency Range = 100MHz - 8.5GHz", [1e8, 8.5e9]],
    ["Frequency Range = 100000000Hz - 6000000000Hz", [1e8, 6e9]],
    ["Valid from 1 to 3000 MHz", [1e6, 3e9]],
    ["Bandwidth: DC ~ 40 GHz", [1e5, 40e9]],
    ["Lower frequency = 10 MHz\n* Upper frequency limit = 2GHz", [1e7, 2e9]],
    ["Valid up to 3GHz", [1e5, 3e9]],
    ["Temperature range: 25 to 85 C, self-resonant frequency 5 - 6 GHz", [1e5, 20e9]],
  ])("keeps a model within %j, stated for the file or inside the part", (comment, range) => {
    const other = subckt("C1 a b 2p", "other a b");
    for (const text of [
      `* ${comment}\n${other}${subckt("C1 a b 1p")}`,
      other + subckt(`* ${comment}\nC1 a b 1p`),
    ]) {
      const { frequenciesHz } = read(text).catalogue.parts[0].model;
      expect([frequenciesHz[0], frequenciesHz.at(-1)]).toEqual(range);
    }
  });

  it("keeps the first of two parts of one name, and says so", () => {
    const { catalogue, warnings } = read(
      subckt("L1 a b 1200n", "c_1200n a b") + subckt("L1 a b 5n", "C_1200N a b"),
    );
    expect(catalogue.parts).toMatchObject([{ value: 1.2e-6 }]);
    expect(warnings).toEqual([expect.stringMatching(/line 4: it is defined again/)]);
  });

  it("offers no inductor above its self-resonance", () => {
    const { catalogue } = read(COIL);
    const count = (hertz: number) =>
      usableParts(catalogue, { bands: [{ lowHz: hertz, highHz: hertz }] }).catalogue.parts.length;
    expect([count(5e9), count(5.2e9)]).toEqual([1, 0]);
  });

  it.each([
    ["G1 a b a n laplace={1/sqrt(s)}", /line 8: "G1" is a controlled source/],
    ["D1 a b diode", /"D1" is not an R, L, C/],
    ["L1 a b 2n2", /"2n2" is not a number/],
    ["C1 a b Q=1p*x", /two nodes and a value/],
    ["C1 a b 1p w=2", /"w" is not known/],
    ["L1 a b {L}", /known parameters/],
    [".param p={q} q={p}\nL1 a b {p}", /known parameters/],
    ["L1 a b 1n\nC1 a 0 1p", /path to ground/],
    ["L1 a n 1n", /nothing joins/],
    ["X1 a b missing", /no subcircuit "missing"/],
    ["X1 a b loop", /over 500 elements/],
    ["R1 a b 50", /a resistance or a link/],
    ["R1 a n 220\nL1 n b 0.1n\nC1 a b 0.1p", /a resistance or a link/],
    ["R1 a n 4.7\nL1 n b 0.6n\nC1 a b 0.04p", /a resistance or a link/],
    ["R1 a b 100k\nC1 a b 0.1p", /a resistance or a link/],
  ])("leaves out %j and says why", (body, cause) => {
    const { catalogue, warnings } = read(COIL + subckt(body) + subckt("X1 a b loop", "loop a b"));
    expect(catalogue.parts).toHaveLength(1);
    expect(warnings).toEqual([expect.stringMatching(cause)]);
  });

  it.each([
    ["* LTspice Encrypted File\n 1F 8B", /encrypted/],
    [".subckt cut 1 2\nL1 1 2 1n", /has no \.ends/],
    [subckt("L1 a b 1n", "choke a b c d"), /4 pins/],
  ])("refuses %j", (text, cause) => {
    expect(() => read(text)).toThrow(InputError);
    expect(() => read(text)).toThrow(cause);
  });
});

describe("a zip", () => {
  const files = {
    "series/2n2.s2p": strToU8(twoPortText(inductor(2.2e-9))),
    "__MACOSX/series/._2n2.s2p": new Uint8Array(9),
    "readme.txt": strToU8("Notes"),
    "lib/caps.lib": strToU8(CAP),
    "more.zip": zipSync({ "1pF.S2P": strToU8(twoPortText(capacitor(1e-12))) }),
  };

  it.each([0, 6] as const)("gives the parts in its folders and inner zips at level %d", (level) => {
    const { catalogue, warnings } = read(zipSync(files, { level }), "downloads/maker.zip");
    expect([catalogue.name, ...catalogue.parts.map(({ value }) => value)]).toEqual([
      "maker.zip",
      2.2e-9,
      1e-12,
      2.2e-12,
    ]);
    expect(warnings).toEqual([]);
  });

  it("is read when it was written as a stream, with no sizes ahead of the data", () => {
    const chunks: Uint8Array[] = [];
    const zip = new Zip((_, chunk) => chunks.push(chunk));
    const entry = new ZipDeflate("2n2.s2p");
    zip.add(entry);
    entry.push(files["series/2n2.s2p"], true);
    zip.end();
    expect(read(Buffer.concat(chunks), "a.zip").catalogue.parts).toHaveLength(1);
  });

  it("stops at its limit on what it unpacks to, counting inner zips together", () => {
    const inner = zipSync({ "a.s2p": new Uint8Array(2 ** 24) }, { level: 1 });
    const bomb = zipSync(Object.fromEntries(Array.from({ length: 17 }, (_, i) => [`${i}.zip`, inner])));
    expect(() => read(bomb, "a.zip")).toThrow(/unpacks to over 256 MB/);
  });

  it.each([
    ["cut short", zipSync(files).subarray(0, 3000), /damaged/],
    ["of other things", zipSync({ "a.pdf": new Uint8Array(9) }), /no \.s2p file or SPICE library/],
    ["that is a workbook", zipSync({ "xl/workbook.xml": new Uint8Array(9) }), /save it as CSV/],
    ["nested deeply", [1, 2, 3].reduce((zip) => zipSync({ "a.zip": zip }), zipSync(files)), /too deeply/],
  ])("is refused when %s", (_, zip, cause) => {
    expect(() => read(zip, "a.zip")).toThrow(InputError);
    expect(() => read(zip, "a.zip")).toThrow(cause);
  });
});

it("calls an empty library empty, and not encrypted", () => {
  expect(() => readParts({ name: "maker.lib", input: "\n" })).toThrow("the file is empty");
});
