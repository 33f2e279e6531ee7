import type { Pad } from "../circuit/place.js";
import type { Board, BoardAlternative, Feed } from "../model/board.js";
import type { Ladder } from "../model/ladder.js";
import type { Part } from "../model/part.js";
import type { Table } from "../model/table.js";

/** One measurement of the board, with what was soldered on it. */
export interface Sweep {
  name: string;
  ladder: Ladder;
  /** Every pad of the board. */
  pads: Pad[];
  /** The antenna was measured alone, without the board or its feed. Its ladder is empty. */
  bare?: boolean;
  /** After any port extension or fixture has been removed. */
  measured: Table;
}

/** The errors are the RMS of |Γ measured − Γ predicted| in the bands, against 50 Ω. */
export interface FittedSweep extends Sweep {
  /** What the fit takes each part's real value to be, in the order of `ladderParts`. */
  fittedValues?: number[];
  /** On the starting board. */
  errorBefore?: number;
  /** On the fitted board. */
  errorAfter?: number;
  /** Predicted by a fit to the other sweeps alone, where they are enough for one. */
  errorLeftOut?: number;
}

/** The one mistake that would best explain why the sweeps disagree. */
export interface Culprit {
  /** A wrong part, parts on the wrong pads, a moved calibration plane, or a sweep that fits in no way. */
  kind: "part" | "pads" | "plane" | "sweep";
  /** Counted from 0. */
  sweepIndex: number;
  /** A clause for people: `in try1.s1p, the series 0.3 pF on pad 2 behaves like 3 pF`. */
  description: string;
  /** The RMS error over all the sweeps that is left once the mistake is allowed for. */
  error: number;
}

/** The measurements behind a design's board and load, and how well they were fitted. */
export interface Tuning {
  /** In the order measured: the last one's network is on the board now. */
  sweeps: FittedSweep[];
  /** The board that the fit started from. */
  start: Board;
  /** `unfitted`: fewer than two networks were measured, so the board is still `start`; or the fit was `stopped`. */
  verdict: "unfitted" | "agreed" | "disagreed";
  /** The fit ran out of time or was cancelled. The board is the best that it had found. */
  stopped?: boolean;
  /** The catalogue, kept for the next round unless it is built in. */
  catalogue?: { name: string; parts: Part[] };
  /** The options by which the sweeps' files were read, such as `port`. They hold for the next round's too. */
  reading?: Record<string, number | string>;
  /** Where the sweeps agree, a mistake that they would fit about as well. */
  culprit?: Culprit;
  /** The fitted feed, where the design leaves it out of its board. Before any fit it has no length. */
  droppedFeed?: Feed;
  /** The other boards that the sweeps allow, where they are too far apart to be scored: after only two networks. */
  unscoredAlternatives?: BoardAlternative[];
}
