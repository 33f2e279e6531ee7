import type { Part } from "@dualmatch/core";
import type { Space } from "../space/space.js";

/** One kind's parts as a smooth family: ascending in value, the least lossy wherever several are alike. */
export interface Spine {
  /** Catalogue indices. */
  parts: number[];
  logValues: number[];
}

/** Values within about 3% are alike. */
const ALIKE = 0.03;

/** Mean R/|Z| over the scored frequencies. */
function dissipation({ immittances, columns, frequenciesHz }: Space, part: number): number {
  let sum = 0;
  for (let at = 2 * part * columns, i = 0; i < frequenciesHz.length; i++, at += 2) {
    sum += immittances[at] / Math.sqrt(immittances[at] ** 2 + immittances[at + 1] ** 2 + Number.MIN_VALUE);
  }
  return sum / frequenciesHz.length;
}

function spineOf(space: Space, parts: readonly Part[], from: number, to: number): Spine {
  const chosen: number[] = [];
  let groupStart = -Infinity;
  let least = Infinity;
  for (let part = from; part < to; part++) {
    const logValue = Math.log(parts[part].value);
    const loss = dissipation(space, part);
    if (logValue > groupStart + ALIKE) {
      groupStart = logValue;
      chosen.push(part);
    } else if (loss < least) chosen[chosen.length - 1] = part;
    else continue;
    least = loss;
  }
  return { parts: chosen, logValues: chosen.map((part) => Math.log(parts[part].value)) };
}

/** The inductors' spine, then the capacitors'. Either may be empty. */
export function createSpines(space: Space, parts: readonly Part[]): [Spine, Spine] {
  return [spineOf(space, parts, 0, space.inductors), spineOf(space, parts, space.inductors, parts.length)];
}

/** The position of the last value at or below `logValue`, short of the very last; 0 if there is none. */
export function segmentAt({ logValues }: Spine, logValue: number): number {
  let low = 0;
  for (let high = logValues.length - 2; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if (logValues[middle] <= logValue) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The catalogue index of the nearest value. */
export function nearestPart(spine: Spine, logValue: number): number {
  const { parts, logValues } = spine;
  const i = segmentAt(spine, logValue);
  return i + 1 < parts.length && 2 * logValue > logValues[i] + logValues[i + 1] ? parts[i + 1] : parts[i];
}
