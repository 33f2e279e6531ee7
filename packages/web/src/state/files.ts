import { checkFileSize } from "@dualmatch/touchstone";
import { openedEntries } from "../model/entries.js";
import { type DroppedFile, type Inputs, inputsKey, inputsOf, newId } from "../model/inputs.js";
import { messageOf } from "../model/remarks.js";
import { desk } from "../worker/background.js";
import { edit, setInputs } from "./solving.js";
import { inputs, notify, type Place, selectedId } from "./store.js";

/** What files are for. `state` adds to the loads; `any` is a drop on no particular place. */
export type Target = "loads" | "state" | "parts" | "source" | "fixture" | "design" | "any";

async function readBytes(file: File): Promise<DroppedFile> {
  checkFileSize(file.size);
  return { id: newId(), name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

async function openDesign({ bytes }: DroppedFile): Promise<void> {
  const { design, warnings } = await desk.call((services) => services.readDesign(bytes));
  const { problem, search } = design;
  const { entries, warnings: edits } = openedEntries(design);
  // The design does not hold its catalogue, so parts that were dropped stay for tuning.
  const { partFiles, withKit } = inputs.value;
  const form = { ...inputsOf(design), partFiles, withKit };
  selectedId.value = entries[0]?.id;
  notify("file", { warnings: [...warnings, ...edits] });
  await setInputs(form, { key: inputsKey(form), problem, search, entries, warnings: [], settled: true });
}

/** Another measurement was not made on the last one's bench. */
const NEW_BENCH = {
  port: "",
  match: "terminated",
  termination: "",
  delay: "",
  fitted: "",
  fixture: undefined,
};

function placed(
  target: Exclude<Target, "design" | "any">,
  files: DroppedFile[],
  form: Inputs,
): Partial<Inputs> {
  const isNew = (old: { name: string }): boolean => files.every((file) => file.name !== old.name);
  if (target === "loads") return { ...NEW_BENCH, loadMode: "files", loads: files };
  if (target === "state") return { loadMode: "files", loads: [...form.loads, ...files] };
  if (target === "parts") return { partFiles: [...form.partFiles.filter(isNew), ...files] };
  return target === "source" ? { sourceFile: files[0] } : { fixture: files[0] };
}

const PLACES: Record<Target, Place> = {
  loads: "loads",
  state: "loads",
  any: "loads",
  parts: "parts",
  source: "source",
  fixture: "fixture",
  design: "file",
};

/** A maker's folder holds a few other files among its parts, so the majority decides. */
async function guessTarget(files: DroppedFile[]): Promise<"parts" | "loads"> {
  const answers = await Promise.all(files.map((file) => desk.call((services) => services.holdsParts(file))));
  return answers.filter(Boolean).length >= files.length / 2 ? "parts" : "loads";
}

export async function receiveFiles(aim: Target, files: readonly File[]): Promise<void> {
  if (files.length === 0) return;
  const target = files.length === 1 && /\.json$/i.test(files[0].name) ? "design" : aim;
  notify(PLACES[target]);
  let name = "";
  try {
    const read: DroppedFile[] = [];
    for (const file of files) {
      name = file.name;
      read.push(await readBytes(file));
    }
    if (target === "design") await openDesign(read[read.length - 1]);
    else edit(placed(target === "any" ? await guessTarget(read) : target, read, inputs.value));
  } catch (error) {
    notify(PLACES[target], { error: `${name}: ${messageOf(error)}` });
  }
}
