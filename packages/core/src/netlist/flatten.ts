import { type Element, GROUND, type NPortData } from "../circuit/circuit.js";
import { InputError, quote } from "../errors.js";
import type { Band } from "../model/band.js";
import { type Expression, type Parameters, readConstant, readExpression } from "./expression.js";
import { at, calledBy, lookUp, refuse, type Subcircuit } from "./parse-netlist.js";
import { blockOf, type Context, readElement } from "./read-element.js";
import type { Statement } from "./statements.js";
import { tabulateImpedance } from "./tabulate-impedance.js";

export interface FlattenOptions {
  /** The data of a Touchstone file that the netlist names. Without it, a block is refused. */
  touchstone?: (file: string) => NPortData;
  /** Where an impedance that is a formula in frequency is tabulated. Default 100 kHz to 20 GHz. */
  band?: Band;
}

export interface FlatNetlist {
  /** One inside a subcircuit is named like `X1.L2`, and a node like `x1.n`. Nodes are in lower case. */
  elements: Element[];
  /** The statement that each element came from, by its name. */
  statements: Map<string, Statement>;
}

export const MODEL_BAND: Band = { lowHz: 100e3, highHz: 20e9 };
/** Makers' ladder models have a few dozen elements. This also ends a subcircuit that calls itself. */
const MOST_STATEMENTS = 500;
const DEEPEST_PARAMETER = 50;
const SETTINGS = /^\.(?:global|temp|opt|options?|func)$/i;
/** Options that put a resistor or a capacitor at every node, or in every inductor. */
const ADDS_PARTS = /^(?:[rcg]shunt|rseries)$/;

/** Works out each parameter when it is first asked for. One that refers to itself means the caller's. */
function scopeOf(
  { parameters }: Subcircuit,
  outer: Parameters,
  given = new Map<string, Expression>(),
): Parameters {
  const values = new Map(given);
  const pending = new Set<string>();
  const scope: Parameters = (name) => {
    const statement = parameters.get(name);
    if (statement && !values.has(name) && !pending.has(name)) {
      if (pending.add(name).size > DEEPEST_PARAMETER) refuse(statement, "parameters are nested too deeply");
      values.set(
        name,
        at(statement, () => readExpression(statement.settings.get(name) ?? "", scope)),
      );
      pending.delete(name);
    }
    return values.get(name) ?? outer(name);
  };
  return scope;
}

/** One use of a subcircuit. `pins` holds the node outside for each of its own. */
interface Instance extends Pick<Context, "prefix" | "copies" | "parameters"> {
  subcircuit: Subcircuit;
  pins: ReadonlyMap<string, string>;
}

class Flattener implements FlatNetlist {
  readonly elements: Element[] = [];
  readonly statements = new Map<string, Statement>();
  /** Each element's name as written, by its name in lower case. */
  readonly #names = new Map<string, string>();
  readonly #globals = new Set<string>();
  #isAtRoomTemperature = true;
  #count = 0;

  constructor(private readonly options: FlattenOptions) {}

  applySettings({ body }: Subcircuit): void {
    for (const statement of body.filter(({ words }) => SETTINGS.test(words[0]))) {
      const [keyword, ...rest] = statement.words.map((word) => word.toLowerCase());
      const keys = [...statement.settings.keys()];
      if (keyword === ".global") for (const node of rest) this.#globals.add(node);
      if (keyword === ".temp" || keys.includes("temp")) this.#isAtRoomTemperature = false;
      if (keys.some((key) => ADDS_PARTS.test(key)))
        refuse(statement, "an option that adds parts is not read");
    }
  }

