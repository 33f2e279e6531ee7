import { parentPort, workerData } from "node:worker_threads";
import { Kernel } from "./proof/kernel.js";
import { runTask, type Task, type TaskResult } from "./proof/run-task.js";
import type { Candidate } from "./space/pool.js";
import type { Space } from "./space/space.js";

/** Finds are posted as they are made, so that a search that is stopped keeps them. */
export type WorkerMessage = { found: Candidate } | { result: TaskResult };

function post(message: WorkerMessage): void {
  parentPort?.postMessage(message);
}

const workspace = { space: workerData as Space, kernel: new Kernel() };

parentPort?.on("message", (task: Task) => {
  const steps = runTask(workspace, task);
  let step = steps.next();
  for (; !step.done; step = steps.next()) if (step.value) post({ found: step.value });
  post({ result: step.value });
});
