// What the user does in the list.
import type { Part } from "@dualmatch/core";
import type { Assembly } from "@dualmatch/core/internal";
import { stepPart } from "@dualmatch/parts";
import { typedNetwork } from "@dualmatch/workflow";
import { typedSide } from "@dualmatch/workflow/internal";
import { mapParts, partsOf } from "../model/builds.js";
import { newId } from "../model/inputs.js";
import { messageOf } from "../model/wording.js";
import { type OwnNetwork, withOwn, withoutOwn } from "../model/work.js";
import { isOwn, selected } from "./result.js";
import { commit, notice, prepared, work } from "./store.js";

export function select(selectedId: string): void {
  if (selectedId !== work.value.selectedId) commit({ ...work.value, selectedId }, "the selection");
}

export function toggleCompared(id: string): void {
  const ids = work.value.comparedIds;
  const comparedIds = ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id];
  commit({ ...work.value, comparedIds }, "the comparison");
}

/** The part `step` values away, if there is one. */
export function steppedPart(part: Part, step: number): ReturnType<typeof stepPart> {
  const catalogue = prepared.value?.catalogue;
  return catalogue && stepPart(catalogue, part, step);
}

/** The user's own networks change in place. Any other stays as it is, and a copy joins the list. */
export function stepSelected(partIndex: number, step: number): void {
  const entry = selected.value;
  const next = entry && steppedPart(partsOf(entry.network)[partIndex], step);
  if (!next) return;
  const own: OwnNetwork = {
    id: isOwn(entry) ? entry.id : newId(),
    origin: entry.origin === "typed" ? "typed" : "tuned",
    network: mapParts(entry.network, (part, index) => (index === partIndex ? next.part : part)),
    earlier: entry.network.tolerance,
  };
  commit(withOwn(work.value, own), "the step");
  if (next.warning) notice.value = { place: "verify", warnings: [next.warning] };
}

function readTyped(text: string): Assembly & { warnings: string[] } {
  const { catalogue, layout, problem } = prepared.value ?? {};
  const parts = { catalogue, fallback: catalogue };
  if (!problem?.amplifier) return typedNetwork(text, { ...parts, layout });
  const sides = text.split(/[>▷]/);
  if (sides.length !== 2) throw new Error("type the input network, then >, then the output network");
  const [input, output] = sides.map((own, side) => typedSide(own, { ...parts, board: problem.board, side }));
  return { input: input.ladder, output: output.ladder, warnings: [...input.warnings, ...output.warnings] };
}

/** Scores a network typed by hand, in the catalogue's parts. Returns whether it could be read. */
export function addTypedNetwork(text: string): boolean {
  try {
    const { warnings, ...network } = readTyped(text);
    commit(withOwn(work.value, { id: newId(), origin: "typed", network }), "the typed network");
    notice.value = { place: "network", warnings };
    return true;
  } catch (error) {
    notice.value = { place: "network", error: messageOf(error) };
    return false;
  }
}

export function discardNetwork(id: string): void {
  commit(withoutOwn(work.value, id), "discarding the network");
}
