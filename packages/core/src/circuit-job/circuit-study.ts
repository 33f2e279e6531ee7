// A fitted circuit, as a study for the one judge.
import type { Limit, Span, Study } from "../assess/study.js";
import type { Circuit } from "../circuit/circuit.js";
import { dcPathsBetween } from "../circuit/dc-paths.js";
import { bandFrequencies, type Problem } from "../model/problem.js";
import type { DcPath } from "../model/requirements.js";
import { commonLimits, goalBounds, type MatchStudyOptions, padRules } from "../objective/match-study.js";
import { dcRules, rejectLabel } from "../objective/problem-spans.js";
import { type Fitting, fittedParts } from "./circuit-problem.js";
import { type Duty, dutiesOf, dutyOffsetDb } from "./duties.js";
import { circuitOf, fittedCircuit } from "./fitted-circuit.js";

export interface DutySpan extends Span {
  duty: Duty;
}

export interface CircuitStudy extends Study {
  /** Each feed in each of its own bands, in each state. */
  passband: DutySpan[];
}

/**
 * Whether a DC condition holds from a feed's source to the loads. An N-port's file says nothing of DC, so where there
 * is one, the feed's own ladder must meet the condition.
 */
export function holdsDc(problem: Problem, { elements, ports }: Circuit, feed: number, path: DcPath): boolean {
  const posed = circuitOf(problem);
  const seesLoads = posed.loads.length > 0 && !elements.some(({ kind }) => kind === "block");
  const ends = (seesLoads ? posed.loads : [posed.feeds[feed]]).flatMap(({ nodes }) =>
    nodes.filter((node) => node !== "0"),
  );
  return ports[feed].nodes.every((pin) => {
    const holds = (end: string): boolean => dcPathsBetween(elements, pin, end)[path];
    return pin === "0" || (path === "pass" ? ends.some(holds) : ends.every(holds));
  });
}

function spansOf(problem: Problem, fitting: Fitting): DutySpan[] {
  const { feeds, loads, radiators } = circuitOf(problem);
  const circuits = new Map<string, Circuit>();
  return dutiesOf(problem).map((duty) => {
    const { feed, band, state, board, boardIndex, rejection } = duty;
    const fallbackOhms = rejection?.terminationOhms;
    const key = `${state} ${boardIndex} ${fallbackOhms}`;
    const circuit = circuits.get(key) ?? fittedCircuit(problem, fitting, { state, board, fallbackOhms });
    circuits.set(key, circuit);
    return {
      duty,
      circuit,
      band,
      frequenciesHz: bandFrequencies(problem, band),
      from: feed,
      to: loads.map((_, i) => feeds.length + i),
      keptBy: radiators,
      watts: problem.requirements?.powerWatts,
      offsetDb: (hertz: number) => dutyOffsetDb(problem, duty, hertz),
    };
  });
}

export function circuitStudy(
  problem: Problem,
  fitting: Fitting,
  { goal, isDefaultGoal }: MatchStudyOptions = {},
): CircuitStudy {
  const posed = circuitOf(problem);
  const parts = fittedParts(posed, fitting).map(({ part }) => part);
  const all = spansOf(problem, fitting);
  const spans = all.filter(({ duty }) => !duty.rejection);
  const from = (feed: number): string => (posed.feeds.length > 1 ? ` from feed ${feed + 1}` : "");

  const isolations = (posed.isolation ?? []).map(({ feeds: [first, second], isolationDb }, index): Limit => {
    const between = spans
      .filter((span) => [first, second].includes(span.from + 1))
      .map((span) => ({ ...span, to: [first + second - span.from - 2], keptBy: [] }));
    const label = `${isolationDb} dB of isolation between feeds ${first} and ${second}`;
    return {
      measure: "rejection",
      spans: between,
      bound: isolationDb,
      name: { kind: "isolation", index, label },
    };
  });
  const rejections = posed.feeds
    .flatMap(({ reject = [] }, feed) => reject.map((rejection) => ({ rejection, feed })))
    .map(
      ({ rejection, feed }, index): Limit => ({
        measure: "rejection",
        spans: all.filter(({ duty }) => duty.rejection === rejection && duty.feed === feed),
        bound: rejection.attenuationDb,
        name: { kind: "reject", index, label: rejectLabel(rejection) + from(feed) },
      }),
    );
  const limits = commonLimits(problem, parts, spans, [...isolations, ...rejections]);
  if (goal) limits.push(...goalBounds(goal, spans, spans, !isDefaultGoal));
  const dc = dcRules(problem, (path) =>
    posed.feeds.every((_, feed) => holdsDc(problem, spans[0].circuit, feed, path)),
  );
  // Every ladder has the same pads, so each rule stands once.
  const pads = fitting.feeds
    .filter((_, feed) => posed.feeds[feed].maxParts > 0)
    .map((one) => padRules(problem, one));
  const rules = [
    ...dc,
    ...(pads[0] ?? []).map(({ name }, i) => ({ name, met: pads.every((own) => own[i].met) })),
  ];
  return { parts, limits, rules, passband: spans };
}
