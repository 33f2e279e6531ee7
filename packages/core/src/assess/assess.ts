// The one judge. Yield, corners, staleness, recommendations, tables and a deck's claims all read what it says.
import type { Circuit } from "../circuit/circuit.js";
import { Solver } from "../circuit/solver.js";
import { InputError } from "../errors.js";
import type { RequirementCheck } from "../model/requirements.js";
import { formatPartValue } from "../quantities/format.js";
import { harshCorners, harshestFirst, type Offsets } from "./corners.js";
import { MEASURES } from "./measures.js";
import { type Depth, Probe, type Reading } from "./probe.js";
import type { Low } from "./scan.js";
import type { Limit, MeasureName, Span, Study } from "./study.js";

/** How a circuit stands against one limit. */
export interface Verdict {
  limit: Limit;
  /** The worst. Undefined if it is unknown anywhere, and then a bound is not met. */
  figure: number | undefined;
  /** How far the figure is on the right side of the bound, or of zero if there is none. −∞ if it is unknown. */
  margin: number;
  met: boolean;
  /** The worst scenario. */
  span: Span;
  frequencyHz: number;
  offsets: Offsets;
}

/** Less than this is lost in rounding. */
const SMALLEST_TOLERANCE = 1e-9;
/** The corners that look worst from nearby are searched everywhere, which may show new places to watch. */
const CORNERS_RESCANNED = 2;
const MOST_ROUNDS = 3;
/** A search of the whole band that lowers a margin by more than this has found a dip that was not being watched. */
const NEWS = 1e-3;

function toleranceOf(part: Study["parts"][number]): number {
  const { tolerance = 0 } = part;
  if (tolerance >= 0 && tolerance < 1) return tolerance < SMALLEST_TOLERANCE ? 0 : tolerance;
  throw new InputError(
    `the tolerance of ${formatPartValue(part)} must be a fraction from 0 to below 1, not ${tolerance}`,
  );
}

/** Judges one study, in as many builds as are asked for. */
export class Assessor {
  /** The places of the parts that have a tolerance. */
  readonly toleranced: number[];
  /** One for each limit, with every part at its marked value. */
  readonly nominal: Verdict[];
  readonly #tolerances: number[];
  /** For each limit: a probe for each span, and the same again for the measure that it is taken less. */
  readonly #probes = new Map<Limit, Probe[][]>();
  readonly #atCorners = new Map<Limit, Verdict>();

