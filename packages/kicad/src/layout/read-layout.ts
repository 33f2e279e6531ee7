import {
  type Board,
  checkOptionNames,
  type FixedSite,
  InputError,
  type PcbLayout,
  type PcbSite,
  quote,
  withSettings,
} from "@dualmatch/core";
import type { PcbPlane } from "@dualmatch/core/internal";
import { commonestSize } from "../footprint.js";
import type { Pad } from "../pcb/pcb.js";
import { type Chain, traceChain } from "./chain.js";
import { dutiesOf } from "./direct-current.js";
import { drawPath } from "./drawing.js";
import { gapFigures, type LayoutGap, type LayoutPad, padFigures, tidy } from "./figures.js";
import { type FrontEnd, readFrontEnd } from "./front-end.js";
import { asLadder } from "./ladder.js";
import { type LayoutModel, placeModel } from "./models.js";
import { pinName } from "./nets.js";
import { fixedParts, ladderNotes, pieceNotes, type ReadLadder } from "./notes.js";
import { type OpenBoard, openBoard } from "./open-board.js";
import { type Contents, fittedOn, type ReadNumber } from "./parts.js";
import type { End } from "./paths.js";
import { lumped, type Piece, runMetres, runsOf, unmerged } from "./piece.js";
import { mountOf, stretchesOf } from "./stretches.js";
import { ladderWarnings, pieceWarnings, unusedModels } from "./warnings.js";

export interface ReadLayoutOptions {
  /**
   * The sites from source to load: `C9,L1,C7`, or a list. The first and the last may be an end, as a part or a pin:
   * `U3.23,L8,C51,J1`. With the two ends alone, every matching part between them is a site.
   */
  refs: string | readonly string[];
  /** The file's name. Default `layout`. */
  name?: string;
  /** A board's settings, which replace what the file says: `h=0.2mm:er=4.3:spread=10`. */
  settings?: string;
  /** Where the source's impedance holds: at the radio's pin, or at the first site's pad. Default `pad`. */
  sourceAt?: "pin" | "pad";
  /** Where the load's holds: at the antenna or connector, or at the last site's pad. Default `pad`. */
  loadAt?: "end" | "pad";
}

/** What a job knows beside the layout. */
export interface LayoutContext {
  models?: readonly LayoutModel[];
  readNumber?: ReadNumber;
  /** The lowest frequency at which the network works. Default 1 GHz. */
  hertz?: number;
}

export interface LayoutReading {
  /** Site by site. Its `assumptions` are the warnings, and then how the rest was understood. */
  board: Board;
  /** What was measured, before any setting but `h` and `er`. */
  pads: LayoutPad[];
  gaps: LayoutGap[];
  /** The commonest imperial chip size. */
  partSize?: string;
  warnings: string[];
}

const MAX_REFS = 16;
/** Less than a preset's, since the geometry is known. The formulas, the etching and the solder are not. */
const SPREAD = 0.2;
/** With the plane further down than this, the pour beside the track carries the return, which the formulas know less well. */
const THICK = { heightMetres: 0.3e-3, spread: 0.3 };

export function readRefs(refs: ReadLayoutOptions["refs"] | undefined): string[] {
  const references = [refs ?? []]
    .flat()
    .flatMap((text) => `${text}`.split(/[\s,;]+/))
    .filter((text) => text !== "");
  if (references.length > 0 && references.length <= MAX_REFS) return references;
  throw new InputError(`name 1 to ${MAX_REFS} parts of the layout, from the source, like C9,L1,C7`, {
    option: "refs",
  });
}

/** An end's node: its pad, the tip of an antenna that is drawn as track, or else the outermost site's pad. */
function endNode(front: FrontEnd, end: End | undefined, net: string, outermost: Pad): string {
  if (end?.pad) return front.nodeOf(end.pad);
  const tips = end ? (front.wirings.get(net)?.runs.filter(({ isOpen }) => isOpen) ?? []) : [];
  return tips.sort((a, b) => runMetres([b]) - runMetres([a]))[0]?.nodes[1] ?? front.nodeOf(outermost);
}

