// One test for each way in which work could be lost, or an answer shown for another question.
import { readFileSync } from "node:fs";
import { formatLadder, ladderParts, portImpedance, readDesign, writeDesign } from "@dualmatch/core";
import { analyze, circuit, match, tune } from "@dualmatch/workflow";
import { describe, expect, it, vi } from "vitest";
import { partsOf, referencesOf } from "../src/model/builds.js";
import type { PortRow } from "../src/model/inputs.js";
import { firstSoldered } from "../src/model/place-files.js";
import { chooseRole, confirmSweep, raiseSweep, receiveFiles, replaceFile } from "../src/state/files.js";
import { addTypedNetwork, select, stepSelected } from "../src/state/networks.js";
import { canExport, exported } from "../src/state/outputs.js";
import { design, entries, errorAt, problem, result, selected } from "../src/state/result.js";
import { cancelSearch, searchAgain } from "../src/state/solving.js";
import { edit, inputs, notice, travel, work } from "../src/state/store.js";
import { stockWarning } from "../src/ui/results/labels.js";
import {
  begin,
  drop,
  duringSearch,
  idle,
  reload,
  STOCK,
  save,
  seen,
  set,
  sweep,
  transistor,
} from "./session.js";

vi.mock("../src/worker/background.js", () => import("./in-thread.js"));

const LAYOUT = {
  name: "radio.kicad_pcb",
  content: readFileSync(new URL("../../../tools/src/e2e/fixtures/radio.kicad_pcb", import.meta.url), "utf8"),
};
const names = (slot: "loads" | "parts" | "measured" | "board" | "efficiency") =>
  inputs.value.files[slot]?.map(({ name }) => name) ?? [];
const ownRows = () => entries.value.filter(({ origin }) => origin === "typed" || origin === "tuned");

async function undo() {
  travel(-1);
  await idle();
}

async function addSweep(name: string, network: string, delay = 0) {
  await drop([sweep(name, { network, delay })]);
  confirmSweep(network, { first: inputs.value.files.measured?.length ? undefined : "links" });
  await idle();
}

describe("the user's own networks", () => {
  it("are set aside, not lost, by pads that they do not fit", async () => {
    await begin();
    addTypedNetwork("series 1.5nH, shunt 1pF, series 1nH");
    await set({ layout: "pi" });
    expect([ownRows().length, result.value?.setAside.length]).toEqual([0, 1]);
    await set({ layout: "t" });
    expect(ownRows().map(({ network }) => ladderParts(network.ladder).length)).toEqual([3]);
  });

  it("are a copy of a found one, which claims no proof and then changes in place", async () => {
    await begin();
    const [{ id, network: found }] = entries.value;
    select(id);
    stepSelected(0, 1);
    stepSelected(0, 1);
    await idle();
    expect([found?.optimal, ownRows().length, selected.value?.network.optimal]).toEqual([true, 1, undefined]);
    expect(entries.value.map(({ network }) => network)).toContain(found);
  });

  it("lose a removed layout's references, and are marked where the stock lacks their parts", async () => {
    await begin();
    await drop([LAYOUT]);
    await set({ refs: "C9,L1,C7" });
    addTypedNetwork("series 1.5nH");
    await idle();
    expect((await exported("bom")).content).toContain("C9");
    replaceFile("board", 0);
    await drop([STOCK]);
    expect((await exported("bom")).content).not.toContain("C9");
    expect(entries.value.flatMap((entry) => stockWarning(entry) ?? [])).toEqual([
      "not among the parts of drawer.csv: 1.5 nH",
    ]);
  });
});

