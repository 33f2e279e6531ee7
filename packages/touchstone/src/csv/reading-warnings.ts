import { transmissionWarning } from "../named-parameters.js";
import type { ReadOptions } from "../read-options.js";
import { overridden } from "../read-options.js";
import type { Table } from "./table.js";
import { mostly, type Reading } from "./trace-values.js";
import { describe, isReflection } from "./traces.js";

function doubtsAbout({ trace, quantity, format, angleUnit }: Reading): string[] {
  const [first, second] = trace.columns;
  // An impedance's phase stays within ±90°, and some analysers give that beside the SWR.
  const isSmall = (angle: number): boolean => Math.abs(angle) <= (angleUnit === "rad" ? Math.PI / 2 : 90);
  if (trace.form === "swr" && trace.loose && second.values.every(isSmall))
    return [`${describe([second])} was taken as the reflection's, but may be the impedance's`];
  const isLevel = quantity === "S" && format === "db" && trace.form !== "loss" && isReflection(trace);
  if (!(isLevel && mostly(first.values, (value) => value > 0))) return [];
  const advice = 'if it is a return loss, head it "Return loss (dB)"';
  return [`${describe([first])} is mostly above 0 dB, so the port is active; ${advice}`];
}

/** What the user should know of how the chosen columns were read, and of those that were not. */
export function readingWarnings(chosen: Reading[], table: Table, given: ReadOptions): string[] {
  const used = chosen.flatMap(({ trace }) => trace.columns);
  const doubts: string[] = [];
  const named = used.filter(({ heading }) => heading.form && heading.unknownWords.length > 0);
  if (named.length > 0) {
    const words = [...new Set(named.flatMap(({ heading }) => heading.unknownWords))].slice(0, 4).join(" ");
    doubts.push(`in ${describe(named.slice(0, 2))}, "${words}" was taken as only a name`);
  }
  const strange = table.columns.filter((column) => {
    const { obscure, unknownWords, quantity, frequency } = column.heading;
    if (used.includes(column) || quantity === "other" || frequency) return false;
    return obscure || unknownWords.length > 0;
  });
  if (strange.length > 0) {
    const more = strange.length > 2 ? ` and ${strange.length - 2} more` : "";
    doubts.push(`left out as not understood: ${describe(strange.slice(0, 2))}${more}`);
  }
  return [
    ...[...doubts, ...chosen.flatMap(doubtsAbout)].map((doubt) => `line ${table.line}: ${doubt}`),
    ...chosen.flatMap(({ trace, quantity, format, angleUnit }) => [
      ...overridden("dataFormat", quantity === "Z" && format === "ri" ? "rx" : format, given),
      ...overridden("angleUnit", angleUnit, given),
      ...(trace.ports ? [] : transmissionWarning(table.named ?? [], given.name)),
    ]),
  ];
}
