import {
  type BoardBranch,
  type BoardItem,
  boardBranches,
  formatPartValue,
  type Network,
  type Part,
} from "@dualmatch/core";
import { type Circuit, connect, type Line, writeLine } from "./element.js";

/** How a part is modelled, with an optional remark to go above it. */
export type PartWriter = (reference: string, part: Part) => { circuit: Circuit; remark?: string };

/** Simulators disagree on what 0 Ω means. */
export const LINK_OHMS = "1e-6";

function describe(reference: string, part: Part, remark?: string): string {
  const names = [...new Set([part.name, part.partNumber])].filter(Boolean);
  return `${reference}: ${[formatPartValue(part, { compact: true }), remark, ...names].filter(Boolean).join(", ")}`;
}

function itemLines(item: BoardItem, ends: { from: string; to: string }, writePart: PartWriter): Line[] {
  const { reference } = item;
  if (item.fitting === "part") {
    const { circuit, remark } = writePart(reference, item.part);
    return [describe(reference, item.part, remark), ...connect(circuit, ends, reference.toLowerCase())];
  }
  if (item.fitting === "empty") return [`${reference}: empty pad at node ${ends.from}, not fitted`];
  return [`${reference}: 0 Ω link`, { name: reference, ...ends, value: LINK_OHMS }];
}

function heading({ placement, connection, items }: BoardBranch, number: number): string {
  const joined =
    items.length > 1 ? `, ${items.map((item) => item.reference).join(" and ")} in ${connection}` : "";
  return `Branch ${number}: ${placement}${joined}`;
}

/** The body of the `match` subcircuit, from the pin `source` to the pin `load`. */
export function ladderLines(network: Network, writePart: PartWriter): Line[] {
  const branches = boardBranches(network);
  const lastSeries = branches.findLastIndex(({ placement }) => placement === "series");
  const lines: Line[] = [];
  let node = "source";
  branches.forEach((branch, index) => {
    const { placement, connection, items } = branch;
    const from = node;
    if (placement === "series") node = index === lastSeries ? "load" : `n${index + 1}`;
    const to = placement === "series" ? node : "ground";
    const chain = [from, ...items.slice(1).map((_, i) => `m${index + 1}_${i + 1}`), to];
    lines.push(heading(branch, index + 1));
    items.forEach((item, i) => {
      const ends = connection === "series" ? { from: chain[i], to: chain[i + 1] } : { from, to };
      lines.push(...itemLines(item, ends, writePart));
    });
  });
  if (lastSeries >= 0) return lines;
  const through = { name: "Rthrough", from: "source", to: "load", value: LINK_OHMS };
  return [...lines, "Nothing is in series: source and load are joined", through];
}

export function matchSubcircuit(lines: readonly Line[]): string[] {
  return [".subckt match source load ground", ...lines.map(writeLine), ".ends match"];
}
