import { type Design, ladderParts, type Network, type PickOptions, pickNetwork } from "@dualmatch/core";
import { type Content, element, render } from "./draw/markup.js";
import { gainFigure, returnLossFigure } from "./figures/frequency-figure.js";
import { partCountFigure } from "./figures/part-count-figure.js";
import { pathFigure } from "./figures/path-figure.js";
import { schematicFigure } from "./figures/schematic-figure.js";
import { smithFigure } from "./figures/smith-figure.js";
import { toleranceFigure } from "./figures/tolerance-figure.js";
import { chartNotes, provenance, simulationText, yieldText } from "./page/notes.js";
import { STYLE } from "./page/style.js";
import { summary } from "./page/summary.js";
import { bandTable, bomTable, networkTable } from "./page/tables.js";
import { createScene, type Scene, type Simulated } from "./scene/scene.js";
import { portName } from "./wording.js";

export interface ReportOptions extends PickOptions {
  /** Default: `Matching network for` the first load's name. */
  title?: string;
  /** A simulator's verdict, and its points to draw over the curves. Default none. */
  simulated?: Simulated;
}

function section(title: string, ...content: Content[]): Content {
  return element("section", {}, element("h2", {}, title), content);
}

function caption(...sentences: (string | false)[]): Content {
  return element("p", { class: "caption" }, sentences.filter(Boolean).join(" "));
}

function wide(...content: Content[]): Content {
  return element("div", { class: "wide" }, content);
}

function frequencySections(scene: Scene): Content {
  const { problem, network, simulated } = scene;
  const measured = problem.loads.some((load) => load.kind === "table");
  const size = { width: 760, height: 250 };
  const sweep = measured && createScene(problem, network, { span: "sweep" });
  return [
    section(
      "Return loss and delivered power",
      wide(returnLossFigure(scene, { ...size, legend: false }), gainFigure(scene, size)),
      caption(
        "Bands are shaded. Delivered power is the transducer gain: it counts the parts' loss, which flatters return loss.",
        ...chartNotes(problem),
        simulated !== undefined && "A simulated point beyond the axis is drawn at its edge.",
      ),
    ),
    sweep && section("Across the whole of the data", wide(returnLossFigure(sweep, { ...size, height: 190 }))),
  ];
}

function pathSection({ problem, network }: Scene): Content {
  const { bands, loads } = problem;
  const thirds = bands.length > 2;
  const charts = bands.map((_, bandIndex) =>
    element("div", {}, pathFigure(problem, network.ladder, { bandIndex, width: thirds ? 250 : 310 })),
  );
  return section(
    "Part by part, at each band centre",
    element("div", { class: thirds ? "row thirds" : "row" }, charts),
    caption(
      "From the load toward the source. Series parts follow the solid impedance grid, and shunt parts the dotted admittance grid.",
      "The ring is the perfect match.",
      loads.length > 1 && `The load is ${portName(loads[0])}.`,
    ),
  );
}

function toleranceContent(network: Network): Content {
  if (network.tolerance)
    return [wide(toleranceFigure(network, { width: 370 })), caption(yieldText(network.tolerance))];
  const stated = ladderParts(network.ladder).some((part) => part.tolerance);
  return element(
    "p",
    {},
    stated ? "The design records no yield for this network." : "No part has a tolerance.",
  );
}

/** One HTML page with no scripts and no links: it opens offline and prints on A4 or Letter. */
export function writeReport(design: Design, options: ReportOptions = {}): string {
  const { problem } = design;
  const { title = `Matching network for ${portName(problem.loads[0])}`, simulated } = options;
  const network = pickNetwork(design, options);
  const scene = createScene(problem, network, { simulated });
  const policy = "default-src 'none'; style-src 'unsafe-inline'";
  const head = [
    element("meta", { charset: "utf-8" }),
    element("meta", { "http-equiv": "Content-Security-Policy", content: policy }),
    element("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    element("title", {}, title),
    element("style", {}, STYLE),
  ];
  const notes = [...provenance(design, network), simulated && simulationText(problem, network, simulated)];
  const body = [
    element("h1", {}, title),
    summary(design, network, simulated),
    section(
      "Schematic",
      schematicFigure(problem, network),
      notes.map((note) => note && element("p", {}, note)),
    ),
    section("Worst case in each band", bandTable(problem, network)),
    section("Bill of materials", bomTable(network)),
    frequencySections(scene),
    section(
      "The load before and after",
      smithFigure(scene, { width: 400 }),
      caption(
        "The impedance that the source sees, in ohms. Curves are bold within a band, with a symbol at its centre and an arrow at its upper edge.",
      ),
    ),
    network.ladder.length > 0 && pathSection(scene),
    element(
      "div",
      { class: "row" },
      section("Tolerance and yield", toleranceContent(network)),
      section("Gain against part count", wide(partCountFigure(design, network, { width: 370 }))),
    ),
    design.networks.length > 1 && section("Other networks", networkTable(design, network)),
    element("footer", {}, "Made with dualmatch. Pads, tracks and vias are not modelled."),
  ];
  const page = element("html", { lang: "en" }, element("head", {}, head), element("body", {}, body));
  return `<!doctype html>\n${render(page)}\n`;
}
