import {
  type Branch,
  branchImpedance,
  Complex,
  type Ladder,
  type PartKind,
  partReferences,
} from "@dualmatch/core";

/** What one part does to the impedance. A resonator's parts act together, and make one move. */
export interface Move {
  /** `L1`, or `L1∥C1` for a resonator. */
  name: string;
  kind: PartKind | "resonator";
  /** Ohms, looking toward the load, as the part grows from nothing to its value. */
  path: Complex[];
}

const STEPS = 40;

/**
 * From `start` to `start + change`, both normalised. The line is a circle on the chart, and even steps
 * in the angle of 1 + z are even steps round it, however large the change.
 */
function along(start: Complex, change: Complex): Complex[] {
  const from = start.add(1);
  const [first, last] = [from.arg(), from.add(change).arg()];
  return Array.from({ length: STEPS + 1 }, (_, i) => {
    const slope = Math.tan(first + ((last - first) * i) / STEPS);
    const share = (slope * from.re - from.im) / (change.im - slope * change.re);
    const even = i === 0 || i === STEPS || !(share >= 0 && share <= 1);
    return start.add(change.mul(even ? i / STEPS : share));
  });
}

/** Series parts in the line, and parallel parts to ground, add one at a time. */
function separately(branch: Branch): Branch[] {
  const adds = (branch.placement === "series") === (branch.connection === "series");
  return adds ? branch.parts.map((part) => ({ ...branch, parts: [part] })) : [branch];
}

/** The moves from the load toward the source. */
export function partMoves(ladder: Ladder, load: Complex, frequencyHz: number, referenceOhms: number): Move[] {
  const references = partReferences({ ladder });
  let z = load.div(referenceOhms);
  return ladder
    .flatMap(separately)
    .reverse()
    .map((branch): Move => {
      const own = branchImpedance(branch, frequencyHz).div(referenceOhms);
      const path =
        branch.placement === "series"
          ? along(z, own)
          : along(z.inverse(), own.inverse()).map((y) => Complex.ONE.div(y));
      z = path[STEPS];
      return {
        name: references.splice(-branch.parts.length).join(branch.connection === "series" ? "+" : "∥"),
        kind: branch.parts.length > 1 ? "resonator" : branch.parts[0].kind,
        path: path.map((point) => point.mul(referenceOhms)),
      };
    });
}
