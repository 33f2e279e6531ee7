import { type Bench, benchName, isPassive, type Sample, terminals } from "./bench.js";
import { judgeAgreement } from "./checks/agreement.js";
import { judgeDcPaths } from "./checks/dc-paths.js";
import { bandFigures, judgeGoal, judgeRipple, worstBetween } from "./checks/goal.js";
import { NoiseMeter } from "./checks/noise.js";
import { judgeRatings, ratingMargins, ratingVectors } from "./checks/ratings.js";
import { judgeReject } from "./checks/reject.js";
import { judgeStability } from "./checks/stability.js";
import { inScope } from "./deck/read-claims.js";
import type { Deck } from "./deck/read-deck.js";
import type { Engine } from "./engine.js";
import { lowest } from "./least.js";
import { type Meter, meterFor, type Reading } from "./measure-point.js";
import { searchSpan } from "./search-span.js";
import { Simulator } from "./simulator.js";
import type { RequirementVerdict, Verification, VerifiedPoint } from "./verification.js";
import { frequencyText } from "./wording.js";

const ACTIVE = "the gain is above 0 dB, so the network is not passive: it holds a source or a negative value";

/** Rounding may take a lossless network's gain just past 0 dB. */
const MAX_PASSIVE_DB = 0.01;

/** Frequencies that differ only by rounding have the same key. */
function keyOf(bench: Bench, { frequencyHz }: { frequencyHz: number }): string {
  return `${benchName(bench)} ${frequencyHz.toPrecision(14)}`;
}

/** Every bench all across its bands, and then at each point that the deck lists, in that order. */
async function readBands(simulator: Simulator): Promise<Record<"swept" | "listed", Reading[]>> {
  const { deck } = simulator;
  const meters = new Map(deck.benches.map((bench) => [benchName(bench), meterFor(deck, bench)]));
  const meterOf = (bench: Bench): Meter => meters.get(benchName(bench)) as Meter;
  const vectorsOf = (benches: readonly Bench[]): string[] => [
    ...new Set(benches.flatMap((bench) => [...meterOf(bench).vectors, ...ratingVectors(deck, bench)])),
  ];
  const readings = (benches: readonly Bench[], samples: readonly Sample[]): Reading[] =>
    benches.flatMap((bench) => samples.map((sample) => ({ meter: meterOf(bench), sample })));

  let swept: Reading[] = [];
  for (const band of deck.bands.filter(({ lowHz, highHz }) => highHz > lowHz)) {
    const benches = deck.benches.filter((bench) => inScope(band, bench));
    const figures = [
      ...bandFigures(deck).map(
        (figure) =>
          ({ meter, sample }: Reading) =>
            figure(meter.measure(sample, true)),
      ),
      ...ratingMargins(deck),
    ].map((figure) => (sample: Sample) => lowest(readings(benches, [sample]), figure));
    swept = swept.concat(
      readings(benches, await searchSpan(simulator, band, { vectors: vectorsOf(benches), figures })),
    );
  }
  // The sweeps have met most of the listed frequencies already.
  const known = new Map(swept.map(({ meter, sample }) => [keyOf(meter.bench, sample), sample]));
  const missing = deck.points.filter((point) => !known.has(keyOf(point, point)));
  const missingHz = [...new Set(missing.map((point) => point.frequencyHz))].sort((a, b) => a - b);
  const wanting = deck.benches.filter((bench) => missing.some((point) => inScope(point, bench)));
  for (const sample of await simulator.at(missingHz, vectorsOf(wanting))) {
    for (const point of missing)
      if (point.frequencyHz === sample.frequencyHz) known.set(keyOf(point, point), sample);
  }
  const listed = deck.points.map((point) => ({
    meter: meterOf(point),
    sample: { ...(known.get(keyOf(point, point)) as Sample), frequencyHz: point.frequencyHz },
  }));
  return { swept, listed };
}

/** Simulates a deck at the frequencies that it lists and all across its bands, and judges the result. */
export async function verifyDeck(engine: Engine, deck: Deck, signal: AbortSignal): Promise<Verification> {
  const simulator = new Simulator(engine, deck, signal);
  const readings = await readBands(simulator);
  const listed = deck.points.map(
    (claim, i): VerifiedPoint => ({
      ...readings.listed[i].meter.measure(readings.listed[i].sample, claim.between),
      ...(claim.gainDb !== undefined && { predictedGainDb: claim.gainDb }),
    }),
  );
  const between = readings.swept.map(({ meter, sample }) => meter.measure(sample, true));
  const all = [...listed, ...between];
  const everywhere = [...readings.listed, ...readings.swept];

  const active = everywhere.find(({ meter, sample }) => !isPassive(terminals(sample, meter.meters)));
  if (active) {
    const where = `a port has negative resistance at ${frequencyText(active.sample.frequencyHz)}`;
    simulator.warnings.add(`${where}, so no goal can be met there: measure it again, or narrow the band`);
  }
  if (!deck.amplifier && all.some(({ gainDb }) => gainDb > MAX_PASSIVE_DB)) simulator.warnings.add(ACTIVE);

  const requirements: RequirementVerdict[] = [];
  for (const reject of deck.rejects) requirements.push(await judgeReject(simulator, reject));
  requirements.push(
    ...(await judgeDcPaths(simulator)),
    ...judgeRatings(deck, everywhere),
    ...judgeRipple(deck, all),
    ...(await judgeStability(simulator)),
  );
  const goal = judgeGoal(deck, all);
  if (deck.noise) {
    const noise = new NoiseMeter(simulator);
    const predicts = deck.points.some(({ noiseDb }) => noiseDb !== undefined);
    for (const [i, { meter, sample }] of readings.listed.entries()) {
      if (!predicts || deck.points[i].noiseDb !== undefined)
        listed[i].noiseFigureDb = await noise.at(meter.bench, sample);
    }
    const nominal = readings.swept.filter(({ meter }) => meter === readings.swept[0].meter);
    const { db, verdicts } = await noise.judge(nominal.map(({ sample }) => sample));
    goal.worstNoiseFigureDb = db;
    requirements.push(...verdicts);
  }
  for (const { met, text } of deck.analysed) {
    requirements.push({ kind: "analysed", met, text: `${text} (by analysis, not simulated)` });
  }

  const agreement = judgeAgreement(deck, listed);
  const places = everywhere.map(
    ({ meter, sample }) => `${benchName(meter.bench)} ${sample.frequencyHz.toPrecision(10)}`,
  );
  return {
    passed: goal.met && (agreement?.agrees ?? true) && requirements.every(({ met }) => met),
    goal,
    ...(agreement && { agreement }),
    ...(requirements.length > 0 && { requirements }),
    points: [...listed, ...worstBetween(deck, listed, between)],
    checkedPoints: new Set(places).size,
    engine: engine.name,
    warnings: [...simulator.warnings],
    ...(deck.mayOscillate && { mayOscillate: true }),
  };
}
