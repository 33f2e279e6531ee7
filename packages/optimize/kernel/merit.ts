// The bound on a pair of keys. Boxes let each key choose its own best point, so they miss that one network
// has to serve both edges of a band. This bound does not, and it is what prunes a plateau of near-ties.
//
// Mismatch costs ln cosh²(d/2), where d is the hyperbolic distance between Zs* and Zl. Let a half's spread be
// the distance between its points at two keys. By the triangle inequality d1 + d2 is at least the load half's
// spread less those of the source half and the middle branch. The cost is convex, so it lies above any of its
// tangents, and the mean of the two keys' ln gain is at most
//
//     (ln Ga + slope·spread of source) + (ln Gp − slope·spread of load) + the middle's share + a constant.
//
// Each bracket belongs to one point, and is its merit. Keys are paired with their neighbouring lane.

import { GAIN, GROUP, HEADER, MERIT, R, span, X } from "./memory";

const SOURCE_HALF = 0;
const MIDDLE_BRANCH = 1;

/** Each lane's partner. */
export function partner(lanes: v128): v128 {
  return v128.shuffle<f32>(lanes, lanes, 1, 0, 3, 2);
}

/** For w ≥ 1, just below ln w: the exponent, and the series for 2·atanh cut short. */
function logarithm(w: v128): v128 {
  const one = f32x4.splat(1);
  const exponent = f32x4.convert_i32x4_s(i32x4.sub(i32x4.shr_u(w, 23), i32x4.splat(127)));
  const mantissa = v128.or(v128.and(w, i32x4.splat(0x7fffff)), one);
  const z = f32x4.div(f32x4.sub(mantissa, one), f32x4.add(mantissa, one));
  const zSquared = f32x4.mul(z, z);
  let series = f32x4.splat(2.0 / 7);
  series = f32x4.add(f32x4.mul(series, zSquared), f32x4.splat(2.0 / 5));
  series = f32x4.add(f32x4.mul(series, zSquared), f32x4.splat(2.0 / 3));
  series = f32x4.add(f32x4.mul(series, zSquared), f32x4.splat(2));
  return f32x4.add(f32x4.mul(exponent, f32x4.splat(Mathf.LN2)), f32x4.mul(series, z));
}

/** Fills in the merits of the points from `start` up to `end`. `role` is 0, 1 or 2 from source to load. */
export function rate(start: usize, end: usize, role: i32, tangentSlope: f32): void {
  const one = f32x4.splat(1);
  const half = f32x4.splat(0.5);
  const slope = f32x4.splat(tangentSlope);
  for (let row = start; row < end; row += HEADER + span) {
    for (let group = row; group < row + span; group += GROUP) {
      const r = v128.load(group, R);
      const x = v128.load(group, X);
      const dR = f32x4.sub(r, partner(r));
      const dX = f32x4.sub(x, partner(x));
      const apart = f32x4.sqrt(f32x4.add(f32x4.mul(dR, dR), f32x4.mul(dX, dX)));
      if (role === MIDDLE_BRANCH) {
        // In ohms. Divided by Rs + Rm, it bounds the spread that the branch adds, less its loss.
        v128.store(group, f32x4.sub(f32x4.mul(slope, apart), f32x4.pmin(r, partner(r))), MERIT);
        continue;
      }
      // The spread is 2·asinh(chord/2), which is at most the chord; and ln g is at most g − 1.
      const chord = f32x4.div(apart, f32x4.sqrt(f32x4.mul(r, partner(r))));
      let credit = chord;
      if (role !== SOURCE_HALF) {
        const sinh = f32x4.mul(chord, half);
        const cosh = f32x4.sqrt(f32x4.add(f32x4.mul(sinh, sinh), one));
        credit = f32x4.mul(logarithm(f32x4.add(sinh, cosh)), f32x4.splat(-2));
      }
      const gain = v128.load(group, GAIN);
      const logGain = f32x4.sub(f32x4.mul(f32x4.add(gain, partner(gain)), half), one);
      v128.store(group, f32x4.add(logGain, f32x4.mul(slope, credit)), MERIT);
    }
  }
}
