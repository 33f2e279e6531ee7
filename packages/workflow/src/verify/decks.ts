import { type Design, decodeText, formatBand, InputError, type Problem, poorMatch } from "@dualmatch/core";
import { boardSides, offerNoun, offersOf, pcbOf } from "@dualmatch/core/internal";
import { readDeckBands, replaceDeckLoads, writeDeck, writeSubcircuitDeck } from "@dualmatch/spice";
import { poseAmplifier } from "../amplifier/options.js";
import { designBase, keptTuning } from "../design/design-options.js";
import { savedDesign } from "../design/open-design.js";
import { applyPick, PICK_OPTIONS } from "../design/pick.js";
import { deembeddingOf } from "../export/deck-deembedding.js";
import { type InputFile, isDesignFile, isFile, isLayoutFile } from "../files/input-file.js";
import type { Log } from "../log.js";
import type { Values } from "../options/read-options.js";
import { flag, text } from "../options/values.js";
import { openCatalogue } from "../parts/catalogue.js";
import { PARTS_OPTIONS } from "../parts/options.js";
import { firstGiven, PROBLEM_OPTIONS, RESPONSE_OPTIONS } from "../problem/options.js";
import { goalFrom, poseProblem } from "../problem/pose.js";
import { REQUIREMENT_OPTIONS } from "../problem/requirements.js";

export const DECK_OPTIONS = {
  ...PICK_OPTIONS,
  /** Every network of each design. */
  all: flag,
  /** With a design and its layout as `board`: fail if their values differ, and simulate the layout's. */
  asBuilt: flag,
  /** Which `.subckt` of a file is the network. */
  subckt: text,
  ...PARTS_OPTIONS,
  ...PROBLEM_OPTIONS,
};

type DeckValues = Values<typeof DECK_OPTIONS>;

/** One thing to simulate. */
export interface NamedDeck {
  deck: string;
  /** Which network of a design, from 1. */
  network?: number;
  noun?: string;
  warnings?: (string | undefined)[];
  /** With `asBuilt`: how the layout differs from the design, if it does. */
  asBuilt?: { difference?: string };
}

const changesResponse = (values: DeckValues): boolean => firstGiven(RESPONSE_OPTIONS, values) !== undefined;

const picksOf = (design: Design, { all, pick }: DeckValues): DeckValues["pick"][] =>
  all ? offersOf(design).map((_, i) => i + 1) : [pick];

/** A layout is read as the design's own was, unless the options say otherwise. */
function layoutValues({ board }: Problem, values: DeckValues): DeckValues {
  if (!isFile(values.board) || !board?.pcb) return values;
  const { planes, sites, transistor } = board.pcb;
  const own = sites.map(({ reference }) => reference);
  if (transistor) own.splice(boardSides(board)[0].sites?.length ?? 0, 0, ...transistor.pins);
  if (planes?.source.at === "end") own.unshift(planes.source.name);
  if (planes?.load.at === "end") own.push(planes.load.name);
  const {
    refs = own,
    sourceAt = planes && (planes.source.at === "end" ? "pin" : "pad"),
    loadAt = planes?.load.at,
  } = values;
  return { ...values, refs, sourceAt, loadAt };
}

/** The design's problem, with whatever the options change in it. */
async function problemFor(saved: Design, values: DeckValues, log: Log): Promise<Problem> {
  const from = { ...designBase(saved), catalogue: openCatalogue(values, log) };
  if (saved.networks.length > 0) return poseProblem(values, log, from);
  // The ports of an amplifier or a circuit are part of its design, but either can be held to its layout.
  const { board, refs, sourceAt, loadAt, models, ...others } = values;
  const isLaidOut =
    isFile(board) && (saved.amplifiers || (saved.problem.circuit?.pcb && !(refs ?? sourceAt ?? loadAt)));
  const option = firstGiven({ ...RESPONSE_OPTIONS, ...REQUIREMENT_OPTIONS }, isLaidOut ? others : values);
  if (option) {
    const what = saved.solutions ? "a circuit" : "an amplifier";
    throw new InputError(`${what} is verified as it was designed, against its own requirements`, { option });
  }
  const problem = !isLaidOut
    ? saved.problem
    : saved.amplifiers
      ? await poseAmplifier({ board, refs, sourceAt, loadAt, models }, log, from)
      : (await import("../circuit/open-layout.js")).onLayout(
          saved.problem,
          board,
          values,
          from.catalogue,
          log,
        );
  return { ...problem, goal: goalFrom(values, saved.problem.goal) };
}