  constructor(readonly study: Study) {
    this.#tolerances = study.parts.map(toleranceOf);
    this.toleranced = [...study.parts.keys()].filter((i) => this.#tolerances[i] > 0);
    const solvers = new Map<Circuit, Solver>();
    const bySpan = new Map<Span, Probe[]>();
    const probeOf = (span: Span, measure: MeasureName, over: Limit["over"]): Probe => {
      const [solver, known] = [solvers.get(span.circuit) ?? new Solver(span.circuit), bySpan.get(span) ?? []];
      solvers.set(span.circuit, solver);
      bySpan.set(span, known);
      const same = known.find((probe) => probe.measure === measure && probe.over === over);
      return (
        same ??
        known[known.push(new Probe(span, measure, over, solver, Math.max(0, ...this.#tolerances))) - 1]
      );
    };
    for (const limit of study.limits) {
      const measures = [limit.measure, MEASURES[limit.measure].less ?? []].flat();
      this.#probes.set(
        limit,
        measures.map((measure) => limit.spans.map((span) => probeOf(span, measure, limit.over))),
      );
    }
    const reading = this.#reading(
      study.parts.map(() => 0),
      "everywhere",
    );
    for (const all of bySpan.values()) {
      const probes = all.filter(({ over }) => over !== "scored");
      if (probes.length > 0) Probe.searchTogether(probes, reading);
    }
    this.nominal = study.limits.map((limit) => this.#judge(reading, limit));
  }

  #reading(offsets: Offsets, depth: Depth): Reading {
    if (!offsets.some(Boolean)) return { offsets, depth, build: undefined };
    const build = offsets.map((offset, i) =>
      offset ? this.study.parts[i].value * (1 + offset * this.#tolerances[i]) : Number.NaN,
    );
    return { offsets, depth, build };
  }

  #lowest(reading: Reading, probes: readonly Probe[], only?: Span): Low & { span: Span } {
    let worst = probes[0];
    let lowest: Low | undefined;
    for (const probe of probes) {
      const low = only && probe.span !== only ? undefined : probe.read(reading);
      if (!low || (lowest && lowest.value <= low.value)) continue;
      worst = probe;
      lowest = low;
    }
    if (lowest && reading.depth !== "spots") worst.mark(lowest);
    return {
      span: worst.span,
      value: lowest?.value ?? -Infinity,
      frequencyHz: lowest?.frequencyHz ?? worst.span.band.lowHz,
    };
  }

  #judge(reading: Reading, limit: Limit, only?: Span): Verdict {
    const { sense, less, strict } = MEASURES[limit.measure];
    const [own, others] = this.#probes.get(limit) as Probe[][];
    const { span, value, frequencyHz } = this.#lowest(reading, own, less ? undefined : only);
    const figure = sense * value - (less ? MEASURES[less].sense * this.#lowest(reading, others).value : 0);
    const isKnown = Number.isFinite(figure);
    const margin = isKnown ? sense * (figure - (limit.bound ?? 0)) : -Infinity;
    const met = limit.bound === undefined || (strict ? margin > 0 : margin >= 0);
    return {
      limit,
      figure: isKnown ? figure : undefined,
      margin,
      met,
      span,
      frequencyHz,
      offsets: reading.offsets,
    };
  }

  /** Some limits in one build. A verdict from the spots alone is checked nearby if a dip between them could overturn it. */
  build(offsets: Offsets, depth: Depth, limits: readonly Limit[]): Verdict[] {
    const reading = this.#reading(offsets, depth);
    return limits.map((limit) => {
      const verdict = this.#judge(reading, limit);
      if (depth !== "spots" || !verdict.met || this.#atCorners.get(limit)?.met) return verdict;
      const isInDoubt = this.#probes
        .get(limit)
        ?.some((probes) => probes.some(({ hidden }) => verdict.margin < 2 * hidden));
      return isInDoubt ? this.#judge(this.#reading(offsets, "nearby"), limit) : verdict;
    });
  }

  #harshCorners(limit: Limit): Verdict[] {
    const [probes] = this.#probes.get(limit) as Probe[][];
    return harshCorners({
      toleranced: this.toleranced,
      nominal: this.nominal[0].offsets,
      spans: limit.spans,
      judge: (offsets, span) => this.#judge(this.#reading(offsets, "nearby"), limit, span),
      profile: (offsets, span) =>
        probes[limit.spans.indexOf(span)].profile(this.#reading(offsets, "nearby").build),
    });
  }

  /** The limit at its worst tolerance corner. The nominal build counts too: in a notch, every corner is better. */
  atCorners(limit: Limit): Verdict {
    const isTwin = (other: Limit): boolean =>
      other.measure === limit.measure && other.spans === limit.spans && other.over === limit.over;
    // A limit that differs from another only in its bound has the same worst corner.
    const twin =
      this.#atCorners.get(limit) ?? [...this.#atCorners.values()].find((verdict) => isTwin(verdict.limit));
    if (twin?.limit === limit) return twin;
    let worst = this.nominal[this.study.limits.indexOf(limit)];
    if (twin) [worst] = harshestFirst([worst, ...this.build(twin.offsets, "nearby", [limit])]);
    for (
      let round = 0;
      round < MOST_ROUNDS && !twin && this.toleranced.length > 0 && worst.margin > -Infinity;
      round++
    ) {
      const harshest = this.#harshCorners(limit).slice(0, CORNERS_RESCANNED);
      const [before] = harshestFirst([worst, ...harshest]);
      [worst] = harshestFirst([
        before,
        ...harshest.flatMap(({ offsets }) => this.build(offsets, "everywhere", [limit])),
      ]);
      if (!(worst.margin < before.margin - NEWS)) break;
    }
    this.#atCorners.set(limit, worst);
    return worst;
  }
}

export interface Assessment {
  /** One for each of the study's limits. */
  verdicts: Verdict[];
  /** The named limits, then the rules. */
  checks: RequirementCheck[];
  /** Every bound and every rule. */
  met: boolean;
}

/** Verdicts as a design records them. */
export function checksOf({ rules }: Study, verdicts: readonly Verdict[]): RequirementCheck[] {
  const checks = new Map<object, RequirementCheck>();
  for (const { limit, figure, frequencyHz, met } of verdicts) {
    const earlier = limit.name && checks.get(limit.name);
    if (earlier) earlier.met &&= met;
    else if (limit.name)
      checks.set(limit.name, {
        ...limit.name,
        met,
        ...(figure !== undefined && { actual: figure }),
        frequencyHz,
      });
  }
  return [...checks.values(), ...rules.map(({ name, met }) => ({ ...name, met }))];
}

/** Every limit's figure, margin and worst scenario. With `corners`, the limits that have a bound are at their worst. */
export function assess(study: Study | Assessor, { corners = false } = {}): Assessment {
  const assessor = study instanceof Assessor ? study : new Assessor(study);
  const verdicts = assessor.nominal.map((verdict) =>
    corners && verdict.limit.bound !== undefined ? assessor.atCorners(verdict.limit) : verdict,
  );
  const met = [...verdicts, ...assessor.study.rules].every((one) => one.met);
  return { verdicts, checks: checksOf(assessor.study, verdicts), met };
}
