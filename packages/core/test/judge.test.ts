import { expect, it } from "vitest";
import { harshCorners } from "../src/assess/corners.js";
import {
  constantPort,
  createAmplifierProblem,
  createDesign,
  createProblem,
  evaluateAmplifier,
  parseLadder,
} from "../src/index.js";
import {
  analyzeTolerance,
  assess,
  hazards,
  matchStudy,
  scoreOffer,
  withCurrentOffers,
  withStar,
} from "../src/internal.js";

const problem = (requirements) => createProblem({ load: constantPort(50), bands: [1e9], requirements });

it("a rule that is broken fails the assessment and every build, whatever the figures", () => {
  const posed = problem({ dc: ["block"] });
  const verdicts = ["series 1nF", "series 0.01nH"].map((text) => {
    const ladder = parseLadder(text);
    return [
      assess(matchStudy(posed, ladder)).met,
      analyzeTolerance(posed, ladder, { defaultTolerance: 0.01, trials: 5 }).yield,
    ];
  });
  expect(verdicts).toEqual([
    [true, 1],
    [false, 0],
  ]);
});

it("a goal of two limits is met only if both are", () => {
  // 50 Ω in series loses 3.52 dB, and reflects a third: 9.54 dB of return loss.
  const met = (minGainDb, minReturnLossDb) =>
    assess(
      matchStudy(problem(), parseLadder("series 50R"), { goal: { minGainDb, minReturnLossDb } }),
    ).checks.map((check) => check.met);
  expect([met(-3.53, 9.54), met(-3.52, 9.54), met(-3.53, 9.55)]).toEqual([[true], [false], [false]]);
});

it("a dip in measured data that is one row wide is found, though no resonance gives it away", () => {
  const frequenciesHz = [0.9e9, 1.0301e9, 1.0302e9, 1.0303e9, 1.2e9];
  const load = {
    kind: "table",
    referenceOhms: 50,
    frequenciesHz,
    reflection: frequenciesHz.map((_, i) => [i === 2 ? 0.5 : 0, 0]),
  };
  const posed = createProblem({
    load,
    bands: [{ lowHz: 1e9, highHz: 1.1e9 }],
    requirements: { minReturnLossDb: 10 },
  });
  expect(assess(matchStudy(posed, [])).checks).toMatchObject([
    { met: false, actual: expect.closeTo(6.0206, 4) },
  ]);
});

it("a limit is at its worst over every load and band, and says which", () => {
  const load = [60, 150, 40].map((ohms) => constantPort(ohms));
  const study = matchStudy(
    createProblem({ load, bands: [1e9, 2e9], requirements: { minReturnLossDb: 10 } }),
    parseLadder("series 1nH"),
  );
  const { figure, span, frequencyHz } = assess(study).verdicts[1];
  const reactance = 2 * Math.PI * 2;
  expect(figure).toBeCloseTo(10 * Math.log10((200 ** 2 + reactance ** 2) / (100 ** 2 + reactance ** 2)), 9);
  expect([study.circuits.indexOf(span.circuit), frequencyHz]).toEqual([1, 2e9]);
});

it("a limit holds in the board's worst state, and not only in its nominal one", () => {
  const site = {
    gap: { lengthMetres: 0, permittivity: 1, impedanceOhms: 50 },
    padFarads: 0,
    viaHenries: 1e-9,
    linkHenries: 0,
  };
  const requirements = { reject: [{ band: { lowHz: 3e9, highHz: 3e9 }, attenuationDb: 3 }] };
  const posed = { ...problem(requirements), board: { name: "vias", spread: 0.5, site } };
  // A short to ground through the longest via passes X²/(X² + 25²) of the power.
  const reactance = 2 * Math.PI * 3 * 1.5;
  const [{ actual }] = assess(matchStudy(posed, parseLadder("shunt 1F"))).checks;
  expect(actual).toBeCloseTo(10 * Math.log10(1 + (25 / reactance) ** 2), 6);
});

it("a voltage rating is a peak: 1 W in 50 Ω is 10 V", () => {
  const ladder = parseLadder("shunt 0.0001pF");
  ladder[0].parts[0].ratings = { volts: 20 };
  expect(assess(matchStudy(problem({ powerWatts: 1 }), ladder)).checks[0].actual).toBeCloseTo(0.5, 6);
});

it("the part that is nearest its rating counts, wherever it stands", () => {
  const ladder = parseLadder("shunt 0.0001pF, series 0.0001nH, shunt 0.0001pF");
  for (const [i, volts] of [100, 100, 8].entries()) ladder[i].parts[0].ratings = { volts };
  expect(assess(matchStudy(problem({ powerWatts: 1 }), ladder)).checks).toMatchObject([
    { met: false, actual: expect.closeTo(1.25, 5) },
  ]);
});

/** Of a resistance in series between 50 Ω ports. */
const seriesGainDb = (ohms) => 20 * Math.log10(100 / (100 + ohms));

