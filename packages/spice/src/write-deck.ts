import {
  checkDevice,
  checkProblem,
  type Design,
  deviceWarning,
  formatDb,
  goalFor,
  type PickOptions,
  pickNetwork,
  statedGoal,
} from "@dualmatch/core";
import { Assessor, assess, cautionLines, type Limit } from "@dualmatch/core/internal";
import { assembleDeck } from "./deck/assemble-deck.js";
import type { ClaimedPoint, Claims } from "./deck/claim-lines.js";
import { PartModels } from "./deck/part-models.js";
import { plotSweep } from "./deck/plot-sweep.js";
import { predictedPoints } from "./deck/predicted-points.js";
import { hasPassiveBlock, stateSubcircuits } from "./deck/state-subcircuits.js";
import { comment } from "./netlist/comment.js";
import { stateSuffix } from "./setups.js";
import { boardRemarks, subjectOf } from "./subject.js";

export interface DeckOptions extends PickOptions {
  /** The deck's first line. Default `dualmatch network N`, with `amplifier` or `solution` for those. */
  title?: string;
  /**
   * Have the verifier check the network's recorded `worstGainDb` too, which shows up a value edited by hand.
   * Turn it off when the problem has been changed on purpose. Default true.
   */
  checkRecorded?: boolean;
}

/** The measures that a point's prediction has. */
const IN_BAND = ["gain", "return-loss", "output-return-loss", "noise-figure"];

/** What ngspice is not asked, with core's own verdict: a rule, a measure that it lacks, or a tolerance corner. */
function analysed(
  { problem, search }: Design,
  assessor: Assessor,
  simulated: Pick<Claims, "noise" | "dc">,
): Claims["analysed"] {
  const paths = simulated.dc ? (problem.requirements?.dc?.length ?? 0) : 0;
  const rules = assessor.study.rules.filter(
    ({ name: { kind, index = paths } }) => kind !== "dc" || index >= paths,
  );
  const measures = assessor.nominal.flatMap(({ limit: { measure, name }, figure = Number.NaN, met }) => {
    if (measure === "loop-gain")
      return { label: `loop gain at the transistor below 1: greatest ${figure.toFixed(3)}`, met };
    return measure === "noise-figure" && name && !simulated.noise
      ? { label: `${name.label}: worst ${formatDb(figure)}`, met }
      : [];
  });
  const corners = search?.ranking === "robust" ? assess(assessor, { corners: true }).checks : [];
  return [
    ...measures,
    ...corners.flatMap(({ kind, label, met }) =>
      kind === "dc" || kind === "pad" ? [] : { label: `${label} at every tolerance corner`, met },
    ),
    ...rules.map(({ name, met }) => ({ label: name.label, met })),
  ];
}

/** A design records its worst gain at the scored points, or else anywhere in the bands. */
function withRecordedPoint(points: ClaimedPoint[], recordedDb: number): ClaimedPoint[] {
  const gainOf = ({ figures }: ClaimedPoint): number => figures?.gain ?? Infinity;
  const scoredDb = points.reduce(
    (low, point) => (point.between ? low : Math.min(low, gainOf(point))),
    Infinity,
  );
  return points.map((point) =>
    Math.abs(gainOf(point) - recordedDb) < scoredDb - recordedDb ? { ...point, between: false } : point,
  );
}

/** A self-contained ngspice deck: sources, the circuit on its board, loads, a sweep, the limits and the prediction. */
export function writeDeck(design: Design, options: DeckOptions = {}): string {
  const { problem } = design;
  const { pick = 1, checkRecorded = true } = options;
  const subject = subjectOf(design, pick);
  if (!problem.circuit) checkProblem(problem);
  const { recorded } = subject;
  const setups = subject.setups(problem);
  const study = subject.study();
  const limits: Limit[] = [...study.limits, { measure: "gain", spans: study.limits[0].spans, over: "known" }];
  const assessor = new Assessor({ ...study, limits });
  const boundOn = (measure: string): number | undefined =>
    limits.find((limit) => limit.measure === measure && limit.bound !== undefined)?.bound;

  const isModelled = !hasPassiveBlock(setups[0]);
  const stability = limits.find(({ measure }) => measure === "mu")?.spans[0].band;
  const hasNoise = assessor.nominal.some(
    ({ limit, figure }) => limit.measure === "noise-figure" && figure !== undefined,
  );
  const noise = hasNoise && isModelled ? { maxDb: boundOn("noise-figure") } : undefined;
  const worstHz = new Map(
    assessor.nominal.flatMap(({ limit, frequencyHz }) =>
      IN_BAND.includes(limit.measure) ? [[limit.measure, frequencyHz]] : [],
    ),
  );
  const points = withRecordedPoint(
    predictedPoints(problem, setups, { stability, noise, worstHz }),
    recorded.worstGainDb,
  );
  const sweep = plotSweep(problem, setups, stability);

  const parts = new PartModels({
    coverage: sweep.coverage,
    shared: new Set(setups.map(stateSuffix)).size > 1,
    probed: boundOn("stress") !== undefined,
    noisy: noise !== undefined,
  });
  const tested = stateSubcircuits(setups, { ...subject, writePart: parts.write });
  const dc = !problem.circuit && isModelled;
  const remarks = [...subject.remarks, ...boardRemarks(problem), ...cautionLines(design, { pick })];
  const stated =
    boundOn("gain") === undefined
      ? statedGoal(problem)
      : { ...statedGoal(problem), minGainDb: boundOn("gain") };
  const scoreDb = limits.some(({ measure }) => measure === "score") ? recorded.scoreDb : undefined;
  return assembleDeck({
    title: options.title ?? `dualmatch ${subject.noun} ${pick}`,
    problem,
    setups,
    sweep,
    tested: {
      ...tested,
      lines: [...remarks.map((remark) => comment(remark, 400)), ...parts.definitions, ...tested.lines],
    },
    appendix: parts.tables,
    claims: {
      goal: stated ?? goalFor(problem, recorded),
      stated: stated !== undefined,
      recorded: checkRecorded ? { worstGainDb: recorded.worstGainDb, scoreDb } : undefined,
      rated: parts.rated,
      stability,
      maxRippleDb: boundOn("ripple"),
      noise,
      dc,
      analysed: analysed(design, assessor, { noise, dc }),
      oscillation: problem.device && deviceWarning(checkDevice(problem, pickNetwork(design, { pick }))),
      points,
    },
  });
}
