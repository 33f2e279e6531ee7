// The jobs beyond a plain match.
import assert from "node:assert/strict";
import { createDesign, evaluate, formatLadder, type Network, parseBoard, withLayout } from "@dualmatch/core";
import { matchedLoadSParameters, writeTouchstone } from "@dualmatch/touchstone";
import { dualmatch } from "./serve.js";
import { fixture, type Scenarios, type TextFile } from "./workbench.js";

export const JOB_SCENARIOS: Scenarios = {
  async "every requirement can be set, reaches the design and holds in ngspice"(bench) {
    await bench.field("Most parts").selectOption("3");
    await bench.page.getByText("More requirements").click();
    await bench.field("DC path").selectOption("block");
    await bench.set({
      "Return loss ≥ (dB)": "4",
      "VSWR ≤": "4",
      Power: "0.1 W",
      "Gain targets (dB)": "wifi-5=-1",
    });
    await bench.set({ "Reject (dB)": "1.6GHz=12" });
    const efficiency = {
      name: "chamber.csv",
      text: "Frequency (GHz),Radiation efficiency (%)\n2,50\n6,70\n",
    };
    await bench.drop(bench.button("Antenna efficiency file…"), [efficiency]);
    const { design, path } = await bench.save();
    const { minReturnLossDb, dc, powerWatts, reject, targets } = design.problem.requirements ?? {};
    assert.ok(Math.abs((minReturnLossDb ?? 0) - 20 * Math.log10(5 / 3)) < 1e-9);
    assert.deepEqual(
      [dc, powerWatts, reject?.[0].attenuationDb, targets?.[0].gainDb],
      [["block"], 0.1, 12, -1],
    );
    assert.deepEqual(design.problem.efficiency?.ratios, [0.5, 0.7]);
    await dualmatch("verify", path);
    for (const chart of ["Return loss", "Rejection"])
      await bench.field(chart).locator("[data-limit=mask]").first().waitFor({ state: "attached" });
    assert.doesNotMatch(await bench.region("Requirements").innerText(), /MISSED/);
    await bench.region("Each part at 100 mW").waitFor();

    await bench.field("Most parts").selectOption("1");
    await bench.set({ "Return loss ≥ (dB)": "25" });
    assert.match(await bench.region("Networks").getByRole("alert").innerText(), /no network/i);
    await bench.button("Undo the change to “Return loss ≥ (dB)”").click();
    assert.equal(await bench.field("Return loss ≥ (dB)").inputValue(), "4");
  },

  async "a KiCad layout gives the board and the references"(bench) {
    await bench.drop(bench.page.getByRole("main"), [await fixture("radio.kicad_pcb")]);
    assert.match(await bench.region("Board and pads").getByRole("alert").innerText(), /C9,L1,C7|C7,L1,C9/);
    await bench.set({
      "References, from the source": "C9,L1,C7",
      "Stack-up, if not the file's": "h=0.2mm:er=4.3",
    });
    const { problem, networks } = (await bench.save()).design;
    assert.deepEqual(
      networks[0].pads?.map((pad) => pad.reference),
      ["C9", "L1", "C7"],
    );
    assert.ok(Math.abs((problem.board?.sites?.[2].gap.lengthMetres ?? 0) - 2e-3) < 0.6e-3);
    await bench.region("The path that was read").getByRole("img").getByText("C9").waitFor();
    assert.match((await bench.export("JLCPCB")).text, /^\W?Comment,Designator,Footprint[\s\S]*(C9|L1|C7)/);
  },

  async "a sweep of the soldered network gives the next network"(bench) {
    await bench.set({ "Fixed pads": "pi" });
    const first = await bench.save();
    const soldered = first.design.networks[(await bench.rank()) - 1];
    // The real board has twice the track and via that the search assumed.
    const board = withLayout(parseBoard("4-layer:gap=3mm:via=0.7nH"), ["shunt", "series", "shunt"]);
    const real = { ...first.design.problem, board: { ...board, spread: 0 } };
    const measure = (name: string, network: Network): TextFile => ({
      name,
      text: writeTouchstone(matchedLoadSParameters(createDesign({ problem: real, networks: [network] }))),
    });
    await bench.drop(bench.region("Load"), [measure("bare.s1p", { ladder: [], worstGainDb: 0 })]);
    await bench.field("The load was measured").selectOption("links");
    const question = bench.field("New sweep");
    await bench.drop(bench.region("Selected network"), [measure("try1.s1p", soldered)], question);
    const answer = question.getByLabel("What is soldered");
    assert.equal(
      await answer.inputValue(),
      formatLadder((await bench.save()).design.networks[(await bench.rank()) - 1]),
    );
    await answer.fill(formatLadder(soldered));
    await bench.button("Find the next network").click();
    await bench.region("On the bench").waitFor();
    await bench.idle();
    for (const trace of ["measured", "predicted"])
      assert.ok((await bench.region("On the bench").locator(`[data-trace=${trace}]`).count()) >= 2, trace);
    const { design, text } = await bench.save();
    assert.deepEqual(
      design.tuning?.sweeps.map(({ name }) => name),
      ["bare.s1p", "try1.s1p"],
    );

    await bench.set({ "Soldered for try1.s1p": "sideways 1pF" });
    assert.match(await bench.messageBeside("Soldered for try1.s1p"), /sideways/);
    await bench.drop(
      bench.page.getByRole("main"),
      [{ name: "tuned.json", text }],
      bench.region("On the bench"),
    );
    const next = measure("try2.s1p", design.networks[(await bench.rank()) - 1]);
    await bench.drop(bench.page.getByRole("main"), [next], question);
    await bench.button("Find the next network").click();
    await bench.field("Draw sweep 3").waitFor();
    await bench.idle();
    const [third] = (await bench.save()).design.networks;
    const gainsDb = [soldered, design.networks[0], third].map((one) => evaluate(real, one).worstGainDb);
    assert.ok(Math.min(gainsDb[1], gainsDb[2]) > gainsDb[0] + 0.1, `the gains were ${gainsDb.join(", ")} dB`);
  },

  async "a multiport gets a row for each port, and its solution verifies in ngspice"(bench) {
    const rows = [2, 3, 5, 6].map((gigahertz) => `${gigahertz} 0.5 100 0.2 -40 0.2 -40 0.4 60\n`);
    await bench.drop(bench.page.getByRole("main"), [
      { name: "pair.s2p", text: `# GHz S MA R 50\n${rows.join("")}` },
    ]);
    await bench.field("Most parts").selectOption("1");
    for (const port of ["1", "2"]) await bench.field(`Role of ${port}`).selectOption("feed");
    await bench.set({ "Bands of 2": "wifi-5", "Isolation between feeds (dB)": "1,2=10" });
    const { problem, solutions } = (await bench.save()).design;
    assert.deepEqual(
      problem.circuit?.feeds.map(({ bands }) => bands.length),
      [2, 1],
    );
    assert.equal(solutions?.[0].requirements?.[0].kind, "isolation");
    await bench.region("Where the power goes").waitFor();
    await bench.button("Verify in ngspice").click();
    await bench.field("Verification").locator(".passed").waitFor();
  },

  async "a transistor becomes a stable amplifier, which verifies and reopens"(bench) {
    await bench.field("Most parts").selectOption("2");
    await bench.drop(bench.page.getByRole("main"), [
      await fixture("../../check-released/fixtures/inputs/transistor.s2p"),
    ]);
    await bench.set({ Board: "", Kit: "q=50" });
    await bench.field("Match for").selectOption("amplifier");
    await bench.set({ "Noise figure ≤ (dB)": "3" });
    const { design, text } = await bench.save();
    const built = design.amplifiers?.[(await bench.rank()) - 1] ?? assert.fail("no amplifier");
    assert.ok(built.stability.stable && (built.noiseFigureDb ?? 9) <= 3 && built.worstGainDb > 6);
    for (const chart of ["Gain", "Noise figure", "Stability"])
      await bench.field(chart).locator("path").first().waitFor({ state: "attached" });
    await bench.button("Verify in ngspice").click();
    await bench.field("Verification").locator(".passed").waitFor();
    await bench.field("Match for").selectOption("");
    await bench.idle();
    await bench.drop(bench.page.getByRole("main"), [{ name: "amp.json", text }], bench.field("Stability"));
    assert.deepEqual((await bench.save()).design, design);
    assert.equal(await bench.field("Noise figure ≤ (dB)").inputValue(), "3");
  },
};
