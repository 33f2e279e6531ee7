import { Complex, type Phasor, type Port } from "@dualmatch/core";
import { significant } from "@dualmatch/core/internal";
import { type Content, element, keptGroup, type Markup, round } from "../draw/markup.js";
import { CENTRED, HALO, label, MUTED, type Point, RIGHT, textWidth } from "../draw/shapes.js";
import { COLOUR, type Pen, stroke } from "../draw/theme.js";

/** Where a Smith chart lies on the page, and the resistance at its centre. */
export interface SmithPlane {
  centre: Point;
  radius: number;
  referenceOhms: number;
}

/** The source's resistance, if it is nothing more than a resistance. */
export function plainResistance(source: Port): number | undefined {
  return source.kind === "constant" && source.impedanceOhms[1] === 0 ? source.impedanceOhms[0] : undefined;
}

/** A square chart with room round it for the reactance labels. */
export function squarePlane(width: number, referenceOhms: number): SmithPlane {
  return { centre: [width / 2, width / 2], radius: width / 2 - 22, referenceOhms };
}

export function smithPlane(width: number, source: Port): SmithPlane {
  return squarePlane(width, plainResistance(source) ?? 50);
}

/** Negative resistance lies outside the rim, and is kept within sight of it. */
export function reflectionPoint({ centre, radius }: SmithPlane, { re, im }: Phasor): Point {
  const scale = radius / Math.max(1, Math.hypot(re, im) / 1.06);
  return [centre[0] + scale * re, centre[1] - scale * im];
}

/** Γ = (z − 1)/(z + 1). */
export function smithPoint(plane: SmithPlane, ohms: Phasor): Point {
  const [r, x] = [ohms.re / plane.referenceOhms, ohms.im / plane.referenceOhms];
  const norm = (r + 1) ** 2 + x ** 2 || Number.MIN_VALUE;
  return reflectionPoint(plane, { re: (r * r + x * x - 1) / norm, im: (2 * x) / norm });
}

function normalised(plane: SmithPlane, r: number, x: number): Point {
  return smithPoint(plane, new Complex(r, x).mul(plane.referenceOhms));
}

function arc(from: Point, to: Point, radius: number, clockwise: boolean): string {
  const size = round(radius);
  return `M${from.map(round).join(" ")}A${size} ${size} 0 0 ${Number(clockwise)} ${to.map(round).join(" ")}`;
}

/** Stands for the open circuit, where every line ends. */
const FAR = 1e6;

/** Lines as [value, where it stops]: as on a printed chart, fine lines end before they crowd together. */
type Lines = readonly (readonly [value: number, until: number])[];

function stoppingAt(until: number, values: number[]): Lines {
  return values.map((value) => [value, until]);
}

const MAJOR: Lines = [...stoppingAt(5, [0.2, 0.5]), ...stoppingAt(FAR, [1, 2, 5])];
const MINOR: Lines = [
  ...stoppingAt(1, [0.1, 0.3, 0.7, 0.9]),
  ...stoppingAt(2, [0.4, 0.6, 0.8, 1.2, 1.4, 1.6, 1.8]),
  ...stoppingAt(5, [3, 4]),
  ...stoppingAt(FAR, [10, 20]),
];

/** The circle of constant r and the arcs of constant ±x, for each value. */
function gridLines(plane: SmithPlane, lines: Lines): string {
  const { radius } = plane;
  const at = (r: number, x: number): Point => normalised(plane, r, x);
  const paths = lines.flatMap(([value, until]) =>
    [1, -1].map((sign) => {
      // In two pieces, since an arc near a half circle is ill-defined by rounded ends.
      const knee = sign * Math.min(until, 1 + value);
      const resistance = [
        arc(at(value, 0), at(value, knee), radius / (1 + value), sign > 0),
        arc(at(value, knee), at(value, sign * until), radius / (1 + value), sign > 0),
      ];
      const [x, bend] = [sign * value, Math.min(until, value)];
      const reactance = [
        arc(at(0, x), at(bend, x), radius / value, sign < 0),
        arc(at(bend, x), at(until, x), radius / value, sign < 0),
      ];
      return [...resistance, ...reactance].join("");
    }),
  );
  return paths.join("");
}

function gridLabels(plane: SmithPlane): Content {
  const { centre, radius, referenceOhms } = plane;
  const style = { ...MUTED, "font-size": 9 };
  return MAJOR.map(([value]) => {
    const ohms = `${significant(value * referenceOhms, 3)}`;
    const [x, y] = normalised(plane, value, 0);
    const rim = [1, -1].map((sign) => {
      const [rimX, rimY] = normalised(plane, 0, sign * value);
      const [dx, dy] = [(rimX - centre[0]) / radius, (rimY - centre[1]) / radius];
      const text = `${sign > 0 ? "+" : "−"}j${ohms}`;
      const inset = textWidth(text, 9) / 2 + 1;
      const beside = Math.max(inset, Math.min(2 * centre[0] - inset, rimX + 19 * dx));
      return label([beside, rimY + 10 * Math.sign(dy) * Math.max(0.7, Math.abs(dy))], text, {
        ...style,
        ...CENTRED,
      });
    });
    return [label([x + 2, y + 7], ohms, { ...style, ...HALO }), rim];
  });
}

export const ADMITTANCE_PEN: Pen = { colour: COLOUR.bandEdge, width: 0.75, dash: "2 2.5" };

/** Above the axis, where each circle of constant conductance g crosses it: at r = 1/g. */
function conductanceLabels(plane: SmithPlane): Content {
  return MAJOR.map(([g]) => {
    const [x, y] = normalised(plane, 1 / g, 0);
    const text = `${significant((1000 * g) / plane.referenceOhms, 3)}`;
    return label([x - 2, y - 7], text, { ...RIGHT, ...HALO, fill: COLOUR.ochre, "font-size": 9 });
  });
}

interface GridOptions {
  /** The admittance grid is the impedance grid turned by half a turn, since y = 1/z has the reflection −Γ. */
  admittance: boolean;
  /** The fine lines and the conductances. Default true. */
  fine?: boolean;
}

/** The impedance grid, labelled in ohms, and perhaps the admittance grid, in millisiemens. */
export function smithGrid(plane: SmithPlane, { admittance, fine = true }: GridOptions): Markup {
  const { centre, radius } = plane;
  const [cx, cy] = centre;
  const axis = `M${round(cx - radius)} ${round(cy)}h${round(2 * radius)}`;
  const turned = { transform: `rotate(180 ${round(cx)} ${round(cy)})`, "data-grid": "admittance" };
  return keptGroup(`Smith grid ${admittance} ${fine}`, plane, () => [
    fine && element("path", { d: gridLines(plane, MINOR), ...stroke({ colour: COLOUR.faint, width: 0.75 }) }),
    admittance && element("path", { d: gridLines(plane, MAJOR), ...turned, ...stroke(ADMITTANCE_PEN) }),
    element("path", { d: gridLines(plane, MAJOR) + axis, ...stroke({ colour: COLOUR.grid, width: 0.9 }) }),
    element("circle", { cx, cy, r: radius, ...stroke({ colour: COLOUR.bare, width: 1.25 }) }),
    gridLabels(plane),
    admittance && fine && conductanceLabels(plane),
  ]);
}
