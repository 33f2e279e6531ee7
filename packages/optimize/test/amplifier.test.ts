import {
  amplifierResponse,
  boardStates,
  Complex,
  constantPort,
  createAmplifierProblem,
  dcPaths,
  evaluateAmplifier,
  InputError,
  ladderAtCorner,
  ladderParts,
  NoNetworkError,
  seededRandom,
} from "@dualmatch/core";
import { biasFault, inwards } from "@dualmatch/core/internal";
import { builtInKit } from "@dualmatch/parts";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { FlatAmplifier } from "../src/amplifier/flat-amplifier.js";
import { decode, emptyGenome } from "../src/amplifier/genome.js";
import { Mutator } from "../src/amplifier/mutator.js";
import { amplifierStock } from "../src/amplifier/stock.js";
import { Tables } from "../src/amplifier/tables.js";
import { designAmplifier } from "../src/index.js";

/** A modelled field-effect transistor, from its Y-parameters. It is only conditionally stable. */
function scattering(hertz) {
  const jw = new Complex(0, 2 * Math.PI * hertz);
  const gate = jw.mul(1e-12).inverse().add(8).inverse();
  const [y11, y12, y21, y22] = [
    gate.add(jw.mul(6e-14)),
    jw.mul(-6e-14),
    jw.mul(-6e-14).add(0.07),
    jw.mul(2e-13).add(1 / 300),
  ].map((y) => y.mul(50));
  const loop = y12.mul(y21);
  const total = y11.add(1).mul(y22.add(1)).sub(loop);
  const reflection = (near, far) => Complex.ONE.sub(near).mul(far.add(1)).add(loop);
  return [
    [reflection(y11, y22), y12.mul(-2)],
    [y21.mul(-2), reflection(y22, y11)],
  ].map((row) => row.map((entry) => entry.div(total).toVector()));
}
const frequenciesHz = Array.from({ length: 23 }, (_, i) => 0.5e9 + i * 0.25e9);
const transistor = {
  referenceOhms: 50,
  frequenciesHz,
  s: frequenciesHz.map(scattering),
  noise: [
    { frequencyHz: 1e9, minNoiseFigureDb: 0.5, optimumReflection: [0.5, 0.2], noiseResistanceOhms: 8 },
    { frequencyHz: 4e9, minNoiseFigureDb: 0.9, optimumReflection: [0.1, 0.45], noiseResistanceOhms: 6 },
  ],
};
const bands = [
  { lowHz: 1.55e9, highHz: 1.6e9 },
  { lowHz: 2.4e9, highHz: 2.5e9 },
];
const pose = (options = {}) => createAmplifierProblem({ transistor, bands, ...options });
const site = {
  gap: { lengthMetres: 1.5e-3, permittivity: 3.2, impedanceOhms: 60 },
  padFarads: 5e-14,
  viaHenries: 5e-10,
  linkHenries: 0,
};
const board = { name: "test", spread: 0.3, site };
const lossyBoard = { ...board, site: { ...site, gap: { ...site.gap, lossDbPerMetre: 60 } } };
/** The effort follows the time limit. */
const quick = { timeLimitSeconds: 10, trials: 200 };

