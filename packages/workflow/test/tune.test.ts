import { readFileSync } from "node:fs";
import {
  compareSweep,
  describeTuning,
  evaluate,
  formatLadder,
  padChanges,
  partReferences,
  predictedGain,
  rankingDb,
  readDesign,
  responseAt,
  writeDesign,
} from "@dualmatch/core";
import { builtInKit } from "@dualmatch/parts";
import { describe, expect, it } from "vitest";
import { analyze, match, tune } from "../src/index.js";
import { WIFI } from "./files.js";

/** The modelled bench in examples/. Each file's header says what was soldered. */
function example(name) {
  const content = readFileSync(new URL(`../../../examples/bench-${name}.s1p`, import.meta.url), "utf8");
  return {
    file: { name: `${name}.s1p`, content },
    network: /Soldered, from the analyser: (.*)/.exec(content)[1],
  };
}
const [LINKS, TRY1, TRY2] = ["links", "try1", "try2"].map(example);
const QUICK = { points: 3, trials: 50, explain: false, threads: 1 };
const JOB = { ...QUICK, layout: "pi", bands: WIFI };

/** The file's own row at 2.45 GHz. */
const measuredAt2450 = ({ file }) => /^2450 (.*)$/m.exec(file.content)[1].split(" ").map(Number);

it("one sweep gives networks, says that nothing was fitted, and promises no range", async () => {
  const { design, warnings } = await tune({ ...JOB, measured: LINKS });
  expect(warnings).toContainEqual(expect.stringMatching(/^nothing could be fitted/));
  expect(design.problem.board.name).toBe("4-layer");
  expect(describeTuning(design).notes.join(" ")).not.toMatch(/Expect/);
});

