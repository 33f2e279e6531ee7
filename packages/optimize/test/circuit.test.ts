import { constantPort, type Part, type Problem, parseBoard, seededRandom } from "@dualmatch/core";
import {
  assess,
  type CircuitProblem,
  circuitStudy,
  type Element,
  finished,
  readNetlist,
} from "@dualmatch/core/internal";
import { describe, expect, it } from "vitest";
import { Annealer } from "../src/circuit/annealer.js";
import { Desk } from "../src/circuit/desk.js";
import { planProof, proveShare } from "../src/circuit/prove.js";
import type { Picks, Slots } from "../src/circuit/slots.js";
import { MISSED, Sweeper, TRUE_AIM } from "../src/circuit/sweeper.js";
import { designCircuit } from "../src/internal.js";

const [LOW, HIGH] = [
  { lowHz: 800e6, highHz: 860e6 },
  { lowHz: 1700e6, highHz: 1800e6 },
];
const model = { kind: "lumped", q: 40, resistanceOhms: 0.1 } as const;
const part = (kind: "L" | "C", value: number): Part => ({
  kind,
  value,
  tolerance: 0.05,
  model,
  ratings: { amps: 0.2, volts: 25 },
});
const PARTS = [part("C", 1e-12), part("C", 3.3e-12), part("C", 10e-12), part("L", 3.3e-9), part("L", 12e-9)];

/** Two coupled resonators, a line and a lossy way to a third node. */
const { elements } = readNetlist(`fixed
La a x 14n
Ca x y 2.2p
Ra y 0 18
Lb b u 9n
Cb u v 1.1p
Rb v 0 31
K1 La Lb 0.25
T1 b 0 c 0 Z0=65 TD=70p
Rc c d 7
Cd d a 0.6p`);

const site = (name: string, ...nodes: [string, string]): Element => ({ kind: "site", name, nodes });

function posed(own: Partial<CircuitProblem>, rest: Partial<Problem> = {}): Problem {
  const circuit = {
    feeds: [],
    loads: [],
    radiators: ["Ra", "Rb"],
    sites: [],
    ...own,
    elements: [...elements, ...(own.elements ?? [])],
  };
  return {
    source: constantPort(50),
    loads: [constantPort(50)],
    bands: [LOW, HIGH],
    pointsPerBand: 3,
    circuit,
    ...rest,
  };
}

const feed = (node: string, bands: (typeof LOW)[], maxParts: number, minus = "0") => ({
  name: node,
  nodes: [node, minus] as [string, string],
  bands,
  maxParts,
});

const PROBLEMS = {
  "two coupled feeds": posed({ feeds: [feed("a", [LOW], 2), feed("b", [HIGH], 1)] }),
  "a diplexer on a board": posed(
    { feeds: [feed("a", [LOW], 1), feed("a", [HIGH], 2)] },
    { board: parseBoard("4-layer") },
  ),
  "a balanced feed, tied sites and a load": posed({
    feeds: [{ ...feed("a", [LOW, HIGH], 2, "b"), source: constantPort({ re: 80, im: -30 }) }],
    elements: [site("s1", "a", "0"), site("s2", "b", "0")],
    sites: [{ name: "s1=s2", elements: ["s1", "s2"] }],
    loads: [{ name: "d", nodes: ["d", "0"], termination: constantPort({ re: 35, im: 12 }) }],
    radiators: [],
  }),
  "a switch": posed({
    feeds: [feed("a", [LOW, HIGH], 1)],
    elements: [site("s", "b", "0")],
    sites: [{ name: "s", elements: ["s"], switch: { onOhms: 1.5, offFarads: 0.3e-12 } }],
  }),
};

function* everyState(slots: Slots): Generator<Picks> {
  const combinations = (lists: number[][]): number[][] =>
    lists.reduce<number[][]>((all, list) => all.flatMap((one) => list.map((item) => [...one, item])), [[]]);
  for (const shapes of combinations(slots.shapes.map((own) => [...own.keys()]))) {
    const open = slots.of(slots.blank(shapes));
    for (const options of combinations(open.map((slot) => slot.options))) {
      const state = slots.blank(shapes);
      for (const [i, { id }] of open.entries()) state.picks[id] = options[i];
      yield state;
    }
  }
}

function someStates(slots: Slots, count: number): Picks[] {
  const [all, random] = [[...everyState(slots)], seededRandom(5)];
  return Array.from({ length: count }, () => all[Math.floor(random() * all.length)]);
}

