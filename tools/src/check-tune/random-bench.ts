import { type Band, Complex, type Part, type Placement, type TablePort } from "@dualmatch/core";
import { type Antenna, type Line, OHMS, respond, type Stuffing, type TrueBoard } from "./true-board.js";

/** Uniform between two limits, from a seeded generator. */
type Between = (low: number, high: number) => number;

export interface Job {
  name: string;
  layout: Placement[];
  bands: Band[];
  sweep: Band;
  antenna(between: Between): Antenna;
  /** Default 0402. */
  kit?: string;
  /** Its tracks, pads and vias over an 0402 board's. Default 1. */
  size?: number;
}

const PI: Placement[] = ["shunt", "series", "shunt"];
const megahertz = (low: number, high: number): Band => ({ lowHz: low * 1e6, highHz: high * 1e6 });

/** Each arm is given by the ranges of its resistance, its Q and its resonance in megahertz. */
function arms(...ranges: [number, number][][]): Job["antenna"] {
  return (between) => ({
    feedHenries: between(0.1e-9, 1e-9),
    farads: between(0.1e-12, 0.4e-12),
    arms: ranges.map(([ohms, q, resonance]) => ({
      ohms: between(...ohms),
      q: between(...q),
      resonanceHz: between(...resonance) * 1e6,
    })),
  });
}

// biome-ignore format: one job to a few lines
export const JOBS: Job[] = [
  { name: "Wi-Fi, both bands, π", layout: PI, bands: [megahertz(2400, 2484), megahertz(5150, 5850)],
    sweep: megahertz(2000, 6500), antenna: arms([[12, 30], [4, 9], [2200, 2900]], [[15, 35], [2, 4], [4800, 6200]]) },
  { name: "High Q at 5 GHz, π", layout: PI, bands: [megahertz(5170, 5250)],
    sweep: megahertz(4000, 6500), antenna: arms([[4, 12], [15, 35], [4700, 5900]]) },
  { name: "High Q at 5.8 GHz, T", layout: ["series", "shunt", "series"], bands: [megahertz(5725, 5875)],
    sweep: megahertz(5000, 6500), antenna: arms([[5, 15], [10, 25], [5200, 6400]]) },
  { name: "Bluetooth chip, π", layout: PI, bands: [megahertz(2400, 2484)],
    sweep: megahertz(2000, 3000), antenna: arms([[6, 20], [10, 25], [2200, 2800]]) },
  { name: "Short 868 MHz, L", layout: ["shunt", "series"], bands: [megahertz(863, 870)],
    sweep: megahertz(700, 1100), antenna: arms([[5, 15], [15, 35], [900, 1100]]) },
  { name: "Cellular, four pads", layout: ["series", "shunt", "series", "shunt"],
    bands: [megahertz(791, 862), megahertz(1710, 1880)],
    sweep: megahertz(600, 2300), antenna: arms([[10, 20], [6, 10], [850, 1000]], [[20, 40], [4, 7], [1600, 2000]]) },
  { name: "GNSS, 0201, T", kit: "0201", size: 0.5, layout: ["series", "shunt", "series"], bands: [megahertz(1559, 1606)],
    sweep: megahertz(1200, 2000), antenna: arms([[6, 25], [10, 25], [1450, 1800]]) },
  { name: "915 MHz, 0603, four pads", kit: "0603", size: 2, layout: [...PI, "series"], bands: [megahertz(902, 928)],
    sweep: megahertz(700, 1150), antenna: arms([[6, 25], [8, 20], [820, 1050]]) },
  { name: "433 MHz, long tracks, π", kit: "0603", size: 5, layout: PI, bands: [megahertz(430, 440)],
    sweep: megahertz(330, 550), antenna: arms([[5, 20], [10, 25], [400, 520]]) },
  { name: "315 MHz, hand-wired, L", kit: "0603", size: 12, layout: ["series", "shunt"], bands: [megahertz(305, 325)],
    sweep: megahertz(230, 410), antenna: arms([[80, 200], [2, 6], [280, 380]]) },
  { name: "Band 48, 0201, π", kit: "0201", size: 0.6, layout: PI, bands: [megahertz(3550, 3700)],
    sweep: megahertz(2800, 4500), antenna: arms([[8, 25], [6, 15], [3200, 4100]]) },
  { name: "169 MHz, hand-wired, T", kit: "0603", size: 10, layout: ["series", "shunt", "series"], bands: [megahertz(168, 171)],
    sweep: megahertz(130, 210), antenna: arms([[8, 25], [8, 20], [155, 200]]) },
];