it.each([
  ["no board", {}],
  ["a board with lossy tracks", { board: lossyBoard }],
  ["bias and an emitter's inductance", { board: lossyBoard, bias: {}, emitterHenries: 4e-10 }],
])("the search's own arithmetic agrees with core's on random amplifiers, with %s", (_, more) => {
  const problem = pose({
    ...more,
    source: constantPort({ re: 35, im: 15 }),
    load: constantPort({ re: 70, im: -20 }),
  });
  const { parts, bypasses } = amplifierStock(problem);
  const flat = new FlatAmplifier(new Tables(problem, parts, [more.emitterHenries]));
  const random = seededRandom(3);
  const mutator = new Mutator({
    problem,
    parts,
    bypasses,
    emitters: 1,
    maxParts: 6,
    centresHz: [2e9],
    dc: [],
    random,
  });
  const passband = flat.tables.conditions.filter(({ kind }) => kind === "passband");
  for (let i = 0; i < 150; i++) {
    const genome = emptyGenome();
    expect(mutator.randomize(genome)).toBe(true);
    // The last of the conditions is in the last of the states.
    const condition = passband[passband.length - 1 - (i % 50)];
    flat.evaluate(genome, condition);
    const networks = decode(genome, parts);
    if (more.bias) expect(inwards(networks).map(biasFault)).toEqual([undefined, undefined]);
    const point = amplifierResponse(
      problem,
      networks,
      boardStates(problem).at(-1).board,
    )(condition.column.frequencyHz);
    const { s11, s12, s21, s22 } = point.s;
    const rollett =
      (1 - s11.abs() ** 2 - s22.abs() ** 2 + s11.mul(s22).sub(s12.mul(s21)).abs() ** 2) /
      (2 * s12.mul(s21).abs());
    const db = (ratio) => 10 * Math.log10(ratio);
    expect(db(flat.gain)).toBeCloseTo(point.gainDb, 7);
    expect(db(flat.noiseFactor)).toBeCloseTo(point.noiseFigureDb, 6);
    expect(-db(1 - flat.accepted)).toBeCloseTo(
      Math.min(point.inputReturnLossDb, point.outputReturnLossDb),
      7,
    );
    expect(Math.sqrt(flat.loop)).toBeCloseTo(point.loopGain, 7);
    expect(flat.rollett / rollett).toBeCloseTo(1, 4);
  }
});

