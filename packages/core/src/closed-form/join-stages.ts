import type { Branch, Ladder } from "../model/ladder.js";
import type { Part } from "../model/part.js";

/** Like parts become one: henries add in series and farads in parallel; otherwise reciprocals add. */
function combine(parts: readonly Part[], connection: Branch["connection"]): Part[] {
  const combined: Part[] = [];
  for (const kind of ["L", "C"] as const) {
    const adds = (kind === "L") === (connection === "series");
    let total = 0;
    for (const part of parts) if (part.kind === kind) total += adds ? part.value : 1 / part.value;
    if (total > 0) combined.push({ kind, value: adds ? total : 1 / total });
  }
  return combined;
}

/**
 * Two stages in cascade. Where two series LCs meet in series, or two parallel LCs in shunt, they merge into
 * one resonator (section 4.2), which takes eight parts to six.
 */
export function joinStages(sourceSide: Ladder, loadSide: Ladder): Ladder {
  const last = sourceSide.at(-1);
  const first = loadSide.at(0);
  if (!last || !first || last.placement !== first.placement) return sourceSide.concat(loadSide);
  const { placement } = last;
  const connection = placement === "series" ? "series" : "parallel";
  if ([last, first].some((branch) => branch.parts.length > 1 && branch.connection !== connection)) {
    return sourceSide.concat(loadSide);
  }
  const parts = combine(last.parts.concat(first.parts), connection);
  const middle: Branch = { placement, connection: parts.length > 1 ? connection : "series", parts };
  return sourceSide.slice(0, -1).concat(middle, loadSide.slice(1));
}
