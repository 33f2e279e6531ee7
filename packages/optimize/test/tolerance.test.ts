import {
  constantPort,
  createProblem,
  evaluate,
  InputError,
  type Ladder,
  ladderParts,
  type Part,
  parseLadder,
} from "@dualmatch/core";
import { analyzeTolerance, toleranceSteps } from "@dualmatch/core/internal";
import { builtInKit } from "@dualmatch/parts";
import { describe, expect, it } from "vitest";

/** The ladder with each part moved by its offset times its tolerance. */
function moved(ladder: Ladder, offsets: readonly number[]): Ladder {
  let index = 0;
  const move = (part: Part): Part => ({
    ...part,
    value: part.value * (1 + offsets[index++] * (part.tolerance ?? 0)),
  });
  return ladder.map((branch) => ({ ...branch, parts: branch.parts.map(move) }));
}

function corners(count: number): number[][] {
  return count === 0
    ? [[]]
    : corners(count - 1).flatMap((rest) => [
        [-1, ...rest],
        [1, ...rest],
      ]);
}

describe("an inductor of 100 Ω ±10% that tunes out a load of 50 − j100 Ω", () => {
  // With x ohms of reactance left over, gain is 1/(1 + (x/100)²) and |Γ|² is 1 − gain; x is uniform in ±10.
  const gainDb = (x: number): number => -10 * Math.log10(1 + (x / 100) ** 2);
  const problem = createProblem({ load: constantPort({ re: 50, im: -100 }), bands: [1e9] });
  const coil: Part = { kind: "L", value: 100 / (2 * Math.PI * 1e9) };
  const ladderOf = (...parts: Part[]): Ladder => [{ placement: "series", connection: "series", parts }];
  const ladder = ladderOf({ ...coil, tolerance: 0.1 });

  it("has the yield and percentiles of a uniform distribution", () => {
    const analysis = analyzeTolerance(problem, ladder, { goal: { minGainDb: gainDb(6) }, trials: 100_000 });
    expect(analysis.yield).toBeCloseTo(0.6, 2);
    const { p5, p50, p95 } = analysis.gainPercentilesDb;
    expect(p5).toBeCloseTo(gainDb(9.5), 3);
    expect(p50).toBeCloseTo(gainDb(5), 3);
    expect(p95).toBeCloseTo(gainDb(0.5), 4);
    expect(analysis.worstCorner.gainDb).toBeCloseTo(gainDb(10), 10);
  });

  it("is judged on return loss where that is the goal", () => {
    const goal = { minReturnLossDb: 10 * Math.log10(1 + (100 / 3) ** 2) };
    expect(analyzeTolerance({ ...problem, goal }, ladder, { trials: 100_000 }).yield).toBeCloseTo(0.3, 2);
  });

  it("draws two halves of it independently", () => {
    // Their sum is triangular, and within half its range three times in four.
    const half = { ...coil, value: coil.value / 2, tolerance: 0.1 };
    const options = { goal: { minGainDb: gainDb(5) }, trials: 100_000 };
    expect(analyzeTolerance(problem, ladderOf(half, half), options).yield).toBeCloseTo(0.75, 2);
  });

  it("gets an interval that holds the true yield for about 95% of seeds", () => {
    const held = Array.from({ length: 1000 }, (_, seed) => {
      const options = { goal: { minGainDb: gainDb(6) }, trials: 200, seed };
      const [low, high] = analyzeTolerance(problem, ladder, options).yieldInterval;
      return low <= 0.6 && 0.6 <= high;
    }).filter(Boolean).length;
    expect(held).toBeGreaterThan(925);
    expect(held).toBeLessThan(975);
  });

  it("gives the same result for the same seed, against a goal 0.5 dB below nominal by default", () => {
    const analysis = analyzeTolerance(problem, ladder);
    expect(analysis).toMatchObject({ goal: { minGainDb: -0.5 }, trials: 1000, seed: 1, yield: 1 });
    expect(analysis.yieldInterval[0]).toBeCloseTo(1000 / (1000 + 1.96 ** 2), 6);
    expect(analyzeTolerance(problem, ladder)).toEqual(analysis);
    expect(analyzeTolerance(problem, ladder, { seed: 2 }).gainPercentilesDb).not.toEqual(
      analysis.gainPercentilesDb,
    );
  });

  it("counts a rejection in the yield", () => {
    // At 2 GHz the reactance left over is 2·(100 + x) − 100, so the limit below needs x ≥ 4: three builds in ten.
    const reject = [{ band: { lowHz: 2e9, highHz: 2e9 }, attenuationDb: -gainDb(108) }];
    const analysis = analyzeTolerance({ ...problem, requirements: { reject } }, ladder, { trials: 100_000 });
    expect(analysis.yield).toBeCloseTo(0.3, 2);
  });

  it("counts a rating and a DC path in the yield", () => {
    // 50 W available drives 100 V RMS round a loop of 100 + jx Ω, so this rating needs |x| ≥ 6.
    const rated = ladderOf({ ...coil, tolerance: 0.1, ratings: { amps: 100 / Math.hypot(100, 6) } });
    const powered = { ...problem, requirements: { powerWatts: 50 } };
    expect(analyzeTolerance(powered, rated, { trials: 5000 }).yield).toBeCloseTo(0.4, 1);
    expect(analyzeTolerance({ ...problem, requirements: { dc: ["block"] } }, ladder).yield).toBe(0);
  });

  it("gives the worst corner's score where there is a target", () => {
    const targets = [{ band: problem.bands[0], gainDb: -2 }];
    const { worstCorner } = analyzeTolerance({ ...problem, requirements: { targets } }, ladder);
    expect(worstCorner.scoreDb).toBeCloseTo(gainDb(10) + 2, 10);
  });

  it("stops when told to, and records the trials that it made", () => {
    const steps = toleranceSteps(problem, { ladder }, { trials: 1_000_000, shouldStop: () => true });
    steps.next();
    expect(steps.next()).toMatchObject({ done: true, value: { trials: 1000, yield: 1 } });
  });

  it("stays put without a tolerance, unless it is lent one", () => {
    expect(analyzeTolerance(problem, ladderOf(coil))).toMatchObject({
      worstCorner: { signs: [0] },
      sensitivitiesDb: [0],
    });
    expect(analyzeTolerance(problem, ladderOf(coil), { defaultTolerance: 0.1 })).toEqual(
      analyzeTolerance(problem, ladder),
    );
  });

  it("has its worst corner found when it is cut into too many pieces to try them all", () => {
    const pieces = Array.from({ length: 30 }, () => ({ ...coil, value: coil.value / 30, tolerance: 0.1 }));
    expect(analyzeTolerance(problem, ladderOf(...pieces)).worstCorner.gainDb).toBeCloseTo(gainDb(10), 8);
  });

  it.each([{ trials: 0 }, { trials: 2.5 }, { trials: 1e9 }, { seed: 0.5 }, { defaultTolerance: 5 }])(
    "refuses %j",
    (options) => {
      expect(() => analyzeTolerance(problem, ladderOf(coil), options)).toThrow(InputError);
    },
  );
});