describe("an amplifier's search", () => {
  // With the clock held still, a busy machine cannot cut a search short.
  beforeEach(() => void vi.spyOn(performance, "now").mockReturnValue(0));
  afterEach(() => void vi.restoreAllMocks());

  it("finds the best that trying every pair of small networks does", async () => {
    const problem = pose({ bands: [2e9] });
    const parts = [
      ["L", 3e-9],
      ["L", 8e-9],
      ["C", 1e-12],
      ["R", 30],
      ["R", 100],
    ].map(([kind, value]) => ({ kind, value }));
    const branch = (placement, ...members) => ({
      placement,
      connection: placement === "series" && members.length > 1 ? "parallel" : "series",
      parts: members,
    });
    const singles = ["series", "shunt"].flatMap((placement) => parts.map((part) => branch(placement, part)));
    const pairs = singles.flatMap(({ placement, parts: [a] }) =>
      parts.filter((b) => a.kind < b.kind).map((b) => [branch(placement, a, b)]),
    );
    const ladders = [[], ...singles.flatMap((a) => [[a], ...singles.map((b) => [a, b])]), ...pairs];
    const tried = ladders.flatMap((input) =>
      ladders.map((output) => ({
        input,
        output,
        gainDb: amplifierResponse(problem, { input, output })(2e9).gainDb,
      })),
    );
    const isStable = (networks) =>
      frequenciesHz.every((hertz) => amplifierResponse(problem, networks)(hertz).mu > 1) &&
      evaluateAmplifier(problem, networks).stability.stable;
    const best = tried.sort((a, b) => b.gainDb - a.gainDb).find(isStable);
    expect(tried[0].gainDb).toBeGreaterThan(best.gainDb + 1);

    const { design } = await designAmplifier(problem, {
      ...quick,
      maxParts: 2,
      catalogue: { name: "few", parts },
    });
    expect(design.amplifiers[0].worstGainDb).toBeCloseTo(best.gainDb, 1);
  });

  it("meets every kind of requirement on a board, and trades gain for noise", async () => {
    const reject = [{ band: { lowHz: 4.8e9, highHz: 5e9 }, attenuationDb: 1 }];
    const problem = pose({
      board,
      maxNoiseFigureDb: 3,
      maxRippleDb: 2,
      requirements: { minReturnLossDb: 4, dc: ["block"], reject },
    });
    const { amplifiers } = (await designAmplifier(problem, quick)).design;
    for (const amplifier of amplifiers) {
      for (const { board: state } of boardStates(problem)) {
        const response = amplifierResponse(problem, amplifier, state);
        const inBand = [1.55e9, 1.6e9, 2.4e9, 2.5e9].map((hertz) => response(hertz));
        const gains = inBand.map(({ gainDb }) => gainDb);
        expect(Math.max(...gains) - Math.min(...gains)).toBeLessThanOrEqual(2);
        expect(Math.max(...inBand.map(({ noiseFigureDb }) => noiseFigureDb))).toBeLessThanOrEqual(3);
        expect(
          Math.min(...inBand.flatMap((point) => [point.inputReturnLossDb, point.outputReturnLossDb])),
        ).toBeGreaterThanOrEqual(4);
        expect(response(4.8e9).gainDb).toBeLessThanOrEqual(-1);
        expect(Math.min(...frequenciesHz.map((hertz) => response(hertz).mu))).toBeGreaterThan(1);
      }
      expect([dcPaths(amplifier.input).block, dcPaths(amplifier.output.toReversed()).block]).toEqual([
        true,
        true,
      ]);
    }
    const quieter = amplifiers.filter(({ purpose }) => purpose === "noise");
    expect(quieter.at(-1).noiseFigureDb).toBeLessThan(amplifiers[0].noiseFigureDb);
  });

  it("when robust, holds at every corner, and so passes every trial", async () => {
    const problem = pose({ maxNoiseFigureDb: 2.5 });
    const [best] = (await designAmplifier(problem, { ...quick, maxParts: 2, robust: true })).design
      .amplifiers;
    const [inputs, outputs] = [best.input, best.output].map((ladder) => ladderParts(ladder).length);
    const gains = Array.from({ length: 2 ** (inputs + outputs) }, (_, bits) => {
      const signs = Array.from({ length: inputs + outputs }, (_, i) => ((bits >> i) & 1 ? 1 : -1));
      const corner = evaluateAmplifier(problem, {
        input: ladderAtCorner(best.input, signs),
        output: ladderAtCorner(best.output, signs.slice(inputs)),
      });
      expect(corner.requirements.filter(({ met }) => !met)).toEqual([]);
      return corner.worstGainDb;
    });
    expect(best.tolerance).toMatchObject({
      yield: 1,
      worstCornerGainDb: expect.closeTo(Math.min(...gains), 3),
    });
  });

  it("says that a noise figure below the transistor's own is what binds, and how near it gets", async () => {
    const error = await designAmplifier(pose({ maxNoiseFigureDb: 0.3 }), quick).catch((caught) => caught);
    expect(error).toBeInstanceOf(NoNetworkError);
    const nearest = /In place of a noise figure of 0.30 dB, the nearest .* noise figure of ([\d.]+) dB/.exec(
      error.message,
    );
    // The transistor alone has 0.7 dB at 2.5 GHz.
    expect(Number(nearest[1])).toBeGreaterThan(0.7);
    expect(Number(nearest[1])).toBeLessThan(1.5);
  });

  it("says that stability binds where no part is allowed", async () => {
    await expect(designAmplifier(pose(), { ...quick, maxParts: 0 })).rejects.toThrow(
      /Stability itself binds/,
    );
  });

  it("adds resistors to a catalogue that has none, and keeps the best so far when it is stopped", async () => {
    vi.restoreAllMocks();
    const controller = new AbortController();
    const onProgress = ({ bestGainDb }) => bestGainDb > -Infinity && controller.abort();
    const { design, warnings } = await designAmplifier(pose(), {
      catalogue: builtInKit("0603"),
      signal: controller.signal,
      onProgress,
    });
    expect(warnings.join()).toMatch(/has no resistors.*was stopped/);
    expect(design).toMatchObject({
      version: 2,
      search: { stopped: "aborted" },
      amplifiers: [{ stability: { stable: true } }],
    });
  });

  it("refuses a misspelt option", async () => {
    await expect(designAmplifier(pose(), { maxPart: 2 })).rejects.toThrow(InputError);
  });
});
