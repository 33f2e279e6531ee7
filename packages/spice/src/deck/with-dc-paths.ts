import type { Element, Line } from "../netlist/element.js";

/** Nodes that are joined to each other. */
class Islands {
  private readonly parents = new Map<string, string>();

  /** False if they were joined already. */
  join(a: string, b: string): boolean {
    const [rootA, rootB] = [this.root(a), this.root(b)];
    if (rootA !== rootB) this.parents.set(rootA, rootB);
    return rootA !== rootB;
  }

  private root(node: string): string {
    const parent = this.parents.get(node);
    return parent === undefined ? node : this.root(parent);
  }
}

function breakLoop(inductor: Element): Line[] {
  const { name, to } = inductor;
  const node = `${name.toLowerCase()}_dc`;
  // Between two live nodes a smaller resistor would cost digits; to ground it costs none.
  const value = to === "ground" ? "1e-9" : "1e-6";
  return [
    { ...inductor, to: node },
    `Not a part: ${name} closes a loop of inductors, which has no DC solution without this`,
    { name: `R${name}_dc`, from: node, to, value },
  ];
}

/**
 * ngspice solves for DC before AC, and warns of loops of inductors and of nodes between capacitors.
 * This adds resistors that cure both and that the AC analysis does not notice.
 */
export function withDcPaths(lines: readonly Line[]): Line[] {
  const elements = lines.filter((line) => typeof line !== "string");
  const shorted = new Islands();
  const closers = elements
    .filter(({ name }) => name.startsWith("L"))
    .sort((a, b) => Number(a.to === "ground") - Number(b.to === "ground"))
    .filter(({ from, to }) => !shorted.join(from, to));

  const conducting = new Islands();
  for (const pin of ["source", "load"]) conducting.join(pin, "ground");
  for (const { name, from, to } of elements) if (/^[LR]/.test(name)) conducting.join(from, to);
  const floating = elements
    .flatMap(({ from, to }) => [from, to])
    .filter((node) => conducting.join(node, "ground"));

  return [
    ...lines.flatMap((line) =>
      typeof line !== "string" && closers.includes(line) ? breakLoop(line) : [line],
    ),
    ...(floating.length > 0 ? ["Not parts: DC paths for floating nodes, open in the AC analysis"] : []),
    ...floating.map(
      (node): Element => ({ name: `Rdc_${node}`, from: node, to: "ground", value: "1e3 ac=1e30" }),
    ),
  ];
}
