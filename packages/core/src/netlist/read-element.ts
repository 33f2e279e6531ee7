import { Complex } from "complex.js";
import { type Element, GROUND, idealPart, type Nodes, type NPortData } from "../circuit/circuit.js";
import { InputError, quote } from "../errors.js";
import type { PartKind } from "../model/part-kinds.js";
import { type Parameters, readConstant, readExpression, valueAt } from "./expression.js";
import { unquoted } from "./parse-netlist.js";
import type { Statement } from "./statements.js";

/** What one statement needs to know of the instance that it is in. */
export interface Context {
  /** What goes before the names of its elements, such as `X1.`. */
  prefix: string;
  /** How many copies stand in parallel: SPICE's `m`, its callers' included. */
  copies: number;
  node(name: string): string;
  parameters: Parameters;
  model(name: string): Statement | undefined;
  /** False once the netlist sets a temperature. */
  isAtRoomTemperature: boolean;
  /** An impedance that is given as a formula in frequency. */
  formula(name: string, nodes: Nodes, ohms: (hertz: number) => Complex): Element;
  touchstone?(file: string): NPortData;
}

type Reader = (statement: Statement, context: Context) => Element[];

const TOUCHSTONE_FILE = /\.(?:[syzgh]\d+p|ts)$/i;
/** Settings that do not change a small signal. */
const HARMLESS = /^(?:m|ic|noisy|tol|pwr|ipk|irms|mfg|pn|type|v)$/;
const TEMPERATURE_COEFFICIENT = /^tc[12]?$/;

function checkSettings({ settings }: Statement, known: RegExp, { isAtRoomTemperature }: Context): void {
  for (const key of settings.keys()) {
    if (known.test(key) || HARMLESS.test(key)) continue;
    if (!TEMPERATURE_COEFFICIENT.test(key)) throw new InputError(`the setting ${quote(key)} is not known`);
    if (!isAtRoomTemperature)
      throw new InputError(`${key} is not applied, and this netlist sets a temperature`);
  }
}

function setting({ settings }: Statement, key: string, { parameters }: Context): number | undefined {
  const text = settings.get(key);
  return text === undefined ? undefined : readConstant(text, parameters);
}

/** The first `count` pairs of nodes. */
function pairs({ words }: Statement, count: number, context: Context): Nodes[] {
  const nodes = words.slice(1, 1 + 2 * count).map(context.node);
  if (nodes.length < 2 * count) throw new InputError(`${quote(words[0])} must have ${2 * count} nodes`);
  return Array.from({ length: count }, (_, i) => [nodes[2 * i], nodes[2 * i + 1]]);
}

/** `copies` of an ideal part in parallel. No capacitance at all is an open circuit, and no inductance a link. */
function inParallel(name: string, kind: PartKind, value: number, nodes: Nodes, copies: number): Element[] {
  if (value === 0) return kind === "C" ? [] : [idealPart(name, "R", 0, nodes)];
  return [idealPart(name, kind, kind === "C" ? value * copies : value / copies, nodes)];
}

/** LTspice writes parasitics as settings. Rser and Lser are in series with the element, and Rpar and Cpar across all. */
const readPart: Reader = (statement, context) => {
  const { words, settings } = statement;
  const { prefix, copies, parameters } = context;
  const kind = words[0][0].toUpperCase() as PartKind;
  const own = kind.toLowerCase();
  const [written = settings.get(own), extra] = words.slice(3);
  const model = [written, extra].find((word) => word && context.model(word));
  if (model)
    throw new InputError(`${quote(words[0])} uses the .model ${quote(model)}: give it a plain value`);
  if (written === undefined || extra !== undefined || words.length < 3)
    throw new InputError(`${quote(words[0])} must have two nodes and a value`);
  // A schematic's value may go on with a rating or a size, as in 3.3p/50V. That is no division.
  if (/^[\d.].*(?:[*/]|(?<!\d\.?e)[+-])/i.test(words[3] ?? ""))
    throw new InputError(
      `${quote(written)} is more than a value: leave the rest out, or put arithmetic in braces`,
    );
  checkSettings(statement, new RegExp(`^(?:${kind === "R" ? "ac|r" : own}|scale|[rl]ser|[rc]par)$`), context);

  const name = prefix + words[0];
  const [[from, to]] = pairs(statement, 1, context);
  let inner = to;
  const parasitics = ["rser", "lser", "rpar", "cpar"].flatMap((key) => {
    const value = setting(statement, key, context);
    // To LTspice, a parasitic of zero is absent, even a resistance in parallel.
    if (!value) return [];
    const nodes: Nodes = key.endsWith("par") ? [from, to] : [`${name}.${key}`.toLowerCase(), inner];
    if (key.endsWith("ser")) inner = nodes[0];
    return inParallel(`${name}.${key}`, key[0].toUpperCase() as PartKind, value, nodes, copies);
  });

  const scale = setting(statement, "scale", context) ?? 1;
  const value = readExpression(settings.get("ac") ?? written, parameters);
  if (typeof value !== "function") {
    if (value.im !== 0) throw new InputError(`the value ${quote(written)} is not real`);
    return [...inParallel(name, kind, value.re * scale, [from, inner], copies), ...parasitics];
  }
  const ohms = (hertz: number): Complex => {
    const scaled = value(hertz).mul(scale);
    const times = kind === "R" ? scaled : scaled.mul(0, 2 * Math.PI * hertz);
    return (kind === "C" ? times.inverse() : times).div(copies);
  };
  return [context.formula(name, [from, inner], ohms), ...parasitics];
};

