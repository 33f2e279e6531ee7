import type { Pacer } from "../pacer.js";
import type { Candidate } from "../space/pool.js";
import { runTask, type Task, type TaskResult, type Workspace } from "./run-task.js";

/** A task that has been handed in. */
export interface Job {
  /** The better ladders that it has found so far. */
  found: Candidate[];
  finish(): Promise<TaskResult>;
}

/** Runs tasks in the order that they are handed in. */
export interface Runner {
  submit(task: Task): Job;
  /** Drops the tasks that have not finished. */
  close(): void;
}

/** Runs each task on this thread when its result is asked for. */
export function inlineRunner(workspace: Workspace, pacer: Pacer): Runner {
  return {
    submit(task: Task): Job {
      const found: Candidate[] = [];
      return {
        found,
        finish: () => pacer.run(runTask(workspace, task), (candidate) => found.push(candidate)),
      };
    },
    close(): void {},
  };
}
