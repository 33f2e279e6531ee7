import type { Complex } from "complex.js";
import type { Ladder } from "../model/ladder.js";
import { type Port, portImpedance } from "../model/port.js";
import { inputImpedance, ladderAbcd, transducerGain } from "./abcd.js";

export interface Terminations {
  source: Port;
  load: Port;
}

/** A terminated ladder at one frequency. */
export interface FrequencyResponse {
  frequencyHz: number;
  /** Ohms, seen from the source. */
  inputImpedance: Complex;
  /** The power-wave reflection (Zin − Zs*)/(Zin + Zs). */
  reflection: Complex;
  /** −20·log10|Γ|: positive for a passive load. */
  returnLossDb: number;
  /** Infinite where |Γ| ≥ 1. */
  vswr: number;
  /** Transducer gain. */
  gainDb: number;
}

/** Below the rounding error of doubles, and unlike −∞ it survives JSON. */
const FLOOR_DB = -300;

/** 10·log10 of a power ratio, no lower than −300 dB. */
export function powerToDb(ratio: number): number {
  return ratio <= 0 ? FLOOR_DB : Math.max(FLOOR_DB, 10 * Math.log10(ratio));
}

export function responseAt(ladder: Ladder, ports: Terminations, frequencyHz: number): FrequencyResponse {
  const source = portImpedance(ports.source, frequencyHz);
  const load = portImpedance(ports.load, frequencyHz);
  const abcd = ladderAbcd(ladder, frequencyHz);
  const input = inputImpedance(abcd, load);
  const reflection = input.sub(source.conjugate()).div(input.add(source));
  const magnitude = reflection.abs();
  return {
    frequencyHz,
    inputImpedance: input,
    reflection,
    returnLossDb: -powerToDb(magnitude * magnitude),
    vswr: magnitude < 1 ? (1 + magnitude) / (1 - magnitude) : Infinity,
    gainDb: powerToDb(transducerGain(abcd, source, load)),
  };
}
