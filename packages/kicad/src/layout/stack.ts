import { type BoardSettings, FR4, type Substrate } from "@dualmatch/core";
import { significant } from "@dualmatch/core/internal";
import type { Pcb, StackLayer } from "../pcb/pcb.js";

export const MM = 1e-3;
const DEFAULT_THICKNESS_MM = 1.6;
const COPPER_MM = FR4.copperMetres / MM;
/** Both solder masks, which a board's stated thickness includes. */
const MASKS_MM = 0.02;
/** The outer dielectrics of the `4-layer` and `6-layer` presets. */
const OUTER_MM = { four: 0.21, more: 0.1 };

/** A layout's layers, with the user's settings in place of what the file says. */
export interface Stack {
  /** Of each copper layer below the top one, in millimetres. */
  depths: number[];
  /** What lies between two copper layers. */
  substrate(signal: number, plane: number): Substrate;
  /** Why the dielectric is in doubt, unless the settings give it. */
  doubt?: string;
}

export function mm(metres: number): string {
  return `${significant(metres / MM, 3)} mm`;
}

function assumedLayers({ layerNames, thickness = DEFAULT_THICKNESS_MM }: Pcb): StackLayer[] {
  const gaps = layerNames.length - 1;
  const dielectric = Math.max(thickness - MASKS_MM - COPPER_MM * layerNames.length, COPPER_MM * gaps);
  const outer =
    gaps < 3 ? dielectric / gaps : Math.min(gaps === 3 ? OUTER_MM.four : OUTER_MM.more, dielectric / gaps);
  const copper = { isCopper: true, thickness: COPPER_MM };
  const gap = (i: number): number =>
    i === 0 || i === gaps - 1 ? outer : (dielectric - 2 * outer) / (gaps - 2);
  return [copper, ...layerNames.slice(1).flatMap((_, i) => [{ isCopper: false, thickness: gap(i) }, copper])];
}

/** Whether the file gives every copper layer, with a dielectric between each two. */
function isWhole({ stackUp, layerNames }: Pcb): boolean {
  const pattern = stackUp.flatMap(({ isCopper, thickness }) =>
    isCopper ? ["c"] : thickness > 0 ? ["d"] : [],
  );
  return new RegExp(`^c(?:d+c){${layerNames.length - 1}}$`).test(pattern.join(""));
}

function doubtAbout(pcb: Pcb, { h, er }: BoardSettings): string | undefined {
  if (h !== undefined && er !== undefined) return undefined;
  if (!isWhole(pcb)) return "The layout has no stack-up";
  const permittivities = pcb.stackUp.filter(({ isCopper }) => !isCopper).map((layer) => layer.permittivity);
  if (er === undefined && permittivities.includes(undefined))
    return "The layout's stack-up lacks a permittivity";
  const isDefault = permittivities.every((each) => each === FR4.permittivity);
  return isDefault && (h ?? er) === undefined
    ? "The layout's stack-up has KiCad's default material, so it may not be the maker's"
    : undefined;
}

export function readStack(pcb: Pcb, settings: BoardSettings): Stack {
  const layers = isWhole(pcb) ? pcb.stackUp : assumedLayers(pcb);
  const coppers = layers.flatMap(({ isCopper }, i) => (isCopper ? [i] : []));
  const total = (some: readonly StackLayer[]): number =>
    some.reduce((sum, { thickness }) => sum + thickness, 0);
  return {
    depths: coppers.map((i) => total(layers.slice(0, i))),
    doubt: doubtAbout(pcb, settings),
    substrate(signal, plane) {
      const inside = layers.slice(coppers[Math.min(signal, plane)] + 1, coppers[Math.max(signal, plane)]);
      // Dielectrics lie in series. Resin fills the place of copper that is cut away.
      const dielectrics = inside.filter(({ isCopper }) => !isCopper);
      const elastance = dielectrics.reduce(
        (sum, each) => sum + each.thickness / (each.permittivity ?? FR4.permittivity),
        0,
      );
      return {
        heightMetres: settings.h ?? total(inside) * MM,
        permittivity: settings.er ?? total(dielectrics) / elastance,
        copperMetres: layers[coppers[signal]].thickness * MM,
      };
    },
  };
}
