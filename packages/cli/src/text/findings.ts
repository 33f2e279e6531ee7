// What is known of one network or amplifier beyond its tables, a sentence each.
import {
  type DeviceCheck,
  describeYield,
  formatBand,
  formatDb,
  formatFrequency,
  formatImpedance,
  formatLadder,
  type Network,
  type Problem,
  partReferences,
  portImpedance,
  type Stability,
} from "@dualmatch/core";
import { biasNotes, type Offer } from "@dualmatch/core/internal";
import { amplifierYieldText, present } from "@dualmatch/report/internal";

const at = (hertz: number): string => formatFrequency(hertz, { digits: 4 });

function stabilityLine({ stable, checked, muFrequencyHz, greatestLoopGain }: Stability): string {
  const figures = `μ is least at ${at(muFrequencyHz)}, and the loop gain at the transistor at most ${greatestLoopGain.toFixed(2)}`;
  return `${stable ? "Unconditionally stable" : "NOT stable"} over ${formatBand(checked, { digits: 4 })}: ${figures}.`;
}

/** Negative resistance has a warning of its own. */
function deviceLine({
  checked,
  negativeResistance,
  worstReflection,
  worstFrequencyHz,
}: DeviceCheck): string | false {
  const peak = `|Γ| up to ${worstReflection.toFixed(3)} at ${at(worstFrequencyHz)}`;
  return (
    negativeResistance.length === 0 &&
    `Other port: no negative resistance within ${formatBand(checked, { digits: 4 })} (${peak}).`
  );
}

function exactLines(
  { bands, loads }: Problem,
  { closedForm, realized, ladder }: Network,
): (string | false | undefined)[] {
  if (!closedForm) return [];
  if (ladder.length === 0) return ["No parts: the load is already matched."];
  const { type, topologies, midpointOhms } = closedForm;
  const midpoints = midpointOhms?.map(([re, im]) => formatImpedance({ re, im })).join(" and ");
  // An L network, for one frequency, has no resonators to name.
  const form = [type, [...new Set(topologies)].join(" + "), midpoints && `midpoint ${midpoints}`];
  const typicalDb = realized?.typicalBoardGainDb;
  const loadOhms = bands.map(({ lowHz }) => formatImpedance(portImpedance(loads[0], lowHz), { digits: 5 }));
  return [
    `Exact for a load of ${loadOhms.join(" and ")}, in ideal parts: ${form.filter(Boolean).join(", ")}.`,
    realized &&
      `In real parts, gain ${formatDb(realized.worstGainDb)}${typicalDb === undefined ? "" : ` (${formatDb(typicalDb)} on a typical board)`}: ${formatLadder(realized.ladder)}`,
    loads[0].kind !== "table" && "Bandwidths hold the load at its typed value, so a real load's will differ.",
  ];
}

export function findings(problem: Problem, offer: Offer): string[] {
  if ("feeds" in offer) return [];
  if ("input" in offer) return [stabilityLine(offer.stability), ...biasNotes(problem, offer)];
  return present([...exactLines(problem, offer), offer.deviceCheck && deviceLine(offer.deviceCheck)]);
}

export function toleranceLines(problem: Problem, offer: Offer): string[] {
  if ("input" in offer) return offer.tolerance ? [amplifierYieldText(offer.tolerance)] : [];
  const { tolerance } = offer;
  if (!tolerance || tolerance.worstCorner.signs.every((sign) => sign === 0)) return [];
  if ("feeds" in offer) return [describeYield(problem, tolerance)];
  const { worstCorner, sensitivitiesDb } = tolerance;
  const references = partReferences(offer);
  const corner = worstCorner.signs.flatMap((sign, i) =>
    sign === 0 ? [] : `${references[i]} ${sign < 0 ? "low" : "high"}`,
  );
  const costs = references.map((reference, i) => `${reference} ${formatDb(sensitivitiesDb[i])}`);
  const critical = references[sensitivitiesDb.indexOf(Math.max(...sensitivitiesDb))];
  return [
    describeYield(problem, tolerance),
    `The worst corner has ${corner.join(", ")}. Alone at its limit, each part costs: ${costs.join(", ")}. ${critical} matters most.`,
  ];
}