describe("a saved design", () => {
  it("reopens as the same form, with no stock list from another job, and serves the command", async () => {
    await begin({ wantedLoad: true, withKit: true });
    await drop([STOCK]);
    await set({ maxVswr: "3", delay: "12 ps", source: "30+j5" });
    addTypedNetwork("series 1.5nH");
    await idle();
    const [file, before] = [await save(), seen()];
    await begin();
    await drop([{ ...STOCK, name: "other.csv" }]);
    const other = seen();
    await drop([file]);
    expect(seen()).toEqual(before);
    expect((await analyze({ design: file })).warnings.join()).not.toMatch(/unknown key/);
    await undo();
    expect(seen()).toEqual(other);
  });

  it("holds real networks if saved during a search, when there is nothing to export", async () => {
    await begin();
    const file = await duringSearch(
      () => edit({ fields: { source: "45" } }, ""),
      async () => {
        expect([canExport.value, entries.value]).toEqual([false, []]);
        await expect(exported("bom")).rejects.toThrow(/no network/);
        return save();
      },
    );
    const { problem: saved, networks } = readDesign(file.content).design;
    expect(portImpedance(saved.source, 2.4e9).re).toBe(45);
    expect(networks.every(({ ladder }) => ladder.length > 0)).toBe(true);
    const after = seen();
    await drop([file]);
    expect(seen()).toEqual(after);
  });

  it("keeps the form after a failed search, and where the form has errors", async () => {
    await begin();
    for (const fields of [{ minReturnLoss: "60" }, { source: "nonsense" }]) {
      await set(fields);
      const [file, before] = [await save(), seen()];
      if ("source" in fields) expect(() => readDesign(file.content)).toThrow(/open it in the workbench/);
      else expect(readDesign(file.content).design.networks[0].requirements?.[0].met).toBe(false);
      await begin();
      await drop([file]);
      expect(seen()).toEqual(before);
    }
  });

  it("whose problem was edited by hand fills the form from that problem", async () => {
    await begin();
    const { design: edited } = readDesign((await save()).content);
    edited.problem.source = { kind: "constant", impedanceOhms: [75, 0] };
    await drop([{ name: "edited.json", content: writeDesign(edited) }]);
    expect(inputs.value.fields.source).toMatch(/^75/);
    expect(notice.value?.warnings?.join()).toMatch(/edited after/);
  });
});

describe("cancelling", () => {
  it("keeps the last form's networks, scored for this one, and never offers the bare load", async () => {
    await begin();
    const best = entries.value[0].network;
    await duringSearch(() => edit({ fields: { maxParts: "8" } }, ""), cancelSearch);
    expect([result.value?.cancelled, result.value?.failure]).toEqual([true, undefined]);
    expect(entries.value[0].network.worstGainDb).toBeGreaterThanOrEqual(best.worstGainDb - 1e-9);
    expect(selected.value?.network.ladder).not.toEqual([]);
  });

  it("scores an amplifier that is typed, on either side of its transistor", async () => {
    await begin({ fields: { parts: "q=50:e6", maxParts: "1", points: "2", timeLimit: "1" } });
    await drop([transistor("a.s2p")], "loads");
    await set({ match: "amplifier" });
    expect(addTypedNetwork("series 100ohm")).toBe(false);
    expect(addTypedNetwork("series 0R > series 100ohm")).toBe(true);
    await idle();
    // From 50 Ω into Γ = 1/2, the gain is |S21|²·(1 − Γ²)/|1 − S22·Γ|², of which the load takes a third.
    const mismatch =
      (1 - 0.2 * Math.cos((40 * Math.PI) / 180)) ** 2 + (0.2 * Math.sin((40 * Math.PI) / 180)) ** 2;
    expect(selected.value?.network.worstGainDb).toBeCloseTo(10 * Math.log10((16 * 0.75) / mismatch / 3), 2);
  });

  it("keeps good amplifiers, as a new transistor keeps their specification", async () => {
    await begin({ fields: { parts: "q=50:e6", maxParts: "1", points: "2", timeLimit: "4" } });
    await drop([transistor("a.s2p")], "loads");
    await set({ match: "amplifier", maxRipple: "2", minReturnLoss: "6" });
    const amplifiers = design.value?.amplifiers;
    await duringSearch(searchAgain, cancelSearch);
    expect([result.value?.cancelled, result.value?.failure, design.value?.amplifiers]).toEqual([
      true,
      undefined,
      amplifiers,
    ]);
    await duringSearch(() => edit({ fields: { minGain: "3" } }, ""), cancelSearch);
    expect([result.value?.failure, entries.value[0].origin]).toEqual([undefined, "earlier"]);

    // A stepped amplifier is scored as a match is, and its report has the page's caveats.
    const found = selected.value?.network.worstGainDb;
    stepSelected(0, 2);
    await duringSearch(() => edit({ fields: { minGain: "40" } }, ""), cancelSearch);
    const report = (await exported("report")).content.toLowerCase();
    expect([selected.value?.origin, selected.value?.network.tolerance?.trials]).toEqual(["tuned", 1000]);
    expect(selected.value?.network.worstGainDb).not.toBe(found);
    expect(selected.value?.warnings).not.toEqual([]);
    for (const warning of selected.value?.warnings ?? [])
      expect(report).toContain(warning.slice(0, 25).toLowerCase());
    await duringSearch(
      () => void receiveFiles([new File([transistor("", 3).content], "b.s2p")]),
      cancelSearch,
    );
    expect(problem.value?.amplifier).toMatchObject({ maxRippleDb: 2, transistor: { name: "b.s2p" } });
  });
});

