// Parts for a transmitter's power below about 30 MHz: coils that the user winds, and high-voltage capacitors.
import type { Part } from "../model/part.js";
import { significant } from "../quantities/format.js";

/** A part of the `hf-power` kit, and how to come by it. */
export interface PowerPart extends Required<Pick<Part, "footprint" | "model" | "ratings">> {
  instruction: string;
  /** What to buy, where that is a core. */
  core?: string;
}

/** 14 AWG. Lengths here are in millimetres. */
const WIRE_MM = 1.63;
/** Copper's surface resistance at 1 GHz, √(π·f·μ₀·ρ). A wire's is that times length over circumference. */
const SURFACE_OHMS = 0.00825;
/** Assumed: neighbouring turns crowd the current to one side of the wire, which doubles its resistance. */
const PROXIMITY = 2;
/** In still air a wound part warms by (mW/cm²)^0.833 °C, so this much heat on each mm² warms it by 40 °C. */
const WATTS_PER_MM2 = 0.00084;

/** Above this, an air coil of one layer grows long, and the toroids have turns enough to spread. */
const LARGEST_AIR_HENRIES = 2e-6;
/** Micrometals' T200: outer and inner diameter, and height. */
const T200 = { outer: 50.8, inner: 31.75, height: 13.97 };
/** Henries per turn squared. Mix 6 loses less at the top of HF, and mix 2 needs fewer turns at the bottom. */
const MIXES = [
  { core: "T200-6", al: 10e-9, upTo: 6e-6 },
  { core: "T200-2", al: 12e-9, upTo: Infinity },
];
/** Assumed: the Q that the iron powder alone would allow. */
const CORE_Q = 250;

function wireText(wireMm: number): string {
  // The extra is for two leads.
  return `${WIRE_MM} mm (14 AWG) enamelled wire, ${Math.ceil(wireMm / 10) + 10} cm long,`;
}

function skinOhms(wireMm: number): number {
  return significant((PROXIMITY * SURFACE_OHMS * wireMm) / (Math.PI * WIRE_MM), 3);
}

/** Wheeler's L = D²N² / (18D + 40l) µH, in inches, solved for the length l. It holds to 1% for l > 0.4·D. */
function airCoil(henries: number): PowerPart {
  const former = henries < 0.5e-6 ? 12 : 25;
  const diameter = former + WIRE_MM;
  const lengthOf = (turns: number): number =>
    ((diameter * turns) ** 2 / (25.4e6 * henries) - 18 * diameter) / 40;
  // The fewest turns that leave a wire's width between each two.
  let turns = 2;
  while (lengthOf(turns) < Math.max(2 * WIRE_MM * turns, 0.4 * diameter)) turns++;
  const wireMm = turns * Math.PI * diameter;
  return {
    footprint: "air coil",
    // Medhurst found about 0.5 pF for each centimetre of diameter.
    model: {
      kind: "lumped",
      skinOhms: skinOhms(wireMm),
      parallelFarads: significant(diameter * 0.05e-12, 3),
    },
    ratings: { volts: 3000, watts: significant(WATTS_PER_MM2 * Math.PI * WIRE_MM * wireMm, 3) },
    instruction: `wind ${turns} turns of ${wireText(wireMm)} on a ${former} mm former, and stretch them over ${Math.round(lengthOf(turns))} mm`,
  };
}

/** L = AL·N². */
function winding(henries: number): { core: string; al: number; turns: number } {
  const mix = MIXES.find(({ upTo }) => henries < upTo) ?? MIXES[1];
  return { ...mix, turns: Math.round(Math.sqrt(henries / mix.al)) };
}

/** Squeezing or spreading the turns trims it by a few percent. */
function toroid(henries: number): PowerPart {
  const { core, turns } = winding(henries);
  const { outer, inner, height } = T200;
  const section = outer - inner + 2 * height;
  const wireMm = turns * (section + 4 * WIRE_MM);
  const surfaceMm2 = (section * Math.PI * (outer + inner)) / 2;
  return {
    core,
    footprint: `${core} toroid`,
    model: { kind: "lumped", skinOhms: skinOhms(wireMm), q: CORE_Q, parallelFarads: 2e-12 },
    ratings: { volts: 1500, watts: significant(WATTS_PER_MM2 * surfaceMm2, 3) },
    instruction: `wind ${turns} turns of ${wireText(wireMm)} on a taped ${core} core, and spread or squeeze them to the value`,
  };
}

/** The ratings are what to ask for: porcelain and mica capacitors are made so. */
function capacitor(farads: number): PowerPart {
  const volts = farads <= 270e-12 ? 2500 : farads <= 1e-9 ? 1000 : 300;
  return {
    footprint: "high-voltage",
    model: { kind: "lumped", resistanceOhms: 0.02, q: 2000, seriesHenries: 2e-9 },
    ratings: { volts, amps: 5, watts: 1 },
    instruction: `buy a porcelain or mica RF capacitor rated for ${volts} V and 5 A`,
  };
}

export function powerPart({ kind, value }: Pick<Part, "kind" | "value">): PowerPart {
  return kind === "C" ? capacitor(value) : value <= LARGEST_AIR_HENRIES ? airCoil(value) : toroid(value);
}

/** The inductance nearest to `henries` that a whole number of turns gives. An air coil is stretched to any. */
export function woundHenries(henries: number): number {
  if (henries <= LARGEST_AIR_HENRIES) return henries;
  const { al, turns } = winding(henries);
  return significant(al * turns ** 2, 3);
}
