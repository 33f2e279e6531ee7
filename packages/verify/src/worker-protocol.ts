import type { EngineOutput } from "./engine.js";

/** From the worker. The only message to it is a netlist. */
export type WorkerReply =
  | { kind: "ready" }
  /** Sent at once, since ngspice may block the thread straight after an error. */
  | { kind: "message"; text: string }
  | { kind: "result"; output: Omit<EngineOutput, "messages">; memoryBytes: number };

export interface WorkerListeners {
  onReply(reply: WorkerReply): void;
  /** The worker threw, could not be loaded, or ended by itself. */
  onCrash(reason: string): void;
}

/** A worker of either platform. It never keeps a process alive by itself. */
export interface WorkerHandle {
  post(netlist: string): void;
  terminate(): Promise<void>;
}