describe("two sweeps", async () => {
  const { design } = await tune({ ...JOB, measured: [LINKS, TRY1] });
  const saved = { name: "design.json", content: writeDesign(design) };

  it("give a design that predicts a third, and that its file holds whole", async () => {
    expect(readDesign(saved.content)).toEqual({ design, warnings: [] });
    const { evaluation } = await analyze({
      design: saved,
      network: TRY2.network,
      parts: "0402",
      at: "2450MHz",
    });
    const { reflection } = evaluation.bands[0].points[0];
    expect(reflection.sub(...measuredAt2450(TRY2)).abs()).toBeLessThan(0.1);
  });

  it("score the likeliest board, star network 1, and give it a range that covers the others", async () => {
    const { problem, tuning, networks } = design;
    expect(problem.board.alternatives).toBeUndefined();
    const doubted = { ...problem, board: { ...problem.board, alternatives: tuning.unscoredAlternatives } };
    expect(design.recommended).toBe(1);
    const { expectedDb, rangeDb } = predictedGain(design, networks[0]);
    expect(expectedDb).toBeCloseTo(networks[0].worstGainDb, 6);
    expect(rangeDb[0]).toBeLessThan(evaluate(doubted, networks[0]).worstGainDb);
  });

  it("give one instruction first, by the schematic's references", () => {
    const { instruction, notes } = describeTuning(design);
    expect(instruction[0]).toBe("Solder network 1. Change 3 pads:");
    expect(instruction.slice(1).map((line) => line.split(" ")[0])).toEqual(
      partReferences(design.networks[0]),
    );
    expect(notes[0]).toContain(instruction[1]);
    expect(notes.slice(1).join(" ")).not.toMatch(/Solder|Keep/);
  });

  it("do not choose by the worst corner under robust ranking, which waits until the board is known", async () => {
    const robust = (await tune({ ...QUICK, design, robust: true })).design;
    const [next, top] = robust.networks.map((network) => rankingDb(network, "robust"));
    expect(next).toBeLessThan(top);
    expect(describeTuning(robust).notes.join(" ")).toMatch(/for what its sweep will show/);
  });

  it("give the reason when network 1 promises less than another", () => {
    const worse = { ...design, networks: design.networks.toReversed().slice(1) };
    expect(describeTuning(worse).notes.join(" ")).toMatch(
      /It gives up [\d.]+ dB against network \d+ for margin/,
    );
  });

  it("are kept, with the settings, for the next round", async () => {
    const next = await tune({ design: saved, measured: TRY2, trials: 50, explain: false });
    const whole = await tune({ ...JOB, measured: [LINKS, TRY1, TRY2] });
    expect(next.design).toEqual(whole.design);
    expect(describeTuning(next.design).table.heading).toContain("left out");
  });

  it("may be corrected, or forgotten", async () => {
    const wrong = { ...TRY1, network: "shunt 1.3nH, series 1.2pF, shunt 6.2nH" };
    const corrected = await tune({ ...QUICK, design, measured: wrong });
    expect(
      corrected.design.tuning.sweeps.map((sweep) => formatLadder(sweep.ladder, { compact: true })),
    ).toEqual(["none", wrong.network]);
    expect((await tune({ ...QUICK, design, forget: 2 })).design.tuning.verdict).toBe("unfitted");
    await expect(tune({ design, forget: 3 })).rejects.toThrow(
      "there is no sweep 3 to forget: the design has 2",
    );
  });

  it("can follow a design from match, whose load is the first", async () => {
    const first = await match({ ...JOB, loads: LINKS.file, board: "4-layer", fitted: "links" });
    const next = await tune({ ...QUICK, design: first.design, measured: TRY1 });
    const { frequenciesHz, measured } = compareSweep(next.design, 0);
    expect(measured[frequenciesHz.indexOf(2.45e9)]).toEqual(
      measuredAt2450(LINKS).map((x) => expect.closeTo(x, 6)),
    );
    expect(next.design.tuning.verdict).toBe("agreed");
  });

  it("leave the feed out on request, in this round and the next", async () => {
    const dropped = (await tune({ ...QUICK, design, feed: "drop" })).design;
    expect(dropped.tuning.droppedFeed).toEqual(design.problem.board.feed);
    expect(describeTuning(dropped).notes.at(-1)).toMatch(/for a radio at the first pad/);
    expect((await tune({ ...QUICK, design: dropped })).design.problem.board.feed).toBeUndefined();
  });
});

it("a dropped feed and a stock list are kept from the very first round", async () => {
  const parts = { name: "drawer", parts: builtInKit("0402").parts.filter((_, i) => i % 2 === 0) };
  const first = await tune({ ...JOB, measured: LINKS, feed: "drop", parts });
  const saved = { name: "first.json", content: writeDesign(first.design) };
  const { design } = await tune({ ...QUICK, design: saved, measured: TRY1 });
  expect(design.problem.board.feed).toBeUndefined();
  expect(design.tuning.droppedFeed.delaySeconds).toBeGreaterThan(20e-12);
  expect(design.search.catalogueSize).toBe(first.design.search.catalogueSize);
});

it("the port that was measured is kept for the next round, which may also hold one-ports", async () => {
  const onPort2 = ({ file, network }) => ({
    file: {
      name: `${file.name}.s2p`,
      content: file.content.replace(/^(\d\S*) /gm, "$1 0.9 0 0.01 0 0.01 0 "),
    },
    network,
  });
  const first = await tune({ ...JOB, measured: onPort2(LINKS), port: 2, termination: "50-j3" });
  const saved = { name: "first.json", content: writeDesign(first.design) };
  const { design } = await tune({
    design: saved,
    measured: [onPort2(TRY1), TRY2],
    timeLimit: 1e-6,
    ...QUICK,
  });
  const { frequenciesHz, reflection } = design.tuning.sweeps[1].measured;
  expect(reflection[frequenciesHz.indexOf(2.45e9)]).toEqual(
    measuredAt2450(TRY1).map((x) => expect.closeTo(x, 4)),
  );
  expect(design.tuning.reading).toEqual({ port: 2, termination: "50-j3" });
});

