import type { NoisePoint } from "./device.js";

/** An n-port against its file's own reference, in flat arrays since it may hold millions of points. */
export interface SParameters {
  name?: string;
  ports: number;
  /** Strictly ascending. The first may be 0. */
  frequenciesHz: Float64Array;
  /** Re at 2·((point·ports + row)·ports + column), Im next to it; all counted from 0. */
  s: Float64Array;
  /**
   * Re at 2·port, Im next to it. Where the reference varies with frequency there is one such set for
   * each point, so Re is at 2·(point·ports + port).
   */
  referenceOhms: Float64Array;
  /**
   * The wave definition, which matters only for a complex reference: Γ = (Z − Zr*)/(Z + Zr) for power
   * waves, and (Z − Zr)/(Z + Zr) for the travelling waves of field solvers.
   */
  waves: "power" | "travelling";
  /** Two-ports only. The points have their own frequencies, ascending. */
  noise?: { referenceOhms: number; points: NoisePoint[] };
}