const deskFor = (problem: Problem, robust = false) => new Desk({ problem, parts: PARTS, robust, extras: [] });
/** A link across the load gives no gain at all, which each rounds in its own way. */
const NONE_DB = -100;
const decibels = (loss: number) => Math.max(NONE_DB, -10 * Math.log10(loss));

/** The one judge's verdicts, at the scored points. */
function judged(problem: Problem, slots: Slots, state: Picks) {
  const study = circuitStudy(problem, slots.fitting(state));
  return assess({ ...study, limits: study.limits.map((limit) => ({ ...limit, over: "scored" })) });
}

/** The annealer's result, and what it takes that to cost. */
function annealed(problem: Problem, seed: number, work: number) {
  const desk = deskFor(problem);
  desk.reset();
  const { state, cost } = finished(
    new Annealer(desk, seededRandom(seed), false).cool(() => undefined, 0.05, work),
  );
  return { costDb: decibels(cost), state, slots: desk.slots };
}

describe.each(Object.entries(PROBLEMS))("%s", (_, problem) => {
  it("is scored by the search as the solver scores it", () => {
    const { slots, scorer } = deskFor(problem);
    for (const state of someStates(slots, 12)) {
      expect(decibels(scorer.score(state).cost)).toBeCloseTo(
        Math.max(NONE_DB, judged(problem, slots, state).verdicts[0].margin),
        3,
      );
    }
  });

  it("costs the same in a sweep as in full, also after a slot has been changed in place", () => {
    const { slots, scorer, sweeper } = deskFor(problem);
    sweeper.lanes = scorer.checks.flat().map(Sweeper.lane);
    for (const state of someStates(slots, 3)) {
      const open = slots.of(state);
      sweeper.load(state, open);
      let seen = 0;
      const onFound = (found: Picks, cost: number) => {
        seen++;
        expect(decibels(cost)).toBeCloseTo(decibels(scorer.score(found).cost), 4);
        return MISSED;
      };
      const swept = open.slice(-2);
      const sweep = () =>
        sweeper.sweep({
          slots: swept,
          lists: swept.map(({ options }) => options),
          aim: TRUE_AIM,
          bar: MISSED,
          onFound,
        });
      sweep();
      sweeper.set(open[0], open[0].options[1]);
      sweep();
      expect(seen).toBe(2 * swept.reduce((count, { options }) => count * options.length, 1));
    }
  });

  it("is annealed at the solver's score on the nominal board, to among the best 1% of states", () => {
    const { slots, scorer } = deskFor(problem);
    const costs = someStates(slots, 300).map((state) => scorer.score(state).cost);
    const { costDb, state } = annealed(problem, 1, 1e6);
    const study = circuitStudy(problem, slots.fitting(state));
    const spans = study.passband.filter(({ duty }) => duty.boardIndex === 0);
    const [{ margin }] = assess({ ...study, limits: [{ ...study.limits[0], spans }] }).verdicts;
    // The norm of eight losses, with p = 1024, is at most 0.009 dB above the greatest.
    expect(Math.abs(costDb - margin)).toBeLessThan(0.01);
    expect(costs.filter((cost) => cost < scorer.score(state).cost).length).toBeLessThan(3);
  });

  it("is proven to have the best of every combination", async () => {
    const { slots, scorer } = deskFor(problem);
    const bestDb = decibels(Math.min(...[...everyState(slots)].map((state) => scorer.score(state).cost)));
    const { design } = await designCircuit(problem, { catalogue: { name: "few", parts: PARTS }, trials: 1 });
    expect(design.solutions?.[0].optimal).toBe(true);
    expect(Math.abs((design.solutions?.[0].worstGainDb ?? 0) - bestDb)).toBeLessThan(0.01);
  });
});

it("proves a long ladder alone by the ladder's own search, under a target", async () => {
  const parts = [1, 1.5, 2.2, 3.3, 4.7, 6.8, 10, 15, 22].flatMap((value) => [
    part("C", value * 1e-12),
    part("L", value * 1e-9),
  ]);
  const problem = posed(
    { feeds: [feed("a", [LOW, HIGH], 5)] },
    { requirements: { targets: [{ band: LOW, gainDb: -2 }] } },
  );
  const { design } = await designCircuit(problem, {
    catalogue: { name: "some", parts },
    trials: 1,
    threads: 1,
  });
  expect(design.solutions?.[0].optimal).toBe(true);
});

