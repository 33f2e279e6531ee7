import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { run } from "../run.js";

const POLL_MS = 100;
/** Input that has had no effect for this long is taken to be lost, and is sent again. */
const REPEAT_MS = 2000;
const PATIENCE_MS = 45_000;

/** A private X display with no window manager, and the programs that run on it. */
export class Desktop {
  private readonly programs: ChildProcess[] = [];

  constructor(private readonly env: NodeJS.ProcessEnv) {}

  async start(): Promise<void> {
    // Xvfb picks a free display and prints its number once it is ready.
    const server = await this.launch("Xvfb", ["-displayfd", "1", "-noreset", "-screen", "0", "1280x900x24"]);
    let printed = "";
    server.stdout?.on("data", (chunk: Buffer) => {
      printed += chunk;
    });
    await this.until("an X display", () => printed.endsWith("\n"));
    this.env.DISPLAY = `:${printed.trim()}`;
  }

  async launch(command: string, args: readonly string[]): Promise<ChildProcess> {
    const program = spawn(command, args, { env: this.env, stdio: ["ignore", "pipe", "ignore"] });
    await once(program, "spawn").catch(() => Promise.reject(new Error(`${command} is not installed`)));
    program.stdout.resume();
    this.programs.push(program);
    return program;
  }

  async stop(): Promise<void> {
    for (const program of this.programs.toReversed()) {
      if (program.exitCode !== null || program.signalCode !== null) continue;
      // Xvfb, the first, must be left to remove its socket.
      program.kill(program === this.programs[0] ? "SIGTERM" : "SIGKILL");
      await once(program, "exit");
    }
  }

  /** A window can vanish between two commands, and finding none is no error either. */
  private xdotool(...args: string[]): Promise<string> {
    return run("xdotool", args, this.env).then(
      ({ stdout }) => stdout.trim(),
      () => "",
    );
  }

  /** Whether a window's title matches this regular expression. */
  async shows(title: string): Promise<boolean> {
    return (await this.xdotool("search", "--onlyvisible", "--name", title)) !== "";
  }

  private async send(title: string, ...commands: string[]): Promise<void> {
    const [window] = (await this.xdotool("search", "--onlyvisible", "--name", title)).split("\n");
    if (!window) return;
    // In an editor this spot is on the canvas, and to the left of the sheet.
    const point = ["mousemove", "--window", window, "100", "400"];
    await this.xdotool("windowfocus", window, ...point, "sleep", "0.2", ...commands);
  }

  /** Types in a dialog, if it is there. */
  press(title: string, ...keys: string[]): Promise<void> {
    return this.send(title, "key", "--delay", "60", ...keys);
  }

  /** An editor hears a key only while its canvas has the focus, which a click gives it. */
  clickAndPress(title: string, key: string): Promise<void> {
    return this.send(title, "click", "1", "sleep", "0.2", "key", key);
  }

  /** Waits for a condition, doing `action` at the start and again whenever it seems to have been lost. */
  async until(
    what: string,
    done: () => boolean | Promise<boolean>,
    action?: () => Promise<void>,
  ): Promise<void> {
    const deadline = Date.now() + PATIENCE_MS;
    let nextAction = 0;
    while (!(await done())) {
      const ended = this.programs.find((program) => (program.exitCode ?? program.signalCode) !== null);
      if (ended) throw new Error(`${ended.spawnfile} ended before there was ${what}`);
      if (Date.now() > deadline) {
        const titles = await this.xdotool("search", "--onlyvisible", "--name", ".", "getwindowname", "%@");
        throw new Error(`gave up waiting for ${what}; on screen: ${titles.replaceAll("\n", ", ")}`);
      }
      if (action && Date.now() >= nextAction) {
        await action();
        nextAction = Date.now() + REPEAT_MS;
      }
      await sleep(POLL_MS);
    }
  }
}
