export interface Case {
  name: string;
  extension: string;
  /** Whether scikit-rf reads it too. */
  standard: boolean;
  write(points: number): string;
}

/** A lossy spiral with ten significant digits, as an analyser writes: frequency, then magnitudes and angles. */
function sweep(points: number, pairs: number, separator: string): string {
  return Array.from({ length: points }, (_, i) => {
    const values = Array.from({ length: pairs }, (_, k) => [
      0.5 + 0.4 * Math.cos(i / 977 + k),
      ((i * 0.0371 + k) % 360) - 180,
    ]);
    return [1e8 + 5000 * i, ...values.flat().map((value) => value.toExponential(9))].join(separator);
  }).join("\n");
}

const OPTION_LINE = "# Hz S MA R 50\n";

export const CASES: Case[] = [
  {
    name: "One-port",
    extension: "s1p",
    standard: true,
    write: (points) => OPTION_LINE + sweep(points, 1, " "),
  },
  {
    name: "Two-port",
    extension: "s2p",
    standard: true,
    write: (points) => OPTION_LINE + sweep(points, 4, " "),
  },
  {
    name: "One-port, decimal commas",
    extension: "s1p",
    standard: false,
    write: (points) => OPTION_LINE + sweep(points, 1, " ").replaceAll(".", ","),
  },
  {
    name: "CSV",
    extension: "csv",
    standard: false,
    write: (points) => `Freq(Hz),S11(MAG),S11(DEG)\n${sweep(points, 1, ",")}`,
  },
];
