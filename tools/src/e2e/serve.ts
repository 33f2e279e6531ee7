import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { type Browser, chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../../../", import.meta.url));
const COMMAND = join(ROOT, "packages/cli/bin/dualmatch.js");

/** Runs the real command and gives its output. Rejects unless it exits with 0. */
export async function dualmatch(...args: string[]): Promise<string> {
  const { stdout } = await promisify(execFile)(process.execPath, [COMMAND, ...args], { maxBuffer: 2 ** 28 });
  return stdout;
}

/** Starts `dualmatch ui` on a free port. */
export async function serve(): Promise<{ url: string; stop: () => void }> {
  const server = spawn(process.execPath, [COMMAND, "ui", "--port", "0"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(server, "exit");
  for await (const line of createInterface(server.stdout)) {
    const url = /http:\/\/\S+/.exec(line)?.[0];
    if (url) return { url, stop: () => server.kill() };
  }
  throw new Error(`dualmatch ui exited with ${(await exited)[0]} and printed no address: is it built?`);
}

export function launchChromium(): Promise<Browser> {
  const executablePath = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
    .find((path) => existsSync(path));
  if (!executablePath) throw new Error("there is no chromium on PATH");
  // Subpixel text would put coloured fringes in the picture.
  return chromium.launch({ executablePath, args: ["--disable-lcd-text"] });
}
