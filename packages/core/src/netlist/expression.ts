import { Complex } from "complex.js";
import { InputError, quote } from "../errors.js";

/** A value that may vary with frequency, through Laplace's `s` or ngspice's `hertz`. */
export type Expression = Complex | ((hertz: number) => Complex);

/** Each parameter's value, by its name in lower case. */
export type Parameters = (name: string) => Expression | undefined;

/** SPICE ignores case, so `m` is milli and mega is `meg`. */
const EXPONENTS: Record<string, number> = {
  t: 12,
  g: 9,
  meg: 6,
  k: 3,
  m: -3,
  u: -6,
  n: -9,
  p: -12,
  f: -15,
  a: -18,
};
const METRES_PER_MIL = 25.4e-6;
/** Letters after the prefix, such as the H of `2.2nH`, mean nothing. */
const NUMBER = /^(\d+(?:\.\d*)?|\.\d+)(?:e([+-]?\d+))?(meg|mil|[tgkmunpfa])?[a-zω]*$/;
const TOKEN = /[\d.]+(?:e[+-]?\d+)?[\wω]*|\w+|\*\*|\S/g;
/** To SPICE, F is femto and M milli, which is never what these mean. */
const MISREAD = /\d[eE][+-]?\d+[fF]\b|\d(?:[mM][hH][zZ]|M(?:[oO]hm|Ω|Ω))/;
/** This also bounds the depth of brackets. */
const LONGEST_EXPRESSION = 500;

type Operation = (...values: Complex[]) => Complex;

const power: Operation = (a, b) => (a.im === 0 && b.im === 0 ? new Complex(a.re ** b.re, 0) : a.pow(b));

/** From the loosest to the tightest. As in ngspice, each groups from the left, even a power. */
const OPERATORS: ReadonlyMap<string, Operation>[] = [
  new Map<string, Operation>([
    ["+", (a, b) => a.add(b)],
    ["-", (a, b) => a.sub(b)],
  ]),
  new Map<string, Operation>([
    ["*", (a, b) => a.mul(b)],
    ["/", (a, b) => a.div(b)],
  ]),
  new Map([
    ["^", power],
    ["**", power],
  ]),
];

const FUNCTIONS = new Map<string, Operation>([
  ["sqrt", (a) => a.sqrt()],
  ["exp", (a) => a.exp()],
  ["ln", (a) => a.log()],
  ["log", (a) => a.log()],
  ["log10", (a) => a.log().div(Math.LN10)],
  ["abs", (a) => new Complex(a.abs(), 0)],
  ["sin", (a) => a.sin()],
  ["cos", (a) => a.cos()],
  ["tan", (a) => a.tan()],
  ["atan", (a) => a.atan()],
  ["pow", power],
  ["pwr", (a, b) => power(new Complex(a.abs(), 0), b)],
  ["min", (a, b) => (a.re < b.re ? a : b)],
  ["max", (a, b) => (a.re > b.re ? a : b)],
]);

const BUILT_IN = new Map<string, Expression>([
  ["pi", Complex.PI],
  ["hertz", (hertz) => new Complex(hertz, 0)],
]);

export function valueAt(expression: Expression, hertz: number): Complex {
  return typeof expression === "function" ? expression(hertz) : expression;
}

/** Worked out at once where nothing varies. The last result is kept, since one parameter may be used many times. */
function apply(operation: Operation, ...operands: Expression[]): Expression {
  const at = (hertz: number): Complex => operation(...operands.map((operand) => valueAt(operand, hertz)));
  if (operands.every((operand) => typeof operand !== "function")) return at(0);
  let last = { hertz: Number.NaN, value: Complex.ZERO };
  return (hertz) => {
    if (hertz !== last.hertz) last = { hertz, value: at(hertz) };
    return last.value;
  };
}

function readNumber(token: string): Complex | undefined {
  // This leaves 2n2 unread, which is 2.2n to one simulator and 2n to another.
  const [, digits, exponent = "0", prefix] = NUMBER.exec(token) ?? [];
  if (!digits) return undefined;
  const value = Number(`${digits}e${Number(exponent) + (EXPONENTS[prefix] ?? 0)}`);
  return new Complex(prefix === "mil" ? value * METRES_PER_MIL : value, 0);
}

/** A value such as `2.2n`, `{Rs}` or `{1/(k*sqrt(s))}`. */
export function readExpression(text: string, parameters: Parameters): Expression {
  const refuse = (cause: string): never => {
    throw new InputError(
      `the value ${quote(text)} is not a number, or arithmetic on known parameters${cause}`,
    );
  };
  if (text.length > LONGEST_EXPRESSION) refuse(": it is too long");
  if (MISREAD.test(text)) refuse(": to SPICE, F is femto and M milli, so write it like 3.3p or 900meg");
  const plain = text.toLowerCase().replace(/[µμ]/g, "u").replace(/−/g, "-");
  const tokens: string[] = plain.replace(/^(['"])(.*)\1$/, "$2").match(TOKEN) ?? [];
  const take = (...marks: string[]): string | undefined =>
    marks.includes(tokens[0]) ? tokens.shift() : undefined;
  const closed = (inner: Expression): Expression => (take(")", "}") ? inner : refuse(": a bracket is open"));

  const atom = (): Expression => {
    const sign = take("+", "-");
    // A sign binds less tightly than a power: −2² is −4. Subtracting keeps −0 off the cut of a square root.
    if (sign) return apply((a) => (sign === "-" ? Complex.ZERO.sub(a) : a), chain(OPERATORS.length - 1));
    if (take("(", "{")) return closed(chain(0));
    const token = tokens.shift() ?? refuse("");
    const unknown = (): never => refuse(token === plain ? "" : `: ${quote(token)} is not known`);
    if (!take("(")) return readNumber(token) ?? parameters(token) ?? BUILT_IN.get(token) ?? unknown();
    const operation = FUNCTIONS.get(token) ?? unknown();
    const operands = [chain(0)];
    while (take(",")) operands.push(chain(0));
    if (operands.length !== operation.length) refuse(`: ${token} takes ${operation.length}`);
    return closed(apply(operation, ...operands));
  };
  const chain = (level: number): Expression => {
    if (level === OPERATORS.length) return atom();
    let value = chain(level + 1);
    for (let next = OPERATORS[level].get(tokens[0]); next; next = OPERATORS[level].get(tokens[0])) {
      tokens.shift();
      value = apply(next, value, chain(level + 1));
    }
    return value;
  };

  const value = chain(0);
  if (tokens.length > 0) refuse(`: ${quote(tokens[0])} is out of place`);
  if (typeof value !== "function" && !value.isFinite()) refuse(": it is not finite");
  return value;
}

/** Likewise, for a value that must be real and the same at every frequency. */
export function readConstant(text: string, parameters: Parameters): number {
  const value = readExpression(text, parameters);
  if (typeof value !== "function" && value.im === 0) return value.re;
  throw new InputError(`the value ${quote(text)} must be real, and the same at every frequency`);
}
