import { Worker } from "node:worker_threads";
import type { WorkerHandle, WorkerListeners } from "./worker-protocol.js";

export function startWorker({ onReply, onCrash }: WorkerListeners): WorkerHandle {
  // The parent's flags, such as --input-type, can stop a worker from loading.
  const worker = new Worker(new URL("./ngspice-worker.js", import.meta.url), { execArgv: [] });
  worker.on("message", onReply);
  worker.on("error", (error) => onCrash(String(error)));
  worker.on("exit", (code) => onCrash(`exit code ${code}`));
  // While a deck runs, the verifier's timer holds the process open instead.
  worker.unref();
  return {
    post: (netlist) => worker.postMessage(netlist),
    async terminate(): Promise<void> {
      worker.ref();
      await worker.terminate();
    },
  };
}
