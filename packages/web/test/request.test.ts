import { createDesign, portImpedance } from "@dualmatch/core";
import { expect, it } from "vitest";
import type { FieldName } from "../src/model/fields.js";
import { bandInput, type Inputs } from "../src/model/inputs.js";
import { inputsOf } from "../src/model/inputs-of.js";
import { requestKey } from "../src/model/request.js";
import { withLabels } from "../src/model/wording.js";
import { prepare } from "../src/worker/prepare.js";
import { exampleFile, form, problemOf, textFile } from "./forms.js";

async function inError(inputs: Inputs): Promise<string[]> {
  const remarks = Object.entries((await prepare(inputs)).remarks);
  return remarks.filter(([, all]) => all?.some(({ severity }) => severity === "error")).map(([key]) => key);
}

it.each<[FieldName, string]>([
  ["source", "0+j5"],
  ["delay", "120"],
  ["fitted", "sideways 2nH"],
  ["parts", "0201x"],
  ["board", "3-layer"],
  ["layout", "star"],
  ["goalGain", "3"],
  ["minReturnLoss", "-10"],
  ["maxVswr", "0.5"],
  ["reject", "3GHz=20; wifi-5=20"],
  ["target", "3GHz=-1"],
  ["power", "lots"],
  ["points", "1"],
  ["timeLimit", "0"],
  // It could be one second or a thousand.
  ["timeLimit", "1,000"],
])("blames the %s field alone for %s", async (name, text) => {
  expect(await inError(form({ fields: { [name]: text } }))).toEqual([name]);
});

it("blames the one band that lies outside the file, and still offers the load to plot", async () => {
  const inputs = form({ bands: [bandInput(" "), bandInput("wifi-2.4"), bandInput("ism-433")] });
  expect(await inError(inputs)).toEqual([inputs.bands[2].id]);
  expect((await prepare(inputs)).plot?.bands.map((band) => band.name)).toEqual(["wifi-2.4"]);
});

it("refuses typed bands that overlap, since each has its own impedance", async () => {
  const bands = [bandInput("2-3GHz", "20"), bandInput("2.5-4GHz", "90")];
  expect(await inError(form({ loadMode: "typed", bands }))).toEqual([bands[1].id]);
});

it("takes a source for each band, as it is or as the load that it wants", async () => {
  const fields = { source: "wifi-2.4=30-j4; wifi-5=70+j9" };
  const { source } = await problemOf(form({ fields }));
  expect(portImpedance(source, 2.44e9)).toMatchObject({ re: 30, im: -4 });
  expect(portImpedance(source, 5.5e9)).toMatchObject({ re: 70, im: 9 });
  const wanted = await problemOf(form({ fields, wantedLoad: true }));
  expect(portImpedance(wanted.source, 5.5e9)).toMatchObject({ re: 70, im: -9 });
});

it("does not let the hidden fields of a load file act on typed impedances", async () => {
  const bands = [bandInput("2GHz", "20")];
  expect(await inError(form({ loadMode: "typed", bands, fields: { delay: "1ns", port: "3" } }))).toEqual([]);
});

it("leaves out an unreadable file among a maker's, and blames an unreadable stock list", async () => {
  const coil = "# GHz S RI R 50\n";
  const rows = [1, 2, 3, 4, 5, 6].map((gigahertz) => {
    // S11 = Z/(Z + 100) and S21 = 1 − S11, for 2 nH in series.
    const x = 4 * Math.PI * gigahertz;
    const [re, im] = [x * x, 100 * x].map((part) => part / (x * x + 1e4));
    return `${gigahertz} ${re} ${im} ${1 - re} ${-im} ${1 - re} ${-im} ${re} ${im}\n`;
  });
  const parts = [textFile("broken.s2p", "nonsense"), textFile("coil-2n0.s2p", coil + rows.join(""))];
  const { catalogue, remarks } = await prepare(form({ files: { parts } }));
  expect(catalogue?.parts.map(({ name }) => name)).toEqual(["coil-2n0"]);
  expect(remarks["part files"]?.map(({ message }) => message).join()).toContain("broken.s2p");
  const list = textFile("drawer.csv", "nonsense");
  expect(await inError(form({ files: { parts: [...parts, list] } }))).toEqual([list.id]);
});

