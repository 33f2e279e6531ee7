import {
  type BoardItem,
  formatPartValue,
  formatTolerance,
  formerValue,
  type Part,
  type PartKind,
  type PcbSite,
} from "@dualmatch/core";
import { chipSize, sourcingOf } from "@dualmatch/core/internal";
import { kicadFootprint } from "./footprint.js";
import { oneLine } from "./text.js";

/** One footprint. Pin 1 faces the source or, in a shunt branch, the signal path. Unknown texts are empty. */
export interface Component {
  reference: string;
  symbol: PartKind | "Link" | "Pad" | "Device" | "Box";
  /** A box's, numbered from 1. */
  pins?: { name: string; net: string }[];
  /** A transistor's: B, C or E for each pin, from pin 1. Default `BCE`. */
  pinout?: string;
  value: string;
  footprint: string;
  /** The footprint is only there so that the board can be started. It is no ground for an order. */
  footprintAssumed: boolean;
  /** The package as an assembler knows it, such as `0402`. Never an assumed one. */
  packageName: string;
  /** The maker's family that a built-in kit's part is modelled on. */
  family: string;
  partNumber: string;
  name: string;
  tolerance: string;
  toleranceAssumed: boolean;
  distributor: string;
  distributorNumber: string;
  /** What whoever orders it must know. */
  remarks: string[];
}

export interface ComponentContext {
  /** Significant digits of a value. */
  digits: number;
  /** The user's footprint for whatever has none for certain. */
  givenFootprint?: string;
  /** The commonest size that the other parts certainly have, which links and empty pads then share. */
  padSize?: string;
  /** The size to assume without those. */
  likelySize: string;
  /** The place on the user's layout that it takes. */
  site?: PcbSite;
}

export const UNKNOWN = {
  footprint: "",
  footprintAssumed: false,
  packageName: "",
  family: "",
  partNumber: "",
  name: "",
  tolerance: "",
  toleranceAssumed: false,
  distributor: "",
  distributorNumber: "",
};

type Mounting = Pick<Component, "footprint" | "footprintAssumed" | "packageName" | "remarks">;

/** From here up, an ideal inductor is as likely to be a toroid as a chip. */
const LARGEST_CHIP: Record<PartKind, number> = { L: 1e-6, C: Infinity, R: Infinity };

/** The layout's footprint, the part's own, the user's, or else a guess that is marked as one. */
function mounting(kind: PartKind, part: Part | undefined, context: ComponentContext): Mounting {
  const { site, givenFootprint, padSize, likelySize } = context;
  const named = oneLine(part?.footprint ?? "");
  const own = part?.assumed?.includes("footprint") ? "" : named;
  const certain = (footprint: string, packageName: string, ...remarks: string[]): Mounting => ({
    footprint,
    footprintAssumed: false,
    packageName: chipSize(packageName) ?? packageName.replace(/^.*:/, ""),
    remarks,
  });
  if (site) {
    const differs = own && site.size && own !== site.footprint && (chipSize(own) ?? own) !== site.size;
    const remarks = differs ? [`the part is ${own}, but its pads are ${site.size}`] : [];
    return certain(oneLine(site.footprint), own || (site.size ?? oneLine(site.footprint)), ...remarks);
  }
  if (kicadFootprint(kind, own)) return certain(kicadFootprint(kind, own), own);
  if (givenFootprint) return certain(kicadFootprint(kind, givenFootprint), own || givenFootprint);
  if (own) return certain("", own, `KiCad has no footprint for the package ${own}`);
  if (!part && padSize) return certain(kicadFootprint(kind, padSize), padSize);
  const isChip = !part || (!part.model && part.value < LARGEST_CHIP[kind]);
  const guess = named || (isChip ? likelySize : "");
  const footprint = kicadFootprint(kind, guess);
  return { footprint, footprintAssumed: footprint !== "", packageName: "", remarks: [] };
}

function partComponent(reference: string, part: Part, context: ComponentContext): Component {
  const { remarks, ...mounted } = mounting(part.kind, part, context);
  const value = formatPartValue(part, { digits: context.digits, compact: true });
  const component = { ...UNKNOWN, ...mounted, reference, symbol: part.kind, value };
  const former = formerValue(part);
  if (former !== undefined) {
    const was = formatPartValue({ kind: part.kind, value: former }, { compact: true });
    return { ...component, remarks: [`edited from ${was}: choose a part of the new value`, ...remarks] };
  }
  const tolerance = formatTolerance(part, { compact: true });
  const { family = "", partNumber, note } = sourcingOf(part) ?? {};
  return {
    ...component,
    family,
    partNumber: partNumber ?? oneLine(part.partNumber ?? ""),
    name: oneLine(part.name ?? ""),
    tolerance,
    toleranceAssumed:
      tolerance !== "" && !(family && partNumber) && (part.assumed?.includes("tolerance") ?? false),
    distributor: oneLine(part.distributor?.name ?? ""),
    distributorNumber: oneLine(part.distributor?.number ?? ""),
    remarks: note ? [...remarks, note] : remarks,
  };
}

export function toComponent(item: BoardItem, context: ComponentContext): Component {
  const reference = oneLine(item.reference);
  if (item.fitting === "part") return partComponent(reference, item.part, context);
  return item.fitting === "link"
    ? { ...UNKNOWN, ...mounting("R", undefined, context), reference, symbol: "Link", value: "0R" }
    : { ...UNKNOWN, ...mounting("C", undefined, context), reference, symbol: "Pad", value: "DNP" };
}

/** The numbers of the pins on a component's first, second and, for a transistor, common terminal. */
export function terminalPins({ symbol, pinout = "BCE" }: { symbol: string; pinout?: string }): number[][] {
  if (symbol !== "Device") return [[1], [2], []];
  return [..."BCE"].map((terminal) => [...pinout].flatMap((letter, i) => (letter === terminal ? i + 1 : [])));
}

export function isFitted(component: Component): boolean {
  return component.symbol !== "Pad";
}

export function marked(text: string, isAssumed: boolean): string {
  return isAssumed ? `${text} (assumed)` : text;
}

/** The fields beyond KiCad's mandatory four, less the empty ones. */
export function extraFields(component: Component): [name: string, text: string][] {
  const fields: [string, string][] = [
    ["MPN", component.partNumber],
    ["Family", component.family],
    ["Part", component.name],
    ["Tolerance", marked(component.tolerance, component.toleranceAssumed)],
    ["DNP", isFitted(component) ? "" : "not fitted"],
    ["Distributor", component.distributor],
    ["Distributor number", component.distributorNumber],
    ["Note", component.remarks.join("; ")],
  ];
  return fields.filter(([, text]) => text !== "");
}