describe("dropped files", () => {
  it("each find their place, whatever their names, in one step", async () => {
    await begin();
    const chamber = { name: "a.txt", content: "Frequency (GHz),Radiation efficiency (%)\n2,50\n6,70\n" };
    const junk = { name: "readme.pdf", content: "%PDF-1.4 nothing" };
    await drop([{ ...STOCK, name: "b.txt" }, chamber, junk, { ...LAYOUT, name: "c.bak" }], "loads");
    expect([names("loads"), names("efficiency"), names("parts"), names("board")]).toEqual([
      ["bare.s1p"],
      ["a.txt"],
      ["b.txt"],
      ["c.bak"],
    ]);
    expect(notice.value?.error).toMatch(/^readme.pdf: /);
    await undo();
    expect([names("parts"), notice.value]).toEqual([[], undefined]);
  });

  it("wait, through a reload, where they could mean several things", async () => {
    await begin();
    await drop([sweep("second.s1p", { ohms: 30 })]);
    await reload();
    expect([names("loads"), work.value.waiting[0].roles]).toEqual([
      ["bare.s1p"],
      ["loads", "state", "measured", "source"],
    ]);
    chooseRole("state");
    await idle();
    expect(problem.value?.loads).toHaveLength(2);
  });

  it("put a stock list's bad row under Parts, and leave the antenna", async () => {
    await begin();
    await drop([{ ...STOCK, content: `${STOCK.content}L,2.2 furlongs,A9,40\n` }]);
    expect(names("loads")).toEqual(["bare.s1p"]);
    expect(errorAt(inputs.value.files.parts?.[0].id ?? "")?.message).toMatch(/line 6/);
  });

  it("keep a layout's references for its next revision", async () => {
    await begin();
    await drop([LAYOUT]);
    await set({ refs: "C9,L1,C7" });
    await drop([{ ...LAYOUT, name: "radio-b.kicad_pcb" }]);
    expect(problem.value?.board?.name).toBe("radio-b.kicad_pcb");
    expect(selected.value?.network.pads?.map(({ reference }) => reference)).toEqual(["C9", "L1", "C7"]);
  });
});

