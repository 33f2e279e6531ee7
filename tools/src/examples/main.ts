// Writes the modelled antennas in examples/. With --check, fails if the committed files differ.
import { readFileSync, writeFileSync } from "node:fs";
import { Complex } from "@dualmatch/core";

/** A series RLC: one radiating arm. */
interface Arm {
  ohms: number;
  nanohenries: number;
  picofarads: number;
}

/** A feed inductance in series with a pad capacitance and the arms, which are all in parallel. */
interface Antenna {
  file: string;
  what: string;
  feedNanohenries: number;
  padPicofarads: number;
  arms: Arm[];
  sweepMHz: [first: number, last: number, step: number];
}

const ANTENNAS: Antenna[] = [
  {
    file: "dual-band-antenna.s1p",
    what: "a two-arm Wi-Fi monopole in free space, off tune in both bands",
    feedNanohenries: 0.3,
    padPicofarads: 0.3,
    arms: [
      { ohms: 16, nanohenries: 6, picofarads: 0.5 },
      { ohms: 20, nanohenries: 1.5, picofarads: 0.6 },
    ],
    sweepMHz: [1500, 7000, 10],
  },
  {
    file: "dual-band-antenna-in-hand.s1p",
    what: "the same Wi-Fi monopole near a hand, which adds loss and capacitance",
    feedNanohenries: 0.3,
    padPicofarads: 0.36,
    arms: [
      { ohms: 20, nanohenries: 6, picofarads: 0.525 },
      { ohms: 24, nanohenries: 1.5, picofarads: 0.63 },
    ],
    sweepMHz: [1500, 7000, 10],
  },
  {
    file: "cellular-antenna.s1p",
    what: "a short two-arm antenna for LTE bands 20 and 3",
    feedNanohenries: 1.5,
    padPicofarads: 0.6,
    arms: [
      { ohms: 13, nanohenries: 18, picofarads: 1.55 },
      { ohms: 30, nanohenries: 14, picofarads: 0.62 },
    ],
    sweepMHz: [600, 2400, 5],
  },
];

function reflection({ feedNanohenries, padPicofarads, arms }: Antenna, hertz: number): Complex {
  const omega = 2 * Math.PI * hertz;
  const admittance = arms.reduce(
    (total, { ohms, nanohenries, picofarads }) =>
      total.add(new Complex(ohms, omega * nanohenries * 1e-9 - 1 / (omega * picofarads * 1e-12)).inverse()),
    new Complex(0, omega * padPicofarads * 1e-12),
  );
  const impedance = admittance.inverse().add(0, omega * feedNanohenries * 1e-9);
  return impedance.sub(50).div(impedance.add(50));
}

function touchstone(antenna: Antenna): string {
  const [first, last, step] = antenna.sweepMHz;
  const lines = [
    `! MODELLED, not measured: ${antenna.what}.`,
    `! Equivalent circuit: ${antenna.feedNanohenries} nH in series with these in parallel:`,
    `!   ${antenna.padPicofarads} pF`,
    ...antenna.arms.map((arm) => `!   ${arm.ohms} ohm + ${arm.nanohenries} nH + ${arm.picofarads} pF`),
    "# MHz S RI R 50",
  ];
  for (let megahertz = first; megahertz <= last; megahertz += step) {
    const { re, im } = reflection(antenna, megahertz * 1e6);
    lines.push(`${megahertz} ${re.toFixed(7)} ${im.toFixed(7)}`);
  }
  return `${lines.join("\n")}\n`;
}

for (const antenna of ANTENNAS) {
  const path = new URL(`../../../examples/${antenna.file}`, import.meta.url);
  if (!process.argv.includes("--check")) writeFileSync(path, touchstone(antenna));
  else if (readFileSync(path, "utf8") !== touchstone(antenna)) {
    throw new Error(`examples/${antenna.file} differs from its equivalent circuit`);
  }
}
console.log(`${ANTENNAS.length} example antennas match their equivalent circuits`);