it.each<[string, Partial<Inputs>]>([
  ["a file", { fields: { source: "35.123456789-j12", goalGain: "−1,5 dB", points: "7", delay: "20ps" } }],
  [
    "typed impedances",
    { loadMode: "typed", bands: [bandInput("1234.56789MHz", "25-j172.6"), bandInput("wifi-5", "1k")] },
  ],
  ["a source file", { files: { source: [exampleFile("dual-band-antenna-in-hand.s1p")] } }],
  ["a source for each band", { fields: { source: "wifi-2.4=30-j4; wifi-5=70" } }],
  ["a board", { fields: { board: "4-layer:via=1nH" } }],
  [
    "every requirement",
    {
      fields: {
        board: "2-layer",
        layout: "shunt:C,series=10pF,shunt",
        maxVswr: "2",
        reject: "3.5GHz..3.6GHz=12; 9GHz=20",
        rejectTermination: "50",
        target: "wifi-5=-1",
        dc: "block; ground",
        power: "20dBm",
      },
      files: { efficiency: [textFile("e.csv", "Frequency (GHz),Radiation efficiency (%)\n2,50\n6,70\n")] },
    },
  ],
])("rebuilds from a design the very problem that was posed with %s", async (_, change) => {
  const problem = await problemOf(form(change));
  expect(await problemOf(inputsOf(createDesign({ problem, networks: [] })))).toEqual(problem);
});

it("gives a preset board back as text, so that its pads can be changed", async () => {
  const problem = await problemOf(form({ fields: { board: "2-layer", layout: "pi" } }));
  expect(inputsOf(createDesign({ problem, networks: [] })).fields.board).toBe("2-layer");
});

it("tells forms apart by their fields and their files, but not by a blank band or field", () => {
  const inputs = form();
  const blanks = { bands: [...inputs.bands, bandInput("")], fields: { ...inputs.fields, port: "" } };
  expect(requestKey({ ...inputs, ...blanks })).toBe(requestKey(inputs));
  expect(requestKey({ ...inputs, fields: { ...inputs.fields, port: "2" } })).not.toBe(requestKey(inputs));
  expect(requestKey(form())).not.toBe(requestKey(inputs));
});

it.each([
  ["try --min-return-loss 10, or --pick 3", "try “Return loss ≥” 10, or No. 3"],
  [
    "network 2 was edited; if on purpose, record it again with analyze --save-design NEW.json",
    "network 2 was edited; if on purpose",
  ],
  ["it is poor: raise --trials to 2.5 times. Then look again", "it is poor. Then look again"],
  [
    "try more parts (--max-parts) or a search with dualmatch optimize",
    "try more parts or a search with “Optimise”",
  ],
  ["Set them with FILE.kicad_pcb:h=0.2mm.", "Set them with “Stack-up”: h=0.2mm."],
  [
    "give one with --model D1=FILE, or --models",
    "give one with “Parts with no value” D1=FILE, or “Parts with no value”",
  ],
  ["the likeliest are C1,L1, and dualmatch inspect lists others", "the likeliest are C1,L1"],
  ["Or design both: dualmatch circuit FILE --feed 1,2=BAND ...", "Or design both"],
  ["there is no load: type it, as in --load 2.4GHz=25-j172.6", "there is no load: type it"],
])("names fields, and no flag, for %s", (message, shown) => {
  expect(withLabels(message)).toBe(shown);
});

it("blames a bad typed impedance on its own box, and a bad frequency on the other", async () => {
  const bands = [bandInput("2GHz", "20+k5"), bandInput("3 furlongs", "20"), bandInput("4GHz", "-5")];
  expect((await inError(form({ loadMode: "typed", bands }))).sort()).toEqual(
    [`${bands[0].id} impedance`, bands[1].id, `${bands[2].id} impedance`].sort(),
  );
});

it("takes a field's own placeholder, none, for what it says", async () => {
  const { board, requirements } = await problemOf(
    form({ fields: { board: "None", layout: "none", maxVswr: "none" } }),
  );
  expect([board, requirements]).toEqual([undefined, undefined]);
});

it("adds the kit that suits the bands to a stock list, when asked to with no kit named", async () => {
  const parts = [textFile("drawer.csv", "kind,value,Q\nC,0.73pF,200\n")];
  const size = async (change: Partial<Inputs>) =>
    (await prepare(form({ fields: { parts: "" }, ...change }))).catalogue?.parts.length ?? 0;
  expect(await size({ files: { parts } })).toBe(1);
  expect(await size({ files: { parts }, withKit: true })).toBe(1 + (await size({})));
});