it("the percentiles and the worst corner's score are those of a uniform spread", () => {
  const posed = problem({ targets: [{ band: { lowHz: 1e9, highHz: 1e9 }, gainDb: -2 }] });
  const { gainPercentilesDb, worstCorner } = analyzeTolerance(posed, parseLadder("series 100R"), {
    defaultTolerance: 0.5,
    trials: 5000,
  });
  const [p5, p50, p95] = [145, 100, 55].map((ohms) => expect.closeTo(seriesGainDb(ohms), 1));
  expect(gainPercentilesDb).toEqual({ p5, p50, p95 });
  expect(worstCorner.scoreDb).toBeCloseTo(seriesGainDb(150) + 2, 9);
});

it("two limits of one kind each have a worst corner of their own", () => {
  // A trap at 3.18 GHz. Below it, less inductance rejects less; above it, more does.
  const ladder = parseLadder("shunt 2.5nH + 1pF");
  ladder[0].parts[0].tolerance = 0.1;
  const reject = [2.5e9, 4e9].map((hertz) => ({ band: { lowHz: hertz, highHz: hertz }, attenuationDb: 1 }));
  const rejectionDb = (hertz, henries) => {
    const omega = 2 * Math.PI * hertz;
    return expect.closeTo(10 * Math.log10(1 + (25 / (omega * henries - 1e12 / omega)) ** 2), 6);
  };
  const { checks } = assess(matchStudy(problem({ reject }), ladder), { corners: true });
  expect(checks.map(({ actual }) => actual)).toEqual([
    rejectionDb(2.5e9, 2.25e-9),
    rejectionDb(4e9, 2.75e-9),
  ]);
});

it("with too many corners to try, two parts that harm only together are still found", () => {
  const nominal = Array(20).fill(0);
  // Each slope asks for the low limit, but it is worst with the first two at opposite limits: 1 − 2 − 18 − 5.
  const margin = (x) => x.reduce((sum, offset) => sum + offset, x[1]) + 5 * x[0] * x[1];
  const [worst] = harshCorners({
    toleranced: [...nominal.keys()],
    nominal,
    spans: ["only"],
    judge: (offsets) => ({ margin: margin(offsets), offsets, span: "only" }),
    profile: (offsets) => [margin(offsets)],
  });
  expect(worst.margin).toBe(-24);
});

/** A two-port whose real S-parameters are given at each of these frequencies. */
const twoPort = (frequenciesHz, sAt) => ({
  referenceOhms: 50,
  frequenciesHz,
  s: frequenciesHz.map((_, i) => sAt(i).map((row) => row.map((re) => [re, 0]))),
});
const amplifierProblem = (transistor, more = {}) =>
  createAmplifierProblem({ transistor, bands: [{ lowHz: 1e9, highHz: 1.1e9 }], ...more });
const NO_PARTS = { input: [], output: [] };

it("a dip in a transistor's data that is one row wide is found too", () => {
  const transistor = twoPort([0.9e9, 1.0301e9, 1.0302e9, 1.0303e9, 1.2e9], (i) => [
    [0, 0],
    [i === 2 ? 2 : 10, 0],
  ]);
  expect(evaluateAmplifier(amplifierProblem(transistor), NO_PARTS).worstGainDb).toBeCloseTo(6.0206, 4);
});

it.each([
  [
    "input",
    [
      [0.8, 0],
      [3, 0],
    ],
    "source",
  ],
  [
    "output",
    [
      [0, 0],
      [3, 0.8],
    ],
    "load",
  ],
])("the loop at a transistor's %s counts", (_, s, port) => {
  const posed = amplifierProblem(
    twoPort([0.5e9, 2e9], () => s),
    { [port]: constantPort(150) },
  );
  expect(evaluateAmplifier(posed, NO_PARTS).stability.greatestLoopGain).toBeCloseTo(0.8 * 0.5, 9);
});

it("an amplifier that is to be built is not safe if 1 dB more gain would make it oscillate", () => {
  // With matched ports μ is 1/|S12·S21|.
  const found = (s12) => {
    const posed = amplifierProblem(
      twoPort([0.5e9, 2e9], () => [
        [0, s12],
        [10, 0],
      ]),
      { emitterHenries: 0 },
    );
    return hazards(posed, scoreOffer(posed, NO_PARTS)).map(({ check }) => check.label);
  };
  expect([found(0.088), found(0.09)]).toEqual([[], ["stability with 1 dB more transistor gain"]]);
});

it("a limit that holds at every corner is still a hazard if a trial missed it", () => {
  const found = (share) =>
    hazards(problem(), { ladder: [], tolerance: { limits: [{ kind: "reject", met: true, yield: share }] } });
  expect([found(1).length, found(0.999).length]).toEqual([0, 1]);
});

it("a limit that is added to a saved design, and missed, takes the star away", () => {
  const posed = problem({ dc: ["pass"] });
  const saved = withStar(
    createDesign({ problem: posed, networks: [scoreOffer(posed, { ladder: parseLadder("series 50R") })] }),
  );
  const starWith = (minReturnLossDb) =>
    withCurrentOffers({ ...saved, problem: problem({ dc: ["pass"], minReturnLossDb }) }).recommended;
  expect([starWith(9.5), starWith(9.6)]).toEqual([1, undefined]);
});
