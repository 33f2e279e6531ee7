import type { WorkerHandle, WorkerListeners, WorkerReply } from "./worker-protocol.js";

export function startWorker({ onReply, onCrash }: WorkerListeners): WorkerHandle {
  // Bundlers find the worker by this exact form.
  const worker = new Worker(new URL("./ngspice-browser-worker.js", import.meta.url), { type: "module" });
  worker.onmessage = ({ data }: MessageEvent<WorkerReply>): void => onReply(data);
  worker.onerror = (event): void => {
    event.preventDefault();
    onCrash(event.message || "its worker could not be loaded");
  };
  return { post: (netlist) => worker.postMessage(netlist), terminate: async () => worker.terminate() };
}
