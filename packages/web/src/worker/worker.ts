import { type Goal, type Ladder, type Problem, readDesign } from "@dualmatch/core";
import type { Progress } from "@dualmatch/optimize";
import { expose } from "comlink";
import { type Analysis, analyse } from "../model/analyse.js";
import { type Found, findNetworks } from "../model/find-networks.js";
import { type Job, prepare } from "../model/prepare.js";
import { holdsParts } from "../model/read-file.js";
import { writeExport } from "../model/write-export.js";

let currentProblem: Problem;
let controller: AbortController | undefined;

const services = {
  prepare,
  holdsParts,
  readDesign,
  writeExport,
  setProblem(problem: Problem): void {
    currentProblem = problem;
  },
  /** For the problem that was last set. */
  analyse(ladder: Ladder, goal?: Goal): Analysis {
    return analyse(currentProblem, ladder, goal);
  },
  search(job: Job, onProgress: (progress: Progress) => void): Promise<Found> {
    controller = new AbortController();
    return findNetworks(job, { signal: controller.signal, onProgress: (progress) => onProgress(progress) });
  },
  /** The search then resolves with the best so far. */
  cancel(): void {
    controller?.abort();
  },
};

export type Services = typeof services;

expose(services);
