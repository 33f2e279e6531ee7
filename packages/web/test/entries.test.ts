import { evaluate, goalFor, meetsGoal, parseLadder, readDesign, writeDesign } from "@dualmatch/core";
import { describe, expect, it } from "vitest";
import { designOf, type Entry, entryOf, openedEntries, ranked, tunedEntry } from "../src/model/entries.js";
import { findNetworks } from "../src/model/find-networks.js";
import { bandInput } from "../src/model/inputs.js";
import { form, jobOf } from "./forms.js";

const SPOTS = [bandInput("2.44GHz"), bandInput("5.5GHz")];

describe("the list", () => {
  it.each([
    ["across bands", form(), false],
    ["at two frequencies", form({ bands: SPOTS }), true],
  ])("saves true figures for exact and optimised networks %s", async (_, inputs, exact) => {
    const found = await findNetworks(jobOf(inputs), {});
    const design = designOf({ ...found, key: "", settled: true }, ranked(found));
    expect(new Set(found.entries.map((entry) => entry.origin))).toEqual(
      new Set(["optimised", "exact", "rounded"]),
    );
    expect(design.networks.some((network) => network.closedForm)).toBe(exact);
    expect(readDesign(writeDesign(design)).warnings).toEqual([]);
    for (const network of design.networks) {
      const evaluation = evaluate(design.problem, network.ladder);
      expect(network.worstGainDb).toBeCloseTo(evaluation.worstGainDb, 6);
      expect(meetsGoal(evaluation, goalFor(design.problem, network))).toBe(true);
    }
  });

  it("leaves out exact networks that the pads or the part count do not allow", async () => {
    for (const change of [{ layout: "pi" }, { maxParts: "2" }]) {
      const { entries } = await findNetworks(jobOf(form(change)), {});
      expect(new Set(entries.map((entry) => entry.origin))).toEqual(new Set(["optimised"]));
    }
  });

  it("scores afresh a network that was edited by hand, and keeps one that was not", () => {
    const { problem } = jobOf(form());
    const sound = { ladder: [], worstGainDb: evaluate(problem, []).worstGainDb, optimal: true };
    const edited = { ...sound, ladder: parseLadder("series 9nH") };
    const { entries, warnings } = openedEntries({ version: 1, problem, networks: [sound, edited] });
    expect(entries.map(({ network }) => network.optimal)).toEqual([true, undefined]);
    expect(entries[1].network.worstGainDb).toBeLessThan(sound.worstGainDb - 1);
    expect(warnings).toEqual([expect.stringContaining("network 2")]);
  });

  const entry = (text: string, worstGainDb: number, tolerance = 0.05): Entry => {
    const ladder = parseLadder(text);
    for (const part of ladder.flatMap((branch) => branch.parts)) part.tolerance = tolerance;
    return entryOf(jobOf(form()).problem, { ladder, worstGainDb }, "typed");
  };

  it("ranks by gain, and by fewer parts within 0.01 dB", () => {
    const entries = [entry("none", -1.02), entry("series 1nH, shunt 1pF", -1), entry("series 1nH", -1.005)];
    expect(ranked({ entries })).toEqual([entries[2], entries[1], entries[0]]);
  });

  it("gives first place to real parts, however well ideal ones score", () => {
    const entries = [entry("series 1nH", -0.1, 0), entry("series 2nH", -0.5), entry("none", -2)];
    expect(ranked({ entries })).toEqual([entries[1], entries[0], entries[2]]);
  });
});

describe("tuning", () => {
  const { problem } = jobOf(form());
  const pads = [{ placement: "series" as const, branchIndex: 0 }];
  const network = {
    ladder: parseLadder("series 1nH + 2pF"),
    worstGainDb: 0,
    pads,
    optimal: true,
    closedForm: { type: "t" as const, topologies: [], buildable: true },
    dip: { frequencyHz: 1, gainDb: -1 },
  };
  const original = entryOf(problem, network, "exact");
  const tuned = tunedEntry(problem, original, 1, { kind: "C", value: 3e-12 });

  it("keeps the pads and nothing that was true only of the old parts", () => {
    const ladder = parseLadder("series 1nH + 3pF");
    expect(tuned.network).toEqual({ ladder, pads, worstGainDb: evaluate(problem, ladder).worstGainDb });
  });

  it("copies a found network once, and then changes the copy in place", () => {
    expect(tuned.id).not.toBe(original.id);
    expect(tunedEntry(problem, tuned, 0, { kind: "L", value: 2e-9 })).toMatchObject({
      id: tuned.id,
      parentId: original.id,
    });
  });
});
