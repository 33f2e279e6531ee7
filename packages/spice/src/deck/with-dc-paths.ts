import { nodeGroups } from "@dualmatch/core/internal";
import { type Element, LINK_OHMS, type Line } from "../netlist/element.js";

export interface DcOptions {
  /** The subcircuit's pins, which are taken to have a DC path outside it. */
  pins: readonly string[];
  ground: string;
  /** Names of the elements that may be a short at DC. */
  shorts: RegExp;
}

/** Joins two of SPICE's nodes at each call, and is false if they were joined already. */
function joiner(): (a: string, b: string) => boolean {
  const { join } = nodeGroups([]);
  const key = (node: string): string => node.toLowerCase().replace(/^gnd$/, "0");
  return (a, b) => join(key(a), key(b));
}

function isElement(line: Line): line is Element {
  return typeof line !== "string" && "name" in line;
}

function breakLoop(closer: Element, ground: string): Line[] {
  const { name, to } = closer;
  const node = `${name.toLowerCase()}_dc`;
  // Between two live nodes a smaller resistor would cost digits; to ground it costs none.
  const value = to === ground ? "1 ac=1e-9" : "1 ac=1e-6";
  return [
    { ...closer, to: node },
    `Not a part: ${name} closes a loop of inductors, which needs some resistance at DC`,
    { name: `R${name}_dc`, from: node, to, value },
  ];
}

/**
 * ngspice solves for DC before AC, and a loop of inductors or a node between capacitors makes it warn or
 * crash. This adds resistors to a subcircuit's body that cure both and that the AC analysis does not notice.
 */
export function withDcPaths(lines: readonly Line[], { pins, ground, shorts }: DcOptions): Line[] {
  const elements = lines.filter(isElement);
  const short = joiner();
  short(ground, "0");
  for (const { from, to, value } of elements) if (value === LINK_OHMS) short(from, to);
  // A line whose ends have different returns joins neither pair of its nodes.
  const joining = elements.filter(({ returns }) => returns?.[0] === returns?.[1]);
  const closers = joining
    .filter(({ name, actsAs }) => shorts.test(actsAs ?? name))
    .sort((a, b) => Number(a.to === ground) - Number(b.to === ground))
    .filter(({ from, to }) => !short(from, to));

  const conduct = joiner();
  for (const pin of pins) conduct(pin, "0");
  for (const { name, actsAs, from, to } of joining) {
    if (/^[LRTV]/i.test(actsAs ?? name)) conduct(from, to);
  }
  const floating = elements
    .flatMap(({ from, to, returns = [] }) => [from, to, ...returns])
    .filter((node) => conduct(node, "0"));

  return [
    ...lines.flatMap((line) =>
      isElement(line) && closers.includes(line) ? breakLoop(line, ground) : [line],
    ),
    ...(floating.length > 0 ? ["Not parts: DC paths for floating nodes, open in the AC analysis"] : []),
    ...floating.map(
      (node, i): Element => ({ name: `Rdc_path${i + 1}`, from: node, to: ground, value: "1e3 ac=1e30" }),
    ),
  ];
}
