import { decodeText, formatBand, InputError } from "@dualmatch/core";
import { readDeckBands, replaceDeckLoads, writeDeck, writeSubcircuitDeck } from "@dualmatch/spice";
import type { PickFlags, ProblemFlags } from "../flags/groups.js";
import { applyRealParts, isDesignFile, openDesign } from "./design-file.js";
import { blaming, readBytes } from "./files.js";
import { changesResponse, problemFrom } from "./problem.js";

export interface DeckFlags extends ProblemFlags, PickFlags {
  all?: boolean;
  subckt?: string;
}

/** One thing to simulate. */
export interface NamedDeck {
  deck: string;
  /** Which network of a design, from 1. */
  network?: number;
}

async function designDecks(path: string, flags: DeckFlags): Promise<NamedDeck[]> {
  const saved = openDesign(path);
  const problem = await problemFrom([], flags, saved.problem);
  const picks = flags.all ? saved.networks.map((_, i) => i + 1) : [flags.pick ?? 1];
  return picks.map((pick) => {
    const design = { ...blaming(path, () => applyRealParts(saved, { ...flags, pick })), problem };
    // The recorded gain was for the design's own problem; the goal that it implies still stands.
    return { deck: writeDeck(design, { pick, checkRecorded: !changesResponse(flags) }), network: pick };
  });
}

async function exportedDeck(path: string, text: string, flags: DeckFlags): Promise<string> {
  if (!changesResponse(flags)) return text;
  const bands = blaming(path, () => readDeckBands(text));
  if (flags.at ?? flags.band ?? flags.source ?? flags.points) {
    const own = bands.map((band) => formatBand(band)).join(", ");
    throw new InputError(
      `${path}: a deck keeps its own source and frequencies (${own}); to change them, verify its design file`,
    );
  }
  const { loads } = await problemFrom([], flags, { bands });
  return blaming(path, () => replaceDeckLoads(text, loads));
}

async function subcircuitDeck(path: string, text: string, flags: DeckFlags): Promise<string> {
  if (!/^\s*\.subckt\s/im.test(text))
    throw new InputError(`${path} is not a design file, a dualmatch deck or a .subckt`);
  if (!(flags.band ?? flags.at))
    throw new InputError(`${path} is not a dualmatch deck: to test its .subckt, add --load and --band`);
  const problem = await problemFrom([], flags);
  try {
    return blaming(path, () => writeSubcircuitDeck(text, problem, { name: flags.subckt }));
  } catch (error) {
    throw error instanceof InputError && error.option === "name"
      ? new InputError(error.message, { option: "subckt" })
      : error;
  }
}

/** The decks that a file stands for, with the flags' overrides in them. */
export async function decksFrom(path: string, flags: DeckFlags): Promise<NamedDeck[]> {
  if (isDesignFile(path)) return designDecks(path, flags);
  const text = decodeText(readBytes(path));
  const isExported = /^\s*\*@/m.test(text);
  return [{ deck: await (isExported ? exportedDeck : subcircuitDeck)(path, text, flags) }];
}
