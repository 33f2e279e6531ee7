import type { Band, Ladder, Network, Problem, Terminations } from "@dualmatch/core";
import { shorten } from "../draw/shapes.js";
import { barePen, matchedPen, type Pen } from "../draw/theme.js";
import { loadLabels } from "../wording.js";
import { panelRanges, type Span } from "./panels.js";
import { type Sample, sampleFrequencies, sampleRuns } from "./sample.js";
import { type Spread, toleranceSpread } from "./tolerance-spread.js";

/** What a simulator found. A `Verification` from `@dualmatch/verify` fits. */
export interface Simulated {
  passed: boolean;
  points: readonly {
    frequencyHz: number;
    loadIndex: number;
    gainDb: number;
    returnLossDb: number;
    /** The power-wave reflection. */
    reflection: readonly [re: number, im: number];
  }[];
  goal?: { met: boolean };
  agreement?: { agrees: boolean };
}

/** One ladder with one load. */
export interface Trace {
  name: string;
  role: "bare" | "matched" | "compared";
  pen: Pen;
  ladder: Ladder;
  ports: Terminations;
  /** No run crosses from one panel to the next. */
  runs: Sample[][];
  spreads: Spread[][];
}

/** Everything that the charts of one network share, worked out once. */
export interface Scene {
  problem: Problem;
  network: Pick<Network, "ladder">;
  panels: Band[];
  traces: Trace[];
  simulated?: Simulated;
}

export interface SceneOptions {
  /** Default `bands`. */
  span?: Span;
  simulated?: Simulated;
  /** The network's name in legends. Default `Matched`. */
  name?: string;
  /** Other networks to draw with it. Default none. */
  compared?: readonly { name: string; ladder: Ladder }[];
  /** The last scene of this span. If its problem is the same, its bare traces are not worked out again. */
  earlier?: Scene;
}

const POINTS_ACROSS = 240;

export function createScene(
  problem: Problem,
  network: Pick<Network, "ladder">,
  options: SceneOptions = {},
): Scene {
  const { span = "bands", simulated, name = "Matched", compared = [], earlier } = options;
  const { source, loads } = problem;
  const labels = loadLabels(loads);
  const panels = panelRanges(problem, span);
  const points = Math.max(60, Math.ceil(POINTS_ACROSS / panels.length));
  const frequencies = panels.map((range) => sampleFrequencies(problem, range, points));

  function tracesOf(role: Trace["role"], title: string, ladder: Ladder, order: number): Trace[] {
    return loads.map((load, loadIndex): Trace => {
      const ports = { source, load };
      const runs = frequencies.flatMap((panel) => sampleRuns(ladder, ports, panel));
      return {
        name: loads.length > 1 ? `${title}, ${shorten(labels[loadIndex], 24)}` : title,
        role,
        pen: role === "bare" ? barePen(loadIndex) : matchedPen(order * loads.length + loadIndex),
        ladder,
        ports,
        runs,
        spreads: role === "matched" && span === "bands" ? toleranceSpread(ladder, runs) : [],
      };
    });
  }

  const matched = tracesOf("matched", network.ladder.length ? name : "Bare", network.ladder, 0);
  const kept = earlier?.problem === problem ? earlier.traces.filter((trace) => trace.role === "bare") : [];
  const bare = (): Trace[] => (kept.length > 0 ? kept : tracesOf("bare", "Bare", [], 0));
  const traces = [
    ...(network.ladder.length ? bare() : []),
    ...matched,
    ...compared.flatMap((other, i) => tracesOf("compared", other.name, other.ladder, i + 1)),
  ];
  return { problem, network, panels, traces, simulated };
}
