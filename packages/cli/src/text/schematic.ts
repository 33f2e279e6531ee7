import {
  type BoardBranch,
  type BoardItem,
  boardBranches,
  formatPartValue,
  type Network,
} from "@dualmatch/core";

/** Rows of equal width: a label row, the signal wire, then whatever hangs below. */
type Column = string[];

const WIRE_ROW = 1;

function value(item: BoardItem): string {
  if (item.fitting === "part") return formatPartValue(item.part);
  return item.fitting === "link" ? "0 Ω" : "empty";
}

const label = (item: BoardItem): string => `${item.reference} ${value(item)}`;

function centre(text: string, width: number, fill = " "): string {
  return text.padStart((width + text.length) >> 1, fill).padEnd(width, fill);
}

function inLine(item: BoardItem): Column {
  const width = value(item).length + 4;
  return [centre(item.reference, width), `─[${value(item)}]─`];
}

function inLineParallel(items: readonly BoardItem[]): Column {
  const width = Math.max(...items.map((item) => value(item).length)) + 2;
  const box = (item: BoardItem): string => centre(`[${value(item)}]`, width, "─");
  const rows = [centre(items[0].reference, width + 4), `─┬${box(items[0])}┬─`];
  for (const item of items.slice(1)) {
    const [left, right] = item === items.at(-1) ? "└┘" : "├┤";
    rows.push(` │${centre(item.reference, width)}│ `, ` ${left}${box(item)}${right} `);
  }
  return rows;
}

function toGround(items: readonly BoardItem[]): Column {
  const width = Math.max(...items.map((item) => label(item).length)) + 2;
  const below = items.flatMap((item, i) => (i === 0 ? [label(item)] : ["│", label(item)]));
  return [centre("", width), centre("┬", width, "─"), ...[...below, "┴"].map((row) => centre(row, width))];
}

function columns({ placement, connection, items }: BoardBranch): Column[] {
  const parallel = connection === "parallel" && items.length > 1;
  if (placement === "series") return parallel ? [inLineParallel(items)] : items.map(inLine);
  return parallel ? items.map((item) => toGround([item])) : [toGround(items)];
}

/** A small drawing of the network, from source to load. ┴ is ground. */
export function schematic(network: Pick<Network, "ladder" | "pads">): string[] {
  const all = [["", "source ─"], ...boardBranches(network).flatMap(columns), ["", "─ load"]];
  const height = Math.max(...all.map((column) => column.length));
  return Array.from({ length: height }, (_, row) =>
    all.map((column) => (column[row] ?? "").padEnd(column[WIRE_ROW].length)).join(""),
  ).filter((line) => line.trim() !== "");
}
