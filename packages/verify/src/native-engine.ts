import { execFile } from "node:child_process";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import type { Engine, EngineOutput } from "./engine.js";
import { failure, quote, SimulationError } from "./errors.js";
import { readRawFile } from "./read-raw-file.js";

export interface NativeEngineOptions {
  /** The program's name on the PATH, or its path. No shell is involved. Default `ngspice`. */
  command?: string;
}

/** An operating point that needs gmin stepping writes about 3 kB at every frequency. */
const MAX_OUTPUT_BYTES = 64 * 2 ** 20;

/** The user's environment, but with ngspice's start-up script and home in the scratch folder. */
function environment(folder: string): NodeJS.ProcessEnv {
  const kept = Object.entries(process.env).filter(([name]) => !/^(NG)?SPICE_/i.test(name));
  return { ...Object.fromEntries(kept), HOME: folder, SPICE_SCRIPTS: folder, LC_ALL: "C" };
}

/** Resolves with the lines of the error stream once the process has gone. */
function runNgspice(command: string, folder: string, signal: AbortSignal): Promise<string[]> {
  const program = basename(command) === command ? command : resolve(command);
  const options = { cwd: folder, env: environment(folder), maxBuffer: MAX_OUTPUT_BYTES, windowsHide: true };
  return new Promise((done, reject) => {
    // -n skips .spiceinit, which may hold any command.
    const child = execFile(
      program,
      ["-n", "-b", "-r", "out.raw", "deck.cir"],
      options,
      (error, _, stderr) => {
        signal.removeEventListener("abort", kill);
        const messages = stderr.split(/[\r\n]+/);
        if (signal.aborted) reject(signal.reason);
        else if (!error) done(messages);
        else if (error.syscall?.startsWith("spawn")) {
          reject(new SimulationError(`cannot run ${quote(command)} (${error.code}): is ngspice installed?`));
        } else reject(failure(`ngspice failed (${error.signal ?? `exit code ${error.code}`})`, messages));
      },
    );
    const kill = (): void => void child.kill("SIGKILL");
    signal.addEventListener("abort", kill);
    // ngspice asks a question after some errors, and would wait for the answer.
    child.stdin?.end();
  });
}

/** An installed ngspice, run in batch mode in an empty folder, for `createVerifier({ engine })`. */
export function nativeEngine({ command = "ngspice" }: NativeEngineOptions = {}): Engine {
  let running: Promise<unknown> = Promise.resolve();

  async function simulate(netlist: string, signal: AbortSignal): Promise<EngineOutput> {
    const folder = await mkdtemp(join(tmpdir(), "dualmatch-ngspice-"));
    try {
      await writeFile(join(folder, "deck.cir"), netlist);
      await writeFile(join(folder, "spinit"), "* No start-up commands and no code models\n");
      signal.throwIfAborted();
      const messages = await runNgspice(command, folder, signal);
      const raw = await readFile(join(folder, "out.raw")).catch(() => Buffer.alloc(0));
      return { ...readRawFile(raw), messages };
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  }

  return {
    name: "ngspice",
    simulate(netlist, signal): Promise<EngineOutput> {
      const output = simulate(netlist, signal);
      running = output.catch(() => {});
      return output;
    },
    async close(): Promise<void> {
      await running;
    },
  };
}
