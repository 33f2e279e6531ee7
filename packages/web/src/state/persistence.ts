import example from "virtual:example";
import { effect, signal } from "@preact/signals";
import { createStore, getMany, setMany } from "idb-keyval";
import type { Result } from "../model/entries.js";
import { exampleInputs } from "../model/example.js";
import type { Inputs } from "../model/inputs.js";
import { messageOf } from "../model/remarks.js";
import { setInputs } from "./solving.js";
import { comparedIds, inputs, notify, result, selectedId } from "./store.js";

/** The name changes whenever the stored shapes do. */
const DATABASE = "dualmatch-workbench-1";

interface View {
  selectedId?: string;
  comparedIds: string[];
}

/** Whether there is a change that the browser has not yet stored. */
export const unsaved = signal(false);

export function openExample(): void {
  selectedId.value = undefined;
  comparedIds.value = [];
  void setInputs(exampleInputs(example.text), example.result);
}

function warnUnsaved(error: unknown): void {
  const cause = `this browser is not keeping your work (${messageOf(error)})`;
  notify("file", { warnings: [`${cause}: save the design before you leave`] });
}

/** Lets the frame that shows a change be drawn before the change is copied out. */
const SAVE_DELAY_MS = 40;

/** Only what has changed is written, and the problem apart, since tuning must not copy megabytes. */
function keepSaving(write: (changes: [string, unknown][]) => Promise<void>): void {
  let latest: Record<string, unknown> = {};
  let written = latest;
  function flush(): void {
    const [now, before] = [latest, written];
    if (now === before) return;
    written = now;
    write(Object.entries(now).filter(([key, value]) => value !== before[key]))
      .catch(warnUnsaved)
      .finally(() => {
        if (latest === now) unsaved.value = false;
      });
  }
  effect(() => {
    const { problem, ...networks } = result.value ?? {};
    const view: View = { selectedId: selectedId.value, comparedIds: comparedIds.value };
    latest = { inputs: inputs.value, problem, networks, view };
    unsaved.value = true;
    setTimeout(flush, SAVE_DELAY_MS);
  });
  addEventListener("beforeunload", flush);
}

/** Takes up the work where it was left, or else opens the example, and saves every change from then on. */
export async function restore(): Promise<void> {
  try {
    const store = createStore(DATABASE, "work");
    const stored = await getMany(["inputs", "problem", "networks", "view"], store);
    const [form, problem, networks, view] = stored as [Inputs?, Result["problem"]?, Result?, View?];
    selectedId.value = view?.selectedId;
    comparedIds.value = view?.comparedIds ?? [];
    if (form) void setInputs(form, problem && networks && { ...networks, problem });
    else openExample();
    keepSaving((changes) => setMany(changes, store));
  } catch (error) {
    warnUnsaved(error);
    openExample();
  }
}
