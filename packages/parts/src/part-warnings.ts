import {
  checkRequirements,
  evaluate,
  formatFrequency,
  type Ladder,
  ladderParts,
  type Part,
  type PlacedLadder,
  type Problem,
} from "@dualmatch/core";
import { bandSpan, isMeasured, mapParts, resonanceBelow, resonanceHz } from "@dualmatch/core/internal";
import { kitOf } from "./kits/kit-part.js";
import { labelOf } from "./part-value.js";

/** How far inductor families of one size differ in self-resonance: see the README. */
const RESONANCE_SPREAD = 0.3;
/** A network that loses more than this has not survived. */
const SURVIVABLE_DB = 0.5;
/** About the winding capacitance of a chip inductor. */
const TYPICAL_WINDING_FARADS = 0.1e-12;

function resonanceWarning(part: Part, topHz: number): string[] {
  const resonance = resonanceBelow(part, topHz);
  if (resonance !== undefined) {
    const at = formatFrequency(resonance, { digits: 3 });
    const risk = isMeasured(part) ? "no other part can stand in for it" : "its model does not hold";
    return [`${labelOf(part)} is used above its self-resonance of ${at}, as a capacitor: ${risk} there`];
  }
  const unstated = part.model?.kind !== "table" && !part.model?.parallelFarads && !kitOf(part);
  return part.kind === "L" && unstated && resonanceHz(part.value, TYPICAL_WINDING_FARADS) < topHz
    ? [`${labelOf(part)} has no stated self-resonance, but is large enough to resonate below the top band`]
    : [];
}

/** The part as another maker might make it. Self-resonance goes as 1/√Cp. */
function withResonanceScaled(part: Part, factor: number): Part {
  const { kind, model } = part;
  if (kind !== "L" || model?.kind !== "lumped" || !model.parallelFarads || !kitOf(part)) return part;
  return { ...part, model: { ...model, parallelFarads: model.parallelFarads / factor ** 2 } };
}

function familyWarning(problem: Problem, network: PlacedLadder): string[] {
  if (ladderParts(network.ladder).every((part) => withResonanceScaled(part, 1) === part)) return [];
  const [low, nominal, high] = [1 - RESONANCE_SPREAD, 1, 1 + RESONANCE_SPREAD].map((factor) => {
    const ladder = mapParts(network.ladder, (part) => withResonanceScaled(part, factor));
    const scaled = { ladder, pads: network.pads };
    return { gainDb: evaluate(problem, scaled).worstGainDb, checks: checkRequirements(problem, scaled) };
  });
  const warning = (outcome: string, side: typeof low): string[] => {
    const shift = `${100 * RESONANCE_SPREAD}% ${side === low ? "lower" : "higher"}`;
    return [
      `this network ${outcome} if its inductors self-resonate ${shift} than the kit's, as a maker's may: search again on the maker's files`,
    ];
  };
  const worse = low.gainDb < high.gainDb ? low : high;
  const lossDb = nominal.gainDb - worse.gainDb;
  if (lossDb > SURVIVABLE_DB) return warning(`loses ${lossDb.toFixed(1)} dB`, worse);
  for (const side of [low, high]) {
    const missed = side.checks.find(({ met }, i) => !met && nominal.checks[i]?.met);
    if (missed) return warning(`misses its requirement (${missed.label})`, side);
  }
  return [];
}

/**
 * What one network asks of its inductors that real ones may not give: working above their self-resonance,
 * or having just the self-resonance that a generic kit gave them.
 */
export function partWarnings(problem: Problem, network: Ladder | PlacedLadder): string[] {
  const placed = "ladder" in network ? network : { ladder: network };
  const topHz = bandSpan(problem.bands).highHz;
  const resonances = ladderParts(placed.ladder).flatMap((part) => resonanceWarning(part, topHz));
  return [...new Set(resonances), ...familyWarning(problem, placed)];
}
