import { ladderParts, type Part, type Problem, parseLadder } from "@dualmatch/core";
import { neighbourPart } from "@dualmatch/parts";
import { batch } from "@preact/signals";
import { type Entry, scoredEntry, tunedEntry } from "../model/entries.js";
import { messageOf } from "../model/remarks.js";
import { desk } from "../worker/background.js";
import {
  changeEntries,
  comparedIds,
  entries,
  notify,
  prepared,
  problem,
  selected,
  selectedId,
} from "./store.js";

/** Changes an entry, unless it was tuned or scored afresh while the change was being worked out. */
export function amend(
  { id, network }: Entry,
  scoredOn: Problem | undefined,
  change: (entry: Entry) => Entry,
): void {
  if (scoredOn !== problem.value) return;
  const isSame = (entry: Entry): boolean => entry.id === id && entry.network.ladder === network.ladder;
  changeEntries((all) => all.map((entry) => (isSame(entry) ? change(entry) : entry)));
}

const sentProblems = new WeakMap<object, Problem>();

async function analyseNext(): Promise<void> {
  const entry = [selected.value, ...entries.value].find((candidate) => candidate?.analysed === false);
  const scoredOn = problem.value;
  if (!entry || !scoredOn) return;
  const analysis = await desk
    .call((services) => {
      // A long measurement takes more than a frame to copy, so each worker gets it once.
      if (sentProblems.get(services) !== scoredOn) void services.setProblem(scoredOn);
      sentProblems.set(services, scoredOn);
      return services.analyse(entry.network.ladder, entry.earlier?.tolerance?.goal);
    })
    .catch((error: unknown) => notify("network", { error: messageOf(error) }));
  amend(entry, scoredOn, (same) => ({ ...same, analysed: true, network: { ...analysis, ...same.network } }));
  await analyseNext();
}

let analysing: Promise<void> | undefined;

/** Works out yield and stability where they are missing, one at a time, so that fast tuning builds no queue. */
export function analysePending(): Promise<void> {
  analysing ??= analyseNext().finally(() => {
    analysing = undefined;
  });
  return analysing;
}

function put(entry: Entry): void {
  batch(() => {
    changeEntries((all) => [...all.filter(({ id }) => id !== entry.id), entry]);
    selectedId.value = entry.id;
    notify("verify");
  });
  void analysePending();
}

/** The catalogue's part `step` values away, if there is one. */
export function steppedPart(part: Part, step: number): Part | undefined {
  const catalogue = prepared.value?.job?.catalogue;
  return catalogue && neighbourPart(catalogue, part, step);
}

export function stepPart(partIndex: number, step: number): void {
  const entry = selected.value;
  const part = entry && steppedPart(ladderParts(entry.network.ladder)[partIndex], step);
  if (part && problem.value) put(tunedEntry(problem.value, entry, partIndex, part));
}

/** Scores a ladder typed by hand. Returns whether it could be read. */
export function addTypedNetwork(text: string): boolean {
  const parts = prepared.value?.job?.catalogue.parts;
  if (!problem.value) return false;
  try {
    const ladder = parseLadder(text, { findPart: (name) => parts?.find((part) => part.name === name) });
    put(scoredEntry(problem.value, { ladder }, "typed"));
    notify("network");
    return true;
  } catch (error) {
    notify("network", { error: messageOf(error) });
    return false;
  }
}

export function removeEntry({ id, parentId }: Entry): void {
  batch(() => {
    changeEntries((all) => all.filter((entry) => entry.id !== id));
    if (selectedId.value === id) selectedId.value = parentId;
  });
}

export function toggleCompared({ id }: Entry): void {
  const ids = comparedIds.value;
  comparedIds.value = ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id];
}
