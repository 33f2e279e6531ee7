import { type Band, bandCentre, bandName, inBand } from "@dualmatch/core";
import { significant } from "@dualmatch/core/internal";
import { type ScaleContinuousNumeric, scaleLinear, scaleLog } from "d3-scale";
import { type Content, element } from "../draw/markup.js";
import { bandSymbol, CENTRED, label, line, MUTED, RIGHT, segment, textWidth } from "../draw/shapes.js";
import { COLOUR } from "../draw/theme.js";

export interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export interface Panel extends Box {
  range: Band;
  x: ScaleContinuousNumeric<number, number>;
  /** Candidates: those whose labels would collide are left unlabelled. */
  ticks: number[];
}

const GAP = 14;
const UNITS = [
  ["GHz", 1e9],
  ["MHz", 1e6],
  ["kHz", 1e3],
  ["Hz", 1],
] as const;

/** A sweep this wide goes on a logarithmic axis if its bands would crowd the low end. */
function isLogarithmic({ lowHz, highHz }: Band, bands: readonly Band[]): boolean {
  return lowHz > 0 && highHz / lowHz > 30 && bands.some((band) => band.highHz < highHz / 15);
}

/** Shares the box among the ranges, with more room for those that hold more bands. */
export function layOutPanels(ranges: readonly Band[], bands: readonly Band[], box: Box): Panel[] {
  const weights = ranges.map((range) => 1 + bands.filter((band) => inBand(range, bandCentre(band))).length);
  const unit = (box.right - box.left - GAP * (ranges.length - 1)) / weights.reduce((a, b) => a + b, 0);
  let left = box.left;
  return ranges.map((range, i) => {
    const right = left + unit * weights[i];
    const logarithmic = isLogarithmic(range, bands);
    const x = (logarithmic ? scaleLog() : scaleLinear()).domain([range.lowHz, range.highHz]);
    const ticks = logarithmic
      ? x.ticks().filter((hertz) => /^[125]e/.test(hertz.toExponential()))
      : x.ticks(Math.max(3, (right - left) / 62));
    const panel = { ...box, left, right, range, x: x.range([left, right]), ticks };
    left = right + GAP;
    return panel;
  });
}

/** Band shading, to go under the grid. */
export function bandShading({ range, x, top, bottom }: Panel, bands: readonly Band[]): Content {
  return bands
    .filter((band) => band.highHz >= range.lowHz && band.lowHz <= range.highHz)
    .map((band) => {
      const [left, right] = [x(Math.max(band.lowHz, range.lowHz)), x(Math.min(band.highHz, range.highHz))];
      const width = Math.max(3, right - left);
      const shade = { x: (left + right - width) / 2, y: top, width, height: bottom - top, fill: COLOUR.band };
      const edges = [left, right].map((edge) =>
        line(
          [
            [edge, top],
            [edge, bottom],
          ],
          { colour: COLOUR.bandEdge, width: 0.75 },
        ),
      );
      return [element("rect", shade), edges];
    });
}

/** Each band's symbol above it, with its name where there is room. */
function bandLabels(panels: readonly Panel[], bands: readonly Band[], box: Box): Content {
  const placed = bands.flatMap((band, index) => {
    const panel = panels.find(({ range }) => inBand(range, bandCentre(band)));
    return panel ? [{ index, name: bandName(band), x: panel.x(bandCentre(band)) }] : [];
  });
  return placed.map(({ index, name, x }) => {
    const width = textWidth(name) + 12;
    const left = Math.max(2, Math.min(x - width / 2, box.right + 8 - width));
    const crowded = placed.some((other) => other.index !== index && Math.abs(other.x - x) < width + 8);
    const y = box.top - 10;
    if (crowded) return bandSymbol([x, y], index, COLOUR.muted, true);
    return [bandSymbol([left + 4, y], index, COLOUR.muted, true), label([left + 13, y], name, MUTED)];
  });
}

/** Vertical grid, frames, tick labels, band labels and the title; when `compact`, the unit stands for it. */
export function frequencyAxis(
  panels: readonly Panel[],
  bands: readonly Band[],
  box: Box,
  compact: boolean,
): Content {
  const highest = Math.max(...panels.map(({ range }) => range.highHz));
  const [unit, scale] = UNITS.find(([, size]) => highest >= 2 * size) ?? UNITS[3];
  let taken = compact ? box.left - 14 : -Infinity;
  const drawn = panels.map(({ left, right, top, bottom, x, ticks }, i) => {
    const marks = ticks.map((hertz) => {
      const text = `${significant(hertz / scale, 9)}`;
      const half = textWidth(text) / 2;
      const limit = right + (i === panels.length - 1 ? 10 : 3);
      const fits = x(hertz) - half > Math.max(taken + 4, i > 0 ? left - 3 : 0) && x(hertz) + half < limit;
      if (fits) taken = x(hertz) + half;
      return [
        line(
          [
            [x(hertz), top],
            [x(hertz), bottom],
          ],
          { colour: COLOUR.ink, width: 1 },
          { opacity: 0.08 },
        ),
        segment([x(hertz), bottom], [x(hertz), bottom + 4], COLOUR.frame),
        fits && label([x(hertz), bottom + 13], text, { ...CENTRED, ...MUTED }),
      ];
    });
    const frame = { x: left, y: top, width: right - left, height: bottom - top };
    return [marks, element("rect", { ...frame, fill: "none", stroke: COLOUR.frame })];
  });
  const title = compact
    ? label([box.left - 16, box.bottom + 13], unit, { ...RIGHT, ...MUTED })
    : label([(box.left + box.right) / 2, box.bottom + 29], `Frequency (${unit})`, CENTRED);
  return [drawn, bandLabels(panels, bands, box), title];
}
