import {
  type Band,
  deviceWarning,
  evaluate,
  formatFrequency,
  formatImpedance,
  type Ladder,
  ladderParts,
  type Network,
  type Port,
  type Problem,
} from "@dualmatch/core";
import type { Component } from "../circuit.js";

/** An exact match's return loss is rounding noise, which would differ from one export to the next. */
const EXACT_RETURN_LOSS_DB = 60;

function describeSpan({ lowHz, highHz }: Band): string {
  const low = formatFrequency(lowHz);
  return lowHz === highHz ? low : `${low} to ${formatFrequency(highHz)}`;
}

function describePort(port: Port): string {
  if (port.kind === "table") return port.name ?? "tabulated data";
  const ohms = ([re, im]: readonly number[]): string => formatImpedance({ re, im });
  const impedance =
    port.kind === "constant"
      ? ohms(port.impedanceOhms)
      : port.values.map((value) => `${ohms(value.impedanceOhms)} at ${describeSpan(value)}`).join(", ");
  return port.name ? `${port.name}, ${impedance}` : impedance;
}

function describeBands(problem: Problem, ladder: Ladder): string[] {
  const { bands } = evaluate(problem, ladder);
  return problem.bands.map((band) => {
    const loads = bands.filter((evaluated) => evaluated.band === band);
    const gainDb = Number(Math.min(...loads.map((load) => load.worstGainDb)).toFixed(2));
    const lossDb = Math.min(...loads.map((load) => load.worstReturnLossDb));
    const returnLoss = lossDb > EXACT_RETURN_LOSS_DB ? `over ${EXACT_RETURN_LOSS_DB}` : lossDb.toFixed(1);
    const span = band.name ? `${band.name}, ${describeSpan(band)}` : describeSpan(band);
    const worst = loads.length > 1 || band.highHz > band.lowHz ? "worst " : "";
    return `${span}: ${worst}gain ${gainDb.toFixed(2)} dB, ${worst}return loss ${returnLoss} dB`;
  });
}

/** Parts are named by value, since KiCad clears the references of what is pasted. */
function describeFootprints(components: readonly Component[]): string[] {
  const assumed = components.filter((component) => component.footprintAssumed).map(({ value }) => value);
  if (assumed.length === 0) return [];
  const which = assumed.length === components.length ? "all parts" : assumed.join(", ");
  return [`Footprint assumed for ${which}: check it against the part that you order.`];
}

/** What a reviewer of the board needs to know: what is matched, how well, and what is left to decide. */
export function sheetNotes(problem: Problem, network: Network, components: readonly Component[]): string[] {
  const { ladder, dip, deviceCheck } = network;
  const warning = deviceWarning(deviceCheck);
  const isIdeal = ladderParts(ladder).some((part) => !part.model);
  return [
    `Source: ${describePort(problem.source)}`,
    ...problem.loads.map((load) => `Load: ${describePort(load)}`),
    ...describeBands(problem, ladder),
    ...(dip
      ? [
          `Between the scored points the gain dips to ${dip.gainDb.toFixed(2)} dB, at ${formatFrequency(dip.frequencyHz)}.`,
        ]
      : []),
    ...(warning ? [`Warning: ${warning}.`] : []),
    ladder.length === 0
      ? "No matching parts: the source connects straight to the load."
      : `Calculated with ${isIdeal ? "ideal parts" : "the parts' losses"}, and without pads, tracks or vias.`,
    ...describeFootprints(components),
  ];
}
