// An amplifier's problem as flat numbers: everything that does not depend on which parts are chosen.
import {
  amplifierFrequencies,
  amplifierResponse,
  boardStates,
  Complex,
  type Part,
  type Phasor,
  type Problem,
  passbandSamples,
  rejectSamples,
  type Sample,
  terminationAt,
  transistorAt,
} from "@dualmatch/core";
import {
  amplifierOf,
  boardSides,
  emitterPart,
  hasGainMargin,
  impedanceByValue,
  toChain,
  withMoreGain,
} from "@dualmatch/core/internal";
import type { BoardTables } from "../space/space.js";
import { tabulateBoard } from "../space/tabulate-board.js";

/** What conditions at one frequency share. Both are filled in as the search asks for them. */
export interface Column {
  frequencyHz: number;
  /** Re and Im of each part at its nominal value, its lowest and its highest. NaN until it is known. */
  impedances: Float64Array;
  /** By `deviceIndex`. */
  devices: (Device | undefined)[];
}

/** The transistor with its emitter's inductance, as one two-port. */
export interface Device {
  /** A, B, C and D, each as Re and Im. */
  chain: Float64Array;
  /** |S12/S21|. */
  reverseRatio: number;
  /** Fmin − 1, Rn, Gopt and Bopt; zeros where there is no noise data. */
  noise: Float64Array;
}

/** One frequency in one state of the board. */
export interface Condition {
  /** Stability is judged in every condition, and the rest only in its own kind. `margin` has the transistor's extra gain. */
  kind: "passband" | "reject" | "stability" | "margin";
  column: Column;
  rejectIndex: number;
  source: Phasor;
  load: Phasor;
  /** The board's tables hold `samples` samples, of which this condition is number `sample`. */
  board: BoardTables | undefined;
  /** In its place, on a laid-out board: the input's and the output's. */
  sides: BoardTables[] | undefined;
  sample: number;
  samples: number;
}

type Place = Pick<Sample, "frequencyHz" | "stateIndex" | "bandIndex" | "source" | "load">;

/** The emitter's values each have three levels, as parts have, and each level is with or without the extra gain. */
export function deviceIndex(emitter: number, level: number, hasMoreGain: boolean): number {
  return 2 * (3 * emitter + level) + (hasMoreGain ? 1 : 0);
}

/** A part's value at each level, as a share of its tolerance. */
export const LEVELS = [0, -1, 1];

/** What core gives an amplifier's S-parameters and Γopt against. */
const OHMS = 50;

export class Tables {
  /** Ascending in frequency within each kind and state, except for those that `watch` adds. */
  readonly conditions: Condition[] = [];
  /** Those that `watch` added. */
  readonly watched: Condition[] = [];
  readonly hasNoise: boolean;
  private readonly columns = new Map<number, Column>();
  private readonly responses: ReturnType<typeof amplifierResponse>[] = [];

  /** Stability is tabulated wherever the transistor and all of `parts` have data. `emitters` are in henries. */
  constructor(
    readonly problem: Problem,
    readonly parts: readonly Part[],
    readonly emitters: readonly (number | undefined)[],
  ) {
    const passband = passbandSamples(problem, { fine: true });
    this.hasNoise = passband.every(
      ({ frequencyHz }) => transistorAt(amplifierOf(problem).transistor, frequencyHz).noise,
    );
    this.add(["passband"], passband);
    this.add(["reject"], rejectSamples(problem, { fine: true }));
    this.addStability(
      amplifierFrequencies(problem, [{ placement: "series", connection: "series", parts: [...parts] }]),
    );
  }

  /** The problem with one of the emitter's values. */
  problemWith(emitter: number, factor = 1): Problem {
    const [posed, henries] = [amplifierOf(this.problem), this.emitters[emitter]];
    return henries === undefined
      ? this.problem
      : { ...this.problem, amplifier: { ...posed, emitterHenries: factor * henries } };
  }

