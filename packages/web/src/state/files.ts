import { checkFileSize } from "@dualmatch/touchstone";
import { entryOf, type Origin } from "../model/entries.js";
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
  const { problem, search, networks } = design;
  const entries = networks.map((network) => {
    const origin: Origin = network.closedForm ? "exact" : "opened";
    return entryOf(problem, network, origin);
  });
  // The design does not hold its catalogue, so parts that were dropped stay for tuning.
  const { partFiles, withKit } = inputs.value;
  const form = { ...inputsOf(design), partFiles, withKit };
  selectedId.value = entries[0]?.id;
  notify("file", { warnings });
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

export async function receiveFiles(target: Target, files: readonly File[]): Promise<void> {
  const designFile = target === "design" ? files[0] : files.find(({ name }) => /\.json$/i.test(name));
  const opens = designFile !== undefined && (target !== "parts" || files.length === 1);
  const place = opens ? "file" : PLACES[target];
  const sorted = { loads: [], parts: [], state: [], source: [], fixture: [] } as Record<
    Parameters<typeof placed>[0],
    DroppedFile[]
  >;
  notify(place);
  for (const file of opens ? [designFile] : files) {
    try {
      const read = await readBytes(file);
      if (opens || target === "design") await openDesign(read);
      else if (target !== "any") sorted[target].push(read);
      else sorted[(await desk.call((services) => services.holdsParts(read))) ? "parts" : "loads"].push(read);
    } catch (error) {
      notify(place, { error: `${file.name}: ${messageOf(error)}` });
    }
  }
  for (const [kind, group] of Object.entries(sorted)) {
    if (group.length > 0) edit(placed(kind as keyof typeof sorted, group, inputs.value));
  }
}
