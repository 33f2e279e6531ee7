import { Complex } from "complex.js";
import { type Pair, type Phasor, toPair } from "../model/phasor.js";
import type { TablePort } from "../model/port.js";
import type { SParameters } from "../model/s-parameters.js";
import { complexAt, setComplex } from "./matrix.js";
import { reflectionOf } from "./reflection.js";

/** Closes the other ports one at a time: Sij becomes Sij + Sik·Γ·Skj / (1 − Skk·Γ). Spoils `s`. */
function closeOtherPorts(s: Float64Array, ports: number, kept: number, termination: Complex): Complex {
  const open = Array.from({ length: ports }, (_, port) => port);
  for (let k = ports - 1; k >= 0; k--) {
    if (k === kept) continue;
    open.splice(k, 1);
    const echo = termination.div(Complex.ONE.sub(complexAt(s, k * ports + k).mul(termination)));
    for (const i of open) {
      const back = complexAt(s, i * ports + k).mul(echo);
      for (const j of open) {
        setComplex(s, i * ports + j, complexAt(s, i * ports + j).add(back.mul(complexAt(s, k * ports + j))));
      }
    }
  }
  return complexAt(s, kept * ports + kept);
}

/** One port, counted from 1, with every other terminated in `ohms`. The data has one real reference. */
export function terminate(data: SParameters, port: number, ohms: Phasor = { re: 50, im: 0 }): TablePort {
  const { ports, s, name } = data;
  const [referenceOhms] = data.referenceOhms;
  const termination = reflectionOf(ohms, referenceOhms);
  const direct = ports === 1 || termination.abs() < Number.EPSILON;
  const width = 2 * ports * ports;
  const frequenciesHz = Array.from(data.frequenciesHz);
  const reflection = frequenciesHz.map((_, point): Pair => {
    const start = point * width;
    if (!direct) return toPair(closeOtherPorts(s.slice(start, start + width), ports, port - 1, termination));
    const at = start + 2 * (port - 1) * (ports + 1);
    return [s[at], s[at + 1]];
  });
  return { kind: "table", ...(name !== undefined && { name }), referenceOhms, frequenciesHz, reflection };
}
