import { Complex, type Pair, type PartKind, type TablePort } from "@dualmatch/core";

export function evenSweep(lowHz: number, highHz: number, points: number): number[] {
  return Array.from({ length: points }, (_, i) => lowHz + ((highHz - lowHz) * i) / (points - 1));
}

export function tabulate(
  frequenciesHz: number[],
  referenceOhms: number,
  impedance: (hertz: number) => Complex,
): TablePort {
  const reflection = frequenciesHz.map(impedance).map((ohms): Pair => {
    const { re, im } = ohms.sub(referenceOhms).div(ohms.add(referenceOhms));
    return [re, im];
  });
  return { kind: "table", referenceOhms, frequenciesHz, reflection };
}

export interface Resonance {
  hertz: number;
  ohms: number;
  q: number;
}

/** A modelled antenna: one series resonator for each mode, all in parallel, behind 2 Ω of loss. */
export function antennaImpedance(modes: readonly Resonance[], hertz: number): Complex {
  return modes
    .map((mode) =>
      new Complex(1, mode.q * (hertz / mode.hertz - mode.hertz / hertz)).mul(mode.ohms).inverse(),
    )
    .reduce((total, siemens) => total.add(siemens))
    .inverse()
    .add(2);
}

/** A modelled chip part with skin loss and a self-resonance. */
function chipImpedance(kind: PartKind, value: number, hertz: number): Complex {
  const omega = 2 * Math.PI * hertz;
  const skin = Math.sqrt(hertz / 1e9);
  if (kind === "C") return new Complex(0.08 + 0.1 * skin, omega * 0.3e-9 - 1 / (omega * value));
  const coil = new Complex(0.05 + 1.2e8 * value * skin, omega * value);
  return coil
    .inverse()
    .add(0, omega * 0.06e-12)
    .inverse();
}

/** That part as a vendor would publish it: a Touchstone two-port in a 50 Ω series fixture. */
export function chipTouchstone(kind: PartKind, value: number): string {
  const rows = evenSweep(50e6, 6e9, 120).map((hertz) => {
    const ohms = chipImpedance(kind, value, hertz);
    const s11 = ohms.div(ohms.add(100));
    const s21 = Complex.ONE.sub(s11);
    return [hertz, ...[s11, s21, s21, s11].flatMap(({ re, im }) => [re, im])].join(" ");
  });
  return ["# Hz S RI R 50", ...rows, ""].join("\n");
}
