// A circuit's solution as tables, for the command, the report and the workbench alike.
import {
  bandName,
  formatDb,
  formatFrequency,
  formatLadder,
  formatPartValue,
  formatQuantity,
  type Problem,
} from "@dualmatch/core";
import {
  type BuiltCircuit,
  builtCircuit,
  circuitOf,
  fittedParts,
  type Holding,
  type Solution,
} from "@dualmatch/core/internal";
import { itemTable, itemText, stressRows } from "../tables/part-tables.js";
import { requirementTable } from "../tables/requirement-table.js";
import { type Table, type TitledTable, tabulate } from "../tables/table.js";

/** A smaller share rounds to 0.0%. */
const LEAST_SHARE = 0.0005;

const share = (value: number): string => `${(100 * Math.max(0, value)).toFixed(1)}%`;
const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/** A row for each feed and band. Every share in it is at that one frequency. */
function powerTable(problem: Problem, { feeds }: Solution, { items }: BuiltCircuit): Table {
  const posed = circuitOf(problem);
  const labelOf = (name: string): string =>
    items.find((one) => one.name === name && !one.isFixed)?.item.reference ??
    (name.startsWith("end:")
      ? `50 Ω on port ${name.slice(4)}`
      : /:(ron|switch)$/.test(name)
        ? "switch"
        : name === "N-port"
          ? (posed.name ?? name)
          : name);
  const rows = feeds.flatMap(({ bands = [] }, feed) => bands.map((split) => ({ ...split, feed })));
  const hasElsewhere = rows.some(({ elsewhere }) => elsewhere > LEAST_SHARE);
  return tabulate(rows, [
    ["Feed", "number", ({ feed }) => feeds.length > 1 && `${feed + 1}`],
    ["Band", "text", ({ band }) => bandName(band)],
    ["Worst gain", "number", ({ gainDb }) => formatDb(gainDb)],
    [
      "At",
      "number",
      ({ frequencyHz, band }) => band.highHz > band.lowHz && formatFrequency(frequencyHz, { digits: 4 }),
    ],
    [
      posed.loads.length > 0 ? "Delivered" : "Radiated",
      "number",
      ({ delivered, radiated }) => share(radiated ?? delivered),
    ],
    [
      "Lost in the antenna",
      "number",
      ({ delivered, radiated }) => radiated !== undefined && share(delivered - radiated),
    ],
    ["Reflected", "number", ({ reflected }) => share(reflected)],
    ["Coupled", "number", ({ coupled }) => feeds.length > 1 && share(total(coupled))],
    ["Lines, common mode", "number", ({ elsewhere }) => hasElsewhere && share(elsewhere)],
    ["Heat", "number", ({ heat }) => share(total(heat.map((one) => one.share)))],
    [
      "In each part",
      "text",
      ({ heat }) =>
        heat
          .filter((one) => one.share >= LEAST_SHARE)
          .sort((a, b) => b.share - a.share)
          .map((one) => `${labelOf(one.name)} ${share(one.share)}`)
          .join(", "),
    ],
  ]);
}

function throwTable(problem: Problem, { items }: BuiltCircuit): Table | undefined {
  const { feeds, sites } = circuitOf(problem);
  const switched = sites.filter((site) => site.switch);
  if (switched.length === 0) return undefined;
  const heldAt = (elements: readonly string[], k: number): string =>
    items
      .flatMap(({ name, item }) =>
        elements.some((element) => name === `${element}:throw${k + 1}`)
          ? `${item.reference} ${itemText(item)}`
          : [],
      )
      .join(", ");
  return tabulate(feeds[0].bands, [
    ["Band", "text", bandName],
    ["Throw", "number", (_, k) => `${k + 1}`],
    ...switched.map(({ name, elements }): [string, "text", (_: unknown, k: number) => string] => [
      `At site ${name}`,
      "text",
      (_, k) => heldAt(elements, k),
    ]),
  ]);
}

export function solutionTables(problem: Problem, solution: Solution): TitledTable[] {
  const built = builtCircuit(problem, solution);
  const own = built.items.filter(({ isFixed }) => !isFixed);
  const parts = fittedParts(circuitOf(problem), solution);
  const references = parts.map(({ name }) => own.find((one) => one.name === name)?.item.reference ?? name);
  const isKept = circuitOf(problem).loads.length === 0;
  return [
    {
      title: "Bill of materials",
      table: itemTable(own.map(({ item, place }) => ({ item, placement: place }))),
    },
    {
      title: "Switch",
      table: throwTable(problem, built),
      caption: "One throw is on in each band. The others still load the site, through their capacitance.",
    },
    {
      title: "Where the power goes",
      table: powerTable(problem, solution, built),
      caption: `Shares of the power available, with that feed alone driven.${isKept ? " With no efficiency file, all that the antenna keeps counts as radiated." : ""}`,
    },
    {
      title: "Requirements",
      table: requirementTable(solution.requirements, solution.tolerance?.limits),
      caption: "Checked throughout each band, in every state, with nominal parts.",
    },
    {
      title: `Each part at ${formatQuantity(problem.requirements?.powerWatts ?? 0, "W")}`,
      table: stressRows(
        solution.stress ?? [],
        references,
        parts.map(({ part }) => part),
      ),
      caption: "The most in any band, with that power available from any one feed. A current rating is RMS.",
    },
  ];
}

const heldText = (held: Holding): string =>
  typeof held === "string" ? held : formatPartValue(held, { compact: true });

/** A solution's ladders and sites on one line, as `analyze` takes them. */
export function solutionText({ feeds, sites }: Solution): string {
  const ladders = feeds.flatMap((network, i) =>
    network.ladder.length > 0
      ? `${feeds.length > 1 ? `feed ${i + 1}: ` : ""}${formatLadder(network, { compact: true })}`
      : [],
  );
  return (
    [...ladders, ...sites.map(({ name, holds }) => `site ${name}: ${holds.map(heldText).join(", ")}`)].join(
      "; ",
    ) || "none"
  );
}
