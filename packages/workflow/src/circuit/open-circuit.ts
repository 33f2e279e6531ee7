// The user's file as the elements of a circuit, and the names by which options refer to its parts.
import { type Band, decodeText, InputError, type PartKind, type PcbLayout, quote } from "@dualmatch/core";
import {
  bandSpan,
  type Element,
  formatFew,
  GROUND,
  MODEL_BAND,
  type Nodes,
  type NPortData,
  readNetlist,
  terminalsOf,
  toNPortData,
} from "@dualmatch/core/internal";
import { baseName, type InputFile, isLayoutFile } from "../files/input-file.js";
import { openMultiport } from "../files/measurement.js";
import { blaming, type Log, type Where } from "../log.js";
import { type Input, readOptions, type Values } from "../options/read-options.js";
import { CIRCUIT_FILE_OPTIONS } from "./options.js";

type FileValues = Values<typeof CIRCUIT_FILE_OPTIONS>;

export interface OpenedCircuit {
  name: string;
  elements: Element[];
  /** An N-port's ports, or a netlist's own nodes. */
  ports: string[];
  /** Present if the file is one N-port, whose ports end in 50 Ω unless they are given a role. */
  nPort?: NPortData;
  /** Present if the file is a layout, whose sites are open already. `pins` has the node of each, by its lower-case name. */
  layout?: { pcb: PcbLayout; kinds: Map<string, PartKind | undefined>; pins: Map<string, string> };
}

export const N_PORT = "N-port";
const MOST_LISTED = 12;

export function isNetlistFile({ name, content }: InputFile): boolean {
  if (/\.(s\d+p|ts|csv)$/i.test(name)) return false;
  const hasElement = /^\s*[rlckstx]\w*\s+\w+\s+\w+\s+\S/im;
  const text = decodeText(content.slice(0, 8192));
  return (
    /\.(cir|net|sp|spi|spice|ckt|sub|lib|mod)$/i.test(name) ||
    (hasElement.test(text) && !/^\s*#/m.test(text) && /^\s*(\.end|[rlc]\d)/im.test(text))
  );
}

export function openNPort(
  given: InputFile,
  bands: readonly Band[],
  values: FileValues,
  log: Log,
  where: Where,
): NPortData {
  const { data, mixedMode } = openMultiport(given, values, log, where) as NonNullable<
    ReturnType<typeof openMultiport>
  >;
  if (mixedMode)
    log.warn([`it is taken as its ${data.ports} pins, so a pair is two of them, such as 1,2`], {
      ...where,
      file: given.name,
    });
  return blaming(where, () => toNPortData(data, bands, { isPart: where.option !== "file" }));
}

/** The log must not be lenient. */
export function openCircuit(values: FileValues, bands: readonly Band[], log: Log): OpenedCircuit {
  const { file, includes = [] } = values;
  if (!file)
    throw new InputError("there is no circuit: give a Touchstone file or a netlist", { option: "file" });
  const name = baseName(file);
  if (!isNetlistFile(file)) {
    const nPort = openNPort(file, bands, values, log, { option: "file" });
    const ports = nPort.s[0].map((_, i) => String(i + 1));
    const block: Element = {
      kind: "block",
      name: N_PORT,
      ports: ports.map((port) => [port, GROUND]),
      data: nPort,
    };
    return { name, elements: [block], ports, nPort };
  }
  const named = (wanted: string): InputFile => {
    const isIt = (one: InputFile): boolean =>
      baseName(one).toLowerCase() === baseName({ name: wanted }).toLowerCase();
    const found = typeof includes === "function" ? includes(wanted) : includes.find(isIt);
    if (found) return found;
    throw new InputError(`the file ${quote(wanted)} is not among those given`, { option: "includes" });
  };
  const where = { option: "file", file: file.name };
  const { elements, warnings } = blaming(where, () =>
    readNetlist(file.content, {
      band: bandSpan([MODEL_BAND, ...bands]),
      include: (wanted) => named(wanted).content,
      touchstone: (wanted) => openNPort(named(wanted), bands, values, log, { option: "includes" }),
    }),
  );
  log.warn(warnings, where);
  const nodes = new Set(elements.flatMap(terminalsOf).flat());
  return { name, elements, ports: [...nodes].filter((node) => node !== GROUND && !node.includes(".")) };
}

export function elementNamed({ elements, nPort }: OpenedCircuit, name: string): Element | undefined {
  return nPort ? undefined : elements.find((element) => element.name.toLowerCase() === name.toLowerCase());
}

/** Tied sites, such as `L1=L2`, answer to the whole name and to each member's. */
export function namesSite(typed: string, site: string): boolean {
  return [site, ...site.split("=")].some((one) => one.toLowerCase() === typed.toLowerCase());
}

const listed = (names: readonly string[]): string => formatFew(names, MOST_LISTED);

/** The nodes that `1`, `ant` or `p,n` names. One alone is against ground. `orElement` is for the message. */
export function nodesOf(circuit: OpenedCircuit, text: string, orElement = false): Nodes {
  const { name, ports, nPort, elements } = circuit;
  const nodes = text.split(",").map((typed) => {
    const node = typed.trim().toLowerCase();
    if (/^(0|gnd)$/.test(node) && text.includes(",")) return GROUND;
    const pin = circuit.layout?.pins.get(node);
    if (pin !== undefined) return pin;
    if (ports.includes(node) || (node !== GROUND && elements.flatMap(terminalsOf).flat().includes(node)))
      return node;
    if (nPort)
      throw new InputError(
        `${quote(name)} has no port ${quote(typed)}: ${ports.length > 1 ? `its ports are 1 to ${ports.length}` : "it is a one-port"}`,
      );
    const parts = orElement
      ? `its elements are ${listed(siteElements(circuit).map((one) => one.name))}; `
      : "";
    throw new InputError(
      `${quote(name)} has no ${orElement ? "element or " : ""}node ${quote(typed)}: ${parts}its nodes are ${listed(ports)}`,
    );
  });
  const [plus, minus = GROUND] = nodes[0] === GROUND ? nodes.toReversed() : nodes;
  if (nodes.length > 2 || plus === minus)
    throw new InputError(`${quote(text)} must name one port, or two different ones`);
  return [plus, minus];
}

function siteElements({ elements }: OpenedCircuit): { name: string; kind: string; value: number }[] {
  return elements.flatMap((one) =>
    one.kind === "part" && !one.name.includes(".")
      ? { name: one.name, kind: one.part.kind, value: one.part.value }
      : [],
  );
}

/** For a form: the ports that can be given a role, and the elements that can be sites. */
export function circuitPorts(options: Input<typeof CIRCUIT_FILE_OPTIONS>): {
  ports: string[];
  elements: ReturnType<typeof siteElements>;
  isNetlist: boolean;
} {
  const [values, log] = readOptions(CIRCUIT_FILE_OPTIONS, options);
  // Any pin of a layout can be a port, and any chip a site.
  if (values.file && isLayoutFile(values.file)) return { ports: [], elements: [], isNetlist: true };
  const circuit = openCircuit(values, [MODEL_BAND], log);
  return { ports: circuit.ports, elements: siteElements(circuit), isNetlist: !circuit.nPort };
}
