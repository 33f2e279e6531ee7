import { constantPort, createProblem, evaluate, formatLadder, parseNetwork } from "@dualmatch/core";
import { finished } from "@dualmatch/core/internal";
import { expect, it } from "vitest";
import { fitBoard, startFit } from "../src/fit-board.js";
import { nextNetwork } from "../src/next-network.js";
import { contents } from "../src/pad-contents.js";
import { scoreOn } from "../src/paper-builds.js";
import { START, sweep } from "./bench.js";

// One series pad and nothing else, before 5 + jX Ω from 5 Ω. The gain is 100/(100 + (X + part's X)²).
const OMEGA = 2 * Math.PI * 1e9;
const gap = { lengthMetres: 0, permittivity: 1, impedanceOhms: 50 };
const board = {
  name: "none",
  spread: 0,
  sites: [{ placement: "series", gap, padFarads: 0, viaHenries: 0, linkHenries: 0 }],
};
const load = (reactance) => constantPort({ re: 5, im: reactance });
const coil = (ohms, tolerance = 0) => ({ kind: "L", value: ohms / OMEGA, name: `${ohms} Ω`, tolerance });
const on = (part) => ({
  ladder: [{ placement: "series", connection: "series", parts: [part] }],
  pads: [{ placement: "series", branchIndex: 0 }],
});

function choice({
  parts,
  reactances = [-100],
  measured = [parseNetwork("links", { layout: ["series"] })],
  likeliest = reactances[0],
  costsLeft = undefined,
  ...options
}) {
  const bands = [{ lowHz: 1e9, highHz: 1e9 }];
  const problem = createProblem({ source: constantPort(5), load: load(likeliest), bands, board });
  const boards = Array.from({ length: 20 }, (_, i) => ({
    ...board,
    loads: [load(reactances[i % reactances.length])],
  }));
  const catalogue = { name: "coils", parts };
  const found = finished(
    nextNetwork(problem, [on(parts[0])], {
      doubt: { boards, costsLeft },
      measured,
      catalogue,
      stage: "known",
      allows: () => true,
      ...options,
    }),
  );
  return found && (found.ladder[0]?.parts[0].name ?? formatLadder(found));
}

it("a part that is nearly right and tight beats one that is right on average", () => {
  // 2 Ω off costs 0.17 dB. A standard deviation of 10 Ω costs about 2 dB.
  expect(choice({ parts: [coil(100, 0.2), coil(102)] })).toBe("102 Ω");
  expect(choice({ parts: [coil(100), coil(102)] })).toBe("100 Ω");
});

it("the choice suits the boards that are in doubt, and not only the likeliest", () => {
  expect(choice({ parts: [coil(100), coil(104)], reactances: [-100, -108] })).toBe("104 Ω");
});

it("what is soldered stays unless a change earns its trouble", () => {
  // 0.5 Ω off costs 0.011 dB.
  expect(choice({ parts: [coil(100), coil(100.5)], measured: [on(coil(100.5))] })).toBe("100.5 Ω");
});

it("an early network gives up a little gain, but not much, for what it would teach", () => {
  // 3 Ω off costs 0.37 dB, and 30 Ω off costs 10 dB. Only measuring the one that is off leaves no doubt.
  const chosen = (off, stage) =>
    choice({
      parts: [coil(100), coil(100 + off)],
      stage,
      *costsLeft(_, tried) {
        yield;
        return tried.map(({ ladder }) => (ladder[0]?.parts[0].name === `${100 + off} Ω` ? 0 : 1));
      },
    });
  expect([chosen(3, "known"), chosen(3, "doubtful"), chosen(30, "unfitted")]).toEqual([
    "100 Ω",
    "103 Ω",
    "100 Ω",
  ]);
});

it("a sweep is foreseen to teach most about networks like its own, and links again to teach nothing", () => {
  const [wanted, other, links] = ["shunt 1.8pF, series 2.2nH, DNP", "DNP, 0R, shunt 47nH", "links"].map(
    (text) => sweep(text),
  );
  const doubt = finished(startFit([sweep("links")], START).doubt());
  const [own, unlike, same] = finished(doubt.costsLeft([wanted], [wanted, other, links]));
  expect(own).toBeLessThan(unlike / 4);
  expect(unlike).toBeLessThan(same);
});

it("the paper build's own arithmetic gives core's gain", () => {
  const { board, load } = fitBoard([sweep("links"), sweep("shunt 1.5pF, series 2.7nH, DNP")], START);
  const problem = createProblem({
    source: constantPort({ re: 30, im: 12 }),
    load,
    board,
    bands: START.bands,
  });
  for (const network of ["shunt 2pF || 9nH, series 3.3pF, shunt 4.7nH", "DNP, 0R, shunt 1pF"].map((text) =>
    sweep(text),
  ))
    expect(scoreOn(problem, board)(contents(network))).toBeCloseTo(evaluate(problem, network).worstGainDb, 9);
});

it("nothing is chosen that may not be built", () => {
  expect(choice({ parts: [coil(100)], allows: () => false })).toBeUndefined();
});
