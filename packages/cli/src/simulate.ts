import { type Design, InputError } from "@dualmatch/core";
import { writeDeck } from "@dualmatch/spice";
import { createVerifier, type Verification, type Verifier } from "@dualmatch/verify";
import { nativeEngine } from "@dualmatch/verify/native";
import type { EngineFlags } from "./flags/groups.js";
import { EXIT, warn } from "./output/terminal.js";

/** Lends `work` one warm simulator of the kind that the flags ask for. */
export async function withVerifier<T>(
  { engine, ngspice, timeout }: EngineFlags,
  work: (verifier: Verifier) => Promise<T>,
): Promise<T> {
  if (engine === "wasm" && ngspice !== undefined)
    throw new InputError("--ngspice names a native engine, but --engine is wasm");
  const native = engine === "native" || ngspice !== undefined;
  const verifier = createVerifier({
    engine: native ? nativeEngine({ command: ngspice }) : undefined,
    timeoutMs: timeout && 1000 * timeout,
  });
  try {
    return await work(verifier);
  } finally {
    await verifier.close();
  }
}

/** What `--verify` does: simulates the picked network's exported deck, and sets the exit code if it fails. */
export async function verifyPicked(
  design: Design,
  flags: EngineFlags & { pick?: number },
): Promise<Verification> {
  const deck = writeDeck(design, { pick: flags.pick });
  const verification = await withVerifier(flags, (verifier) => verifier.verify(deck));
  warn(verification.warnings, "ngspice");
  if (!verification.passed) process.exitCode = EXIT.failed;
  return verification;
}
