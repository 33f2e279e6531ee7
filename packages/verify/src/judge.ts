import type { Claims } from "./deck/read-claims.js";
import { subtract } from "./phasor.js";
import type { AgreementVerdict, GoalVerdict, Verification, VerifiedPoint } from "./verification.js";

const GAIN_TOLERANCE_DB = 0.01;
const REFLECTION_TOLERANCE = 1e-3;

/** Rounding must not fail a network that sits exactly on its goal. */
const GOAL_SLACK_DB = 1e-6;

/** In a notch this deep, rounding decides the figure, so all lower gains count as equal. */
const NOTCH_DB = -120;

function gainError(simulatedDb: number, predictedDb: number): number {
  return Math.abs(Math.max(simulatedDb, NOTCH_DB) - Math.max(predictedDb, NOTCH_DB));
}

function judgeGoal({ goal }: Claims, points: readonly VerifiedPoint[]): GoalVerdict {
  const { minGainDb = -Infinity, minReturnLossDb = -Infinity } = goal;
  const margin = (point: VerifiedPoint): number =>
    Math.min(point.gainDb - minGainDb, point.returnLossDb - minReturnLossDb);
  const worst = points.reduce((least, point) => (margin(point) < margin(least) ? point : least));
  return {
    met: margin(worst) >= -GOAL_SLACK_DB,
    ...goal,
    worstGainDb: points.reduce((least, point) => Math.min(least, point.gainDb), Infinity),
    worstReturnLossDb: points.reduce((least, point) => Math.min(least, point.returnLossDb), Infinity),
    marginDb: margin(worst),
    worstFrequencyHz: worst.frequencyHz,
    worstLoadIndex: worst.loadIndex,
  };
}

function judgeAgreement(
  claims: Claims,
  points: readonly VerifiedPoint[],
  worstGainDb: number,
): AgreementVerdict {
  let [maxGainErrorDb, maxReflectionError] = [0, 0];
  claims.points.forEach(({ gainDb, reflection }, i) => {
    if (gainDb !== undefined) maxGainErrorDb = Math.max(maxGainErrorDb, gainError(points[i].gainDb, gainDb));
    if (reflection) {
      maxReflectionError = Math.max(
        maxReflectionError,
        Math.hypot(...subtract(points[i].reflection, reflection)),
      );
    }
  });
  const { recordedWorstGainDb } = claims;
  const recordedErrorDb = gainError(worstGainDb, recordedWorstGainDb ?? worstGainDb);
  return {
    agrees:
      Math.max(maxGainErrorDb, recordedErrorDb) <= GAIN_TOLERANCE_DB &&
      maxReflectionError <= REFLECTION_TOLERANCE,
    maxGainErrorDb,
    maxReflectionError,
    ...(recordedWorstGainDb !== undefined && { recordedWorstGainDb, recordedErrorDb }),
    gainToleranceDb: GAIN_TOLERANCE_DB,
    reflectionTolerance: REFLECTION_TOLERANCE,
  };
}

/** The verdicts on simulated points, which are in the order of the claimed ones. */
export function judge(claims: Claims, points: VerifiedPoint[]): Omit<Verification, "engine" | "warnings"> {
  const goal = judgeGoal(claims, points);
  const predicts =
    claims.recordedWorstGainDb !== undefined ||
    claims.points.some(({ gainDb, reflection }) => (gainDb ?? reflection) !== undefined);
  if (!predicts) return { passed: goal.met, goal, points };
  const agreement = judgeAgreement(claims, points, goal.worstGainDb);
  return { passed: goal.met && agreement.agrees, goal, agreement, points };
}
