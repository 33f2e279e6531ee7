import {
  boardBranches,
  type Design,
  evaluate,
  formatLadder,
  formatPartValue,
  formatQuantity,
  formatTolerance,
  ladderParts,
  type Network,
  type Problem,
} from "@dualmatch/core";
import { element, type Markup } from "../draw/markup.js";
import { bandRange, decibels, decimal, portName, returnLossText } from "../wording.js";

interface Column {
  heading: string;
  numeric?: boolean;
  cells: string[];
}

/** Columns with nothing in them are left out. */
function table(columns: Column[], markedRow?: number): Markup {
  const filled = columns.filter(({ cells }) => cells.some(Boolean));
  const kind = ({ numeric }: Column): string | undefined => (numeric ? "number" : undefined);
  const headings = filled.map((column) =>
    element("th", { scope: "col", class: kind(column) }, column.heading),
  );
  const rows = columns[0].cells.map((_, row) =>
    element(
      "tr",
      { class: row === markedRow ? "marked" : undefined },
      filled.map((column) => element("td", { class: kind(column) }, column.cells[row])),
    ),
  );
  return element("table", {}, element("thead", {}, element("tr", {}, headings)), element("tbody", {}, rows));
}

function numbers(heading: string, cells: string[]): Column {
  return { heading, numeric: true, cells };
}

/** The worst figures in each band with each load, bare and matched. */
export function bandTable(problem: Problem, network: Network): Markup {
  const [bare, matched] = [[], network.ladder].map((ladder) => evaluate(problem, ladder).bands);
  const vswr = matched.map(({ points }) => Math.max(...points.map((point) => point.vswr)));
  const spans = matched.map(({ band }) => network.bandwidths?.find((at) => at.frequencyHz === band.lowHz));
  const bandwidths = spans.map((span) =>
    span
      ? `${span.truncated ? "> " : ""}${formatQuantity(span.highHz - span.lowHz, "Hz", { digits: 3 })}`
      : "",
  );
  const several = problem.loads.length > 1;
  return table([
    { heading: "Band", cells: matched.map(({ band }) => band.name ?? "") },
    { heading: "Frequency", cells: matched.map(({ band }) => bandRange(band)) },
    {
      heading: "Load",
      cells: matched.map(({ loadIndex }) => (several ? portName(problem.loads[loadIndex]) : "")),
    },
    numbers(
      "Bare gain",
      bare.map((band) => decibels(band.worstGainDb)),
    ),
    numbers(
      "Gain",
      matched.map((band) => decibels(band.worstGainDb)),
    ),
    numbers(
      "Bare return loss",
      bare.map((band) => returnLossText(band.worstReturnLossDb)),
    ),
    numbers(
      "Return loss",
      matched.map((band) => returnLossText(band.worstReturnLossDb)),
    ),
    numbers(
      "VSWR",
      vswr.map((ratio) => (ratio < 1000 ? decimal(ratio) : "> 1000")),
    ),
    numbers(`${network.bandwidths?.[0]?.returnLossDb} dB bandwidth`, bandwidths),
  ]);
}

export function bomTable(network: Network): Markup {
  const items = boardBranches(network).flatMap(({ items, placement }) =>
    items.map((item) => ({ ...item, placement, part: item.fitting === "part" ? item.part : undefined })),
  );
  if (items.length === 0) return element("p", {}, "No parts: the source connects straight to the load.");
  const values = items.map(({ part, fitting }) =>
    part ? formatPartValue(part) : fitting === "link" ? "0 Ω link" : "not fitted",
  );
  return table([
    { heading: "Reference", cells: items.map((item) => item.reference) },
    { heading: "Value", cells: values.map((value) => value.replaceAll(" ", "\u00a0")) },
    { heading: "Placement", cells: items.map((item) => item.placement) },
    {
      heading: "Part",
      cells: items.map(({ part }) => (part ? (part.name ?? (part.model ? "" : "ideal")) : "")),
    },
    { heading: "Part number", cells: items.map(({ part }) => part?.partNumber ?? "") },
    { heading: "Footprint", cells: items.map(({ part }) => part?.footprint ?? "") },
    numbers(
      "Tolerance",
      items.map(({ part }) => (part?.tolerance ? `±${formatTolerance(part)}` : "")),
    ),
  ]);
}

const MOST_NETWORKS = 12;

/** The best few networks, and the one shown wherever it ranks. */
export function networkTable({ networks }: Design, shown: Network): Markup {
  const listed = networks.filter((network, i) => i < MOST_NETWORKS || network === shown);
  return table(
    [
      numbers(
        "No.",
        listed.map((network) => `${networks.indexOf(network) + 1}`),
      ),
      numbers(
        "Parts",
        listed.map(({ ladder }) => `${ladderParts(ladder).length}`),
      ),
      { heading: "From source to load", cells: listed.map(({ ladder }) => formatLadder(ladder)) },
      numbers(
        "Worst gain",
        listed.map(({ worstGainDb }) => decibels(worstGainDb)),
      ),
      numbers(
        "In real parts",
        listed.map(({ realized }) => (realized ? decibels(realized.worstGainDb) : "")),
      ),
      numbers(
        "Worst corner",
        listed.map(({ tolerance }) => (tolerance ? decibels(tolerance.worstCorner.gainDb) : "")),
      ),
      { heading: "Proven", cells: listed.map(({ optimal }) => (optimal ? "yes" : "")) },
    ],
    listed.indexOf(shown),
  );
}
