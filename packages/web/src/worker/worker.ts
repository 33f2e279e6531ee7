import { readDesign } from "@dualmatch/core";
import type { Progress } from "@dualmatch/optimize";
import { expose } from "comlink";
import { analyse } from "../model/analyse.js";
import { type Found, findNetworks } from "../model/find-networks.js";
import { type Job, prepare } from "../model/prepare.js";
import { holdsParts } from "../model/read-file.js";
import { writeExport } from "../model/write-export.js";

let controller: AbortController | undefined;

const services = {
  prepare,
  analyse,
  holdsParts,
  readDesign,
  writeExport,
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
