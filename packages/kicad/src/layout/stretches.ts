// What lies between the sites of a ladder, and between them and the two planes, as the values of a board.

import type { FixedSite, Track } from "@dualmatch/core";
import { type Element, embedded, GROUND, idealPart } from "@dualmatch/core/internal";
import { forDcAlone } from "./direct-current.js";
import type { Ladder, LadderSite } from "./ladder.js";
import { lineOf, type Piece, runMetres, runsOf } from "./piece.js";
import { MM } from "./stack.js";
import { LEAST_LINE_MM, type Run } from "./wiring.js";

/** From one site to the next, or from a site to an end of the path. */
export interface Stretch {
  pieces: Piece[];
  /** The tracks that the signal passes along. */
  runs: Run[];
  /** False beyond a plane, where the source's or the load's own figure holds it. */
  counts: boolean;
  /** What the board has of it: any fixed two-port, and then any plain line. */
  fixed?: Element[];
  line?: Track;
}

function twoPort(pieces: readonly Piece[], from: string, to: string): Element[] | undefined {
  const elements = pieces.flatMap((piece) => piece.elements);
  if (elements.length === 0) return undefined;
  const through = from === to ? [idealPart("through", "R", 0, ["in", "out"])] : [];
  return [...embedded(elements, "", { [to]: "out", [from]: "in" }), ...through];
}

/** One stretch more than there are sites. `reaches` says whether the source's and the load's planes are at the ends. */
export function stretchesOf(
  { spine, branches, sites }: Ladder,
  reaches: readonly [boolean, boolean],
): Stretch[] {
  // Shunt parts that are named out of order take each other's taps.
  const stops = [0, ...sites.flatMap(({ entry, exit }) => [entry, exit]), spine.pieces.length].sort(
    (a, b) => a - b,
  );
  const spans = Array.from({ length: sites.length + 1 }, (_, i) => ({
    from: stops[2 * i],
    to: stops[2 * i + 1],
    isEnd: i === 0 || i === sites.length,
    counts: i === 0 ? reaches[0] : i === sites.length ? reaches[1] : true,
  }));
  // What hangs from the very node of a plane is beyond it.
  const spanOf = (node: number) =>
    spans
      .toSorted((a, b) => Number(a.counts) - Number(b.counts))
      .find(({ from, to }) => from <= node && node <= to);

  return spans.map((span): Stretch => {
    const { from, to, isEnd, counts } = span;
    const hanging = branches.filter(({ first }) => spanOf(first) === span);
    const aside = hanging.flatMap(({ pieces }) => pieces);
    const inLine = spine.pieces.slice(from, to);
    const stretch = { pieces: [...inLine, ...aside], runs: runsOf(inLine), counts };
    if (!counts) {
      const elements = stretch.pieces.flatMap((piece) => piece.elements);
      return { ...stretch, fixed: forDcAlone(elements, spine.nodes[from], spine.nodes[to]) };
    }
    // The tracks that lead up to a site, with nothing on them, are its gap, unless they differ too much to be one line.
    const isLong = ({ run }: Piece): boolean => runMetres(run ? [run] : []) >= LEAST_LINE_MM * MM;
    let start = to;
    while (
      !isEnd &&
      start > from &&
      spine.pieces[start - 1].run &&
      !hanging.some(({ first }) => first >= start)
    ) {
      if (spine.pieces.slice(start - 1, to).filter(isLong).length > 1) break;
      start--;
    }
    const fixed = twoPort(
      [...spine.pieces.slice(from, start), ...aside],
      spine.nodes[from],
      spine.nodes[start],
    );
    return {
      ...stretch,
      fixed,
      line: start < to ? lineOf(runsOf(spine.pieces.slice(start, to))) : undefined,
    };
  });
}

/** What stays around a site's own part. Undefined if that is nothing, or only a via. */
export function mountOf({ spine }: Ladder, { link, pieces, entry, exit }: LadderSite): FixedSite["mount"] {
  const [own, ...others] = pieces;
  const isPlain = others.length === 0 && !own.holds && !own.body?.returns?.bypass;
  if (isPlain && own.nodes.every((node) => spine.nodes.includes(node))) return undefined;
  const out = link.placement === "series" ? spine.nodes[exit] : GROUND;
  const elements = pieces.flatMap((piece) => piece.elements);
  return embedded(elements, "", { [spine.nodes[entry]]: "in", [out]: "out" });
}
