import { type Check, type Disagreement, Mismatch, type Trial } from "./check.js";
import { worstOf } from "./compare.js";

const FAILURES_SHOWN = 8;
/** A tool that could not be asked this often is broken, and waiting for it again tells nothing. */
const MAX_BROKEN = 2;

type Outcome =
  | { verdict: "agrees"; figures?: Disagreement }
  | { verdict: "disagrees" | "broken"; reason: string; figures?: Disagreement };

function describe({ reflection, gainDb }: Disagreement): string {
  const gain = gainDb === 0 ? "" : `, gain ${gainDb.toExponential(1)} dB`;
  return `|ΔΓ| ${reflection.toExponential(1)}${gain}`;
}

async function attempt(trial: Trial, limit: Disagreement | undefined): Promise<Outcome> {
  try {
    const figures = await trial.run();
    if (!figures || !limit) return { verdict: "agrees" };
    const within = figures.reflection <= limit.reflection && figures.gainDb <= limit.gainDb;
    return within
      ? { verdict: "agrees", figures }
      : { verdict: "disagrees", reason: describe(figures), figures };
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    return { verdict: error instanceof Mismatch ? "disagrees" : "broken", reason };
  }
}

/** Runs a check's trials and controls, prints its worst disagreement, and says whether it passed. */
export async function runCheck({ name, limit, trials, controls }: Check): Promise<boolean> {
  const start = performance.now();
  const failures = trials.length > 0 && controls.length > 0 ? [] : ["there are no trials, or no controls"];
  const figures: Disagreement[] = [];
  const notes: string[] = [];
  let broken = 0;
  for (const trial of [...trials, ...controls]) {
    const outcome = await attempt(trial, limit);
    if (outcome.verdict === "broken") {
      failures.push(`${trial.name}: ${outcome.reason}`);
      if (++broken === MAX_BROKEN) break;
    } else if (controls.includes(trial)) {
      if (outcome.verdict === "disagrees") notes.push(`caught ${trial.name}: ${outcome.reason}`);
      else failures.push(`${trial.name} was not caught`);
    } else {
      if (outcome.figures) figures.push(outcome.figures);
      if (outcome.verdict === "disagrees") failures.push(`${trial.name}: ${outcome.reason}`);
    }
  }
  const seconds = ((performance.now() - start) / 1000).toFixed(0);
  const lines = [
    ...(limit && figures.length > 0
      ? [`worst ${describe(worstOf(figures))} (limit ${describe(limit)})`]
      : []),
    ...notes,
    ...failures.slice(0, FAILURES_SHOWN).map((failure) => `FAILED ${failure}`),
    ...(failures.length > FAILURES_SHOWN ? [`and ${failures.length - FAILURES_SHOWN} more failures`] : []),
    ...(broken === MAX_BROKEN ? ["the rest were not tried"] : []),
  ];
  console.log(`${failures.length === 0 ? "ok  " : "FAIL"} ${name}: ${trials.length} cases, ${seconds} s`);
  for (const line of lines) console.log(`       ${line}`);
  return failures.length === 0;
}