  #contextOf({ subcircuit, pins, ...instance }: Instance): Context {
    return {
      ...instance,
      isAtRoomTemperature: this.#isAtRoomTemperature,
      touchstone: this.options.touchstone,
      model: (name) => lookUp(subcircuit, ({ models }) => models.get(name.toLowerCase())),
      node: (name) => {
        const key = name.toLowerCase();
        const own = this.#globals.has(key) ? key : instance.prefix.toLowerCase() + key;
        return pins.get(key) ?? (/^(?:0|gnd!?)$/.test(key) ? GROUND : own);
      },
      formula: (name, nodes, ohms) => {
        const table = tabulateImpedance(ohms, this.options.band ?? MODEL_BAND);
        // The table is the whole impedance. The value only has to equal `nominalValue`.
        const model = { kind: "table", ...table, nominalValue: 1, modelled: true } as const;
        return { kind: "part", name, nodes, part: { kind: "R", value: 1, name, model } };
      },
    };
  }

  expand(instance: Instance): void {
    this.applySettings(instance.subcircuit);
    const shared = this.#contextOf(instance);
    for (const statement of instance.subcircuit.body.filter(({ words }) => !SETTINGS.test(words[0]))) {
      at(statement, () => {
        if (++this.#count > MOST_STATEMENTS) throw new InputError(`it has over ${MOST_STATEMENTS} elements`);
        const copies = readConstant(statement.settings.get("m") ?? "1", instance.parameters);
        if (!(copies > 0)) throw new InputError(`m must be above zero, not ${copies}`);
        const context = { ...shared, copies: copies * instance.copies };
        const isCall = /^x/i.test(statement.words[0]);
        const called = isCall ? calledBy(statement, instance.subcircuit) : undefined;
        if (called) this.#call(statement, called, shared, context.copies);
        else if (isCall && !blockOf(statement, context))
          throw new InputError(`there is no subcircuit ${quote(statement.words.at(-1) ?? "")}`);
        else for (const element of readElement(statement, context)) this.#add(element, statement);
      });
    }
  }

  #claim(name: string): void {
    if (this.#names.has(name.toLowerCase())) throw new InputError(`the name ${quote(name)} is used twice`);
    this.#names.set(name.toLowerCase(), name);
  }

  #add(element: Element, statement: Statement): void {
    this.#claim(element.name);
    this.elements.push(element);
    this.statements.set(element.name, statement);
  }

  #call({ words, settings }: Statement, called: Subcircuit, caller: Context, copies: number): void {
    const nodes = words.slice(1, -1).map(caller.node);
    if (nodes.length !== called.pins.length)
      throw new InputError(
        `subcircuit ${quote(called.name)} has ${called.pins.length} pins, not ${nodes.length}`,
      );
    this.#claim(caller.prefix + words[0]);
    const given = new Map([...settings].map(([key, text]) => [key, readExpression(text, caller.parameters)]));
    this.expand({
      subcircuit: called,
      pins: new Map(called.pins.map((pin, i) => [pin.toLowerCase(), nodes[i]])),
      prefix: `${caller.prefix}${words[0]}.`,
      // A subcircuit that has a parameter of that name means something else by it.
      copies: called.parameters.has("m") ? caller.copies : copies,
      parameters: scopeOf(called, caller.parameters, given),
    });
  }

  /** A K may come before its inductors, and spell them in another case. */
  resolveCouplings(): void {
    for (const element of this.elements) {
      if (element.kind !== "coupling") continue;
      const statement = this.statements.get(element.name) as Statement;
      const [first, second] = element.inductors.map((written) => {
        const name = this.#names.get(written.toLowerCase());
        const found = this.elements.find((other) => other.name === name);
        if (found?.kind === "part" && found.part.kind === "L" && found.part.value > 0) return found.name;
        return refuse(statement, `${quote(written)} is not an inductor that can be coupled`);
      });
      if (first === second) refuse(statement, `${quote(first)} is coupled to itself`);
      element.inductors = [first, second];
    }
  }
}

/** A whole file or one of its subcircuits as elements, with every call written out. Its pins keep their names. */
export function flatten(subcircuit: Subcircuit, options: FlattenOptions = {}): FlatNetlist {
  const flattener = new Flattener(options);
  const scope = (within?: Subcircuit): Parameters =>
    within ? scopeOf(within, scope(within.parent)) : () => undefined;
  if (subcircuit.parent) flattener.applySettings(subcircuit.parent);
  const pins = new Map(subcircuit.pins.map((pin) => [pin.toLowerCase(), pin.toLowerCase()]));
  flattener.expand({ subcircuit, pins, prefix: "", copies: 1, parameters: scope(subcircuit) });
  flattener.resolveCouplings();
  return { elements: flattener.elements, statements: flattener.statements };
}