/** `K1 L1 L2 0.98`. LTspice lets it list more windings, and couples every two of them. */
const readCoupling: Reader = (statement, context) => {
  const [name, ...rest] = statement.words;
  checkSettings(statement, /^k$/, context);
  const text = statement.settings.get("k") ?? rest.pop() ?? "";
  if (rest.length < 2) throw new InputError(`${quote(name)} must have two inductors and a coupling factor`);
  const k = readConstant(text, context.parameters);
  if (Math.abs(k) > 1)
    throw new InputError(`the coupling factor of ${quote(name)} is ${k}, and cannot pass 1`);
  return rest.flatMap((first, i) =>
    rest.slice(i + 1).map((second) => ({
      kind: "coupling",
      name: context.prefix + (rest.length > 2 ? `${name}.${first}.${second}` : name),
      inductors: [context.prefix + first, context.prefix + second],
      k,
    })),
  );
};

/** `T1 a 0 b 0 Z0=50 TD=1n`, or with `F=1G NL=0.25`: so many wavelengths at that frequency. */
const readLine: Reader = (statement, context) => {
  checkSettings(statement, /^(?:z0|zo|td|f|nl)$/, context);
  const [z0, zo, delay, hertz, wavelengths = 0.25] = ["z0", "zo", "td", "f", "nl"].map((key) =>
    setting(statement, key, context),
  );
  const ohms = z0 ?? zo ?? 0;
  const delaySeconds = delay ?? wavelengths / (hertz ?? 0);
  const [name] = statement.words;
  if (statement.words.length !== 5 || !(ohms > 0 && delaySeconds >= 0 && delaySeconds < Infinity))
    throw new InputError(
      `write ${quote(name)} with four nodes, Z0 above zero, and TD or F: T1 a 0 b 0 Z0=50 TD=1n`,
    );
  const [near, far] = pairs(statement, 2, context);
  const line = { impedanceOhms: ohms / context.copies, delaySeconds, lossDb: 0 };
  return [{ kind: "line", name: context.prefix + name, ports: [near, far], ...line }];
};

/** The controlling nodes and the gain, as PSpice and LTspice each write a G source, and LTspice a B source. */
const ADMITTANCE_FORMS = [
  /^g\S* \S+ \S+ laplace ?\{ ?v\(([^\s,)]+) ?(?:, ?([^\s)]+))?\) ?\} ?=? ?(.+)$/i,
  /^g\S* \S+ \S+ \(?([^\s,]+)[ ,]+([^\s)]+)\)? (?:laplace ?=? ?)?(?!.*=)(.+)$/i,
  /^b\S* \S+ \S+ i ?= ?v\(([^\s,)]+) ?(?:, ?([^\s)]+))?\) laplace ?= ?(.+)$/i,
];

