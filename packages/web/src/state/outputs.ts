import type { Verifier } from "@dualmatch/verify";
import { downloadName, type ExportFormat } from "../model/export-formats.js";
import { messageOf } from "../model/remarks.js";
import { desk } from "../worker/background.js";
import { amend, analysePending } from "./networks.js";
import { design, notify, problem, rankOf, selected, verifyingId } from "./store.js";

/** The selected network in a format, as it stands at the call. */
function exportText(format: ExportFormat): Promise<string> {
  const [current, entry] = [design.value, selected.value];
  if (!current || !entry) return Promise.reject(new Error("there is no network yet"));
  const options = { pick: rankOf(entry), simulated: entry.verification };
  return desk.call((services) => services.writeExport(format, current, options));
}

/** Long enough for any browser to have begun the download. */
const URL_LIFE_MS = 60_000;

export async function download(format: ExportFormat): Promise<void> {
  try {
    await analysePending();
    const link = document.createElement("a");
    link.download = downloadName(problem.value?.loads[0].name, format);
    link.href = URL.createObjectURL(
      new Blob([await exportText(format)], { type: "application/octet-stream" }),
    );
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), URL_LIFE_MS);
    notify("file");
  } catch (error) {
    notify("file", { error: `not saved: ${messageOf(error)}` });
  }
}

let verifier: Verifier | undefined;

/** Runs the deck that Export gives through ngspice, which is fetched the first time. */
export async function verify(): Promise<void> {
  const [entry, scoredOn] = [selected.value, problem.value];
  if (!entry || verifyingId.value) return;
  verifyingId.value = entry.id;
  notify("verify");
  try {
    const deck = await exportText("spice");
    verifier ??= (await import("@dualmatch/verify")).createVerifier();
    const verification = await verifier.verify(deck);
    amend(entry, scoredOn, (same) => ({ ...same, verification }));
  } catch (error) {
    notify("verify", { error: `not verified: ${messageOf(error)}` });
  } finally {
    verifyingId.value = undefined;
  }
}