async function designDecks(saved: Design, values: DeckValues, log: Log): Promise<NamedDeck[]> {
  log.unused(values, ["subckt"], "a design has no .subckt to choose");
  const problem = await problemFor(saved, layoutValues(saved.problem, values), log);
  const layout = isFile(values.board) ? await import("./as-built.js") : undefined;
  const tuning = keptTuning(saved, problem, log);
  return picksOf(saved, values).map((wanted) => {
    const { design: picked, pick } = applyPick(saved, { ...values, pick: wanted });
    const designed = { ...picked, problem, tuning };
    const difference = layout?.layoutDifference(designed, pick, pcbOf(saved.problem));
    const design = (values.asBuilt && layout?.asBuilt(designed, pick)) || designed;
    const unread =
      design === designed ? "a value on the layout cannot be read, so the design's are simulated" : undefined;
    const network = design.networks.at(pick - 1);
    return {
      // The recorded gain was for the design's own problem; the goal that it implies still stands.
      deck: writeDeck(design, { pick, checkRecorded: !changesResponse(values) }),
      network: pick,
      noun: offerNoun(problem),
      warnings: [values.asBuilt ? unread : difference, network && poorMatch(problem, network)],
      ...(values.asBuilt && { asBuilt: { difference } }),
    };
  });
}

async function exportedDeck(deck: string, values: DeckValues, log: Log): Promise<string> {
  log.unused(values, ["subckt"], "a deck tests its own network");
  // A return loss is judged as the deck's goal. Anything else would need the deck to be written again.
  const { minReturnLoss, maxVswr, ...others } = values;
  const fixed = firstGiven({ ...REQUIREMENT_OPTIONS, board: 0, layout: 0, wantedLoad: 0 }, others);
  if (fixed)
    throw new InputError(
      "a deck keeps its own board and requirements; to change them, verify its design file",
      { option: fixed },
    );
  if (!changesResponse(values)) return deck;
  const bands = readDeckBands(deck);
  if (values.at ?? values.bands ?? values.source ?? values.points) {
    const own = bands.map((band) => formatBand(band)).join(", ");
    throw new InputError(
      `a deck keeps its own source and frequencies (${own}); to change them, verify its design file`,
    );
  }
  return replaceDeckLoads(
    deck,
    (
      await poseProblem(values, log, {
        base: { bands, deembedding: values.asMeasured ? undefined : deembeddingOf(deck) },
        catalogue: openCatalogue(values, log),
      })
    ).loads,
  );
}

async function subcircuitDeck(subcircuit: string, values: DeckValues, log: Log): Promise<string> {
  if (!/^\s*\.subckt\s/im.test(subcircuit))
    throw new InputError("it is not a design file, a dualmatch deck or a .subckt");
  if (!(values.bands ?? values.at))
    throw new InputError("it is not a dualmatch deck: to test its .subckt, add --load and --band");
  const problem = await poseProblem(values, log, { catalogue: openCatalogue(values, log) });
  try {
    return writeSubcircuitDeck(subcircuit, problem, { name: values.subckt });
  } catch (error) {
    throw error instanceof InputError && error.option === "name"
      ? new InputError(error.message, { option: "subckt" })
      : error;
  }
}

/** The values on a layout claim nothing, so with no goal they are held to that of a user's own subcircuit. */
async function layoutDeck(board: InputFile, values: DeckValues, log: Log): Promise<string> {
  if (values.board) throw new InputError("a layout is its own board", { option: "board" });
  const hasGoal =
    (values.goalGain ?? values.goalReturnLoss ?? values.minReturnLoss ?? values.maxVswr) !== undefined;
  const { analyzeValues } = await import("../analyze.js");
  const { design } = await analyzeValues(
    { ...values, ...(!hasGoal && { goalReturnLoss: 10 }), board, trials: 1 },
    log,
  );
  return writeDeck(design);
}

/** The decks that a design or a file stands for, with the options' overrides in them. */
export async function decksFrom(
  input: Design | InputFile,
  values: DeckValues,
  log: Log,
): Promise<NamedDeck[]> {
  if (!(values.fitted ?? values.board ?? values.layout) && !(isFile(input) && isLayoutFile(input)))
    log.unused(values, ["parts"], "a network is verified with its own parts");
  const isDesign = !isFile(input) || isDesignFile(input);
  if (values.asBuilt && !(isDesign && isFile(values.board)))
    throw new InputError("give a design file, and its layout as --board FILE.kicad_pcb", {
      option: "asBuilt",
    });
  if (!isFile(input) || isDesign) return designDecks(savedDesign(input, log), values, log);
  if (values.realParts || (values.pick ?? 1) !== 1)
    throw new InputError("it holds one network: only a design file has several to choose from", {
      option: values.realParts ? "realParts" : "pick",
    });
  if (isLayoutFile(input)) return [{ deck: await layoutDeck(input, values, log) }];
  const text = decodeText(input.content);
  const isExported = /^\s*\*@/m.test(text);
  return [{ deck: await (isExported ? exportedDeck : subcircuitDeck)(text, values, log) }];
}
