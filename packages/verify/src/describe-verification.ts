import type { AgreementVerdict, GoalVerdict, Verification } from "./verification.js";
import { decibelText, frequencyText, scopeText } from "./wording.js";

/** One verdict in words. The label of one that failed is in capitals. */
export interface VerdictRow {
  label: string;
  passed: boolean;
  detail: string;
}

export interface VerificationText {
  /** A few words, for a badge. Without a goal of the user's own it never says that a goal is met. */
  summary: string;
  /** The goal, each requirement, and the agreement. */
  rows: VerdictRow[];
}

/** Past 100 dB the figure is only rounding error. */
function returnLossText(db: number): string {
  return db > 100 ? "> 100 dB" : decibelText(db);
}

function limitsText(goal: GoalVerdict): string {
  const { minGainDb, minReturnLossDb, impliedMinGainDb, stated, aim, worstGainDb } = goal;
  const reflection = aim && stated === false ? "match to the aim" : "return loss";
  const limits = [
    minGainDb !== undefined && `gain ≥ ${minGainDb} dB`,
    minReturnLossDb !== undefined && `${reflection} ≥ ${Number(minReturnLossDb.toFixed(2))} dB`,
  ];
  // The implied limit is for passive networks: beside an amplifier's gain it would only puzzle.
  const matters = impliedMinGainDb !== undefined && worstGainDb < 1;
  const implied = matters ? ` (which implies gain ≥ ${decibelText(impliedMinGainDb)})` : "";
  return limits.filter(Boolean).join(" and ") + implied;
}

function worstText(goal: GoalVerdict): string {
  const { worstGainDb, scoreDb, worstReturnLossDb, worstOutputReturnLossDb, worstNoiseFigureDb, aim } = goal;
  const score = scoreDb === undefined ? "" : ` (score ${decibelText(scoreDb, 3)})`;
  const noise = worstNoiseFigureDb === undefined ? "" : `, noise figure ${decibelText(worstNoiseFigureDb)}`;
  const figures = `worst gain ${decibelText(worstGainDb, 3)}${score}${noise}, return loss ${returnLossText(worstReturnLossDb)}`;
  if (worstOutputReturnLossDb !== undefined) {
    return `${figures} at the input and ${returnLossText(worstOutputReturnLossDb)} at the output`;
  }
  if (!aim) return figures;
  const aimedAt = aim.match === "noise" ? "Γopt" : "the simultaneous conjugate match";
  return `${figures} with the transistor in place, match to ${aimedAt} ${returnLossText(aim.worstErrorDb)}`;
}

function shortfallText({ goal, points }: Verification): string {
  const load = points.some(({ loadIndex }) => loadIndex > 0) ? ` with load ${goal.worstLoadIndex + 1}` : "";
  const where = `${decibelText(-goal.marginDb, 3)} short at ${frequencyText(goal.worstFrequencyHz)}${load}${scopeText({ feed: goal.worstFeed, throw: goal.worstThrow })}`;
  const burns = goal.impliedMinGainDb !== undefined && goal.worstReturnLossDb >= (goal.minReturnLossDb ?? 0);
  if (!burns || goal.worstOutputReturnLossDb !== undefined) return where;
  return `${where}, since most of the power is lost in the network (give a gain goal to accept that)`;
}

function goalRow(verification: Verification): VerdictRow {
  const { goal } = verification;
  const [limits, worst] = [limitsText(goal), worstText(goal)];
  if (!goal.met) {
    const detail = `${goal.stated === false ? "by default, " : ""}${limits}: ${worst}; ${shortfallText(verification)}`;
    return { label: "GOAL MISSED", passed: false, detail };
  }
  if (goal.stated !== false) return { label: "goal met", passed: true, detail: `${limits}: ${worst}` };
  return { label: "no goal", passed: true, detail: `${worst}; checked only for ${limits}` };
}

function agreementRow(agreement: AgreementVerdict): VerdictRow {
  const { agrees, maxGainErrorDb, maxReflectionError, gainToleranceDb } = agreement;
  const { recordedWorstGainDb, recordedErrorDb = 0, recordedScoreDb, scoreErrorDb = 0 } = agreement;
  const noise =
    agreement.maxNoiseErrorDb === undefined
      ? ""
      : `, noise figure within ${agreement.maxNoiseErrorDb.toExponential(1)} dB`;
  const figures = [
    `gain within ${maxGainErrorDb.toExponential(1)} dB${noise} and Γ within ${maxReflectionError.toExponential(1)} of the prediction`,
  ];
  if (recordedWorstGainDb !== undefined && recordedErrorDb > gainToleranceDb) {
    figures.push(`the design records a worst gain of ${decibelText(recordedWorstGainDb, 3)}`);
  }
  if (recordedScoreDb !== undefined && scoreErrorDb > gainToleranceDb) {
    figures.push(`the design records a score of ${decibelText(recordedScoreDb, 3)}`);
  }
  return { label: agrees ? "agrees" : "DISAGREES", passed: agrees, detail: figures.join("; ") };
}

function summaryOf({ goal, agreement, requirements = [] }: Verification): string {
  if (agreement?.agrees === false) return "simulation disagrees";
  if (!goal.met) return "goal missed";
  if (requirements.some(({ met }) => !met)) return "requirement missed";
  if (goal.stated !== false) return "goal met";
  return agreement ? "simulation agrees" : "simulated, with no goal";
}

/** A verification in words, the same for every front end. Its `warnings` are to be shown beside them. */
export function describeVerification(verification: Verification): VerificationText {
  const { passed, agreement, requirements = [], mayOscillate } = verification;
  // This one warning must be seen even where only the verdict is.
  const oscillates = passed && mayOscillate;
  return {
    summary: summaryOf(verification) + (oscillates ? ", but it may oscillate" : ""),
    rows: [
      goalRow(verification),
      ...requirements.map(({ met, text }) => ({
        label: met ? "holds" : "BROKEN",
        passed: met,
        detail: text,
      })),
      ...(agreement ? [agreementRow(agreement)] : []),
      ...(oscillates
        ? [{ label: "caution", passed, detail: "the transistor may oscillate with this network" }]
        : []),
    ],
  };
}