export interface SimulatedBench {
  board: TrueBoard;
  /** A sweep with noise and a calibration's ripple, on a grid of its own. */
  measure(stuffing: Stuffing): TablePort;
}

/** A real part's value over its marked one. */
export function valueFactor({ tolerance = 0 }: Part, random: () => number): number {
  return 1 + tolerance * (random() - random());
}

export function randomBench(job: Job, parts: Part[], random: () => number): SimulatedBench {
  const between: Between = (low, high) => low + (high - low) * random();
  const sized: Between = (low, high) => (job.size ?? 1) * between(low, high);
  const track = (lowMm: number, highMm: number): Line => {
    const millimetres = sized(lowMm, highMm);
    return { seconds: millimetres * 6e-12, ohms: between(40, 85), lossDb: millimetres * 0.005 };
  };
  // Half of the boards are calibrated at their own connector, and half at the far end of a pigtail.
  const pigtailMm = random() < 0.5 ? between(0, 15) : between(30, 200);
  const board: TrueBoard = {
    connectorFarads: between(0, 0.03e-12),
    pigtail: { seconds: pigtailMm * 4.8e-12, ohms: between(48.5, 51.5), lossDb: pigtailMm * 0.002 },
    launchHenries: sized(0, 0.6e-9),
    launchFarads: sized(0, 0.2e-12),
    sites: job.layout.map((placement) => ({
      placement,
      track: track(0.4, 3),
      padFarads: [sized(0.01e-12, 0.1e-12), sized(0.01e-12, 0.1e-12)],
      stub: track(0.1, 1),
      henries: placement === "shunt" ? sized(0.1e-9, 0.6e-9) : sized(0.3e-9, 0.8e-9),
      ohms: between(0.02, 0.2),
    })),
    antenna: job.antenna(between),
    lossFactor: between(0.8, 1.6),
    parasiticFactor: between(0.7, 1.3),
    valueFactors: new Map(parts.map((part) => [part.name, valueFactor(part, random)])),
  };
  const noise = between(0.001, 0.005);
  // Three uniform draws of this width have a variance of 1, and are near enough to Gaussian.
  const gaussian = (): number => between(-1, 1) + between(-1, 1) + between(-1, 1);

  const measure = (stuffing: Stuffing): TablePort => {
    const points = [201, 301, 401][Math.floor(between(0, 3))];
    const [lowHz, highHz] = [job.sweep.lowHz * between(0.95, 1.02), job.sweep.highHz * between(0.98, 1.05)];
    const frequenciesHz = Array.from(
      { length: points },
      (_, k) => lowHz + ((highHz - lowHz) * k) / (points - 1),
    );
    const ripple = { abs: between(0, 0.004), phase: between(0, 2 * Math.PI), seconds: between(0, 2e-9) };
    const reflection = frequenciesHz.map((hertz): [number, number] => {
      const arg = ripple.phase - 2 * Math.PI * hertz * ripple.seconds;
      const { re, im } = respond(board, stuffing, hertz).reflection.add(
        new Complex({ abs: ripple.abs, arg }),
      );
      return [re + noise * gaussian(), im + noise * gaussian()];
    });
    return { kind: "table", referenceOhms: OHMS, frequenciesHz, reflection };
  };
  return { board, measure };
}
