// The user's own models for parts on a layout.
import { formatCount, InputError, type Part, quote } from "@dualmatch/core";
import type { NPortData } from "@dualmatch/core/internal";
import type { Footprint, Pad } from "../pcb/pcb.js";
import { findPads } from "./chain.js";
import type { Netlist } from "./nets.js";
import { onePerNet } from "./nets.js";
import { isSignal } from "./paths.js";

export interface LayoutModel {
  /** A part such as `D1`, or the pins that are the data's ports, in their order: `U4.1,5`. */
  at: string;
  model: Part | NPortData;
}

export interface PlacedModel {
  footprint: Footprint;
  /** One for each port, or the two that a part lies between. */
  pads: Pad[];
  /** It lies between its two pads, and has no ground of its own. */
  isAcross: boolean;
  model: Part | NPortData;
}

/** A part from a through line to ground has S21 = 1 + S11. One in the line has S21 = 1 − S11. */
function isShuntFixture({ s }: NPortData): boolean {
  const misfit = (sign: number): number =>
    s.reduce(
      (sum, [[s11], [s21]]) => sum + Math.hypot(1 + sign * s11[0] - s21[0], sign * s11[1] - s21[1]),
      0,
    );
  return misfit(1) < misfit(-1);
}

export function placeModel(netlist: Netlist, { at, model }: LayoutModel): PlacedModel {
  const refuse = (fault: string): never => {
    throw new InputError(`the model for ${quote(at)}: ${fault}`, { option: "models" });
  };
  const [first, ...more] = at.split(",").map((each) => each.trim());
  const { footprint, pads: own, isPin } = findPads(netlist, first, refuse);
  const ports = "s" in model ? model.s[0].length : 1;
  const distinct = onePerNet(own)
    .filter((pad) => pad.number !== "")
    .sort((a, b) => a.number.localeCompare(b.number, "en", { numeric: true }));
  if (!isPin && distinct.length === 2 && ports <= 2)
    return { footprint, pads: distinct, model, isAcross: ports === 1 || isShuntFixture(model as NPortData) };
  const pinOf = (pin: string): Pad =>
    findPads(netlist, pin.includes(".") ? pin : `${footprint.reference}.${pin}`, refuse).pads[0];
  const pads = isPin ? [own[0], ...more.map(pinOf)] : distinct.filter((pad) => isSignal(netlist, pad));
  if (pads.length !== ports) {
    const numbers = pads.map(({ number }) => number);
    refuse(
      `it has ${formatCount(ports, "port")} for the pins ${numbers.join(", ")}: name one pin for each, like ${footprint.reference}.${numbers.slice(0, ports).join(",")}`,
    );
  }
  return { footprint, pads, model, isAcross: false };
}