describe("lossy and tabulated parts in every kind of branch, with two loads and a complex source", () => {
  const gap = { lengthMetres: 1.5e-3, permittivity: 3.2, impedanceOhms: 65 };
  const board = {
    name: "test",
    spread: 0.3,
    site: { gap, padFarads: 0.08e-12, viaHenries: 0.6e-9, linkHenries: 0.5e-9 },
    feed: { delaySeconds: 50e-12, lossDb: 0.2, shuntFarads: 0.1e-12, seriesHenries: 0.3e-9 },
    partEffects: {
      inductorLoss: 0.02,
      jointOhms: 0.2,
      // Beyond its tolerance, so that no new part is like it.
      soldered: [{ kind: "L", value: 5e-9, name: "TL", fittedValue: 5.7e-9 }],
    },
  };
  const bare = createProblem({
    source: constantPort({ re: 35, im: 12 }),
    load: [constantPort({ re: 20, im: -40 }), constantPort({ re: 70, im: 25 })],
    bands: [
      { lowHz: 0.8e9, highHz: 0.9e9 },
      { lowHz: 1.7e9, highHz: 1.9e9 },
    ],
  });
  const table = { kind: "table", referenceOhms: 100, frequenciesHz: [0.5e9, 2e9] as number[] } as const;
  const parts: Part[] = [
    ...(builtInKit("0402")?.parts ?? []),
    {
      kind: "L",
      value: 5e-9,
      name: "TL",
      tolerance: 0.1,
      model: {
        ...table,
        nominalValue: 5e-9,
        reflection: [
          [-0.94, 0.3],
          [-0.42, 0.89],
        ],
      },
    },
    {
      kind: "C",
      value: 2e-12,
      name: "TC",
      tolerance: 0.05,
      model: {
        ...table,
        nominalValue: 2e-12,
        reflection: [
          [0.43, -0.9],
          [-0.72, -0.68],
        ],
      },
    },
  ];

  it.each(
    [
      "none",
      "series L0402_3n3 || C0402_0p5, shunt L0402_22n + C0402_10p, series C0402_8p2, shunt C0402_0p3",
      "series TL + C0402_4p7, shunt TC || L0402_10n",
      "shunt TL, series TC, series 3nH",
    ].flatMap((text) => [
      [text, "no board", bare],
      [text, "a board", { ...bare, board }],
    ]),
  )("agree with scoring each corner of %s afresh, on %s", (text, _, problem) => {
    const ladder = parseLadder(text, { findPart: (name) => parts.find((part) => part.name === name) });
    const count = ladderParts(ladder).length;
    const score = (offsets: number[]): number => evaluate(problem, moved(ladder, offsets)).worstGainDb;
    const zeros: number[] = Array(count).fill(0);
    const { worstCorner, sensitivitiesDb, gainPercentilesDb } = analyzeTolerance(problem, ladder);

    expect(worstCorner.gainDb).toBeCloseTo(Math.min(...corners(count).map(score)), 9);
    expect(score(worstCorner.signs)).toBeCloseTo(worstCorner.gainDb, 9);
    expect(gainPercentilesDb.p5).toBeGreaterThanOrEqual(worstCorner.gainDb);
    expect(sensitivitiesDb).toHaveLength(count);
    sensitivitiesDb.forEach((lostDb, i) => {
      expect(lostDb).toBeCloseTo(
        score(zeros) - Math.min(...[-1, 0, 1].map((offset) => score(zeros.with(i, offset)))),
        9,
      );
    });
  });
});
