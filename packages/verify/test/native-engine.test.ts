import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test, vi } from "vitest";
import { createVerifier } from "../src/index.js";
import { nativeEngine } from "../src/native-engine.js";
import { deck } from "./decks.js";

const folder = mkdtempSync(join(tmpdir(), "dualmatch-test-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** A program to stand where ngspice would, since these tests need only Node. */
function standIn(name: string, body: string): string {
  const path = join(folder, `${name}.cjs`);
  writeFileSync(path, `#!${process.execPath}\n${body}`, { mode: 0o755 });
  return path;
}

test("a missing program is named in the error", async () => {
  const verifier = createVerifier({ engine: nativeEngine({ command: "no-such-ngspice" }) });
  await expect(verifier.verify(deck())).rejects.toThrow('cannot run "no-such-ngspice" (ENOENT)');
});

describe.skipIf(process.platform === "win32")("a program", () => {
  test("that exits with 0 and writes nothing is an error", async () => {
    const verifier = createVerifier({ engine: nativeEngine({ command: standIn("idle", "") }) });
    await expect(verifier.verify(deck())).rejects.toThrow("ngspice ran no AC analysis");
  });

  test("that fails has its message passed on", async () => {
    const command = standIn("failing", 'console.error("Error: no good"); process.exit(3)');
    await expect(createVerifier({ engine: nativeEngine({ command }) }).verify(deck())).rejects.toThrow(
      'ngspice failed (exit code 3): "Error: no good"',
    );
  });

  test("that hangs is killed on close, and its folder is removed", async () => {
    const note = join(folder, "note.json");
    const body = `require("fs").writeFileSync(${JSON.stringify(note)}, JSON.stringify([process.pid, process.cwd()]));
      setInterval(() => {}, 1000);`;
    const verifier = createVerifier({ engine: nativeEngine({ command: standIn("hanging", body) }) });
    const rejected = expect(verifier.verify(deck())).rejects.toThrow("closed");
    const [pid, scratch] = await vi.waitFor(() => JSON.parse(readFileSync(note, "utf8")), 30_000);
    await verifier.close();
    await rejected;
    expect(() => process.kill(pid, 0)).toThrow("ESRCH");
    expect(existsSync(scratch)).toBe(false);
  });
});
