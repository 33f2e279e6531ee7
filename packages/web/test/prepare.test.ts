import { portImpedance } from "@dualmatch/core";
import { expect, it } from "vitest";
import { bandInput, type FieldName, type Inputs, inputsKey, inputsOf } from "../src/model/inputs.js";
import { prepare } from "../src/model/prepare.js";
import { exampleFile, form, jobOf, textFile } from "./forms.js";

function inError(inputs: Inputs): string[] {
  return Object.entries(prepare(inputs).remarks).flatMap(([key, remark]) => (remark?.error ? [key] : []));
}

it.each<[FieldName, string]>([
  ["source", "0+j5"],
  ["delay", "120"],
  ["fitted", "sideways 2nH"],
  ["kit", "0201"],
  ["layout", "star"],
  ["minGain", "3"],
  ["minReturnLoss", "-10"],
  ["points", "1"],
  ["timeLimit", "0"],
])("blames the %s field alone for %s", (name, text) => {
  const inputs = form({ [name]: text });
  expect(inError(inputs)).toEqual([name]);
  expect(prepare(inputs).job).toBeUndefined();
});

it("blames the one band that lies outside the file, and still offers the load to plot", () => {
  const inputs = form({ bands: [bandInput("wifi-2.4"), bandInput("ism-433")] });
  expect(inError(inputs)).toEqual([inputs.bands[1].id]);
  expect(prepare(inputs).preview?.bands.map((band) => band.name)).toEqual(["wifi-2.4"]);
});

it("blames the second of two equal bands, and ignores a blank one", () => {
  const inputs = form({ bands: [bandInput("2.4GHz"), bandInput(" "), bandInput("2400 MHz")] });
  expect(inError(inputs)).toEqual([inputs.bands[2].id]);
});

it("blames the port for a two-port that lacks it, and ignores the hidden field for a one-port", () => {
  const twoPort = textFile("a.s2p", "# GHz S RI R 50\n1 .1 0 2 0 0.01 0 .2 0\n7 .1 0 2 0 0.01 0 .2 0\n");
  expect(inError(form({ loads: [twoPort], port: "3" }))).toEqual(["port"]);
  expect(inError(form({ port: "3", match: "noise" }))).toEqual([]);
  const { problem } = jobOf(form({ loads: [twoPort], port: "2" }));
  expect(portImpedance(problem.loads[0], 2.4e9).re).toBeCloseTo(75, 9);
});

it("leaves out an unreadable part file and searches the rest", () => {
  const partFiles = [textFile("broken.s2p", "nonsense"), exampleFile("stock.csv")];
  const { job, remarks } = prepare(form({ partFiles }));
  expect(remarks[partFiles[0].id]?.error).toMatch(/^left out: /);
  expect(job?.catalogue.name).toBe("stock.csv");
});

it.each<[string, Partial<Inputs>]>([
  ["a file", { source: "35.123456789-j12", minGain: "−1,5 dB", points: "7" }],
  [
    "typed impedances",
    { loadMode: "typed", bands: [bandInput("1234.56789MHz", "25-j172.6"), bandInput("wifi-5", "1k")] },
  ],
  ["a source file", { sourceFile: exampleFile("dual-band-antenna-in-hand.s1p") }],
])("rebuilds from a design the very problem that was posed with %s", (_, change) => {
  const { problem } = jobOf(form(change));
  expect(jobOf(inputsOf({ version: 1, problem, networks: [] })).problem).toEqual(problem);
});

it("tells forms apart by their port and their files, but not by a blank band", () => {
  const inputs = form();
  expect(inputsKey({ ...inputs, bands: [...inputs.bands, bandInput("")] })).toBe(inputsKey(inputs));
  expect(inputsKey({ ...inputs, port: "2" })).not.toBe(inputsKey(inputs));
  expect(inputsKey(form())).not.toBe(inputsKey(inputs));
});
