import {
  Complex,
  compareSweep,
  constantPort,
  createProblem,
  parseNetwork,
  portImpedance,
  responseAt,
} from "@dualmatch/core";
import { finished } from "@dualmatch/core/internal";
import { describe, expect, it } from "vitest";
import { startFit } from "../src/fit-board.js";
import { type FittedBoard, fitBoard } from "../src/index.js";
import { antenna, BANDS, LAYOUT, reflection, START, sweep } from "./bench.js";

const FIRST = "shunt 1.5pF, series 2.7nH, DNP";
const SECOND = "shunt 2pF, series 3.3pF, shunt 4.7nH";
const THIRD = "shunt 3.3nH, series 1.5nH, shunt 0.5pF";
const UNSEEN = "shunt 1.8pF, series 2.2nH, shunt 0.3pF";

function miss({ board, load }: Pick<FittedBoard, "board" | "load">, physics = {}) {
  const network = parseNetwork(UNSEEN, { layout: LAYOUT });
  const predicted = responseAt(network, { source: constantPort(50), load, board }, 2.45e9).reflection;
  return reflection(UNSEEN, 2.45e9, physics).sub(predicted).abs();
}

describe("a fit to sweeps that agree", () => {
  const fitted = fitBoard([sweep("links"), sweep(FIRST), sweep(SECOND), sweep(THIRD)], START);

  it("predicts a network that was never measured, which one sweep cannot", () => {
    expect(fitted.tuning.verdict).toBe("agreed");
    expect(miss(fitted)).toBeLessThan(0.02);
    expect(miss(fitBoard([sweep("links")], START))).toBeGreaterThan(0.3);
  });

  it("gives each sweep's error before, after and when left out", () => {
    for (const { errorBefore = 0, errorAfter = 1, errorLeftOut = 0 } of fitted.tuning.sweeps) {
      expect(errorBefore).toBeGreaterThan(0.1);
      expect(errorAfter).toBeLessThan(0.005);
      expect(errorLeftOut).toBeGreaterThan(errorAfter);
      expect(errorLeftOut).toBeLessThan(errorBefore);
    }
  });

  it("is less sure of an unseen network from two sweeps than from four", () => {
    const doubt = ({ board, tuning }: FittedBoard) =>
      Math.max(
        ...(board.alternatives ?? tuning.unscoredAlternatives ?? []).map(({ loads = [], ...values }) =>
          miss({ board: values, load: loads[0] } as never),
        ),
      );
    expect(doubt(fitBoard([sweep("links"), sweep(SECOND)], START))).toBeGreaterThan(1.5 * doubt(fitted));
  });

  it("scores its doubt only once three different networks have been measured", () => {
    const two = fitBoard([sweep("links"), sweep(SECOND), sweep(SECOND, { rows: 51 })], START);
    expect([two.board.alternatives, two.tuning.unscoredAlternatives?.length]).toEqual([undefined, 8]);
    expect([fitted.board.alternatives?.length, fitted.tuning.unscoredAlternatives]).toEqual([8, undefined]);
  });

  it("can leave the feed out, and still predicts the sweeps through it", () => {
    const { board, load, tuning } = fitBoard([sweep("links"), sweep(FIRST), sweep(SECOND), sweep(THIRD)], {
      ...START,
      dropFeed: true,
    });
    expect([board, ...(board.alternatives ?? [])].some(({ feed }) => feed)).toBe(false);
    expect(miss({ board, load }, { delaySeconds: 0 })).toBeLessThan(0.15);
    const { frequenciesHz, predicted } = compareSweep(
      { problem: createProblem({ load, board, bands: BANDS }), tuning },
      1,
    );
    expect(
      reflection(FIRST, frequenciesHz[45])
        .sub(...predicted[45])
        .abs(),
    ).toBeLessThan(0.005);
  });
});

it("needs no bare sweep, and takes sweeps with their own grids and references", () => {
  const sweeps = [
    sweep(FIRST, { rows: 26 }),
    sweep(SECOND, { rows: 333, fromHz: 2.2e9, ohms: 75 }),
    sweep(THIRD, { toHz: 2.7e9 }),
  ];
  expect(miss(fitBoard(sweeps, START))).toBeLessThan(0.04);
});

