import { DeckError } from "./errors.js";
import { divide, dot, type Phasor, subtract } from "./phasor.js";

export interface Measurement {
  /** Transducer gain: power into the load over power available from the source. */
  gainDb: number;
  /** −20·log10|Γ|: positive for a passive load. */
  returnLossDb: number;
  /** The power-wave reflection (Zin − Zs*)/(Zin + Zs). */
  reflection: Phasor;
}

/** Unlike −∞ it survives JSON. */
const FLOOR_DB = -300;

/** Below this share of the EMF, the drop across the source is lost in rounding: the input is open. */
const OPEN_CIRCUIT = 1e-12;

/**
 * The nodes and voltage sources of the bench for one load:
 *
 *     vsource1 ─ emf1 ─[ source ]─ in1 ─[ network ]─ out1 ─ vload1 (0 V) ─[ load ]─ ground
 */
export function benchNames(
  loadIndex: number,
): Record<"emf" | "input" | "output" | "generator" | "ammeter", string> {
  const n = loadIndex + 1;
  return {
    emf: `emf${n}`,
    input: `in${n}`,
    output: `out${n}`,
    generator: `vsource${n}`,
    ammeter: `vload${n}`,
  };
}

/** The vectors that `measureBench` takes, in its order. */
export function benchVectors(loadIndex: number): string[] {
  const { emf, input, output, generator, ammeter } = benchNames(loadIndex);
  return [`v(${emf})`, `v(${input})`, `i(${generator})`, `v(${output})`, `i(${ammeter})`];
}

function decibels(powerRatio: number): number {
  return powerRatio > 0 ? Math.max(FLOOR_DB, 10 * Math.log10(powerRatio)) : FLOOR_DB;
}

/** Reflection and gain from voltages and currents alone. The source impedance is measured, not assumed. */
export function measureBench(phasors: readonly Phasor[], frequencyHz: number): Measurement {
  const [emf, input, intoGenerator, output, loadCurrent] = phasors;
  if (dot(emf, emf) === 0) throw new DeckError("the generator is silent: give it AC 1");
  // SPICE counts a source's current as flowing into its positive end.
  const current = subtract([0, 0], intoGenerator);
  const drop = subtract(emf, input);
  if (
    Math.hypot(...drop) < OPEN_CIRCUIT * Math.hypot(...emf) &&
    Math.hypot(...current) < 1e-9 * Math.hypot(...emf)
  ) {
    return { gainDb: FLOOR_DB, returnLossDb: 0, reflection: [1, 0] };
  }
  const [sourceOhms] = divide(drop, current);
  if (!(sourceOhms > 0 && Number.isFinite(sourceOhms))) {
    throw new DeckError(
      `the source's resistance is ${sourceOhms} ohms at ${frequencyHz} Hz: it must be above zero`,
    );
  }
  // I/E = 1/(Zin + Zs), so Γ = 1 − 2·Rs·I/E. The power available is |E|²/(8·Rs), the load's Re(V·I*)/2.
  const [conductance, susceptance] = divide(current, emf);
  const reflection: Phasor = [1 - 2 * sourceOhms * conductance, -2 * sourceOhms * susceptance];
  return {
    gainDb: decibels((4 * sourceOhms * dot(output, loadCurrent)) / dot(emf, emf)),
    returnLossDb: -decibels(dot(reflection, reflection)),
    reflection,
  };
}
