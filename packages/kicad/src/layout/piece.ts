// The RF path is read as pieces between nodes: tracks, pads and parts. Each holds its own circuit elements.
import { type Track, trackDelay, trackLine } from "@dualmatch/core";
import {
  type Element,
  embedded,
  GROUND,
  idealPart,
  type Nodes,
  significant,
  withInductance,
} from "@dualmatch/core/internal";
import type { Footprint } from "../pcb/pcb.js";
import type { Return } from "./ground.js";
import { routeLength } from "./routes.js";
import { MM } from "./stack.js";
import type { Plane } from "./surroundings.js";
import type { Run } from "./wiring.js";

export interface Piece {
  /** Those that it shares with other pieces. Ground is none of them. */
  nodes: string[];
  elements: Element[];
  /** A track's. */
  run?: Run;
  /** A pad's capacitance, beyond the track's own. */
  farads?: number;
  /** A pad's or a part's. */
  owner?: Footprint;
  /** The part in whose loop a pad lies, and with whose own pads it counts. */
  lumpedWith?: Footprint;
  /** Under a pad. */
  planes?: Plane[];
  /** A part's own figures. */
  body?: Body;
  /** The pieces that were merged to make this one. */
  holds?: Piece[];
  warnings?: string[];
}

export interface Body {
  /** How the circuit has it, unless it is a site. */
  takenAs?: string;
  /** Of a 0 Ω link on its pads. */
  linkHenries?: number;
  /** Present if its far pad is on ground or on a supply. */
  returns?: Return;
  /** It brings a supply to the line. */
  feeds?: boolean;
}

/** Four digits are more than is known, and keep a design file the same on every machine. */
export function rounded(value: number): number {
  return significant(Math.abs(value) < 1e-18 ? 0 : value, 4);
}

/** A pad's capacitance, or the inductance of a via or a short track. */
export function stray(name: string, kind: "L" | "C", value: number, nodes: Nodes): Element[] {
  if (kind === "C" && rounded(value) === 0) return [];
  return [{ ...idealPart(name, kind, rounded(value), nodes), stray: true }];
}

export function runsOf(pieces: readonly Piece[]): Run[] {
  return pieces.flatMap(({ run }) => run ?? []);
}

export function runMetres(runs: readonly Run[]): number {
  return routeLength(runs.flatMap(({ steps }) => steps)) * MM;
}

/** The whole inductance and capacitance of some runs. */
export function lumped(runs: readonly Run[]): { henries: number; farads: number } {
  const total = (of: (run: Run) => number): number => runs.reduce((sum, run) => sum + of(run), 0);
  return {
    henries: total((run) => run.track.henriesPerMetre * runMetres([run])),
    farads: total((run) => run.track.faradsPerMetre * runMetres([run])),
  };
}

/** Runs in a row as one uniform line, with what their pads add. */
export function lineOf(runs: readonly Run[]): Track {
  const lengthMetres = runMetres(runs);
  const { henries, farads } = lumped(runs);
  const bare = trackLine({ henriesPerMetre: henries / lengthMetres, faradsPerMetre: farads / lengthMetres });
  return withInductance(
    { lengthMetres, ...bare },
    runs.reduce((sum, { padHenries }) => sum + padHenries, 0),
  );
}

export function trackPiece(run: Run, name: string): Piece {
  const line = lineOf([run]);
  const ports = run.nodes.map((node) => [node, GROUND]) as [Nodes, Nodes];
  const figures = {
    impedanceOhms: rounded(line.impedanceOhms),
    delaySeconds: rounded(trackDelay(line)),
    lossDb: 0,
  };
  return { nodes: [...run.nodes], run, elements: [{ kind: "line", name, ports, ...figures }] };
}

/** Joins a piece to other nodes. */
export function move(piece: Piece, to: Readonly<Record<string, string>>): void {
  piece.nodes = [...new Set(piece.nodes.map((node) => to[node] ?? node))];
  piece.elements = embedded(piece.elements, "", to);
}

/** The pieces, with those that each holds in its place. */
export function unmerged(pieces: readonly Piece[]): Piece[] {
  return [...new Set(pieces.flatMap((piece) => (piece.holds ? unmerged(piece.holds) : piece)))];
}

/** The fewest pieces that lead from a node to one that passes, and the nodes on the way. */
export function wayAmong(
  pieces: readonly Piece[],
  from: string,
  isEnd: (node: string) => boolean,
): { nodes: string[]; pieces: Piece[] } | undefined {
  const ways = new Map([[from, { nodes: [from], pieces: [] as Piece[] }]]);
  for (const [node, way] of ways) {
    if (isEnd(node)) return way;
    for (const piece of pieces.filter(({ nodes }) => nodes.includes(node)))
      for (const next of piece.nodes.filter((each) => !ways.has(each)))
        ways.set(next, { nodes: [...way.nodes, next], pieces: [...way.pieces, piece] });
  }
  return undefined;
}