  /** Adds a frequency at which core's assessment has found a limit to be missed. */
  watch(frequencyHz: number): void {
    const problem = { ...this.problem, extraFrequenciesHz: [frequencyHz] };
    const count = this.conditions.length;
    const isThere = (sample: Sample): boolean => sample.frequencyHz === frequencyHz;
    this.add(["passband"], passbandSamples(problem, { fine: true }).filter(isThere));
    this.add(["reject"], rejectSamples(problem, { fine: true }).filter(isThere));
    this.addStability([frequencyHz]);
    this.watched.push(...this.conditions.slice(count));
  }

  private addStability(frequenciesHz: readonly number[]): void {
    const { problem } = this;
    const places = boardStates(problem).flatMap((_, stateIndex) =>
      frequenciesHz.map((frequencyHz): Place => {
        const [source, load] = [problem.source, problem.loads[0]].map((port) =>
          terminationAt(port, frequencyHz),
        );
        return { frequencyHz, stateIndex, bandIndex: 0, source, load };
      }),
    );
    this.add(hasGainMargin(this.problemWith(0)) ? ["stability", "margin"] : ["stability"], places);
  }

  private add(kinds: Condition["kind"][], places: readonly Place[]): void {
    const states = boardStates(this.problem).flatMap(({ board }) => board ?? []);
    const sideOf = (half: number): BoardTables =>
      tabulateBoard(
        states.map((state) => boardSides(state)[half]),
        places,
      );
    const sides = states[0]?.sites && [sideOf(0), sideOf(1)];
    const board = states.length > 0 && !sides ? tabulateBoard(states, places) : undefined;
    for (const kind of kinds) {
      places.forEach(({ frequencyHz, bandIndex: rejectIndex, source, load }, sample) => {
        const column = this.columns.get(frequencyHz) ?? {
          frequencyHz,
          impedances: new Float64Array(2 * LEVELS.length * this.parts.length).fill(Number.NaN),
          devices: [],
        };
        this.columns.set(frequencyHz, column);
        this.conditions.push({
          kind,
          column,
          rejectIndex,
          source,
          load,
          board,
          sides,
          sample,
          samples: places.length,
        });
      });
    }
  }

  /** Works out a part's impedances in a column. */
  tabulate({ impedances, frequencyHz }: Column, index: number): void {
    const part = this.parts[index];
    const impedance = impedanceByValue(part, frequencyHz);
    LEVELS.forEach((share, level) => {
      const { re, im } = impedance(part.value * (1 + share * (part.tolerance ?? 0)));
      impedances[2 * (3 * index + level)] = re;
      impedances[2 * (3 * index + level) + 1] = im;
    });
  }

  /** Works out a column's device, by core's solver. */
  device(column: Column, emitter: number, level: number, hasMoreGain: boolean): Device {
    const index = deviceIndex(emitter, level, hasMoreGain);
    if (!this.responses[index]) {
      const tolerance = emitterPart(this.problemWith(emitter))[0]?.tolerance ?? 0;
      const problem = { ...this.problemWith(emitter, 1 + LEVELS[level] * tolerance), board: undefined };
      this.responses[index] = amplifierResponse(hasMoreGain ? withMoreGain(problem) : problem, {
        input: [],
        output: [],
      });
    }
    const { s, noise } = this.responses[index](column.frequencyHz);
    const { a, b, c, d } = toChain(s, OHMS);
    const optimum = new Complex(...(noise?.optimumReflection ?? [0, 0]));
    const siemens = Complex.ONE.sub(optimum).div(optimum.add(1)).div(OHMS);
    const excess = 10 ** ((noise?.minNoiseFigureDb ?? 0) / 10) - 1;
    column.devices[index] = {
      chain: Float64Array.of(a.re, a.im, b.re, b.im, c.re, c.im, d.re, d.im),
      reverseRatio: s.s12.abs() / s.s21.abs(),
      noise: Float64Array.of(excess, noise?.noiseResistanceOhms ?? 0, siemens.re, siemens.im),
    };
    return column.devices[index];
  }
}
