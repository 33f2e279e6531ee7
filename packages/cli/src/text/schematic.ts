import {
  amplifierBranches,
  type BoardBranch,
  type BoardItem,
  boardBranches,
  formatPartValue,
  type Problem,
} from "@dualmatch/core";
import { type Assembly, builtCircuit } from "@dualmatch/core/internal";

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

function toGround(items: readonly BoardItem[], tap?: string): Column {
  const width = Math.max(...items.map((item) => label(item).length)) + 2;
  // Padded on the left to stay in line with the wire.
  const wire = (i: number): string =>
    tap && i === items.length - 1 ? `${" ".repeat(tap.length + 2)}├─ ${tap}` : "│";
  const below = items.flatMap((item, i) => (i === 0 ? [label(item)] : [wire(i), label(item)]));
  return [centre("", width), centre("┬", width, "─"), ...[...below, "┴"].map((row) => centre(row, width))];
}

function columns({ placement, connection, items, tap }: BoardBranch): Column[] {
  const parallel = connection === "parallel" && items.length > 1;
  if (placement === "series") return parallel ? [inLineParallel(items)] : items.map(inLine);
  return parallel ? items.map((item) => toGround([item])) : [toGround(items, tap)];
}

/** Wider than this, an amplifier is drawn a side at a time. */
const WIDTH = 108;

function row(left: string, middle: readonly Column[], right: string): string[] {
  const all = [["", `${left} ─`], ...middle, ["", `─ ${right}`]];
  const height = Math.max(...all.map((column) => column.length));
  return Array.from({ length: height }, (_, i) =>
    all.map((column) => (column[i] ?? "").padEnd(column[WIRE_ROW].length)).join(""),
  ).filter((line) => line.trim() !== "");
}

/** A small drawing, in the signal's direction. ┴ is ground. */
export function schematic(problem: Problem, drawn: Assembly): string[] {
  if ("ladder" in drawn) return row("source", boardBranches(drawn).flatMap(columns), "load");
  // Sites need no drawing: the table says where each is.
  if ("feeds" in drawn)
    return builtCircuit(problem, drawn).strips.flatMap(({ nets, branches, feed }) =>
      feed === undefined
        ? []
        : row(`feed ${feed + 1}`, branches.flatMap(columns), nets[1].replace(/^PORT/, "port ").toLowerCase()),
    );
  const device = problem.board?.pcb?.transistor?.reference ?? "Q1";
  const [input, output] = Object.values(amplifierBranches(drawn)).map((side) => side.flatMap(columns));
  const whole = row("source", [...input, ["", `─▷ ${device} ─`], ...output], "load");
  return whole[0].length <= WIDTH
    ? whole
    : [...row("source", input, `▷ ${device}`), ...row(`▷ ${device}`, output, "load")];
}
