// The one document. It is never changed in place: each edit makes a new one, and undo goes back to the last.
import type { Assembly, Offer } from "@dualmatch/core/internal";
import type { Verification } from "@dualmatch/verify";
import type { CircuitNames, FileKind } from "@dualmatch/workflow/internal";
import { buildOf } from "./builds.js";
import type { Answer, Entry, Origin } from "./entries.js";
import { type DroppedFile, type Inputs, newId, type Slot, withChange } from "./inputs.js";
import { requestKey } from "./request.js";

/** A network that the user typed, stepped or kept. It outlives any form, and is scored for each. */
export interface OwnNetwork {
  id: string;
  origin: Origin;
  network: Assembly;
  /** Its yield before the last step, which stays in view until the new one has come. That keeps the same goal. */
  earlier?: Offer["tolerance"];
}

/** What a file can be for: an option of the workflow, a further `state` of the load, or a `design` to open. */
export type Role = Slot | "state" | "design";

export interface KnownFile extends DroppedFile {
  kind: FileKind;
  /** If it could be a circuit. */
  names?: CircuitNames;
}

/** A file that waits for the user to say which of its roles it has, or what was soldered. */
export interface WaitingFile extends KnownFile {
  roles: Role[];
}

export interface Work {
  inputs: Inputs;
  waiting: WaitingFile[];
  own: OwnNetwork[];
  /** Default: the recommended network. */
  selectedId?: string;
  comparedIds: string[];
  /** The last answer. It is shown only while its key is the form's. */
  answer?: Answer;
  /** The user has asked for the same search again. */
  repeat?: boolean;
  /** What ngspice found for this form, by the id of the row. */
  verified?: Record<string, Verification | undefined>;
}

export function newWork(inputs: Inputs, answer?: Omit<Answer, "key">): Work {
  return {
    inputs,
    waiting: [],
    own: [],
    comparedIds: [],
    answer: answer && { ...answer, key: requestKey(inputs) },
  };
}

export function currentAnswer({ inputs, answer }: Work): Answer | undefined {
  return answer?.key === requestKey(inputs) ? answer : undefined;
}

export const needsSearch = (work: Work): boolean => !currentAnswer(work) || work.repeat === true;

export function ownOf({ network, origin }: Entry, id = newId()): OwnNetwork {
  return { id, origin, network: buildOf(network) };
}

/** Lets go of the found networks. One from a file that is in view is kept, since no search would find it again. */
export function leavingAnswer(work: Work): Work {
  const inView = currentAnswer(work)?.entries.find(({ id }) => id === work.selectedId);
  const kept = inView?.origin === "opened" ? ownOf(inView) : undefined;
  const isOwn = (id?: string): boolean => work.own.some((own) => own.id === id);
  return {
    ...work,
    own: kept ? [...work.own, kept] : work.own,
    selectedId: isOwn(work.selectedId) ? work.selectedId : kept?.id,
    comparedIds: work.comparedIds.filter(isOwn),
    verified: undefined,
  };
}

export function edited(work: Work, change: Partial<Inputs>): Work {
  const inputs = withChange(work.inputs, change);
  if (requestKey(inputs) === requestKey(work.inputs)) return { ...work, inputs };
  const left = leavingAnswer(work);
  return { ...left, inputs, repeat: undefined, own: left.own.map(({ earlier: _, ...own }) => own) };
}

/** Adds a network of the user's, or replaces the one with its id, and selects it. */
export function withOwn(work: Work, network: OwnNetwork): Work {
  const { id } = network;
  const index = work.own.findIndex((own) => own.id === id);
  const own = index < 0 ? [...work.own, network] : work.own.with(index, network);
  return {
    ...work,
    own,
    selectedId: id,
    verified: work.verified?.[id] ? { ...work.verified, [id]: undefined } : work.verified,
  };
}

export function withoutOwn(work: Work, id: string): Work {
  return {
    ...work,
    own: work.own.filter((own) => own.id !== id),
    selectedId: work.selectedId === id ? undefined : work.selectedId,
    comparedIds: work.comparedIds.filter((other) => other !== id),
  };
}