/** A chain of sites, with all that stays around them, as a board. */
export function readChain(
  open: OpenBoard,
  chain: Chain,
  options: Omit<ReadLayoutOptions, "refs"> &
    Pick<Contents, "models" | "readNumber" | "otherPin"> & { hertz?: number },
): LayoutReading & { pcb: PcbLayout & Pick<ReadLadder, "planes">; counted: Piece[]; contents: Contents } {
  const { name = "layout", models, readNumber, otherPin, hertz = 1e9 } = options;
  const { links, hops, nets, from, to } = chain;
  const ports = [from?.pad ?? [], to?.pad ?? []].flat();
  const footprints = links.map(({ footprint }) => footprint);
  const contents = { sites: footprints, ports, hops, models, readNumber, otherPin };
  const firstPad = hops[0]?.near ?? links[0].near;
  const lastPad =
    links.findLast(({ near }) => open.netlist.netOf(near) === nets.at(-1))?.near ?? hops[hops.length - 1].far;
  const front = readFrontEnd(open, [from?.pad ?? firstPad, ...hops.map(({ far }) => far)], contents);
  const outermost = open.netlist.netOf(links[0].near) === nets[0] ? links[0].near : firstPad;
  const source = endNode(front, from, nets[0], outermost);
  const ladder = asLadder(front, chain, source, endNode(front, to, nets[nets.length - 1], lastPad));

  const wanted = [options.sourceAt === "pin", options.loadAt === "end"];
  const [sourcePlane, loadPlane] = [from, to].map((end, i): PcbPlane => {
    if (wanted[i] && end?.pad) return { at: "end", name: pinName(end.pad) };
    return { at: "pad", name: links[i * (links.length - 1)].footprint.reference };
  });
  const planes = { source: sourcePlane, load: loadPlane };
  const stretches = stretchesOf(ladder, [sourcePlane.at === "end", loadPlane.at === "end"]);
  const counted = unmerged([
    ...ladder.sites.flatMap((site) => [...site.pieces, ...site.pads]),
    ...stretches.flatMap((stretch) => (stretch.counts ? stretch.pieces : [])),
  ]);
  const unrouted = [
    ...ladder.sites.flatMap(({ stub, pieces }) => [...stub, ...runsOf(pieces)]),
    ...stretches.slice(1, -1).flatMap(({ runs }) => runs),
  ];
  const gap = unrouted.find((run) => run.unrouted);
  if (gap?.unrouted) {
    const [one, other] = gap.unrouted.map(({ reference, number }) => `${reference} pad ${number}`);
    throw new InputError(`no copper joins ${one} to ${other}: route the net ${quote(gap.net)} first`);
  }

  const pads = ladder.sites.map((site) => padFigures(open, site));
  const gaps = links.slice(1).map((link, i) => gapFigures(open, front, links[i], link, stretches[i + 1]));
  const sites = ladder.sites.map((site, i): FixedSite => {
    const { placement, reference, footprint, padFarads, viaHenries = 0, linkHenries = 0 } = pads[i];
    const { permittivity = 1, impedanceOhms = 50 }: Partial<LayoutGap> = gaps[i - 1] ?? {};
    const line = tidy(stretches[i].line ?? { lengthMetres: 0, permittivity, impedanceOhms });
    const mount = mountOf(ladder, site);
    const values = withSettings({ gap: line, padFarads, viaHenries, linkHenries }, open.settings);
    return tidy({
      placement,
      reference,
      footprint,
      ...values,
      // A mount has the way to ground in it, and a long stub with its pad.
      ...(mount && {
        mount,
        viaHenries: lumped(site.stub).henries,
        ...(site.pads.length === 0 && { padFarads: 0 }),
      }),
      before: stretches[i].fixed,
      after: i === links.length - 1 ? stretches[i + 1].fixed : undefined,
    });
  });
  const duties = dutiesOf(front, chain, contents, hertz);
  const records = pads.map(({ reference, placement, value, footprint, size }, i): PcbSite => {
    const fitted = fittedOn(links[i].footprint, contents);
    return tidy({ reference, placement, value, footprint, size, fitted, keeps: duties[i] });
  });
  const read = { chain, ladder, stretches, planes, device: otherPin?.reference };
  const warnings = [
    ...pieceWarnings(open, counted),
    ...(otherPin ? [] : unusedModels(counted, models)),
    ...ladderWarnings(open, read, wanted),
  ];
  const fixed = fixedParts(counted);
  const drawing = drawPath(open.netlist, counted, contents);
  const pcb = { name, sites: records, ...(fixed.length > 0 && { fixed }), planes, drawing };
  const isThick = gaps.some(({ heightMetres }) => heightMetres > THICK.heightMetres);
  const board: Board = {
    name,
    spread: open.settings.spread ?? (isThick ? THICK.spread : SPREAD),
    sites,
    assumptions: [...warnings, ...pieceNotes(open, counted), ...ladderNotes(read, records)],
    pcb,
  };
  const partSize = commonestSize(pads.map(({ size }) => size));
  return { board, pads, gaps, partSize, warnings, pcb, counted, contents };
}

/** `readLayout`, with the user's models and a reader of part numbers. */
export function readLayoutWith(
  content: string | Uint8Array,
  options: ReadLayoutOptions & LayoutContext,
): LayoutReading {
  const references = readRefs(options.refs);
  const open = openBoard(content, options.settings);
  const models = (options.models ?? []).map((model) => placeModel(open.netlist, model));

  const chain = traceChain(open.netlist, references, models);
  const { board, pads, gaps, partSize, warnings } = readChain(open, chain, { ...options, models });
  return { board, pads, gaps, partSize, warnings };
}

/** The board that some parts of a `.kicad_pcb` sit on. Throws an `InputError` unless they form a ladder. */
export function readLayout(content: string | Uint8Array, options: ReadLayoutOptions): LayoutReading {
  checkOptionNames(options, { known: ["refs", "name", "settings", "sourceAt", "loadAt"] });
  for (const [option, end] of [
    ["sourceAt", "pin"],
    ["loadAt", "end"],
  ] as const) {
    if (![undefined, end, "pad"].includes(options[option]))
      throw new InputError(`${option} is ${end} or pad, not ${quote(`${options[option]}`)}`, { option });
  }
  return readLayoutWith(content, options);
}

/** Splits `radio.kicad_pcb:h=0.2mm` into the file and its settings. Undefined if it names no layout. */
export function splitLayoutSpec(spec: string): { path: string; settings: string } | undefined {
  const match = /^(.*\.kicad_pcb)(?::(.*))?$/is.exec(spec);
  return match ? { path: match[1], settings: match[2] ?? "" } : undefined;
}