describe("tuning", () => {
  const DELAY = 60e-12;
  const fields = { board: "4-layer", layout: "pi", maxParts: "1" };
  const sweeps = () => design.value?.tuning?.sweeps ?? [];
  /** Sweep 1 with the line removed is the board as it was modelled. */
  const expectNoLine = ({ measured } = sweeps()[0]) =>
    expect(measured.reflection[2][0]).toBeCloseTo(Number(sweep("").content.split("\n")[3].split(" ")[1]), 6);

  it.each([
    ["", true],
    ["links", undefined],
  ])("gives the first sweep the meaning that the first search gave it: %j", async (fitted, bare) => {
    await begin({ fields: { ...fields, fitted } });
    const first = firstSoldered(inputs.value, problem.value);
    await drop([sweep("try1.s1p", { network: "series 1.5nH" })]);
    confirmSweep("series 1.5nH", { first });
    await idle();
    expect(sweeps()[0].bare).toBe(bare);
  });

  it("lets every sweep be corrected, moved and removed, and gives them back after another load", async () => {
    await begin({ fields });
    await drop([sweep("bare.s1p", { delay: DELAY })], "loads");
    await addSweep("try1.s1p", "series 1.5nH", DELAY);
    await set({ delay: "60 ps" });
    expectNoLine();
    raiseSweep(1);
    const second = inputs.value.files.measured?.[1];
    if (second && "content" in second)
      replaceFile("measured", 1, { ...second, soldered: { text: "shunt 1pF" } });
    await idle();
    expect(sweeps().map(({ name, ladder }) => `${name} ${formatLadder(ladder)}`)).toEqual([
      "try1.s1p series 1.5 nH",
      "bare.s1p shunt 1 pF",
    ]);
    const before = seen();
    await drop([sweep("other.s1p", { ohms: 70 })], "loads");
    expect(names("measured")).toEqual([]);
    await undo();
    expect(seen()).toEqual(before);
  });

  it("opens the command's tuned design with its sweeps as measured, so that its extension can be corrected", async () => {
    const measured = ["", "series 1.5nH"].map((network, i) => ({
      file: sweep(`${i}.s1p`, { network, delay: DELAY }),
      network: network || "links",
    }));
    const { design: tuned } = await tune({
      ...fields,
      measured,
      bands: "wifi-2.4",
      delay: "20ps",
      lineLoss: "0.3dB@2GHz",
      maxParts: 1,
    });
    await drop([{ name: "tuned.json", content: writeDesign(tuned) }]);
    expect([names("measured"), inputs.value.fields]).toMatchObject([
      ["0.s1p", "1.s1p"],
      { board: "4-layer", delay: "20 ps" },
    ]);
    await set({ delay: "60 ps", lineLoss: "" });
    expectNoLine();
  });

  it("starts from the command's design by putting back its fixture and its fitted network", async () => {
    const rows = [2, 3].map((gigahertz) => `${gigahertz} 0.1 0.05 0.9 -0.2 0.9 -0.2 -0.05 0.1\n`);
    const fixture = { name: "jig.s2p", content: `# GHz S RI R 50\n${rows.join("")}` };
    const { design: first } = await match({
      ...fields,
      loads: sweep("bare.s1p"),
      bands: "wifi-2.4",
      fixture,
      fitted: "links",
      maxParts: 1,
    });
    await drop([{ name: "first.json", content: writeDesign(first) }]);
    await addSweep("try1.s1p", "series 1.5nH");
    replaceFile("fixture", 0);
    await idle();
    expectNoLine();
  });
});

describe("a circuit", () => {
  const netlist = { name: "front.txt", content: "a match\nL1 tx ant 1n\nC1 tx 0 1p\nR1 ant 0 20\n.end\n" };
  const give = async (roles: Record<string, PortRow["role"]>) => {
    edit({ ports: inputs.value.ports?.map((row) => ({ ...row, role: roles[row.name] ?? row.role })) }, "");
    await idle();
  };

  it("gets a row for each node and element, and its parts step and reopen as a match's do", async () => {
    await begin({ fields: { maxParts: "0", parts: "0402" } });
    await drop([netlist]);
    expect(inputs.value.ports?.map(({ name }) => name)).toEqual(["tx", "ant", "L1", "C1", "R1"]);
    expect(errorAt("feeds")?.message).toMatch(/no feed/);
    await give({ tx: "feed", L1: "site", C1: "site", R1: "load" });
    // An L network from 50 to 20 Ω has Q = √1.5: 1.6 nH and 1.6 pF at 2.44 GHz.
    const [coil, capacitor] = partsOf(entries.value[0].network).map(({ value }) => value);
    expect([coil * 1e9, capacitor * 1e12]).toEqual([expect.closeTo(1.6, 0), expect.closeTo(1.6, 0)]);
    stepSelected(0, 5);
    await idle();
    expect(referencesOf(problem.value ?? expect.fail(), ownRows()[0].network)).toEqual(["L1", "C1"]);
    expect(ownRows()[0].network.worstGainDb).toBeLessThan(entries.value[0].network.worstGainDb);
    const before = seen();
    await drop([await save()]);
    expect(seen()).toEqual(before);
  });

  it("from the command opens with its answer and its roles, and searches again once its file is dropped", async () => {
    const { design: saved } = await circuit({
      file: netlist,
      feeds: "tx=wifi-2.4",
      sites: ["L1", "C1"],
      maxParts: 0,
      parts: "0402:e6",
    });
    await drop([{ name: "circuit.json", content: writeDesign(saved) }]);
    expect(design.value?.solutions).toEqual(JSON.parse(JSON.stringify(saved.solutions)));
    await drop([netlist]);
    expect(entries.value[0].origin).toBe("optimised");
    expect(problem.value?.circuit).toEqual(saved.problem.circuit);
  });
});
