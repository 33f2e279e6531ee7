import type { Design } from "@dualmatch/core";
import { pcbOf } from "@dualmatch/core/internal";
import { layoutChanges } from "@dualmatch/kicad";
import { changeTable, fixedTable } from "@dualmatch/report/internal";
import { indent, tableLines } from "./table.js";

/** What to change on the design's layout, and what stays. Nothing if it has none. */
export function changeLines(design: Design, pick: number): string[] {
  const pcb = pcbOf(design.problem);
  if (!pcb) return [];
  const changes = layoutChanges(design, { pick });
  const fixed = fixedTable(pcb);
  return [
    ...(changes.length === 0
      ? ["The layout has these values already."]
      : ["Change on the layout", ...indent(tableLines(changeTable(changes)))]),
    ...(fixed ? ["Leave as it is", ...indent(tableLines(fixed))] : []),
  ];
}
