import { type Part, type Problem, partImpedance, portImpedance, scoredFrequencies } from "@dualmatch/core";

/** Every branch's impedance (series) or admittance (shunt): Re at 2·(sample·count + branch), Im next to it. */
interface Branches {
  shunt: boolean;
  parts: number;
  count: number;
  values: Float64Array;
}

function listBranches(parts: readonly Part[], frequencies: readonly number[]): Branches[] {
  const impedances = parts.map((part) => frequencies.map((hertz) => partImpedance(part, hertz)));
  const ofKind = (kind: string): typeof impedances => impedances.filter((_, i) => parts[i].kind === kind);
  const pairs = ofKind("L").flatMap((l) => ofKind("C").map((c) => [l, c]));
  const table = (shunt: boolean, size: number, rows: typeof impedances): Branches => ({
    shunt,
    parts: size,
    count: rows.length,
    values: Float64Array.from(frequencies.flatMap((_, f) => rows.flatMap((row) => row[f].toVector()))),
  });
  const admittances = impedances.map((row) => row.map((z) => z.inverse()));
  const parallel = pairs.map(([l, c]) => l.map((z, f) => z.mul(c[f]).div(z.add(c[f]))));
  const traps = pairs.map(([l, c]) => l.map((z, f) => z.add(c[f]).inverse()));
  return [
    table(false, 1, impedances),
    table(true, 1, admittances),
    table(false, 2, parallel),
    table(true, 2, traps),
  ];
}

/**
 * The best worst-case gain in dB with exactly 0, 1, … `maxParts` parts, by trying every ladder in every order.
 * It shares no code with the search and skips no ladder. Its only economies are to build on the ladder's
 * load end, and to leave a ladder at the first frequency that is below the best so far.
 */
export function enumerate(problem: Problem, parts: readonly Part[], maxParts: number): number[] {
  const samples = problem.loads.flatMap((load) =>
    scoredFrequencies(problem).map((hertz) => ({
      hertz,
      source: portImpedance(problem.source, hertz),
      load: portImpedance(load, hertz),
    })),
  );
  const tables = listBranches(
    parts,
    samples.map(({ hertz }) => hertz),
  );
  const size = samples.length;
  const sources = Float64Array.from(samples.flatMap(({ source }) => source.toVector()));
  const scales = Float64Array.from(samples, ({ source, load }) => 1 / (4 * source.re * load.re));
  // For each part count: V and I at every sample, with 1 A in the load; and the least 1/gain so far.
  const states = Array.from({ length: maxParts + 1 }, () => new Float64Array(4 * size));
  states[0].set(samples.flatMap(({ load }) => [load.re, load.im, 1, 0]));
  const least = new Float64Array(maxParts + 1).fill(Infinity);
  least[0] = Math.max(...samples.map(({ source, load }, s) => source.add(load).abs() ** 2 * scales[s]));

  /** With z as the last branch, V + Zs·I is a + b·z. */
  const terms = new Float64Array(4 * size);
  const finishWith = ({ shunt, count, values }: Branches, state: Float64Array, total: number): void => {
    for (let s = 0; s < size; s++) {
      const at = 4 * s;
      const rs = sources[2 * s];
      const xs = sources[2 * s + 1];
      terms[at] = state[at] + rs * state[at + 2] - xs * state[at + 3];
      terms[at + 1] = state[at + 1] + rs * state[at + 3] + xs * state[at + 2];
      terms[at + 2] = shunt ? rs * state[at] - xs * state[at + 1] : state[at + 2];
      terms[at + 3] = shunt ? rs * state[at + 1] + xs * state[at] : state[at + 3];
    }
    let limit = least[total];
    for (let branch = 0; branch < count; branch++) {
      let worst = 0;
      for (let s = 0; s < size && worst < limit; s++) {
        const zRe = values[2 * (s * count + branch)];
        const zIm = values[2 * (s * count + branch) + 1];
        const re = terms[4 * s] + terms[4 * s + 2] * zRe - terms[4 * s + 3] * zIm;
        const im = terms[4 * s + 1] + terms[4 * s + 2] * zIm + terms[4 * s + 3] * zRe;
        worst = Math.max(worst, (re * re + im * im) * scales[s]);
      }
      if (worst < limit) limit = worst;
    }
    least[total] = limit;
  };

  const extend = (used: number): void => {
    const state = states[used];
    for (const table of tables) {
      const total = used + table.parts;
      if (total > maxParts) continue;
      finishWith(table, state, total);
      if (total === maxParts) continue;
      const next = states[total];
      const changed = table.shunt ? 2 : 0;
      for (let branch = 0; branch < table.count; branch++) {
        next.set(state);
        for (let s = 0; s < size; s++) {
          const zRe = table.values[2 * (s * table.count + branch)];
          const zIm = table.values[2 * (s * table.count + branch) + 1];
          const re = state[4 * s + 2 - changed];
          const im = state[4 * s + 3 - changed];
          next[4 * s + changed] += zRe * re - zIm * im;
          next[4 * s + changed + 1] += zRe * im + zIm * re;
        }
        extend(total);
      }
    }
  };
  extend(0);
  return Array.from(least, (inverse) => -10 * Math.log10(inverse));
}
