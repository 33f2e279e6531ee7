import {
  type BoardBranch,
  boardBranches,
  type Design,
  type PcbLayout,
  type PickOptions,
  pickAmplifier,
  pickNetwork,
  placeNetwork,
} from "@dualmatch/core";
import { builtCircuit, pcbOf, pickSolution, placeAsOne } from "@dualmatch/core/internal";
import { formatValue, heldBy } from "./values.js";

export interface LayoutChange {
  reference: string;
  /** The text on the layout. */
  from: string;
  to: string;
  /** What else to change with it, where the part's kind is not the one that its reference says. */
  note?: string;
}

const KINDS: Record<string, string> = { L: "an inductor", C: "a capacitor" };

/** A reference's letter goes with its symbol and its footprint, so an assembler expects that kind of part. */
function kindNote(reference: string, value: string): Pick<LayoutChange, "note"> {
  const marked = KINDS[/^([LC])(?![a-z]{2})/i.exec(reference)?.[1].toUpperCase() ?? ""];
  const wanted = /H$/.test(value) ? KINDS.L : /F$/.test(value) ? KINDS.C : marked;
  return marked && wanted !== marked
    ? { note: `${wanted} on ${marked}'s reference: change its symbol too` }
    : {};
}

/** What a design puts on each of a layout's sites. */
function siteBranches(
  design: Design,
  pcb: PcbLayout,
  options: PickOptions,
): Omit<BoardBranch, "placement">[] {
  const { problem } = design;
  if (design.solutions) {
    const { items } = builtCircuit(problem, pickSolution(design, options));
    return pcb.sites.map(({ reference }) => ({
      connection: "parallel",
      items: items.filter(({ name }) => name.split(":")[0] === reference).map(({ item }) => item),
    }));
  }
  if (design.amplifiers) return boardBranches(placeAsOne(pickAmplifier(design, options), problem.board));
  return boardBranches(placeNetwork(pickNetwork(design, options), problem.board));
}

/** The values to change on the user's layout to build a network. Empty if its board is not from a layout. */
export function layoutChanges(design: Design, options: PickOptions = {}): LayoutChange[] {
  const pcb = pcbOf(design.problem);
  if (!pcb) return [];
  const branches = siteBranches(design, pcb, options);
  return pcb.sites.flatMap((site, i) => {
    const { connection, items } = branches[i] ?? { items: [] };
    const wanted = items.map((item) => formatValue(item.fitting === "part" ? item.part : item.fitting));
    const places = [site, ...(site.across ?? [])];
    // More parts than places can only be stacked on the first.
    const fits = wanted.length === 1 || (connection === "parallel" && wanted.length <= places.length);
    const values = fits ? wanted : [wanted.join(connection === "parallel" ? " || " : " + ")];
    return places.flatMap(({ reference, value }, n) => {
      const to = values[n] ?? "DNP";
      const present = heldBy(n === 0 ? site : { reference, value, footprint: site.footprint });
      return present && formatValue(present) === to
        ? []
        : [{ reference, from: value || "no value", to, ...kindNote(reference, to) }];
    });
  });
}