it("a design's own predicted sweep agrees with the load that it took for the antenna alone", async () => {
  const { design } = await match({ ...JOB, loads: LINKS.file, board: "2-layer" });
  const { source, loads, board } = design.problem;
  const rows = loads[0].frequenciesHz.map((hertz) => {
    const { re, im } = responseAt(design.networks[0], { source, load: loads[0], board }, hertz).reflection;
    return `${hertz} ${re} ${im}`;
  });
  const file = { name: "predicted.s1p", content: ["# Hz S RI R 50", ...rows].join("\n") };
  const next = (await tune({ ...QUICK, design, measured: { file, network: design } })).design;
  expect([next.tuning.verdict, next.tuning.sweeps[0].bare, next.version]).toEqual(["agreed", true, 3]);
  expect(next.tuning.sweeps[1].errorBefore).toBeLessThan(1e-3);
  expect(readDesign(writeDesign(next))).toEqual({ design: next, warnings: [] });
  const typed = await tune({ ...JOB, measured: { ...LINKS, network: "antenna" } });
  expect(typed.design.tuning.sweeps[0].bare).toBe(true);
});

it("a fit shows its progress, and when cancelled keeps the sweeps and promises nothing", async () => {
  const controller = new AbortController();
  const onProgress = ({ fitting }) => fitting && controller.abort();
  const wrong = { ...TRY1, network: "shunt 1.3nH, series 11pF, shunt 6.2nH" };
  const { signal } = controller;
  const { design, warnings } = await tune({ ...JOB, measured: [LINKS, wrong, TRY2], signal, onProgress });
  expect([design.tuning.stopped, design.search.stopped, design.tuning.sweeps.length]).toEqual([
    true,
    "aborted",
    3,
  ]);
  expect(warnings).toContainEqual(expect.stringMatching(/^the fit was stopped/));
  expect(describeTuning(design).notes).toEqual(["Solder nothing yet: let the fit finish."]);
  const late = await tune({ ...QUICK, design, timeLimit: 1e-6 });
  expect(late.design.tuning.stopped).toBe(true);
});

it("a change of one part is offered where it does nearly as well", async () => {
  const { design } = await tune({ ...JOB, bands: "wifi-2.4", measured: [LINKS, TRY1, TRY2] });
  const [, number] = /With one change, network (\d+) does nearly as well/.exec(
    describeTuning(design).notes.join(" "),
  );
  const offered = design.networks[number - 1];
  expect(padChanges(design.tuning.sweeps[2], offered)).toHaveLength(1);
  expect(offered.worstGainDb).toBeGreaterThan(design.networks[0].worstGainDb - 0.2);
});

it("a wrongly stated part draws a warning that names it, and no promise", async () => {
  const wrong = { ...TRY1, network: "shunt 1.3nH, series 11pF, shunt 6.2nH" };
  const { design, warnings } = await tune({ ...JOB, measured: [LINKS, wrong, TRY2] });
  expect(warnings).toContainEqual(
    expect.stringMatching(/do not agree.*try1.s1p, the series 11 pF on pad 2 behaves like 1(\.[12])? pF/),
  );
  expect(describeTuning(design).notes.join(" ")).not.toMatch(/Expect/);
});

it.each([
  [{ layout: undefined, measured: LINKS }, /give the board's pads/],
  [{}, /there is no sweep/],
  [{ measured: [LINKS, { ...LINKS, network: "series 1nH" }] }, /same data as links.s1p/],
  [
    { measured: { ...LINKS, network: "series 1nH, series 2nH" } },
    /links.s1p: the network .* does not fit the pads/,
  ],
  [{ measured: LINKS, bands: "ism-868" }, /no sweep covers/],
  [{ measured: LINKS.file }, /expected a sweep as \{ file, network \}/],
])("bad input is refused by name (%#)", async (options, message) => {
  await expect(tune({ ...JOB, ...options })).rejects.toThrow(message);
});
