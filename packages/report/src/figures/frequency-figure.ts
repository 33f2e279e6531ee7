import { inBand } from "@dualmatch/core";
import { scaleLinear } from "d3-scale";
import { fillItem, type LegendItem, legend, penItem } from "../draw/legend.js";
import { type Content, element } from "../draw/markup.js";
import { cross, dot, line, type Point, pathData, picture, segment } from "../draw/shapes.js";
import { COLOUR, GOAL_PEN, stroke } from "../draw/theme.js";
import { type Sample, sampleAt } from "../scene/sample.js";
import type { Scene } from "../scene/scene.js";
import type { Figure, FigureSize } from "./figure.js";
import { bandShading, frequencyAxis, layOutPanels, type Panel } from "./frequency-axis.js";
import { valueAxis } from "./value-axis.js";

export interface FrequencyFigureOptions extends FigureSize {
  /** Default true. */
  legend?: boolean;
  /** A strip to find one's place by: no legend, and short titles. Default false. */
  compact?: boolean;
}

interface Plot {
  quantity: "gainDb" | "returnLossDb";
  title: string;
  /** The values at the top and the bottom of the axis. */
  domain: [top: number, bottom: number];
  goal: number | undefined;
}

const SPREAD_OPACITY = 0.15;

function legendItems({ traces, simulated }: Scene, { goal }: Plot): LegendItem[] {
  const items = traces.map(({ name, pen }) => penItem(name, pen));
  const spread = traces.find((trace) => trace.spreads.length > 0);
  if (spread) items.push(fillItem("Tolerance corners", spread.pen.colour, SPREAD_OPACITY));
  if (goal !== undefined) items.push(penItem("Goal", GOAL_PEN));
  if (simulated) items.push({ text: "ngspice", sample: cross });
  return items;
}

function curves({ traces, problem }: Scene, plot: Plot, panel: Panel, y: (value: number) => number): Content {
  const { quantity, goal } = plot;
  const { left, top, right, bottom, range, x } = panel;
  const here = (run: { frequencyHz: number }[]): boolean => inBand(range, run[0].frequencyHz);
  const spreads = traces.map(({ spreads, pen }) =>
    spreads.filter(here).map((run) => {
      const [low, high] = [0, 1].map((side) =>
        run.map((at): Point => [x(at.frequencyHz), y(at[quantity][side])]),
      );
      const d = `${pathData([...low, ...high.reverse()])}Z`;
      return element("path", {
        d,
        ...stroke({ colour: pen.colour, width: 0.4 }),
        fill: pen.colour,
        "fill-opacity": SPREAD_OPACITY,
      });
    }),
  );
  const lines = traces.map(({ runs, pen, role }) =>
    runs.filter(here).map((run) => {
      const points = run.map((at): Point => [x(at.frequencyHz), y(at[quantity])]);
      return points.length > 1 ? line(points, pen, { "data-trace": role }) : dot(points[0], pen.colour);
    }),
  );
  const limits =
    goal !== undefined &&
    problem.bands
      .filter((band) => inBand(range, band.lowHz))
      .map(({ lowHz, highHz }) =>
        line(
          [
            [x(lowHz) - 8, y(goal)],
            [x(highHz) + 8, y(goal)],
          ],
          GOAL_PEN,
        ),
      );
  // A nested viewport clips without needing an id.
  const [width, height] = [right - left, bottom - top];
  const viewport = { x: left, y: top, width, height, viewBox: [left, top, width, height].join(" ") };
  return element("svg", viewport, spreads, lines, limits);
}

function frequencyFigure(scene: Scene, plot: Plot, options: FrequencyFigureOptions): Figure {
  const { width = 680, height = 250, compact = false } = options;
  const { bands } = scene.problem;
  const box = { left: 50, right: width - 10, top: 22, bottom: height - (compact ? 22 : 38) };
  const panels = layOutPanels(scene.panels, bands, box);
  const y = scaleLinear(plot.domain, [box.top, box.bottom]);
  const pinned = y.copy().clamp(true);
  const panelAt = (hertz: number): Panel | undefined => panels.find(({ range }) => inBand(range, hertz));
  const simulated = scene.simulated?.points.map((point) => {
    const panel = panelAt(point.frequencyHz);
    return panel && cross([panel.x(point.frequencyHz), pinned(point[plot.quantity])]);
  });
  const items = options.legend === false || compact ? [] : legendItems(scene, plot);
  const key = legend(items, { left: box.left, right: width, top: height });
  const drawn = picture(
    { width, height: height + key.height },
    `${plot.title} against frequency`,
    panels.map((panel) => bandShading(panel, bands)),
    valueAxis(y, compact ? "Whole sweep" : plot.title, panels),
    frequencyAxis(panels, bands, box, compact),
    panels.map((panel) => curves(scene, plot, panel, y)),
    simulated && element("g", { "data-trace": "simulated" }, simulated),
    key.content,
  );
  return {
    ...drawn,
    frequencyAt([atX, atY]) {
      if (atY > box.bottom + 20) return undefined;
      const panel = panels.find(({ left, right }) => atX >= left - 5 && atX <= right + 5);
      if (!panel) return undefined;
      return Math.min(panel.range.highHz, Math.max(panel.range.lowHz, panel.x.invert(atX)));
    },
    cursorAt(frequencyHz) {
      const x = panelAt(frequencyHz)?.x(frequencyHz);
      if (x === undefined) return element("g", {});
      const dots = scene.traces.map(({ ladder, ports, pen }) => {
        const sample = sampleAt(ladder, ports, frequencyHz);
        return sample && dot([x, pinned(sample[plot.quantity])], pen.colour);
      });
      return element("g", {}, segment([x, box.top], [x, box.bottom], COLOUR.ink), dots);
    },
  };
}

function inBandSamples({ traces, problem }: Scene, keep: (role: string) => boolean): Sample[] {
  return traces
    .filter((trace) => keep(trace.role))
    .flatMap((trace) => trace.runs.flat())
    .filter((sample) => problem.bands.some((band) => inBand(band, sample.frequencyHz)));
}

function least(values: readonly number[]): number {
  return values.reduce((a, b) => Math.min(a, b), Infinity);
}

/** Return loss grows downward, so that the curve has the shape of S11 on an analyser. */
export function returnLossFigure(scene: Scene, options: FrequencyFigureOptions = {}): Figure {
  const goal = scene.problem.goal?.minReturnLossDb;
  const matched = inBandSamples(scene, (role) => role === "matched");
  const worst = matched.length ? least(matched.map((sample) => sample.returnLossDb)) : 0;
  const depth = Math.max(worst > 25 ? 50 : worst > 10 ? 30 : 20, 10 * Math.ceil((goal ?? 0) / 10 + 0.5));
  const plot: Plot = { quantity: "returnLossDb", title: "Return loss (dB)", domain: [0, depth], goal };
  return frequencyFigure(scene, plot, options);
}

/** The axis moves in coarse steps, so that it seldom jumps while a part is tuned. */
const GAIN_DEPTHS_DB = [1, 2, 3, 5, 8, 12, 20, 30, 40, 60];

export function gainFigure(scene: Scene, options: FrequencyFigureOptions = {}): Figure {
  const goal = scene.problem.goal?.minGainDb;
  const worst = least([goal ?? 0, ...inBandSamples(scene, () => true).map((sample) => sample.gainDb)]);
  const depth = GAIN_DEPTHS_DB.find((step) => step >= -1.15 * worst) ?? 100;
  const plot: Plot = { quantity: "gainDb", title: "Delivered power (dB)", domain: [0, -depth], goal };
  return frequencyFigure(scene, plot, options);
}
