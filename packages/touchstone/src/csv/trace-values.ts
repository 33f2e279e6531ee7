import { InputError, quote, toScattering } from "@dualmatch/core";
import type { DataFormat, ReadOptions } from "../read-options.js";
import { toRectangular } from "../units.js";
import type { TableHead } from "./table-head.js";
import type { Trace } from "./traces.js";

export interface TraceData {
  trace: Trace;
  first: Float64Array;
  second: Float64Array;
}

export interface TraceContext {
  head: TableHead;
  frequenciesHz: Float64Array;
  lines: Float64Array;
  given: ReadOptions;
  referenceOhms: number;
  /** Whether the angles are known, or have been found, to be in radians. */
  radians: boolean;
  warnings: string[];
}

/** A passive port's |S11| stays below this, however poor the calibration. */
const LARGEST_REFLECTION = 1.2;

function mostly(values: Float64Array, test: (value: number) => boolean): boolean {
  return values.filter(test).length > values.length / 2;
}

/** Unlabelled angles are degrees if any is too large for radians. */
export function anglesAreRadians(traces: TraceData[], head: TableHead, given: ReadOptions): boolean {
  const polar = traces.filter(({ trace }) => trace.form !== "re");
  // Some analysers pad a scalar trace, such as log magnitude, with a column of zeros.
  if (polar.length === 1 && polar[0].second.length > 2 && polar[0].second.every((angle) => angle === 0)) {
    throw new InputError("the angle is 0 in every row, so the export holds no phase", { line: head.line });
  }
  const stated =
    polar.map(({ trace }) => head.headings[trace.columns[1]].angleUnit).find(Boolean) ?? given.angleUnit;
  if (stated || polar.length === 0) return stated === "rad";
  if (polar.some(({ second }) => second.some((angle) => Math.abs(angle) > 2 * Math.PI + 0.01))) return false;
  const message = "the angles have no unit, and are all small enough to be radians";
  throw new InputError(message, { line: head.line, option: "angleUnit" });
}

/** Settles what the headings leave open, from the caller's word or else from the values. */
function resolve(
  { trace, first, second }: TraceData,
  { head, given }: TraceContext,
): [DataFormat, "S" | "Z"] {
  const { form, quantity, columns } = trace;
  const doubt = (cause: string): InputError =>
    new InputError(`${quote(head.headings[columns[0]].text)} ${cause}`, {
      line: head.line,
      option: "dataFormat",
    });
  if (form === "db" || form === "loss") return ["db", "S"];
  if (form === "re") {
    if (quantity) return ["ri", quantity];
    if (given.dataFormat === "rx") return ["ri", "Z"];
    if (given.dataFormat === "ri" || first.every((re, i) => Math.hypot(re, second[i]) < LARGEST_REFLECTION)) {
      return ["ri", "S"];
    }
    throw doubt("may be the real part of S11 or of the impedance, and is too large for a passive S11");
  }
  if (quantity === "Z") return ["ma", "Z"];
  if (given.dataFormat === "db" || mostly(first, (value) => value < 0)) return ["db", "S"];
  const bounded = trace.entry[0] !== trace.entry[1] || first.every((value) => value < LARGEST_REFLECTION);
  if (given.dataFormat === "ma" || (bounded && first.every((value) => value >= 0))) return ["ma", "S"];
  throw doubt("may be linear or in dB, and does not fit a passive S11 either way");
}

/** One trace as S against the reference: real and imaginary parts for each row. */
export function traceValues(data: TraceData, context: TraceContext): Float64Array {
  const { trace, first, second } = data;
  const { head, frequenciesHz, lines, referenceOhms, radians, warnings } = context;
  const [format, quantity] = resolve(data, context);
  const [heading, partner] = trace.columns.map((column) => head.headings[column]);
  const positive = format === "db" && mostly(first, (value) => value > 0);
  // Analysers disagree on the sign of return loss; a passive load settles it.
  const firstScale = trace.form === "loss" && positive ? -1 : heading.scale;
  const secondScale = format === "ri" ? partner.scale : radians ? 180 / Math.PI : 1;
  if (positive && trace.form !== "loss" && trace.entry[0] === trace.entry[1]) {
    const advice = 'if it is a return loss, head it "Return loss (dB)"';
    warnings.push(
      `line ${head.line}: ${quote(heading.text)} is mostly above 0 dB, so the port is active; ${advice}`,
    );
  }
  const values = new Float64Array(2 * lines.length);
  lines.forEach((line, row) => {
    values[2 * row] = first[row] * firstScale;
    values[2 * row + 1] = second[row] * secondScale;
    toRectangular(values, 2 * row, format, line);
  });
  return quantity === "S" ? values : toScattering({ parameter: "Z", frequenciesHz, values }, [referenceOhms]);
}
