import type { Design } from "@dualmatch/core";
import { buildCircuit } from "./circuit.js";
import { defaultTitle, type KicadOptions } from "./options.js";
import { type List, list, printFile, setting } from "./s-expression.js";
import { buildNotes } from "./schematic/build-notes.js";
import { figureNotes } from "./schematic/figure-notes.js";
import {
  at,
  effects,
  GRID_MM,
  type Point,
  type Segment,
  stroke,
  type TextStyle,
} from "./schematic/geometry.js";
import {
  groundInstance,
  partInstance,
  pathNode,
  powerFlagInstance,
  symbolNode,
} from "./schematic/instances.js";
import { type Layout, layOut } from "./schematic/layout.js";
import { librarySymbol, symbolName } from "./schematic/symbols.js";
import { pointKey, tidyWiring } from "./schematic/wiring.js";
import { stableUuid } from "./stable-uuid.js";
import { clipText, plainText, wrapText } from "./text.js";

/** KiCad 6's format: the oldest that embeds its symbols, and one that later KiCads open. */
const FORMAT_VERSION = 20211123;

// In grid steps.
const MARGIN = 20;
const LABEL_WIDTH = 8;
const TEXT_WIDTH = 190;
const HEADING_SIZE = 2;
const HEADING_PITCH = 4;
const NOTE_PITCH = 2;
const TITLE_BLOCK = { height: 38, textSize: 1.6, textWidth: 76 };

const PAPERS_MM: [name: string, width: number, height: number][] = [
  ["A4", 297, 210],
  ["A3", 420, 297],
  ["A2", 594, 420],
  ["A1", 841, 594],
  ["A0", 1189, 841],
];

function uuid(name: string): List {
  return setting("uuid", stableUuid(name));
}

/** The smallest sheet that holds everything up to `corner`, clear of the frame and the title block. */
function paper(corner: Point): List {
  const width = (corner.x + MARGIN / 2) * GRID_MM;
  const height = (corner.y + TITLE_BLOCK.height) * GRID_MM;
  const standard = PAPERS_MM.find(([, w, h]) => width <= w && height <= h);
  return standard ? list("paper", standard[0]) : list("paper", "User", Math.max(width, 297), height);
}

function wire(segment: Segment): List {
  const points = segment.map(({ x, y }) => list("xy", x * GRID_MM, y * GRID_MM));
  return list("wire", list("pts", ...points), stroke(), uuid(`wire ${segment.map(pointKey).join(" ")}`));
}

function junction(point: Point): List {
  const look = [list("diameter", 0), list("color", 0, 0, 0, 0)];
  return list("junction", at(point), ...look, uuid(`junction ${pointKey(point)}`));
}

function portLabel(
  { net, point, side }: Layout["labels"][number],
  index: number,
  all: Layout["labels"],
): List {
  const name = plainText(net);
  const earlier = all.slice(0, index).filter((other) => other.net === net).length;
  const style = effects({ justify: side === "left" ? "right" : "left" });
  const position = at(point, side === "left" ? 180 : 0);
  return list(
    "global_label",
    name,
    setting("shape", "bidirectional"),
    position,
    style,
    uuid(`label ${name}${earlier ? ` ${earlier}` : ""}`),
  );
}

function textLines(role: string, lines: string[], top: number, pitch: number, style: TextStyle): List[] {
  return lines.map((line, i) => {
    const position = at({ x: MARGIN, y: top + i * pitch }, 0);
    return list("text", line, position, effects({ ...style, justify: "left" }), uuid(`${role} ${i}`));
  });
}

/** A self-contained KiCad schematic (`.kicad_sch`) of one network, amplifier or solution, with its source on the left. */
export function writeSchematic(design: Design, options: KicadOptions = {}): string {
  const circuit = buildCircuit(design, options);
  const title = plainText(options.title ?? "") || defaultTitle(design);
  const heading = wrapText(title, HEADING_SIZE, TEXT_WIDTH, 4);
  const notes = [...figureNotes(design, options), ...buildNotes(design, circuit)]
    .map(plainText)
    .flatMap((note) => wrapText(note, 1, TEXT_WIDTH, 8));

  const top = MARGIN + HEADING_PITCH * (heading.length + 1);
  const layout = layOut(circuit, { x: MARGIN + LABEL_WIDTH, y: top }, 0.7 * TEXT_WIDTH);
  const notesTop = layout.bottom + 6;
  const { wires, junctions } = tidyWiring(layout.wires);
  // A lone network is pasted into a sheet that has its own flag on ground. Anything larger may be a board by itself.
  const flags = design.networks.length > 0 ? [] : layout.grounds.slice(0, 1).map(powerFlagInstance);
  const instances = [...layout.parts.map(partInstance), ...layout.grounds.map(groundInstance), ...flags];
  const symbols = [...new Map(instances.map((one) => [symbolName(one), one]))].sort(([a], [b]) =>
    a < b ? -1 : 1,
  );

  const file = list(
    "kicad_sch",
    list("version", FORMAT_VERSION),
    setting("generator", "dualmatch"),
    uuid("sheet"),
    paper({ x: layout.right + LABEL_WIDTH, y: notesTop + NOTE_PITCH * notes.length }),
    list("title_block", list("title", clipText(title, TITLE_BLOCK.textSize, TITLE_BLOCK.textWidth))),
    list("lib_symbols", ...symbols.map(([, kind]) => librarySymbol(kind))),
    ...junctions.map(junction),
    ...wires.map(wire),
    ...textLines("heading", heading, MARGIN, HEADING_PITCH, { size: HEADING_SIZE, bold: true }),
    ...textLines("note", notes, notesTop, NOTE_PITCH, {}),
    ...layout.labels.map(portLabel),
    ...instances.map(symbolNode),
    list("sheet_instances", list("path", "/", list("page", "1"))),
    list("symbol_instances", ...instances.map(pathNode)),
  );
  return printFile(file, 2);
}
