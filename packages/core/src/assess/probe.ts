import type { Circuit } from "../circuit/circuit.js";
import type { Build, Solver } from "../circuit/solver.js";
import { type Band, inBand, sortedDistinct } from "../model/band.js";
import type { Offsets } from "./corners.js";
import { MEASURES } from "./measures.js";
import { type Curve, type Low, lowestOn, scan } from "./scan.js";
import type { Limit, MeasureName, Span } from "./study.js";

/**
 * How hard to look. `everywhere` searches the whole band. `nearby` searches round the dips that were found so, as far
 * as a tolerance can move them. `spots` looks only where some build has been at its worst.
 */
export type Depth = "everywhere" | "nearby" | "spots";

/** One look at one build of a study. */
export interface Reading {
  offsets: Offsets;
  depth: Depth;
  /** Undefined if every part is at its marked value. */
  build: Build | undefined;
}

/** The steps of the grid that a search of the whole band starts from: 600 to three decades. */
const STEP = 1.0116;
const DIPS_WATCHED = 4;

/** Every frequency at which the circuit's data has a row, and so may have a corner. */
function dataRows({ elements, ports }: Circuit): number[][] {
  const tables = [
    ...ports.map(({ termination }) => termination),
    ...elements.map((one) =>
      one.kind === "block" ? one.data : one.kind === "part" ? one.part.model : undefined,
    ),
  ];
  return tables.flatMap((table) => (table && "frequenciesHz" in table ? [table.frequenciesHz] : []));
}

function evenRatios({ lowHz, highHz }: Band): number[] {
  const steps = Math.max(1, Math.ceil(Math.log(highHz / lowHz) / Math.log(STEP)));
  return [...Array.from({ length: steps }, (_, i) => lowHz * (highHz / lowHz) ** (i / steps)), highHz];
}

/**
 * Finds one measure's worst in one span, for any build, and remembers where to look. It gives the measure times its
 * sense, so that the worst is always the lowest.
 */
export class Probe {
  /** The most that a search between the points has ever added to a dip's depth. */
  hidden = 0;
  readonly #curve: Curve;
  /** The scored points, and a window round each dip. */
  #nearbyHz: readonly number[];
  readonly #spotsHz: number[] = [];
  /** Several limits may share a probe, which reads each build once. */
  #lastReading: Reading | undefined;
  #lastLow: Low | undefined;

  /** `drift` is the greatest tolerance of any part: no resonance moves further than that. */
  constructor(
    readonly span: Span,
    readonly measure: MeasureName,
    readonly over: Limit["over"],
    private readonly solver: Solver,
    private readonly drift: number,
  ) {
    const { sense, read } = MEASURES[measure];
    this.#curve = {
      read: () => sense * read(solver, span),
      unknown: over === "known" ? Infinity : -Infinity,
    };
    this.#nearbyHz = span.frequenciesHz;
  }

  /** Searches the whole band for several probes of one span, which then share each solution. */
  static searchTogether(probes: readonly Probe[], reading: Reading): void {
    const { build } = reading;
    const [{ solver, span }] = probes;
    const { band, circuit, frequenciesHz } = span;
    const rowsHz = dataRows(circuit).flatMap((rows) => rows.filter((hertz) => inBand(band, hertz)));
    const gridHz = sortedDistinct([...frequenciesHz, ...evenRatios(band), ...rowsHz]);
    const curves = probes.map((probe) => probe.#curve);
    scan(solver, build, curves, { gridHz, reach: Infinity }).forEach((dips, i) => {
      probes[i].#watch(dips.slice(0, build ? 1 : DIPS_WATCHED));
      probes[i].#keep(reading, dips[0]);
    });
  }

  #watch(dips: readonly Low[]): void {
    const { lowHz, highHz } = this.span.band;
    const windows = dips.flatMap(({ frequencyHz }) =>
      [1 / (1 + this.drift), 1, 1 + this.drift].map((ratio) =>
        Math.max(lowHz, Math.min(highHz, ratio * frequencyHz)),
      ),
    );
    this.#nearbyHz = sortedDistinct([...this.#nearbyHz, ...windows]);
  }

  /** Some build was at its worst here. */
  mark({ frequencyHz, hidden = 0 }: Low): void {
    this.hidden = Math.max(this.hidden, hidden);
    const near = hidden > 0 ? this.drift / 4 : 0;
    if (!this.#spotsHz.some((hertz) => Math.abs(hertz / frequencyHz - 1) <= near))
      this.#spotsHz.push(frequencyHz);
  }

  /** The figure at each frequency that is being watched. */
  profile(build: Build | undefined): number[] {
    return this.#nearbyHz.map(
      (hertz) => lowestOn(this.solver, build, this.#curve, [hertz])?.value ?? Infinity,
    );
  }

  #keep(reading: Reading, low: Low | undefined): void {
    this.#lastReading = reading;
    this.#lastLow = low;
  }

  /** Undefined where there is nowhere to look. */
  read(reading: Reading): Low | undefined {
    if (reading === this.#lastReading) return this.#lastLow;
    const { solver, span, drift } = this;
    const { build, depth } = reading;
    if (depth === "spots" || this.over === "scored") {
      const gridHz = depth === "spots" ? this.#spotsHz : span.frequenciesHz;
      this.#keep(reading, lowestOn(solver, build, this.#curve, gridHz));
    } else if (depth === "nearby") {
      const [dips] = scan(solver, build, [this.#curve], { gridHz: this.#nearbyHz, reach: 1 + 1.001 * drift });
      this.#keep(reading, dips[0]);
    } else Probe.searchTogether([this], reading);
    return this.#lastLow;
  }
}
