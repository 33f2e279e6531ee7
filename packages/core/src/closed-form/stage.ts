import type { Topology } from "../design/design.js";
import type { Branch, Ladder } from "../model/ladder.js";
import { type Phasor, reciprocal } from "../model/phasor.js";
import { type Both, type BranchTarget, realizeBranch } from "./resonator.js";
import { NEGLIGIBLE_REFLECTION, seriesShuntRoots, shuntSeriesRoots } from "./stage-equations.js";

export type StageType = "series-shunt" | "shunt-series";

/** How the parts join in the series branch and in the shunt branch: Figures 5 to 8. */
const CONNECTIONS: Record<Topology, Record<Branch["placement"], Branch["connection"]>> = {
  crlh: { series: "series", shunt: "parallel" },
  dcrlh: { series: "parallel", shunt: "series" },
  series: { series: "series", shunt: "series" },
  parallel: { series: "parallel", shunt: "parallel" },
};

/** Turn `load` into `input` at both frequencies. */
export interface Transformation {
  omegas: Both<number>;
  input: Both<Phasor>;
  load: Both<Phasor>;
}

export interface Stage {
  ladder: Ladder;
  topology: Topology;
}

/** An error δ in a branch reflects δ/2R in series and δ/2G in shunt, for the R or G seen at that branch. */
function slack(seen: Both<Phasor>): Both<number> {
  return [2 * NEGLIGIBLE_REFLECTION * seen[0].re, 2 * NEGLIGIBLE_REFLECTION * seen[1].re];
}

/** Every sign branch in every topology given that has positive values. Shortened stages may repeat. */
export function stages(type: StageType, job: Transformation, topologies: readonly Topology[]): Stage[] {
  const { omegas, input, load } = job;
  const seriesFirst = type === "series-shunt";
  const rootsOf = seriesFirst ? seriesShuntRoots : shuntSeriesRoots;
  const atShunt = seriesFirst ? load : input;
  const seriesSlack = slack(seriesFirst ? input : load);
  const shuntSlack = slack([reciprocal(atShunt[0]), reciprocal(atShunt[1])]);
  const upperRoots = rootsOf(input[1], load[1]);
  const found: Stage[] = [];
  for (const lower of rootsOf(input[0], load[0])) {
    for (const upper of upperRoots) {
      const xp: BranchTarget = { placement: "series", omegas, x: [lower.xp, upper.xp], slack: seriesSlack };
      const xq: BranchTarget = { placement: "shunt", omegas, x: [lower.xq, upper.xq], slack: shuntSlack };
      for (const topology of topologies) {
        const series = realizeBranch(xp, CONNECTIONS[topology].series);
        const shunt = series && realizeBranch(xq, CONNECTIONS[topology].shunt);
        if (shunt)
          found.push({ ladder: seriesFirst ? series.concat(shunt) : shunt.concat(series), topology });
      }
    }
  }
  return found;
}
