import type { Ladder } from "@dualmatch/core";
import { type BranchCode, branchCode, SERIES, SHUNT } from "../space/branch-code.js";
import { nearestPart, type Spine } from "./spine.js";

export const INDUCTOR = 0;
export const CAPACITOR = 1;

export interface SketchPart {
  /** `INDUCTOR` or `CAPACITOR`. */
  kind: number;
  logValue: number;
}

export interface SketchBranch {
  side: number;
  /** One part, or an inductor then a capacitor. */
  parts: readonly SketchPart[];
}

/** A ladder whose values may lie between the catalogue's. */
export type Sketch = readonly SketchBranch[];

export function sketchSize(sketch: Sketch): number {
  return sketch.reduce((count, { parts }) => count + parts.length, 0);
}

/** The same for sketches that differ only in their values, or in the order of branches that commute. */
export function topologyOf(sketch: Sketch): string {
  const runs: number[][] = [];
  sketch.forEach(({ side, parts }, i) => {
    if (side !== sketch[i - 1]?.side) runs.push([]);
    runs[runs.length - 1].push(side + (parts.length === 2 ? 4 : 2 * parts[0].kind));
  });
  return runs.map((run) => run.sort().join("")).join("");
}

/** A series LC in series, or a parallel LC in shunt, becomes the two branches that it is. */
export function sketchLadder(ladder: Ladder): Sketch {
  return ladder.flatMap(({ placement, connection, parts }): SketchBranch[] => {
    const side = placement === "shunt" ? SHUNT : SERIES;
    const members = parts
      .map(({ kind, value }) => ({ kind: kind === "L" ? INDUCTOR : CAPACITOR, logValue: Math.log(value) }))
      .sort((a, b) => a.kind - b.kind);
    const resonator = (connection === "parallel") === (side === SERIES);
    return resonator ? [{ side, parts: members }] : members.map((part) => ({ side, parts: [part] }));
  });
}

export function roundSketch(sketch: Sketch, spines: readonly Spine[]): BranchCode[] {
  return sketch.map(({ side, parts }) => {
    const [first, second] = parts.map(({ kind, logValue }) => nearestPart(spines[kind], logValue));
    return branchCode(side, first, second);
  });
}
