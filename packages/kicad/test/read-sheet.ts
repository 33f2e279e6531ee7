import { all, atom, type Tree } from "./read-tree.js";

/** Millimetres on the sheet. */
export type Position = [x: number, y: number];

export interface Box {
  name: string;
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export function position(tree: Tree): Position {
  const [x, y] = (all(tree, "at")[0] ?? tree).atoms.map(Number);
  return [x, y];
}

export function property(symbol: Tree, name: string): string | undefined {
  return all(symbol, "property").find((field) => field.atoms[0] === name)?.atoms[1];
}

export function wireEnds(sheet: Tree): Position[][] {
  return all(sheet, "wire").map((wire) => all(wire, "pts", "xy").map(position));
}

/** Where a symbol's pins end, from its embedded definition and its rotation. */
export function pinPositions(sheet: Tree, symbol: Tree): Position[] {
  const [definition] = all(sheet, "lib_symbols", "symbol").filter(
    (lib) => atom(lib) === atom(symbol, "lib_id"),
  );
  const [x, y, degrees] = all(symbol, "at")[0].atoms.map(Number);
  const [cos, sin] = [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180));
  return all(definition, "symbol", "pin")
    .map(position)
    .map(([u, v]) => [x + u * cos - v * sin, y - u * sin - v * cos]);
}

export function positionKey(point: Position): string {
  return point.map((mm) => mm.toFixed(3)).join(" ");
}

/** The pins and labels of each net, joined only where ends meet, as `L1.1` and `GND`. */
export function drawnNets(sheet: Tree): string[][] {
  const links = [
    ...wireEnds(sheet).map((ends) => ends.map(positionKey)),
    ...all(sheet, "global_label").map((label) => [atom(label), positionKey(position(label))]),
    ...all(sheet, "symbol").flatMap((symbol) => {
      const reference = property(symbol, "Reference") ?? "";
      const name = (pin: number): string => (reference.startsWith("#") ? "GND" : `${reference}.${pin}`);
      return pinPositions(sheet, symbol).map((point, i) => [name(i + 1), positionKey(point)]);
    }),
  ];
  let nets: string[][] = [];
  for (const link of links) {
    const touched = nets.filter((net) => link.some((end) => net.includes(end)));
    nets = [...nets.filter((net) => !touched.includes(net)), [...new Set([...link, ...touched.flat()])]];
  }
  return nets.map((net) => net.filter((end) => !end.includes(" ")).sort());
}

function textBox(tree: Tree, text: string): Box {
  const [x, y] = position(tree);
  const size = Number(atom(tree, "effects", "font", "size"));
  // Digits and most capitals advance by 20/21 of the size in KiCad's font; other letters by less.
  const width = size * (/^[A-Z0-9]+$/.test(text) ? 20 / 21 : 0.8) * text.length;
  const left = x - width * ({ left: 0, right: 1 }[atom(tree, "effects", "justify")] ?? 0.5);
  return { name: text, left, right: left + width, top: y - 0.7 * size, bottom: y + 0.7 * size };
}

export function textBoxes(sheet: Tree): Box[] {
  const shown = all(sheet, "symbol", "property").filter((field) => atom(field, "effects") !== "hide");
  return [
    ...shown.map((field) => textBox(field, field.atoms[1])),
    ...[...all(sheet, "text"), ...all(sheet, "global_label")].map((text) => textBox(text, atom(text))),
  ];
}

function boxAround(name: string, points: Position[], [dx, dy]: Position): Box {
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const [left, top] = [Math.min(...xs) - dx, Math.min(...ys) - dy];
  return { name, left, top, right: Math.max(...xs) + dx, bottom: Math.max(...ys) + dy };
}

/** Wires, and parts taken to be 4 mm across. */
export function drawingBoxes(sheet: Tree): Box[] {
  const parts = all(sheet, "symbol").map((symbol) => pinPositions(sheet, symbol));
  return [
    ...wireEnds(sheet).map((ends) => boxAround("a wire", ends, [0, 0])),
    ...parts.map((pins) => boxAround("a part", pins, [2, 2])),
  ];
}

export function overlap(a: Box, b: Box): boolean {
  const slack = 1e-6;
  return a.left + slack < b.right && b.left + slack < a.right && a.top < b.bottom && b.top < a.bottom;
}
