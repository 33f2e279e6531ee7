import type { AgreementVerdict, GoalVerdict, Verification } from "./verification.js";

/** One design or deck: its verification, or the reason why there is none. */
export interface JUnitResult {
  name: string;
  verification?: Verification;
  error?: string;
}

interface TestCase {
  name: string;
  outcome: "passed" | "failure" | "error";
  figures: string;
}

/** Safe in text and in attributes. Characters that XML 1.0 cannot hold become U+FFFD. */
function escapeXml(text: string): string {
  return text
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd")
    .replace(/[&<>"'\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function goalFigures(goal: GoalVerdict): string {
  const limit = (db?: number): string => (db === undefined ? "" : ` (goal ${db} dB)`);
  const megahertz = Number((goal.worstFrequencyHz / 1e6).toPrecision(10));
  return [
    `worst gain ${goal.worstGainDb.toFixed(3)} dB${limit(goal.minGainDb)}`,
    `worst return loss ${goal.worstReturnLossDb.toFixed(2)} dB${limit(goal.minReturnLossDb)}`,
    `margin ${goal.marginDb.toFixed(3)} dB at ${megahertz} MHz with load ${goal.worstLoadIndex + 1}`,
  ].join(", ");
}

function agreementFigures(agreement: AgreementVerdict): string {
  const { maxGainErrorDb, maxReflectionError, recordedErrorDb, gainToleranceDb, reflectionTolerance } =
    agreement;
  return [
    `gain differs by ${maxGainErrorDb.toPrecision(3)} dB (limit ${gainToleranceDb} dB)`,
    `reflection by ${maxReflectionError.toPrecision(3)} (limit ${reflectionTolerance})`,
    ...(recordedErrorDb === undefined ? [] : [`recorded worst gain by ${recordedErrorDb.toPrecision(3)} dB`]),
  ].join(", ");
}

function testCase({ name, verification, error }: JUnitResult): TestCase {
  if (!verification || error !== undefined)
    return { name, outcome: "error", figures: error ?? "not verified" };
  const { passed, goal, agreement } = verification;
  const verdicts = [`Goal ${goal.met ? "met" : "missed"}: ${goalFigures(goal)}.`];
  if (agreement) {
    verdicts.push(`Simulation ${agreement.agrees ? "agrees" : "disagrees"}: ${agreementFigures(agreement)}.`);
  }
  return { name, outcome: passed ? "passed" : "failure", figures: verdicts.join(" ") };
}

function caseLines({ name, outcome, figures }: TestCase): string[] {
  const text = escapeXml(figures);
  const detail =
    outcome === "passed"
      ? `<system-out>${text}</system-out>`
      : `<${outcome} message="${text}">${text}</${outcome}>`;
  return [
    `    <testcase classname="dualmatch" name="${escapeXml(name)}">`,
    `      ${detail}`,
    "    </testcase>",
  ];
}

/** JUnit XML with one test case for each result. It holds no times, so the same results give the same file. */
export function writeJUnit(results: readonly JUnitResult[]): string {
  const cases = results.map(testCase);
  const count = (outcome: TestCase["outcome"]): number =>
    cases.filter((each) => each.outcome === outcome).length;
  const totals = `tests="${cases.length}" failures="${count("failure")}" errors="${count("error")}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite name="dualmatch verify" ${totals}>`,
    ...cases.flatMap(caseLines),
    "  </testsuite>",
    "</testsuites>\n",
  ].join("\n");
}
