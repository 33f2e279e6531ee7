import type { SParameters } from "../model/s-parameters.js";
import { complexAt, setComplex } from "./matrix.js";
import { twoPortAt } from "./two-port.js";

/**
 * What lies behind a two-port F that stands in front of port p (counted from 0) of the measurement M.
 * Both have the same frequencies and real reference. With d = F12·F21 + F22·(Mpp − F11):
 * Spp = (Mpp − F11)/d, Sip = Mip·F12/d, Spj = Mpj·F21/d and Sij = Mij − Mip·Mpj·F22/d.
 */
export function removeTwoPort(measured: SParameters, front: SParameters, p: number): SParameters {
  const { ports } = measured;
  const s = new Float64Array(measured.s.length);
  for (let point = 0; point < measured.frequenciesHz.length; point++) {
    const at = (row: number, column: number): number => (point * ports + row) * ports + column;
    const { s11, s12, s21, s22 } = twoPortAt(front, point);
    const echo = complexAt(measured.s, at(p, p)).sub(s11);
    const inverse = s12.mul(s21).add(s22.mul(echo)).inverse();
    setComplex(s, at(p, p), echo.mul(inverse));
    for (let i = 0; i < ports; i++) {
      if (i === p) continue;
      const outward = complexAt(measured.s, at(i, p)).mul(inverse);
      setComplex(s, at(i, p), outward.mul(s12));
      setComplex(s, at(p, i), complexAt(measured.s, at(p, i)).mul(s21).mul(inverse));
      for (let j = 0; j < ports; j++) {
        if (j === p) continue;
        const bounce = outward.mul(complexAt(measured.s, at(p, j))).mul(s22);
        setComplex(s, at(i, j), complexAt(measured.s, at(i, j)).sub(bounce));
      }
    }
  }
  return { ...measured, s };
}
