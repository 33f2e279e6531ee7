// The notes on a sheet that say what to watch for when laying it out and ordering its parts.

import type { Design } from "@dualmatch/core";
import { type Board, formatPartValue, formatPercent, formatQuantity, type Site } from "@dualmatch/core";
import type { Circuit, Row } from "../circuit.js";
import { circuitComponents } from "../circuit.js";
import type { Component } from "../component.js";
import { mm } from "../layout/stack.js";

/** One figure if the sites agree, or else each in turn. */
function listed(sites: readonly Site[], describe: (site: Site) => string): string {
  const texts = sites.map(describe);
  return new Set(texts).size === 1 ? texts[0] : texts.join(", ");
}

function describeValues(board: Board): string {
  const sites = board.sites ?? (board.site ? [board.site] : []);
  const gaps = board.sites?.slice(1) ?? sites;
  const shunts = board.sites?.filter(({ placement }) => placement === "shunt") ?? sites;
  const digits = { digits: 2 };
  const track = ({ gap }: Site): string => `${mm(gap.lengthMetres)} of ${Math.round(gap.impedanceOhms)} Ω`;
  const pad = ({ padFarads }: Site): string => formatPartValue({ kind: "C", value: padFarads }, digits);
  const via = ({ viaHenries }: Site): string => formatPartValue({ kind: "L", value: viaHenries }, digits);
  return [
    ...(gaps.length > 0
      ? [`${board.pcb ? "line without its stubs" : "track between pad centres"} ${listed(gaps, track)}`]
      : []),
    `pads ${listed(sites, pad)}`,
    ...(shunts.length > 0 ? [`way to ground ${listed(shunts, via)}`] : []),
    ...(board.feed ? [`a feed of ${formatQuantity(board.feed.delaySeconds, "s", digits)} before them`] : []),
    ...(board.spread > 0 ? [`all ±${formatPercent(board.spread)}`] : []),
  ].join("; ");
}

/** Parts are named by value too, since KiCad clears the references of what is pasted. */
function describeOrder({ branches, ports }: Row): string {
  const sites = branches.map(({ placement, connection, components }) => {
    const names = components.map(({ reference, value }) => `${reference} ${value}`);
    if (components[0].symbol === "Device") return `${names[0]} (with no track counted on either side)`;
    const isChain = connection === "series" && names.length > 1;
    const order = isChain && placement === "shunt" ? " (the first at the line)" : "";
    return `${placement} ${names.join(isChain ? " then " : " beside ")}${order}`;
  });
  return `Lay the parts out in this order from ${ports[0]}: ${sites.join(", ")}.`;
}

/** The spacing and the order of parts that the figures rest on. */
function boardNotes(board: Board, circuit: Circuit): string[] {
  const changes = circuit.changes.map(
    ({ reference, from, to, note }) => `${reference} from ${from} to ${to}${note ? ` (${note})` : ""}`,
  );
  const onLayout =
    changes.length > 0 ? `Change ${changes.join(", ")}.` : "The layout has these values already.";
  return [
    `Board ${board.name}: ${describeValues(board)}.`,
    ...(circuit.rows[0].branches.length > 0 ? [board.pcb ? onLayout : describeOrder(circuit.rows[0])] : []),
    ...(board.pcb?.fixed ?? []).map(
      ({ reference, takenAs }) => `${reference} stays, and is not drawn: ${takenAs}.`,
    ),
    ...(board.assumptions ?? []),
  ];
}

/** Parts are named by value, since KiCad clears the references of what is pasted. */
function describeOrdering(components: readonly Component[]): string[] {
  const note = (test: (component: Component) => boolean, write: (which: string) => string): string[] => {
    const values = components.filter(test).map(({ value }) => value);
    if (values.length === 0) return [];
    return [
      write(values.length === components.length && values.length > 1 ? "all parts" : values.join(", ")),
    ];
  };
  return [
    ...note(
      ({ footprintAssumed }) => footprintAssumed,
      (which) => `Footprint assumed for ${which}: check it against the part that you order.`,
    ),
    ...note(
      ({ footprint }) => footprint === "",
      (which) => `No footprint is known for ${which}: assign one.`,
    ),
    ...note(
      ({ toleranceAssumed }) => toleranceAssumed,
      (which) => `Tolerance assumed for ${which}: check it against the part that you order.`,
    ),
    ...[...new Set(components.flatMap(({ remarks }) => remarks))].map((remark) => {
      const about = components.filter(({ remarks }) => remarks.includes(remark));
      return `${about.map(({ reference, value }) => `${reference}, ${value}`).join("; ")}: ${remark}.`;
    }),
  ];
}

export function buildNotes({ problem: { board }, solutions }: Design, circuit: Circuit): string[] {
  return [
    ...circuit.warnings,
    ...(board && !solutions ? boardNotes(board, circuit) : []),
    ...describeOrdering(circuitComponents(circuit)),
  ];
}