it.each([2e-9, -80e-12])("finds a feed of %d s", (delaySeconds) => {
  const fitted = fitBoard(
    ["links", FIRST, SECOND].map((text) => sweep(text, { delaySeconds, rows: 201 })),
    START,
  );
  expect(Math.abs((fitted.board.feed?.delaySeconds ?? 0) - delaySeconds)).toBeLessThan(20e-12);
  expect(miss(fitted, { delaySeconds })).toBeLessThan(0.04);
});

it("finds a pigtail that is not quite 50 Ω", () => {
  const physics = { delaySeconds: 700e-12, feedOhms: 52.5, rows: 201 };
  const fitted = fitBoard(
    ["links", FIRST, SECOND].map((text) => sweep(text, physics)),
    START,
  );
  expect(fitted.board.feed?.impedanceOhms).toBeCloseTo(52.5, 0);
  expect(miss(fitted, physics)).toBeLessThan(0.03);
});

it("predicts a network that keeps a soldered part with that part's real value", () => {
  const off = sweep(FIRST, { really: "shunt 1.5pF, series 2.85nH, DNP" });
  const { tuning, board, load } = fitBoard([sweep("links"), off, sweep(SECOND), sweep(THIRD)], START);
  const [, henries] = tuning.sweeps[1].fittedValues ?? [];
  expect(henries).toBeGreaterThan(2.72e-9);
  expect(henries).toBeLessThan(2.95e-9);
  const kept = parseNetwork("shunt 1.8pF, series 2.7nH, DNP", { layout: LAYOUT });
  const predicted = responseAt(kept, { source: constantPort(50), load, board }, 2.45e9).reflection;
  const [real, marked] = ["2.85nH", "2.7nH"].map((value) =>
    reflection(`shunt 1.8pF, series ${value}, DNP`, 2.45e9).sub(predicted).abs(),
  );
  expect(real).toBeLessThan(marked / 3);
});

it("fits nothing to one network, however often it is measured", () => {
  const { board, tuning } = fitBoard([sweep(FIRST), sweep(FIRST, { rows: 51 })], START);
  expect(tuning.verdict).toBe("unfitted");
  expect(board).toEqual(START.board);
});

it("takes a lone sweep's load from behind the board that is given", () => {
  const gap = (seconds: number) => ({
    lengthMetres: seconds * 299792458,
    permittivity: 1,
    impedanceOhms: 60,
  });
  const sites = LAYOUT.map((placement, i) => ({
    placement,
    gap: gap([0, 8e-12, 12e-12][i]),
    padFarads: 0.07e-12,
    viaHenries: [0.3e-9, 0, 0.45e-9][i],
    linkHenries: 0.7e-9,
  }));
  const { load } = fitBoard([sweep(SECOND, { delaySeconds: 0 })], {
    bands: BANDS,
    board: { name: "true", spread: 0, sites },
  });
  expect(portImpedance(load, 2.45e9).sub(antenna(2.45e9)).abs()).toBeLessThan(1e-4);
});

it("refuses a band that no sweep covers", () => {
  expect(() => fitBoard([sweep("links", { toHz: 2.45e9 })], START)).toThrow(
    /no sweep covers 2.4 GHz..2.5 GHz: links covers/,
  );
});

it("finds a board that is wired by hand, and accuses nobody", () => {
  const physics = { size: 12, load: (hertz: number) => antenna(5 * hertz), fromHz: 350e6, toHz: 650e6 };
  const networks = ["links", "shunt 6.8pF, series 12nH, DNP", "shunt 10pF, series 15pF, shunt 22nH"];
  const { board, load, tuning } = fitBoard(
    networks.map((text) => sweep(text, physics)),
    { ...START, bands: [{ lowHz: 470e6, highHz: 510e6 }] },
  );
  expect(tuning.verdict).toBe("agreed");
  const unseen = "shunt 8.2pF, series 10nH, shunt 1.5pF";
  const predicted = responseAt(
    parseNetwork(unseen),
    { source: constantPort(50), load, board },
    490e6,
  ).reflection;
  expect(reflection(unseen, 490e6, physics).sub(predicted).abs()).toBeLessThan(0.04);
});

