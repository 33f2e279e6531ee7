import {
  type Amplifier,
  amplifierBranches,
  type BoardItem,
  boardBranches,
  formatPartValue,
  formatPercent,
  formatQuantity,
  formatTolerance,
  formerValue,
  ladderParts,
  type Part,
  type PartStress,
  type PlacedLadder,
  type Problem,
  partReferences,
  partStress,
  placeNetwork,
} from "@dualmatch/core";
import { biasItems, isOverloaded, partRatings, sourcingOf } from "@dualmatch/core/internal";
import { type Table, tabulate } from "./table.js";

/** A value to change on the user's KiCad layout. `layoutChanges` in `@dualmatch/kicad` gives these. */
export interface LayoutChange {
  reference: string;
  from: string;
  to: string;
  note?: string;
}

export function changeTable(changes: readonly LayoutChange[]): Table {
  return tabulate(changes, [
    ["Change", "text", ({ reference }) => reference],
    ["From", "text", ({ from }) => from],
    ["To", "text", ({ to }) => to],
    ["Note", "text", ({ note }) => note],
  ]);
}

export function itemText(item: BoardItem): string {
  if (item.fitting === "part") return formatPartValue(item.part);
  return item.fitting === "link" ? "0 Ω link" : "not fitted";
}

function fact(
  part: Part | undefined,
  name: "tolerance" | "footprint",
  text: string | undefined,
): string | undefined {
  return text && (part?.assumed?.includes(name) ? `${text} (assumed)` : text);
}

/** A part whose value was edited keeps its old name and numbers, which would order the wrong one. */
function orderable(part: Part): Part {
  const former = formerValue(part);
  const { family, partNumber } = sourcingOf(part) ?? {};
  // A maker's number settles the tolerance and the size. A toroid's is only its core's.
  if (partNumber) return { ...part, partNumber, assumed: family ? [] : part.assumed };
  if (former === undefined) return part;
  const name = `edited from ${formatPartValue({ kind: part.kind, value: former })}: choose a part of the new value`;
  return {
    ...part,
    name,
    partNumber: undefined,
    distributor: undefined,
    assumed: ["tolerance", "footprint"],
  };
}

/** What to order and where it goes. Undefined if nothing is to be fitted. */
export function bomTable(offer: Amplifier | PlacedLadder): Table | undefined {
  const sides = "input" in offer ? amplifierBranches(offer) : { "": boardBranches(offer) };
  const rows = Object.entries(sides).flatMap(([side, branches]) =>
    branches.flatMap(({ items, placement }) => items.map((item) => ({ item, side, placement }))),
  );
  const supply = ("input" in offer ? biasItems(offer) : []).map(({ role, ...item }) => ({
    item: { ...item, fitting: "part" as const },
    side: "bias",
    placement: role,
  }));
  return itemTable([...rows, ...supply]);
}

/** Undefined if there are none. */
export function itemTable(
  placed: readonly { item: BoardItem; side?: string; placement: string }[],
): Table | undefined {
  if (placed.length === 0) return undefined;
  const rows = placed.map((row) => ({
    ...row,
    part: row.item.fitting === "part" ? orderable(row.item.part) : undefined,
    sourcing: row.item.fitting === "part" ? sourcingOf(row.item.part) : undefined,
  }));
  return tabulate(rows, [
    ["Reference", "text", ({ item }) => item.reference],
    ["Value", "number", ({ item }) => itemText(item)],
    ["Network", "text", ({ side }) => side],
    ["Placement", "text", ({ placement }) => placement],
    [
      "Part",
      "text",
      ({ part }) =>
        part && part.name !== part.partNumber ? part.name : part && !part.name && !part.model && "ideal",
    ],
    ["Family", "text", ({ sourcing }) => sourcing?.family],
    [
      "Part number",
      "text",
      ({ part, sourcing }) => part?.partNumber ?? (sourcing?.family && "none confirmed"),
    ],
    [
      "Distributor",
      "text",
      ({ part }) => part?.distributor && `${part.distributor.name ?? ""} ${part.distributor.number}`.trim(),
    ],
    ["Footprint", "text", ({ part }) => fact(part, "footprint", part?.footprint)],
    [
      "Tolerance",
      "number",
      ({ part }) => fact(part, "tolerance", part?.tolerance ? `±${formatTolerance(part)}` : ""),
    ],
    ["To make or buy", "text", ({ sourcing }) => sourcing?.instruction],
  ]);
}

function ratingsText(part: Part): string {
  const ratings = partRatings(part);
  if (!ratings) return "not known";
  const rated = [
    ["volts", "V"],
    ["amps", "A"],
    ["watts", "W"],
  ] as const;
  const texts = rated.flatMap(([key, unit]) => {
    const limit = ratings[key];
    return limit === undefined ? [] : formatQuantity(limit, unit) + (part.ratings?.[key] ? "" : " (assumed)");
  });
  return texts.join(", ");
}

/** What the stated power does to each part. Undefined if none is stated. */
export function stressTable(problem: Problem, network: PlacedLadder): Table | undefined {
  const references = partReferences(placeNetwork(network, problem.board));
  return stressRows(partStress(problem, network, { fine: true }), references, ladderParts(network.ladder));
}

export function stressRows(
  stresses: readonly PartStress[],
  references: readonly string[],
  parts: readonly Part[],
): Table | undefined {
  if (stresses.length === 0) return undefined;
  const digits = { digits: 3 };
  return tabulate(
    stresses,
    [
      ["Reference", "text", (_, i) => references[i]],
      ["Value", "number", (_, i) => formatPartValue(parts[i])],
      ["Peak voltage", "number", ({ peakVolts }) => formatQuantity(peakVolts, "V", digits)],
      ["Peak current", "number", ({ peakAmps }) => formatQuantity(peakAmps, "A", digits)],
      ["Heat", "number", ({ heatWatts }) => formatQuantity(heatWatts, "W", digits)],
      ["Rating", "number", (_, i) => ratingsText(parts[i])],
      ["Of its rating", "number", ({ ratingUsed }) => ratingUsed !== undefined && formatPercent(ratingUsed)],
    ],
    (stress) => (isOverloaded(stress) ? "missed" : undefined),
  );
}