it("lets no bound or test on the whole disc rule out what beats the bar", () => {
  const desk = deskFor(posed({ feeds: [feed("a", [LOW], 2), feed("b", [HIGH], 2)] }));
  const costs = new Map<string, number>();
  for (const state of everyState(desk.slots))
    costs.set(
      `${state.shapes}`,
      Math.min(costs.get(`${state.shapes}`) ?? Infinity, desk.scorer.score(state).cost),
    );
  for (const { share } of planProof(desk.slots, 1e9) ?? []) {
    const least = costs.get(`${share.shapes}`) ?? 0;
    desk.reset();
    [...proveShare(desk, { kind: "prove", ...share, bar: least * 1.0001, work: Infinity })];
    expect(desk.found.splice(0).at(-1)?.cost).toBeCloseTo(least, 9);
  }
  expect(costs.size).toBe(81);
});

describe("limits", () => {
  const feeds = [feed("a", [LOW], 2), feed("b", [HIGH], 1)];
  const reject = [{ band: { lowHz: 2400e6, highHz: 2500e6 }, attenuationDb: 12 }];
  const LIMITED = {
    isolation: posed({ feeds, isolation: [{ feeds: [2, 1], isolationDb: 17 }] }),
    "return loss": posed({ feeds }, { requirements: { minReturnLossDb: 2 } }),
    rejection: posed({ feeds: [{ ...feeds[0], reject }, feeds[1]] }),
    ratings: posed({ feeds }, { requirements: { powerWatts: 1 } }),
    "a DC path": posed({ feeds }, { requirements: { dc: ["ground"] } }),
  };

  it.each(Object.entries(LIMITED))("on %s are met or missed as the one judge has it", (_, problem) => {
    const { slots, scorer } = deskFor(problem);
    const verdicts = someStates(slots, 50).map((state) => [
      scorer.score(state).cost < MISSED,
      judged(problem, slots, state).met,
    ]);
    expect(verdicts.filter(([own, judge]) => own !== judge)).toEqual([]);
    expect(new Set(verdicts.map(([own]) => own)).size).toBe(2);
  });

  const spot = { lowHz: 830e6, highHz: 830e6 };
  const pair = [feed("a", [spot], 2), feed("b", [spot], 1, "c")];
  it.each([
    ["isolation", posed({ feeds: pair, isolation: [{ feeds: [1, 2], isolationDb: 90 }] }, { bands: [spot] })],
    ["return loss", posed({ feeds: pair }, { bands: [spot], requirements: { minReturnLossDb: 60 } })],
    [
      "rejection",
      posed(
        { feeds: [{ ...pair[0], reject: [{ band: { lowHz: 2e9, highHz: 2e9 }, attenuationDb: 90 }] }] },
        { bands: [spot] },
      ),
    ],
  ])("on %s cost the annealer the amplitude by which they are missed", (_, problem) => {
    const { costDb, state, slots } = annealed(problem, 1, 0);
    const study = circuitStudy(problem, slots.fitting(state));
    const each = study.limits[1].spans.map((span) => ({ ...study.limits[1], spans: [span] }));
    const [gain, ...missed] = assess({ ...study, limits: [study.limits[0], ...each] }).verdicts;
    // A single frequency fills all four lanes.
    const excess = missed.reduce((sum, { margin }) => sum + 4 * (10 ** (-margin / 20) - 1), 0);
    expect(Math.abs(costDb - gain.margin + 10 * Math.log10(1 + excess))).toBeLessThan(0.02);
  });

  it("are taken at the worst corner by a robust search", () => {
    const problem = posed({ feeds });
    const { slots, scorer } = deskFor(problem, true);
    for (const state of someStates(slots, 8)) {
      const count = slots.partCount(state);
      const corners = Array.from({ length: 2 ** count }, (_, bits) => {
        const fitting = slots.fitting(state, (held) => ({ ...(held as Part) }));
        const parts = fitting.feeds.flatMap(({ ladder }) => ladder.flatMap((branch) => branch.parts));
        for (const [i, one] of parts.entries()) one.value *= bits & (1 << i) ? 1.05 : 0.95;
        return assess(circuitStudy(problem, fitting)).verdicts[0].margin;
      });
      expect(decibels(scorer.score(state).cost)).toBeCloseTo(Math.min(...corners), 3);
    }
  });
});
