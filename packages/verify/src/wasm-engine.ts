import { startWorker } from "#start-worker";
import type { Engine, EngineOutput } from "./engine.js";
import { failure, isFatal, quote } from "./errors.js";
import type { WorkerHandle, WorkerReply } from "./worker-protocol.js";

export interface WasmEngineOptions {
  /** ngspice keeps every circuit it has read, so a worker is replaced once its heap is this large. Default 128 MiB. */
  maxMemoryBytes?: number;
  /** Default: the platform's own worker. */
  spawn?: typeof startWorker;
}

/** How long ngspice may go on explaining an error before it is taken to have hung. */
const ERROR_GRACE_MS = 250;

type Answer = Exclude<WorkerReply, { kind: "message" }>;

/** One worker, from its start until it fails or is retired. */
class Session {
  messages: string[] = [];
  alive = true;
  private readonly worker: WorkerHandle;
  private waiting: { resolve(answer: Answer): void; reject(error: unknown): void } | undefined;
  private grace: ReturnType<typeof setTimeout> | undefined;
  private ended: Promise<void> | undefined;

  constructor(spawn: typeof startWorker) {
    this.worker = spawn({
      onReply: (reply) => (reply.kind === "message" ? this.note(reply.text) : this.waiting?.resolve(reply)),
      onCrash: (reason) => this.fail(`ngspice stopped (${quote(reason, 160)})`),
    });
  }

  /** The worker's next answer: to the netlist if there is one, or else that it is ready. */
  async answer(signal: AbortSignal, netlist?: string): Promise<Answer> {
    const abort = (): void => void this.end(signal.reason);
    signal.addEventListener("abort", abort);
    this.messages = [];
    try {
      return await new Promise((resolve, reject) => {
        this.waiting = { resolve, reject };
        if (netlist !== undefined) this.worker.post(netlist);
      });
    } finally {
      signal.removeEventListener("abort", abort);
      clearTimeout(this.grace);
      this.waiting = this.grace = undefined;
    }
  }

  end(reason: unknown = failure("ngspice was closed", [])): Promise<void> {
    this.alive = false;
    this.waiting?.reject(reason);
    this.ended ??= this.worker.terminate();
    return this.ended;
  }

  private note(text: string): void {
    this.messages.push(text);
    if (isFatal(text)) this.grace ??= setTimeout(() => this.fail("ngspice failed"), ERROR_GRACE_MS);
  }

  private fail(summary: string): void {
    void this.end(failure(summary, this.messages));
  }
}

/** eecircuit-engine in a worker that is started on first use and kept warm. */
export function wasmEngine(options: WasmEngineOptions = {}): Engine {
  const { maxMemoryBytes = 128 * 2 ** 20, spawn = startWorker } = options;
  let session: Session | undefined;

  async function ready(signal: AbortSignal): Promise<Session> {
    signal.throwIfAborted();
    if (session?.alive) return session;
    const fresh = new Session(spawn);
    session = fresh;
    await fresh.answer(signal);
    return fresh;
  }

  return {
    name: "eecircuit-engine",
    async start(signal): Promise<void> {
      await ready(signal);
    },
    async simulate(netlist, signal): Promise<EngineOutput> {
      const current = await ready(signal);
      const answer = await current.answer(signal, netlist);
      if (answer.kind !== "result") throw failure("ngspice gave no result", current.messages);
      if (answer.memoryBytes > maxMemoryBytes) await current.end();
      return { ...answer.output, messages: current.messages };
    },
    async close(): Promise<void> {
      await session?.end();
    },
  };
}
