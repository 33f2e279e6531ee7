import { InputError, quote } from "@dualmatch/core";
import type { DataFormat } from "../read-options.js";
import type { Component, Heading } from "./heading.js";
import type { TableHead } from "./table-head.js";

/** Two columns that together hold one complex value. */
export interface Trace {
  columns: [first: number, second: number];
  /** What the first column holds; the second is the imaginary part or the angle. */
  form: Exclude<Component, "im" | "angle">;
  /** Undefined under headings such as `Real` and `Imag`. */
  quantity?: "S" | "Z";
  /** `11`, `21` and so on. */
  entry: string;
}

/** Best first: rectangular values are exact, and a return loss has no agreed sign. */
const FORMS: Trace["form"][] = ["re", "db", "magnitude", "loss"];

const FORM_OF: Record<DataFormat, Trace["form"]> = { ri: "re", ma: "magnitude", db: "db", rx: "re" };

/** Whether `second` can complete `first`. A heading that says less, such as `Phase`, does if it is `linked`. */
function completes(first: Heading, second: Heading, linked: boolean): boolean {
  if (second.component !== (first.component === "re" ? "im" : "angle") || second.quantity === "other")
    return false;
  if (first.quantity === second.quantity && first.entry === second.entry) return true;
  const agree = <T>(a: T, b: T): boolean => a === undefined || b === undefined || a === b;
  return linked && agree(first.quantity, second.quantity) && agree(first.entry, second.entry);
}

function labelledTraces({ headings, frequencyColumn }: TableHead): Trace[] {
  // The column to the right is linked to a first half, and so is any other if there is just one first half.
  const alone = headings.filter(({ component }) => FORMS.some((form) => form === component)).length === 1;
  return FORMS.flatMap((form) =>
    headings.flatMap((first, column): Trace[] => {
      if (first.component !== form || first.quantity === "other" || column === frequencyColumn) return [];
      const beside = [column + 1, column - 1].find(
        (at) => headings[at] && completes(first, headings[at], at > column),
      );
      const partner = beside ?? headings.findIndex((second) => completes(first, second, alone));
      if (partner < 0) return [];
      const quantity = (first.quantity ?? headings[partner].quantity) as Trace["quantity"];
      if (quantity === "Z" && (form === "db" || form === "loss")) return [];
      return [
        { columns: [column, partner], form, quantity, entry: first.entry ?? headings[partner].entry ?? "11" },
      ];
    }),
  );
}

/** Columns whose headings say nothing of their form: two after the frequency, in the form that the caller gives. */
function unlabelledTrace(head: TableHead, dataFormat: DataFormat | undefined): Trace {
  const { headings, frequencyColumn, line } = head;
  const rest = headings.slice(frequencyColumn + 1);
  const texts = headings.flatMap(({ text }, column) => (text && column !== frequencyColumn ? [text] : []));
  const names = texts.length > 0 ? ` (${quote(texts.join(", "))})` : "";
  const needed = "R and X, or S11 as real and imaginary parts or as dB or magnitude with phase";
  if (rest.length < 2 || rest.some(({ quantity }) => quantity === "other")) {
    throw new InputError(`the columns${names} do not give a complex impedance: export ${needed}`, { line });
  }
  if (rest.length > 2) {
    throw new InputError(`no two of the columns${names} are headed as ${needed}`, { line });
  }
  if (!dataFormat) {
    throw new InputError(`the columns${names} do not say whether they hold ${needed}`, {
      line,
      option: "dataFormat",
    });
  }
  return {
    columns: [frequencyColumn + 1, frequencyColumn + 2],
    form: FORM_OF[dataFormat],
    quantity: dataFormat === "rx" ? "Z" : "S",
    entry: rest[0].entry ?? "11",
  };
}

/** The traces to read, row by row: all four of a two-port's S, or else one reflection or impedance. */
export function chooseTraces(
  head: TableHead,
  dataFormat: DataFormat | undefined,
  warnings: string[],
): Trace[] {
  const labelled = labelledTraces(head);
  const traces = labelled.length > 0 ? labelled : [unlabelledTrace(head, dataFormat)];
  const { headings, line } = head;
  const describe = ({ columns }: Trace): string =>
    columns.map((column) => quote(headings[column].text)).join(" and ");
  const beyondTwo = traces.some(({ entry }) => /[^12]/.test(entry));
  const matrix = ["11", "12", "21", "22"].flatMap(
    (entry) => traces.find((trace) => trace.entry === entry && trace.quantity === "S") ?? [],
  );
  if (matrix.length === 4 && !beyondTwo) return matrix;

  const reflections = traces.filter(({ entry }) => entry[0] === entry[1]);
  const [chosen] = reflections.toSorted((a, b) => a.entry.localeCompare(b.entry));
  if (!chosen) throw new InputError(`${describe(traces[0])} hold a transmission, not a reflection`, { line });
  if (
    chosen.quantity === "Z" &&
    traces.some(({ quantity, entry }) => quantity === "Z" && entry !== chosen.entry)
  ) {
    throw new InputError("the columns hold a multiport's Z matrix: export it as S, or as Touchstone", {
      line,
    });
  }
  const rival = traces.some(
    (trace) =>
      trace !== chosen &&
      (trace.entry !== chosen.entry || (trace.form === chosen.form && trace.quantity === chosen.quantity)),
  );
  if (rival)
    warnings.push(`line ${line}: of several traces, only ${describe(chosen)} were read, as a one-port`);
  return [chosen];
}
