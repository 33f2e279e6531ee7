// A KiCad layout as the circuit, with pins as its ports and references as its sites.
import type { Band, Problem } from "@dualmatch/core";
import { checkCircuit, circuitBands, circuitOf } from "@dualmatch/core/internal";
import { readLayoutCircuit } from "@dualmatch/kicad/internal";
import type { Catalogue } from "@dualmatch/parts";
import { baseName } from "../files/input-file.js";
import { blaming, type Log } from "../log.js";
import { padSize } from "../parts/layout-kit.js";
import { kitFor } from "../parts/typed.js";
import { layoutContext, sitesWithRealParts, withRealParts } from "../problem/layout-file.js";
import type { LayoutFile } from "../problem/options.js";
import type { OpenedCircuit } from "./open-circuit.js";

/** `roles` are the ports of the feeds and the loads, and `sites` the sites, as they were typed. */
export function openLayoutCircuit(
  file: LayoutFile,
  values: Parameters<typeof layoutContext>[0],
  {
    roles,
    sites,
    bands,
    catalogue,
  }: { roles: string[]; sites: string[]; bands: readonly Band[]; catalogue?: Catalogue },
  log: Log,
): OpenedCircuit {
  const split = (texts: string[], by: string): string[] => [
    ...new Set(texts.flatMap((text) => text.split(by)).map((name) => name.trim().toLowerCase())),
  ];
  const ports = split(roles, ",").filter((port) => !/^(0|gnd)$/.test(port));
  const named = split(sites, "=");
  const where = { option: "file", file: file.name };
  const name = baseName(file);
  const context = layoutContext(values, bands, log);
  const { elements, nodes, kinds, pcb, warnings } = blaming(where, () =>
    readLayoutCircuit(file.content, { name, settings: file.settings, ports, sites: named, ...context }),
  );
  log.warn(warnings, where);
  const parts = { catalogue, fallback: kitFor(bands, padSize(pcb)) };
  return {
    name,
    elements: withRealParts(elements, parts),
    ports: nodes,
    layout: {
      pcb: sitesWithRealParts(pcb, parts),
      kinds,
      pins: new Map(ports.map((port, i) => [port, nodes[i]])),
    },
  };
}

/** A circuit that was designed on a layout, with that layout read again as it is now. */
export function onLayout(
  problem: Problem,
  file: LayoutFile,
  values: Parameters<typeof layoutContext>[0],
  catalogue: Catalogue | undefined,
  log: Log,
): Problem {
  const posed = circuitOf(problem);
  const [roles, sites] = [[...posed.feeds, ...posed.loads], posed.sites].map((all) =>
    all.map(({ name }) => name),
  );
  const { elements, layout } = openLayoutCircuit(
    file,
    values,
    { roles, sites, bands: circuitBands(posed), catalogue },
    log,
  );
  const now = { ...problem, circuit: { ...posed, elements, pcb: layout?.pcb } };
  log.warn(checkCircuit(now));
  return now;
}
