import { Complex } from "@dualmatch/core";

export type ImpedanceAt = (omega: number) => Complex;
type Chain = [Complex, Complex, Complex, Complex];

export function inductor(henries: number, parallelFarads = 0.08e-12): ImpedanceAt {
  return (omega) =>
    new Complex((omega * henries) / 40, omega * henries)
      .inverse()
      .add(0, omega * parallelFarads)
      .inverse();
}

export function capacitor(farads: number, ohms = 0.15): ImpedanceAt {
  return (omega) => new Complex(ohms, omega * 0.3e-9 - 1 / (omega * farads));
}

export interface Bench {
  fixture?: "series" | "shunt";
  /** Capacitance to ground at each port. */
  padFarads?: number;
  /** Matched lines on the two sides. */
  delaysSeconds?: [number, number];
  frequenciesHz?: number[];
  referenceOhms?: number;
  decimals?: number;
}

export function sweep(lowHz: number, highHz: number, points: number): number[] {
  return Array.from({ length: points }, (_, i) => Math.round(lowHz + ((highHz - lowHz) * i) / (points - 1)));
}

function cascade([a, b, c, d]: Chain, [e, f, g, h]: Chain): Chain {
  return [a.mul(e).add(b.mul(g)), a.mul(f).add(b.mul(h)), c.mul(e).add(d.mul(g)), c.mul(f).add(d.mul(h))];
}

/** A Touchstone file of a part on a bench, worked out by chain matrices normalised to the reference. */
export function twoPortText(part: ImpedanceAt, bench: Bench = {}): string {
  const {
    fixture = "series",
    padFarads = 0,
    delaysSeconds = [0, 0],
    referenceOhms = 50,
    decimals = 9,
  } = bench;
  const { ONE, ZERO } = Complex;
  const rows = (bench.frequenciesHz ?? sweep(100e6, 6e9, 237)).map((hertz) => {
    const omega = 2 * Math.PI * hertz;
    const z = part(omega).div(referenceOhms);
    const pad: Chain = [ONE, ZERO, new Complex(0, omega * padFarads * referenceOhms), ONE];
    const [left, right] = delaysSeconds.map((seconds): Chain => {
      const [cos, sin] = [
        new Complex(Math.cos(omega * seconds), 0),
        new Complex(0, Math.sin(omega * seconds)),
      ];
      return [cos, sin, sin, cos];
    });
    const middle: Chain = fixture === "series" ? [ONE, z, ZERO, ONE] : [ONE, ZERO, z.inverse(), ONE];
    const [a, b, c, d] = [left, pad, middle, pad, right].reduce(cascade);
    const total = a.add(b).add(c).add(d);
    const s = [a.add(b).sub(c).sub(d), new Complex(2, 0), new Complex(2, 0), d.add(b).sub(c).sub(a)];
    const numbers = s.map((entry) => entry.div(total)).flatMap(({ re, im }) => [re, im]);
    return [hertz, ...numbers.map((number) => number.toFixed(decimals))].join(" ");
  });
  return `# Hz S RI R ${referenceOhms}\n${rows.join("\n")}\n`;
}
