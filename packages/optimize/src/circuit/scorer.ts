// One state against every check. Sweeps carry only the few checks that have mattered, so this has the last word.
import { circuitOf, fittedCircuit, holdsDc } from "@dualmatch/core/internal";
import type { Check } from "./checks.js";
import type { Reduced, Reducer, Scenario } from "./reduced.js";
import type { Picks, Slot } from "./slots.js";
import { MISSED, TRUE_AIM } from "./sweeper.js";

export interface Scored {
  state: Picks;
  /** The greatest loss, as a power ratio. It is above `MISSED` if a limit is. */
  cost: number;
}

interface Worst {
  value: number;
  check?: Check;
}

export class Scorer {
  /** States with more parts than this break a rule. */
  mostParts = Infinity;
  readonly #brokenByKinds = new Map<string, number>();

  constructor(
    readonly reducer: Reducer,
    readonly checks: readonly Check[][],
    /** Whether the checks hold at the tolerance corners too. */
    private readonly robust: boolean,
  ) {}

  /** How many rules it breaks, of those that no frequency changes. */
  broken(state: Picks): number {
    const { slots } = this.reducer;
    const { problem, holdings } = slots;
    let surplus = this.mostParts === Infinity ? 0 : Math.max(0, slots.partCount(state) - this.mostParts);
    if (slots.shunned.length > 0)
      surplus += slots.of(state).filter(({ id }) => slots.shunned.includes(state.picks[id])).length;
    const paths = problem.requirements?.dc;
    if (!paths) return surplus;
    const held = slots.of(state).map(({ id }) => holdings[state.picks[id]]);
    if (held.some((one) => one === undefined)) return Infinity;
    const key = `${state.shapes} ${held.map((one) => (typeof one === "string" ? one : one.kind))}`;
    let broken = this.#brokenByKinds.get(key);
    if (broken === undefined) {
      const circuit = fittedCircuit(problem, slots.fitting(state));
      const missed = circuitOf(problem).feeds.flatMap((_, feed) =>
        paths.filter((path) => !holdsDc(problem, circuit, feed, path)),
      );
      broken = missed.length;
      this.#brokenByKinds.set(key, broken);
    }
    return surplus + broken;
  }

  /** A check's value; or what it would be with the part at the open port `moved` at one limit of its tolerance. */
  #value(check: Check, { cells, columns, ports }: Reduced, state: Picks, moved = 0, sign?: number): number {
    const { reducer } = this;
    const { scenario, port: rated } = check;
    const pickAt = (port: number): number => state.picks[reducer.slots.slotAt[port]];
    const at = (row: number, column: number): number => 2 * (row * columns + column);
    let [addedRe, addedIm] = [0, 0];
    if (sign !== undefined) {
      // The wave δ·b/(1 − δ·t) that the change adds at its port.
      const i = 3 * pickAt(ports[moved]);
      const after = reducer.reflections(scenario, ports[moved], sign).gammas;
      const before = reducer.reflections(scenario, ports[moved]).gammas;
      const [re, im, t, b] = [
        after[i] - before[i],
        after[i + 1] - before[i + 1],
        at(moved, moved),
        at(moved, columns - 1),
      ];
      const [loopRe, loopIm] = [1 - re * cells[t] + im * cells[t + 1], -re * cells[t + 1] - im * cells[t]];
      const [waveRe, waveIm] = [re * cells[b] - im * cells[b + 1], re * cells[b + 1] + im * cells[b]];
      addedRe = (waveRe * loopRe + waveIm * loopIm) / (loopRe ** 2 + loopIm ** 2);
      addedIm = (waveIm * loopRe - waveRe * loopIm) / (loopRe ** 2 + loopIm ** 2);
    }
    let power = 0;
    for (let i = 0; i < check.rows.length; i++) {
      const row = rated === undefined ? ports.length + check.rows[i] : ports.indexOf(rated);
      if (row < 0) return 0;
      const [y, v] = [at(row, columns - 1), at(row, moved)];
      const re = cells[y] + cells[v] * addedRe - cells[v + 1] * addedIm;
      const im = cells[y + 1] + cells[v] * addedIm + cells[v + 1] * addedRe;
      power += check.weights[i] * (re * re + im * im);
    }
    reducer.work += 60 + 8 * check.rows.length;
    if (check.isGain) return check.scale / Math.max(power, 1e-15);
    return (
      check.scale *
      power *
      (rated === undefined ? 1 : reducer.reflections(scenario, rated).stress[pickAt(rated)])
    );
  }

  /** Moves every part to whichever limit is worse for a check, and again from there, while that makes it worse. */
  #atCorner(nominal: Check, start: Reduced, state: Picks, open: readonly Slot[], worst: Worst): void {
    let [check, reduced] = [nominal, start];
    for (let round = 0, value = this.#value(check, reduced, state); round < 3; round++) {
      const signs: number[] = [];
      let reach = 0;
      reduced.ports.forEach((port, i) => {
        const [low, high] = [-1, 1].map((sign) => this.#value(check, reduced, state, i, sign));
        signs[port] = high > low ? 1 : -1;
        reach += Math.max(0, Math.sqrt(Math.max(low, high)) - Math.sqrt(value));
      });
      // Parts can add to each other's effects, so their sum is doubled before a corner is passed over.
      if (reach < 1e-9 || (Math.sqrt(value) + 2 * reach) ** 2 < worst.value) return;
      const scenario: Scenario = { ...nominal.scenario, signs };
      check = { ...nominal, scenario, isCoarse: false };
      reduced = this.reducer.reduce(scenario, state, open);
      value = this.#value(check, reduced, state);
      if (value > worst.value) Object.assign(worst, { value, check });
    }
  }

  /** The cost, and the checks that set it: the worst gain, and the limit that is missed by most. */
  score(state: Picks): { cost: number; worst: Check[] } {
    const { reducer, robust } = this;
    const open = robust || reducer.slots.problem.requirements?.powerWatts ? reducer.slots.of(state) : [];
    const [gain, limit]: Worst[] = [{ value: 0 }, { value: 1 }];
    const all = this.checks.map((checks) => reducer.reduce(checks[0].scenario, state, open));
    const visit = (see: (check: Check, reduced: Reduced, worst: Worst) => void): void => {
      for (const [i, checks] of this.checks.entries())
        for (const check of checks) see(check, all[i], check.isGain ? gain : limit);
    };
    visit((check, reduced, worst) => {
      const value = this.#value(check, reduced, state);
      if (!(value <= worst.value)) Object.assign(worst, { value: value || Infinity, check });
    });
    if (robust) visit((check, reduced, worst) => this.#atCorner(check, reduced, state, open, worst));
    const missed = limit.check ? MISSED * (1 + TRUE_AIM.price * (limit.value - 1)) : 1;
    const cost =
      gain.value * missed * MISSED ** (2 * Math.min(1, this.broken(state))) * (1 + 1000 * this.broken(state));
    return { cost, worst: [gain.check ?? [], limit.check ?? []].flat() };
  }
}
