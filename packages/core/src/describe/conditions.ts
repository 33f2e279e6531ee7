// What a design's figures rest on, in the same words wherever they are shown.
import type { Board, Site } from "../model/board.js";
import type { Problem } from "../model/problem.js";
import { significant } from "../quantities/format.js";
import { formatPercent } from "../quantities/wording.js";

/** The least and the greatest in one unit, which is `scale` of the SI one. */
function range(values: readonly number[], scale: number, unit: string): string {
  const ends = [Math.min(...values), Math.max(...values)].map((value) =>
    significant(Number((value / scale).toFixed(3)), 2),
  );
  return `${[...new Set(ends)].join(" to ")} ${unit}`;
}

/** `4-layer: 1.5 mm between parts, 0.02 pF a pad, 0.3 nH a via, each ±30%`. */
export function describeBoard({ name, spread, site, sites = [] }: Board): string {
  const all: Site[] = site ? [site] : sites;
  const gaps = all.slice(site ? 0 : 1).map(({ gap }) => gap.lengthMetres);
  const pads = all.map(({ padFarads }) => padFarads);
  const vias = site
    ? [site.viaHenries]
    : sites.flatMap(({ placement, viaHenries }) => (placement === "shunt" ? viaHenries : []));
  const values = [
    gaps.some((metres) => metres > 0) && `${range(gaps, 1e-3, "mm")} between parts`,
    `${range(pads, 1e-12, "pF")} a pad`,
    vias.length > 0 && `${range(vias, 1e-9, "nH")} a via`,
    spread > 0 && `each ±${formatPercent(spread)}`,
  ];
  return `${name}: ${values.filter(Boolean).join(", ")}`;
}

/** A sentence on what networks are ranked by, where that is not simply their gain. */
export function describeScore({ efficiency, requirements }: Problem): string | undefined {
  const added = "The score is the gain with the antenna's radiation efficiency added";
  if (!requirements?.targets?.length) return efficiency && `${added}: the total efficiency.`;
  return `${efficiency ? `${added} and` : "The score is the gain with"} each band's target taken off.`;
}
