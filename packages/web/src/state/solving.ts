// Keeps the workers busy with whatever the document still lacks: a reading, an answer, or an analysis.
import type { Problem } from "@dualmatch/core";
import type { Fitting } from "@dualmatch/core/internal";
import type { Progress } from "@dualmatch/optimize";
import { batch, computed, effect, untracked } from "@preact/signals";
import { proxy } from "comlink";
import { buildOf } from "../model/builds.js";
import type { Answer } from "../model/entries.js";
import { amended } from "../model/history.js";
import type { Inputs } from "../model/inputs.js";
import { requestKey } from "../model/request.js";
import { messageOf } from "../model/wording.js";
import { leavingAnswer, needsSearch, type Work } from "../model/work.js";
import { desk, searcher } from "../worker/background.js";
import type { Prepared } from "../worker/prepare.js";
import { analyses, entries, scored, selected } from "./result.js";
import { commit, history, inputs, prepared, reading, search, work } from "./store.js";

async function read(form: Inputs): Promise<void> {
  const outcome = await desk
    .call((services) => services.prepare(form))
    .catch(
      (error: unknown): Prepared => ({
        remarks: { "": [{ severity: "error", message: messageOf(error) }] },
        isSound: false,
        ports: 1,
        chains: [],
      }),
    );
  if (form === inputs.value) prepared.value = { ...outcome, inputs: form };
}

/** Answers come back late. This tells the one that is still wanted from those that were overtaken. */
let searchNumber = 0;

async function runSearch({ inputs: form, answer: earlier }: Work): Promise<void> {
  const [mine, key] = [++searchNumber, requestKey(form)];
  search.value = { key };
  const onProgress = (progress: Progress): void => {
    if (mine === searchNumber && search.value) search.value = { ...search.value, progress };
  };
  const answer = await searcher
    .call((services) => services.search(form, earlier, proxy(onProgress)))
    .catch((error: unknown): Answer => ({ key, entries: [], failure: messageOf(error) }));
  if (mine !== searchNumber) return;
  // Every step that waits for this answer gets it, so that undoing a selection starts no search.
  const answered = (step: Work): Work =>
    needsSearch(step) && requestKey(step.inputs) === key ? { ...step, answer, repeat: undefined } : step;
  batch(() => {
    history.value = amended(history.value, answered);
    search.value = undefined;
  });
}

function followForm(): void {
  const wanted = needsSearch(work.value) ? requestKey(inputs.value) : undefined;
  if (search.value && search.value.key !== wanted) {
    searchNumber++;
    searcher.interrupt();
    search.value = undefined;
  }
  if (wanted && !search.value && !reading.value && prepared.value?.isSound) void runSearch(work.value);
}

const sentProblems = new WeakMap<object, Problem>();
let isAnalysing = false;

/** One at a time, the selected network first, so that fast stepping builds no queue. */
async function analyseNext(): Promise<void> {
  const next = [selected.value, ...entries.value].find((entry) => entry?.pending);
  const own = work.value.own.find(({ id }) => id === next?.id);
  const known = own && scored.get(own);
  if (isAnalysing || !own || !known?.entry?.pending) return;
  const { problem, entry } = known;
  isAnalysing = true;
  const { network, warnings } = await desk
    .call((services) => {
      // A long measurement takes more than a frame to copy, so each worker gets it once.
      if (sentProblems.get(services) !== problem)
        void services.setProblem(problem, prepared.value?.catalogue);
      sentProblems.set(services, problem);
      return services.analyse(
        entry.network,
        own.earlier && "goal" in own.earlier ? own.earlier.goal : undefined,
      );
    })
    .catch((error: unknown) => ({ network: entry.network, warnings: [messageOf(error)] }));
  isAnalysing = false;
  // The ladders stay the same objects, by which the charts know that they need no redraw.
  const { feeds: _, ...same } = buildOf(entry.network) as Partial<Fitting>;
  known.entry = { ...entry, network: { ...network, ...same }, warnings, pending: false };
  analyses.value++;
}

/** The pause is longer than a held key takes to repeat, so that only the network at which stepping ends is analysed. */
export function startSolving(pauseMs = 90): void {
  effect(() => {
    const form = inputs.value;
    untracked(() => void read(form));
  });
  effect(followForm);
  effect(() => {
    if (!entries.value.some(({ pending }) => pending)) return undefined;
    const timer = setTimeout(analyseNext, pauseMs);
    return () => clearTimeout(timer);
  });
}

/** Whether all that is shown is scored for the form as it stands. A search may still be running. */
export const isCurrent = computed(() => !reading.value && !entries.value.some(({ pending }) => pending));

export function untilCurrent(): Promise<void> {
  return new Promise((resolve) => {
    const stop = isCurrent.subscribe((current) => current && queueMicrotask(() => resolve(stop())));
  });
}

export function searchAgain(): void {
  commit({ ...leavingAnswer(work.value), repeat: true }, "the new search");
}

export function cancelSearch(): void {
  if (!search.value) return;
  search.value = { ...search.value, cancelling: true };
  // If the worker has failed, the search itself reports it.
  searcher.call((services) => services.cancel()).catch(() => undefined);
}
