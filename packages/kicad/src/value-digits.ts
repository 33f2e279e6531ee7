import { type Complex, evaluate, type PlacedLadder, type Problem } from "@dualmatch/core";
import { mapParts, significant } from "@dualmatch/core/internal";

const FEWEST_DIGITS = 4;
const MOST_DIGITS = 15;
/** |ΔΓ|. An exact match keeps 60 dB of return loss. */
const REFLECTION_SHIFT = 1e-3;

function reflections(problem: Problem, network: PlacedLadder): Complex[] {
  return evaluate(problem, network).bands.flatMap(({ points }) => points.map((point) => point.reflection));
}

/** The fewest significant digits at which the printed values are still this network. High Q needs more. */
export function valueDigits(problem: Problem, network: PlacedLadder): number {
  const exact = reflections(problem, network);
  for (let digits = FEWEST_DIGITS; digits < MOST_DIGITS; digits++) {
    const ladder = mapParts(network.ladder, (part) => ({ ...part, value: significant(part.value, digits) }));
    const printed = reflections(problem, { ladder, pads: network.pads });
    if (printed.every((reflection, i) => reflection.sub(exact[i]).abs() <= REFLECTION_SHIFT)) return digits;
  }
  return MOST_DIGITS;
}
