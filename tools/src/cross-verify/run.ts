import { execFile } from "node:child_process";

export interface Output {
  stdout: string;
  stderr: string;
}

const TIMEOUT_MS = 120_000;

/** Runs a program to its end. A missing program, a time-out and a non-zero exit all reject. */
export function run(command: string, args: readonly string[], env = process.env): Promise<Output> {
  return new Promise((resolve, reject) => {
    execFile(command, args, { env, timeout: TIMEOUT_MS, maxBuffer: 2 ** 28 }, (error, stdout, stderr) => {
      if (!error) resolve({ stdout, stderr });
      else if (error.code === "ENOENT") reject(new Error(`${command} is not installed`));
      else
        reject(new Error(`${command} failed (${error.signal ?? error.code}): ${stderr.trim().slice(-400)}`));
    });
  });
}