/** A current source that its own voltage controls is an admittance. Makers write skin loss so: 1/(k·√s). */
const readAdmittance: Reader = (statement, context) => {
  const match = ADMITTANCE_FORMS.map((form) => form.exec(statement.text)).find(Boolean);
  const [nodes] = pairs(statement, 1, context);
  const [plus, minus] = match ? [match[1], match[2] ?? GROUND].map(context.node) : [];
  const sign = plus === nodes[0] && minus === nodes[1] ? 1 : plus === nodes[1] && minus === nodes[0] ? -1 : 0;
  const name = context.prefix + statement.words[0];
  if (!match || sign === 0)
    throw new InputError(
      `${quote(statement.words[0])} is a controlled source, and only a G source that its own two nodes control is read`,
    );
  const s = (hertz: number): Complex => new Complex(0, 2 * Math.PI * hertz);
  const siemens = readExpression(match[3], (key) => (key === "s" ? s : context.parameters(key)));
  const ohms = (hertz: number): Complex =>
    valueAt(siemens, hertz)
      .mul(sign * context.copies)
      .inverse();
  if (typeof siemens === "function" || siemens.im !== 0) return [context.formula(name, nodes, ohms)];
  return siemens.isZero() ? [] : [idealPart(name, "R", ohms(0).re, nodes)];
};

/** To a small signal, a DC voltage is a short circuit and a DC current an open one. */
const readSupply: Reader = (statement, context) => {
  const [name, , , ...rest] = statement.words;
  const [nodes] = pairs(statement, 1, context);
  if (!/^(?:dc ?)?[^ (]*$/i.test(rest.join(" ")) || /^ac$/i.test(rest[0]) || statement.settings.size > 0)
    throw new InputError(`${quote(name)} is a signal source: take it out, and name its node as a feed`);
  return /^v/i.test(name) ? [idealPart(context.prefix + name, "R", 0, nodes)] : [];
};

/** The Touchstone file that a statement names, itself or through a `.model`, and the words that are left for nodes. */
export function blockOf(
  statement: Statement,
  context: Context,
): { file: string; nodes: string[] } | undefined {
  const words = statement.words.slice(/^ylin$/i.test(statement.words[0]) ? 2 : 1);
  const last = unquoted(words.at(-1) ?? "");
  const named = context.model(statement.settings.get("mname") ?? last);
  const settings = [...statement.settings.values(), ...(named?.settings.values() ?? [])].map(unquoted);
  const file = [last, ...settings].find((text) => TOUCHSTONE_FILE.test(text));
  const isLastNode = file !== last && !context.model(last);
  return file === undefined ? undefined : { file, nodes: isLastNode ? words : words.slice(0, -1) };
}

/** `S1 a b file="pair.s2p"`. It has a node for each port, then perhaps one that they share; or two for each. */
const readBlock: Reader = (statement, context) => {
  const [name] = statement.words;
  const block = blockOf(statement, context);
  if (!block) throw new InputError(`${quote(name)} names no Touchstone file: write S1 a b file="pair.s2p"`);
  if (!context.touchstone)
    throw new InputError(`${quote(name)} needs ${quote(block.file)}, which was not given`);
  if (context.copies !== 1) throw new InputError("m cannot multiply a Touchstone block");
  checkSettings(statement, /^(?:file|tstonefile|touchstone|mname)$/, context);
  const data = context.touchstone(block.file);
  const count = data.s[0].length;
  const nodes = block.nodes.map(context.node);
  if (![count, count + 1, 2 * count].includes(nodes.length))
    throw new InputError(
      `${quote(name)} has ${nodes.length} nodes, but ${quote(block.file)} is a ${count}-port`,
    );
  const ports = data.s[0].map(
    (_, i): Nodes =>
      nodes.length === 2 * count ? [nodes[2 * i], nodes[2 * i + 1]] : [nodes[i], nodes[count] ?? GROUND],
  );
  return [{ kind: "block", name: context.prefix + name, ports, data }];
};

/** By the first letter of the name. An X comes here only if it calls no subcircuit. */
const READERS: Record<string, Reader> = {
  r: readPart,
  l: readPart,
  c: readPart,
  k: readCoupling,
  t: readLine,
  g: readAdmittance,
  b: readAdmittance,
  v: readSupply,
  i: readSupply,
  s: readBlock,
  n: readBlock,
  x: readBlock,
  y: readBlock,
};

/** The elements that one statement stands for. */
export function readElement(statement: Statement, context: Context): Element[] {
  const [name] = statement.words;
  const reader = READERS[name[0].toLowerCase()];
  if (reader) return reader(statement, context);
  if (name.startsWith(".")) throw new InputError(`${quote(statement.text)} is not read`);
  throw new InputError(`${quote(name)} is not an R, L, C, K, T, subcircuit or Touchstone block`);
}
