import { benchName, benchVectors, metersOf, type Sample, type Terminals, terminals } from "../bench.js";
import { least, lowest } from "../least.js";
import { add, divide, dot, multiply, type Phasor, subtract } from "../phasor.js";
import { searchSpan } from "../search-span.js";
import type { Simulator } from "../simulator.js";
import type { RequirementVerdict } from "../verification.js";
import { frequencyText, spanText } from "../wording.js";

/** Whether μ is above 1 does not depend on the reference. */
const REFERENCE_OHMS = 50;

/** Far from its bands a network is nearly a pure reactance, which puts μ within rounding of 1. */
const MU_SLACK = 1e-6;

/** The waves V + R·I and V − R·I that enter and leave a port, where I flows in. */
function waves(voltage: Phasor, current: Phasor): [incident: Phasor, reflected: Phasor] {
  const drop = multiply(current, [REFERENCE_OHMS, 0]);
  return [add(voltage, drop), subtract(voltage, drop)];
}

/** The waves at a bench's driven end, then at its far end. */
function benchWaves({ input, current, output, loadCurrent }: Terminals): Phasor[] {
  return [...waves(input, current), ...waves(output, subtract([0, 0], loadCurrent))];
}

/** Edwards and Sinsky's μ = (1 − |S11|²)/(|S22 − Δ·S11*| + |S12·S21|), from a drive at each end. */
function mu(forward: Terminals, reverse: Terminals): number {
  // Each drive is one column of B = S·A. Capitals are the reverse drive, which starts at port 2.
  const [a1, b1, a2, b2] = benchWaves(forward);
  const [A2, B2, A1, B1] = benchWaves(reverse);
  const cross = (p: Phasor, q: Phasor, r: Phasor, s: Phasor): Phasor =>
    subtract(multiply(p, q), multiply(r, s));
  const determinant = cross(a1, A2, A1, a2);
  const [s11, s12, s21, s22] = [
    cross(b1, A2, B1, a2),
    cross(B1, a1, b1, A1),
    cross(b2, A2, B2, a2),
    cross(B2, a1, b2, A1),
  ].map((value) => divide(value, determinant));
  const skew = subtract(s22, multiply(cross(s11, s22, s12, s21), [s11[0], -s11[1]]));
  const denominator = Math.hypot(...skew) + Math.hypot(...multiply(s12, s21));
  // At a port that reflects everything both sides vanish, and their rounding must not decide.
  return (1 - dot(s11, s11) + MU_SLACK) / (denominator + MU_SLACK);
}

/** Whether the amplifier is unconditionally stable across the stated span, in every state of the board. */
export async function judgeStability(simulator: Simulator): Promise<RequirementVerdict[]> {
  const { stability, benches } = simulator.deck;
  if (!stability) return [];
  const pairs = benches.map((bench) =>
    ["", "r"].map((twin) => metersOf(simulator.deck.top, benchName(bench) + twin)),
  );
  const vectors = pairs.flat().flatMap(benchVectors);
  const leastMu = (sample: Sample): number =>
    lowest(pairs, ([forward, reverse]) => mu(terminals(sample, forward), terminals(sample, reverse)));
  const samples = await searchSpan(simulator, stability, { vectors, figures: [leastMu], tolerance: 1e-4 });
  const worst = least(samples, leastMu);
  const met = leastMu(worst) >= 1 - MU_SLACK;
  const found = `least μ ${leastMu(worst).toFixed(4)}, at ${frequencyText(worst.frequencyHz)}${met ? "" : ", so it may oscillate"}`;
  return [{ kind: "stability", met, text: `unconditional stability over ${spanText(stability)}: ${found}` }];
}
