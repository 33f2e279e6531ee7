import { type BoardBranch, boardBranches, formatLadder, type Network, type Problem } from "@dualmatch/core";
import type { Content, Markup } from "../draw/markup.js";
import { CENTRED, label, MUTED, picture, shorten } from "../draw/shapes.js";
import { portName } from "../wording.js";
import { ground, itemSymbol, junction, loadSymbol, SYMBOL_LENGTH, sourceSymbol, wire } from "./symbols.js";

/** Pixels for a part in the line, for one to ground with its text, and between parallel parts in the line. */
const PITCH = { along: 76, across: 88, stacked: 54 };
const HALF = SYMBOL_LENGTH / 2;
/** Room for a termination's name on each side of it. */
const END = 66;

interface Rails {
  signal: number;
  ground: number;
}

function isParallel({ connection, items }: BoardBranch): boolean {
  return connection === "parallel" && items.length > 1;
}

function branchWidth(branch: BoardBranch): number {
  const count = branch.items.length;
  if (branch.placement === "series") return isParallel(branch) ? PITCH.along + 16 : PITCH.along * count;
  return PITCH.across * (isParallel(branch) ? count : 1);
}

/** Parallel parts stack upward, clear of the parts to ground. */
function seriesBranch(branch: BoardBranch, left: number, { signal }: Rails): Content {
  const right = left + branchWidth(branch);
  if (!isParallel(branch)) {
    return branch.items.map((item, i) => {
      const x = left + PITCH.along * (i + 0.5);
      return [
        wire([x - PITCH.along / 2, signal], [x - HALF, signal]),
        itemSymbol(item, [x, signal], false),
        wire([x + HALF, signal], [x + PITCH.along / 2, signal]),
      ];
    });
  }
  const x = (left + right) / 2;
  const [inlet, outlet] = [left + 8, right - 8];
  return branch.items.map((item, i) => {
    const y = signal - PITCH.stacked * i;
    return [
      wire([left, signal], [inlet, signal], [inlet, y], [x - HALF, y]),
      itemSymbol(item, [x, y], false),
      wire([x + HALF, y], [outlet, y], [outlet, signal], [right, signal]),
      i < branch.items.length - 1 && [junction([inlet, y]), junction([outlet, y])],
    ];
  });
}

function shuntBranch(branch: BoardBranch, left: number, rails: Rails): Content {
  const legs = isParallel(branch) ? branch.items.map((item) => [item]) : [branch.items];
  const drawn = legs.map((items, leg) => {
    const x = left + 16 + PITCH.across * leg;
    const top = (rails.signal + rails.ground - SYMBOL_LENGTH * items.length) / 2;
    return [
      junction([x, rails.signal]),
      wire([x, rails.signal], [x, top]),
      items.map((item, i) => itemSymbol(item, [x, top + SYMBOL_LENGTH * (i + 0.5)], true)),
      wire([x, top + SYMBOL_LENGTH * items.length], [x, rails.ground]),
      ground([x, rails.ground]),
    ];
  });
  return [wire([left, rails.signal], [left + branchWidth(branch), rails.signal]), drawn];
}

function termination(role: "Source" | "Load", name: string, x: number, inner: number, rails: Rails): Content {
  const y = (rails.signal + rails.ground) / 2;
  const reach = role === "Source" ? 14 : 18;
  return [
    wire([inner, rails.signal], [x, rails.signal], [x, y - reach]),
    role === "Source" ? sourceSymbol([x, y]) : loadSymbol([x, y]),
    wire([x, y + reach], [x, rails.ground]),
    ground([x, rails.ground]),
    label([x, rails.signal - 13], role, { ...CENTRED, ...MUTED }),
    label([x, rails.ground + 20], shorten(name, 21), { ...CENTRED, ...MUTED, "font-size": 10 }),
  ];
}

/** The network as it is built, from source to load, unused pads included. */
export function schematicFigure(problem: Problem, network: Pick<Network, "ladder" | "pads">): Markup {
  const branches = boardBranches(network);
  const deepest = (placement: string, parallel: boolean): number =>
    Math.max(
      1,
      ...branches
        .filter((branch) => branch.placement === placement && isParallel(branch) === parallel)
        .map((branch) => branch.items.length),
    );
  const signal = 44 + PITCH.stacked * (deepest("series", true) - 1);
  const rails = { signal, ground: signal + 24 + SYMBOL_LENGTH * deepest("shunt", false) };
  const first = END + 36;
  let left = first;
  const drawn = branches.map((branch) => {
    const content = (branch.placement === "series" ? seriesBranch : shuntBranch)(branch, left, rails);
    left += branchWidth(branch);
    return content;
  });
  const loadX = Math.max(left + 30, 3 * END + 20);
  const { source, loads } = problem;
  return picture(
    { width: loadX + END, height: rails.ground + 30 },
    `Schematic, from source to load: ${formatLadder(network.ladder)}`,
    termination("Source", portName(source), END, first, rails),
    drawn,
    termination("Load", loads.length > 1 ? `${loads.length} states` : portName(loads[0]), loadX, left, rails),
  );
}
