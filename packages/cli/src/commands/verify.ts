import { InputError, NoNetworkError } from "@dualmatch/core";
import { DeckError, SimulationError, type Verification, type Verifier, writeJUnit } from "@dualmatch/verify";
import type { EngineFlags, OutputFlags } from "../flags/groups.js";
import { type DeckFlags, decksFrom } from "../input/decks.js";
import { goalFrom } from "../input/problem.js";
import { emitResult, toJson } from "../output/emit-result.js";
import { EXIT, printError, warn } from "../output/terminal.js";
import { writeFile } from "../output/write-file.js";
import { withVerifier } from "../simulate.js";
import { describeError } from "../text/describe-error.js";
import { verificationLines } from "../text/verification-lines.js";

interface VerifyFlags extends DeckFlags, EngineFlags, OutputFlags {
  junit?: string;
}

interface Outcome {
  file: string;
  network?: number;
  verification?: Verification;
  error?: string;
  exitCode: number;
}

const nameOf = ({ file, network }: Pick<Outcome, "file" | "network">): string =>
  network ? `${file}, network ${network}` : file;

/** One bad file must not hide the verdicts on the others. */
function failure(subject: Pick<Outcome, "file" | "network">, error: unknown): Outcome {
  const badInput = error instanceof InputError || error instanceof DeckError;
  if (!(badInput || error instanceof SimulationError || error instanceof NoNetworkError)) throw error;
  const message = describeError(error);
  printError(message.includes(subject.file) ? message : `${nameOf(subject)}: ${message}`);
  return { ...subject, error: message, exitCode: badInput ? EXIT.badInput : EXIT.failed };
}

async function* verifyFile(file: string, flags: VerifyFlags, verifier: Verifier): AsyncGenerator<Outcome> {
  try {
    for (const { deck, network } of await decksFrom(file, flags)) {
      try {
        const verification = await verifier.verify(deck, { goal: goalFrom(flags) });
        warn(verification.warnings, nameOf({ file, network }));
        yield { file, network, verification, exitCode: verification.passed ? EXIT.done : EXIT.failed };
      } catch (error) {
        yield failure({ file, network }, error);
      }
    }
  } catch (error) {
    yield failure({ file }, error);
  }
}

function outcomeLines(outcomes: readonly Outcome[]): string[] {
  const lines = outcomes.flatMap((outcome) =>
    outcome.verification ? verificationLines(nameOf(outcome), outcome.verification) : [],
  );
  const passed = outcomes.filter(({ exitCode }) => exitCode === EXIT.done).length;
  return outcomes.length > 1 ? [...lines, "", `${passed} of ${outcomes.length} passed`] : lines;
}

export async function runVerify(files: string[], flags: VerifyFlags): Promise<void> {
  const outcomes: Outcome[] = [];
  await withVerifier(flags, async (verifier) => {
    for (const file of files)
      for await (const outcome of verifyFile(file, flags, verifier)) outcomes.push(outcome);
  });
  process.exitCode = Math.max(...outcomes.map(({ exitCode }) => exitCode));
  // JUnit is written even so: CI must show the error, not an earlier run's pass.
  if (flags.junit !== undefined)
    writeFile(flags.junit, writeJUnit(outcomes.map((outcome) => ({ ...outcome, name: nameOf(outcome) }))));
  if (flags.out !== undefined && outcomes.every(({ exitCode }) => exitCode === EXIT.badInput)) return;
  const results = outcomes.map(({ file, network, verification, error }) => ({
    file,
    network,
    passed: false,
    error,
    ...verification,
  }));
  emitResult(flags, {
    json: () => toJson({ passed: process.exitCode === EXIT.done, results }),
    text: () => outcomeLines(outcomes),
  });
}
