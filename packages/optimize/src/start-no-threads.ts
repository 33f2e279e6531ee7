import type { Pacer } from "./pacer.js";
import { inlineRunner, type Runner } from "./proof/runner.js";
import type { Space } from "./space/space.js";

/** Outside Node the search keeps to the thread that it was called on. */
export function startThreads(space: Space, pacer: Pacer, _threads: number | undefined): Runner {
  return inlineRunner(space, pacer);
}
