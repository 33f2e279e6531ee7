import { type Design, recommendedPick } from "@dualmatch/core";
import { offerNoun } from "@dualmatch/core/internal";
import type { Verification } from "@dualmatch/verify";
import { type VerifyNetworkOptions, verifyNetwork } from "@dualmatch/workflow";
import { verificationLines } from "../text/verification-lines.js";
import { EXIT, warn } from "./terminal.js";

/** What `--verify` does: simulates these networks' decks, and sets the exit code if one fails. */
export async function simulate(
  design: Design,
  picks: readonly (number | string)[],
  { realParts, engine, ngspice, timeout }: VerifyNetworkOptions,
): Promise<{ verifications: Verification[]; lines: string[] }> {
  const [verifications, lines]: [Verification[], string[]] = [[], []];
  for (const pick of new Set(picks)) {
    const verification = await verifyNetwork(design, { pick, realParts, engine, ngspice, timeout });
    const number = /^recommended$/i.test(`${pick}`) ? (design.recommended ?? recommendedPick(design)) : pick;
    const name = `${offerNoun(design.problem)} ${number}`;
    for (const warning of verification.warnings) warn(`${name}: ${warning}`);
    if (!verification.passed) process.exitCode = EXIT.failed;
    verifications.push(verification);
    lines.push(...verificationLines(name, verification));
  }
  return { verifications, lines };
}
