// Boards derived from a stack-up and a part size. docs/board.md gives the method and the resulting values.

import { significant } from "../quantities/format.js";
import {
  groundInductance,
  linkInductance,
  openEndMetres,
  padCapacitance,
  padInductance,
  withInductance,
} from "./parasitics.js";
import type { BoardSettings } from "./settings.js";
import { FR4, trackConstants, trackLine } from "./track.js";

const MM = 1e-3;

interface Preset {
  name: string;
  description: string;
  /** From the parts down to the ground plane. */
  heightMm: number;
  /** Between the parts, unless their pads are narrower. */
  trackMm: number;
}

export const PRESETS: readonly Preset[] = [
  { name: "2-layer", description: "1.6 mm FR-4, with ground on the back", heightMm: 1.51, trackMm: 0.6 },
  { name: "2-layer-thin", description: "0.8 mm FR-4, with ground on the back", heightMm: 0.71, trackMm: 0.6 },
  { name: "4-layer", description: "FR-4, with ground 0.21 mm down", heightMm: 0.21, trackMm: 0.35 },
  { name: "6-layer", description: "FR-4, with ground 0.1 mm down", heightMm: 0.1, trackMm: 0.2 },
];

/** Nobody knows their board exactly: makers, layouts and solder all differ. */
const SPREAD = 0.3;
/** Where the pour is nearer than the plane, it carries the return current, and how it is drawn matters too. */
const COPLANAR_SPREAD = 0.4;
/** Medians of ten open-hardware layouts. */
const BARE_TRACK = 0.47 * MM;
const PAD_TO_VIA = 0.77 * MM;
const DRILL = 0.3 * MM;
/** To the pour beside the track. The same layouts have 0.13 to 0.7 mm. */
const CLEARANCE = 0.3 * MM;

/** KiCad's land patterns, in millimetres: a pad's length and width, and the distance between the two. */
const LAND_PATTERNS = new Map([
  ["01005", [0.4, 0.3, 0.5]],
  ["0201", [0.46, 0.4, 0.64]],
  ["0402", [0.56, 0.62, 0.96]],
  ["0603", [0.9, 0.95, 1.55]],
  ["0805", [1, 1.45, 1.9]],
  ["1008", [1.25, 2.2, 2.15]],
  ["1206", [1.15, 1.8, 2.95]],
  ["1210", [1.15, 2.7, 2.95]],
  ["1812", [1.4, 3.4, 4.1]],
]);
const DEFAULT_SIZE = "0402";

/** The size that a preset is derived for: the one given, if it has a land pattern. */
export function presetSize(partSize = DEFAULT_SIZE): string {
  return LAND_PATTERNS.has(partSize) ? partSize : DEFAULT_SIZE;
}

/** Two digits say all that is known, and keep a design file the same on every machine. */
function rounded(value: number): number {
  return significant(value, 2);
}

export function presetSettings(
  preset: Preset,
  partSize: string,
  { h = preset.heightMm * MM, er = FR4.permittivity, gap }: BoardSettings,
): Required<Omit<BoardSettings, "h" | "er">> {
  const [padLength, padWidth, pitch] = (LAND_PATTERNS.get(partSize) ?? []).map((mm) => mm * MM);
  const substrate = { ...FR4, heightMetres: h, permittivity: er };
  const section = { substrate, clearancesMetres: [CLEARANCE, CLEARANCE] as const };
  const track = { ...section, widthMetres: Math.min(preset.trackMm * MM, padWidth) };
  const pad = { ...section, widthMetres: padWidth, lengthMetres: padLength };
  // A grounded pad may be flooded by the pour, or cleared all round and joined by one lead. The preset is between.
  // Clearing it moves the pour away from one side of the track, from the part's centre to the end of the notch.
  const notched = { ...track, clearancesMetres: [CLEARANCE, CLEARANCE + pitch] as const };
  const [plain, opened] = [track, notched].map((one) => trackConstants(one).henriesPerMetre);
  const notch = (opened - plain) * (padWidth / 2 + CLEARANCE);
  // The gap is taken to join a shunt part to a series one.
  const line = withInductance(
    { ...trackLine(trackConstants(track)), lengthMetres: gap ?? padLength + BARE_TRACK },
    padInductance(pad, track, false) + padInductance(pad, track, true) + notch / 2,
  );
  // One figure serves for both pads. The track covers all of a shunt part's, and half of a series part's, whose end is open.
  const meanPad = { ...pad, lengthMetres: padLength + openEndMetres(substrate, pitch - padLength) / 2 };
  const toVia = padLength / 2 + Math.max(PAD_TO_VIA, padLength / 2 + DRILL);
  const overhang = Math.max(0, padLength - track.widthMetres) / 2;
  const [flooded, onLead] = [0, padLength + CLEARANCE].map((alone) =>
    groundInductance({
      substrate,
      line: track,
      lead: { ...pad, lengthMetres: overhang + alone },
      pourMetres: toVia - alone,
      drillMetres: DRILL,
    }),
  );
  const besideChip = CLEARANCE + (padWidth - pitch / 2) / 2;
  const underLink = padLength * trackConstants(pad).henriesPerMetre;
  return {
    gap: rounded(line.lengthMetres),
    eeff: rounded(line.permittivity),
    z0: rounded(line.impedanceOhms),
    pad: rounded(padCapacitance(meanPad, { ...track, coveredMetres: 0.75 * padLength })),
    via: rounded((flooded + onLead) / 2),
    // The gaps have counted the half of each pad that lies under the link.
    link: rounded(linkInductance(substrate, pitch, [besideChip, besideChip]) - underLink),
    spread: h > CLEARANCE ? COPLANAR_SPREAD : SPREAD,
  };
}
