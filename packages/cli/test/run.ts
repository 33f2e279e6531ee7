import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const BIN = fileURLToPath(new URL("../bin/dualmatch.js", import.meta.url));
export const WIFI = "dual-band-antenna.s1p --band wifi-2.4 --band wifi-5";
export const SPOTS = "dual-band-antenna.s1p --at 2.44GHz --at 5.5GHz";

/** A fresh folder that holds the examples, and the built command run inside it. */
export function workspace() {
  const dir = mkdtempSync(join(tmpdir(), "dualmatch-cli-"));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  cpSync(fileURLToPath(new URL("../../../examples", import.meta.url)), dir, { recursive: true });
  /** `words` is split at spaces; the rest are passed whole. */
  const run = (words, ...rest) =>
    spawnSync(process.execPath, [BIN, ...words.split(" "), ...rest], {
      cwd: dir,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
    });
  const ok = (words, ...rest) => {
    const { status, stdout, stderr } = run(words, ...rest);
    if (status !== 0) throw new Error(`exit ${status}: ${stderr}${stdout}`);
    return stdout;
  };
  return {
    dir,
    run,
    ok,
    json: (words, ...rest) => JSON.parse(ok(words, ...rest, "--json")),
    read: (name) => readFileSync(join(dir, name), "utf8"),
    write: (name, content) => writeFileSync(join(dir, name), content),
  };
}

export const partsOf = (network) => network.ladder.flatMap((branch) => branch.parts);