it("counts a layout's fixed parts", () => {
  const behind = (ohms: Complex, omega: number) => ohms.add(new Complex(0, -1 / (omega * 1.2e-12)));
  const sweeps = ["links", FIRST, SECOND, THIRD].map((text) => sweep(text, { behind }));
  const after = [{ kind: "part", name: "C9", nodes: ["in", "out"], part: { kind: "C", value: 1.2e-12 } }];
  const sites = START.board.sites.with(1, { ...START.board.sites[1], after });
  const fitted = fitBoard(sweeps, { ...START, board: { ...START.board, sites } });
  expect(fitted.tuning.verdict).toBe("agreed");
  expect(miss(fitted, { behind })).toBeLessThan(0.02);
  expect(portImpedance(fitted.load, 2.45e9).sub(antenna(2.45e9)).abs()).toBeLessThan(5);
  expect(portImpedance(fitBoard(sweeps, START).load, 2.45e9).sub(antenna(2.45e9)).abs()).toBeGreaterThan(5);
});

it("puts a lead that the analyser never saw before the fitted board, and compares the sweeps without it", () => {
  const lead = [{ kind: "part", name: "lead", nodes: ["in", "out"], part: { kind: "L", value: 3e-9 } }];
  const fitting = startFit(
    ["links", FIRST, SECOND].map((text) => sweep(text)),
    START,
    lead,
  );
  const { board, load, tuning } = finished(fitting.steps);
  expect([board, ...board.alternatives].every(({ sites }) => sites[0].before === lead)).toBe(true);
  const { predicted } = compareSweep({ problem: createProblem({ load, board, bands: BANDS }), tuning }, 1);
  expect(
    reflection(FIRST, 2.45e9)
      .sub(...predicted[45])
      .abs(),
  ).toBeLessThan(0.005);
});

it("refuses more sweeps than it states", () => {
  expect(() => fitBoard(new Array(17).fill(sweep("links")), START)).toThrow("give 1 to 16 sweeps, not 17");
});

describe("sweeps that disagree", () => {
  const culpritOf = (...sweeps: ReturnType<typeof sweep>[]) => {
    const fitted = fitBoard([sweep("links"), sweep(FIRST), ...sweeps], START);
    expect(fitted.tuning.verdict).toBe("disagreed");
    return { ...fitted.tuning.culprit, fitted };
  };

  it("name a wrong part, and the fit allows for it", () => {
    const { fitted, ...culprit } = culpritOf(
      sweep("shunt 2pF, series 2.2nH, shunt 0.3pF", { really: "shunt 2pF, series 2.2nH, shunt 3pF" }),
    );
    expect(culprit).toMatchObject({ kind: "part", sweepIndex: 2 });
    expect(culprit.description).toMatch(/shunt 0.3 pF on pad 3 behaves like (2\.[6-9]|3|3\.[1-4]) pF/);
    // Another 0.3 pF is not the 3 pF that was soldered by mistake.
    expect(miss(fitted)).toBeLessThan(0.1);
  });

  it("name a part that is a few values off, though a long via could hide it, and allow for it in the range", () => {
    const slipped = sweep(SECOND, { really: "shunt 2pF, series 3.3pF, shunt 6.8nH" });
    const { board, tuning } = fitBoard([sweep("links"), sweep(FIRST), slipped, sweep(THIRD)], START);
    expect(tuning.culprit?.description).toMatch(/4.7 nH on pad 3 behaves like (6\.[2-9]|7) nH/);
    const vias = [board, ...board.alternatives].map(({ sites }) => sites[2].viaHenries);
    expect(Math.min(...vias)).toBeLessThan(0.9e-9);
  });

  it("name a sweep of the board that was given as the antenna alone", () => {
    const { tuning } = fitBoard([{ ...sweep("links"), bare: true }, sweep(FIRST), sweep(SECOND)], START);
    expect(tuning.culprit?.description).toMatch(/^links behaves like the board with links/);
  });

  it("name swapped pads", () => {
    const culprit = culpritOf(sweep(SECOND, { really: "shunt 4.7nH, series 3.3pF, shunt 2pF" }));
    expect(culprit).toMatchObject({
      kind: "pads",
      sweepIndex: 2,
      description: expect.stringContaining("pad 1 and pad 3"),
    });
  });

  it("name a moved calibration plane", () => {
    const culprit = culpritOf(sweep(SECOND), sweep(THIRD, { delaySeconds: 110e-12 }));
    expect(culprit).toMatchObject({
      kind: "plane",
      sweepIndex: 3,
      description: expect.stringMatching(/(4[7-9]|5[0-3]) ps more/),
    });
  });

  it("name the sweep in which the antenna changed", () => {
    const load = (hertz: number) => antenna(hertz * 1.12).add(25);
    expect(culpritOf(sweep(SECOND), sweep(THIRD), sweep(UNSEEN, { load })).sweepIndex).toBe(4);
  });
});
