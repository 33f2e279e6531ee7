import type { Pacer } from "./pacer.js";
import type { Workspace } from "./proof/run-task.js";
import { inlineRunner, type Runner } from "./proof/runner.js";

/** Outside Node the search keeps to the thread that it was called on. */
export function startThreads(workspace: Workspace, pacer: Pacer, _threads: number | undefined): Runner {
  return inlineRunner(workspace, pacer);
}
