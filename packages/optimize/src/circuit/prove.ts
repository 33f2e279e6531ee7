// The proof: every combination is tried, or lies among some that a bound rules out together.
import { spread } from "../proof/prove.js";
import type { Desk } from "./desk.js";
import type { Picks, Slot, Slots } from "./slots.js";
import { type Lane, MISSED, TRUE_AIM } from "./sweeper.js";

/** One share of a proof: one shape for each feed, and every `stride`th option of the first slot from `first`. */
interface Share {
  shapes: number[];
  first: number;
  stride: number;
}

export interface ProofTask extends Share {
  kind: "prove";
  /** The cost to beat. */
  bar: number;
  /** It gives up after this much. */
  work: number;
}

/** Sites come first, and tied ones before the rest, since only a single port is swept at once. */
function inOrder(slots: Slots, state: Picks): Slot[] {
  const all = slots.of(state);
  const ladders = all.slice(0, all.length - slots.atSites.length);
  return [...slots.atSites.toSorted((a, b) => b.ports.length - a.ports.length), ...ladders];
}

/** How many times the innermost slot would be swept, if no bound ruled anything out. */
function sweepCount(slots: Slots, shapes: number[]): number {
  const all = inOrder(slots, slots.blank(shapes));
  const outer = all.at(-1)?.ports.length === 1 ? all.slice(0, -1) : all;
  return outer.reduce((count, { options }) => count * options.length, 1);
}

/** About what one sweep costs, and by what factor the bounds may cut that. */
const WORK_PER_SWEEP = 100;
const MOST_SAVED = 3;
const SWEEPS_PER_SHARE = 200_000;

/** The shares of a proof, in an order in which the first few are a fair sample. Undefined if it is out of reach. */
export function planProof(slots: Slots, allowedWork: number): { share: Share; sweeps: number }[] | undefined {
  let combinations: number[][] = [[]];
  const most = (allowedWork / WORK_PER_SWEEP) * MOST_SAVED;
  for (const own of slots.shapes) {
    if (combinations.length * own.length > most / 1000) return undefined;
    combinations = combinations.flatMap((shapes) => own.map((_, shape) => [...shapes, shape]));
  }
  const counts = combinations.map((shapes) => sweepCount(slots, shapes));
  if (counts.reduce((sum, count) => sum + count, 0) > most) return undefined;
  const shares = combinations.flatMap((shapes, i) => {
    const options = inOrder(slots, slots.blank(shapes))[0]?.options.length ?? 1;
    const stride = Math.min(options, Math.ceil(counts[i] / SWEEPS_PER_SHARE));
    return Array.from({ length: stride }, (_, first) => ({
      share: { shapes, first, stride },
      sweeps: counts[i] / stride,
    }));
  });
  return spread(shares);
}

/** Multiples of the power that the parts take, which `isHopeless` tries in turn. */
const MULTIPLIERS = [1.05, 2];
const MOST_BOUNDED_PORTS = 8;
const form = new Float64Array(2 * (MOST_BOUNDED_PORTS + 1) ** 2);

/**
 * Whatever passive parts the remaining ports hold, they take power: |b|² − |a|² ≥ 0, summed over those ports. So the
 * gain G is at most G + λ·(|b|² − |a|²) for any λ ≥ 0. With the drive as one more wave d, that less the gain needed,
 * g·|d|², is a Hermitian form in a and d. If it is negative for all of them, no parts give the gain. Elimination
 * tells: all its pivots are then negative.
 */
function isHopeless({ sweeper, reducer }: Desk, lane: Lane, depth: number, bar: number): boolean {
  const { weights, rows, isGain, scale } = lane.check;
  const { feed } = lane.check.scenario.duty;
  const ports = sweeper.ports.length;
  const size = ports - depth + 1;
  // While any of a feed's own ladder is open, the bound would give it an ideal match.
  const isOpen = reducer.slots.shapes[feed][sweeper.state.shapes[feed]].slots
    .at(-1)
    ?.ports.some((port) => sweeper.ports.includes(port, depth));
  if (!isGain || isOpen || size > MOST_BOUNDED_PORTS + 1) return false;
  sweeper.ready(lane, depth);
  const { cells } = lane;
  const width = 2 * ports + 2;
  const corner = depth * width * (ports + rows.length + 1) + 2 * depth;
  return MULTIPLIERS.some((multiplier) => {
    reducer.work += 30 + 2 * size * size * (2 * size + rows.length);
    for (let i = 0; i < size; i++) {
      for (let j = i; j < size; j++) {
        let re = i !== j ? 0 : i < size - 1 ? -multiplier : -scale / bar;
        let im = 0;
        for (let row = 0, at = corner; row < size - 1 + rows.length; row++, at += width) {
          const weight = row < size - 1 ? multiplier : weights[row - size + 1];
          re +=
            weight * (cells[at + 2 * i] * cells[at + 2 * j] + cells[at + 2 * i + 1] * cells[at + 2 * j + 1]);
          im +=
            weight * (cells[at + 2 * i] * cells[at + 2 * j + 1] - cells[at + 2 * i + 1] * cells[at + 2 * j]);
        }
        // Take out the rows above, which are already eliminated.
        for (let k = 0; k < i; k++) {
          const [left, right, pivot] = [2 * (k * size + i), 2 * (k * size + j), form[2 * k * (size + 1)]];
          re -= (form[left] * form[right] + form[left + 1] * form[right + 1]) / pivot;
          im -= (form[left] * form[right + 1] - form[left + 1] * form[right]) / pivot;
        }
        if (i === j && !(re < -1e-9)) return false;
        form[2 * (i * size + j)] = re;
        form[2 * (i * size + j) + 1] = im;
      }
    }
    return true;
  });
}

/** With no board between them, two parts that are both in series, or both in shunt, do the same in either order. */
function commute({ problem, shapes }: Slots, state: Picks, [first, second]: Slot[]): boolean {
  const { network, slots } = shapes[0][state.shapes[0]];
  const [one, other] = network.ladder.map(({ placement, parts }) => parts.length === 1 && placement);
  return (
    !problem.board && first === slots[0] && Boolean(one) && one === other && first.options === second.options
  );
}

export function* proveShare(
  desk: Desk,
  { shapes, first, stride, bar: given, work }: ProofTask,
): Generator<undefined, boolean> {
  const { slots, sweeper, scorer, reducer } = desk;
  const state = slots.blank(shapes);
  const order = inOrder(slots, state);
  let bar = given;
  const onFound = (found: Picks, expected: number): number => {
    if (scorer.broken(found) === 0) bar = Math.min(bar, desk.score(found, expected).cost);
    return bar;
  };
  const lists = order.map(({ options }) => options);
  const own = lists[0]?.filter((_, i) => i % stride === first) ?? [];
  const isOrdered = commute(slots, state, order);
  sweeper.load(state, order);
  for (const options of order.length > 1 ? own.map((option) => [option]) : [own]) {
    if (isOrdered) lists[1] = lists[0].slice(lists[0].indexOf(options[0]));
    const bound = (lane: Lane, depth: number, cost: number): boolean =>
      cost < MISSED && isHopeless(desk, lane, depth, cost);
    sweeper.sweep({
      slots: order,
      lists: [options, ...lists.slice(1)].slice(0, order.length),
      aim: TRUE_AIM,
      bar,
      onFound,
      isHopeless: bound,
    });
    yield;
    if (reducer.work > work) return false;
  }
  return true;
}
