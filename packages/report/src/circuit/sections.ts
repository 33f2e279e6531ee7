import type { Design, Problem } from "@dualmatch/core";
import {
  builtCircuit,
  circuitOf,
  type Offer,
  type Solution,
  solutionWarnings,
} from "@dualmatch/core/internal";
import { element, type Markup } from "../draw/markup.js";
import { amplifierSchematic, schematicFigure, stripFigure } from "../figures/schematic-figure.js";
import { layoutSections } from "../page/board.js";
import { searchText, yieldText } from "../page/notes.js";
import { caption, type OwnSections, paragraphs, plots, section, sized } from "../page/page.js";
import type { ReportOptions } from "../page/report-options.js";
import { circuitFigure, circuitPlots } from "./plots.js";

/** A circuit's is in rows, with the pins of whatever has no symbol listed below them. */
export function offerSchematic(problem: Problem, offer: Offer, size: { width: number }): Markup {
  if ("ladder" in offer) return schematicFigure(problem, offer, size);
  if ("input" in offer) return amplifierSchematic(problem, offer, size);
  const { strips, boxes } = builtCircuit(problem, offer);
  const joins = boxes.map(
    ({ reference, value, pins }) =>
      `${reference}, ${value}: ${pins.map((pin) => `${pin.name} on ${pin.net}`).join(", ")}.`,
  );
  return element(
    "div",
    { class: "strips" },
    strips.map((strip) => stripFigure(strip, size)),
    joins.map((text) => element("p", { class: "hint" }, text)),
  );
}

export function circuitSections(design: Design, solution: Solution, options: ReportOptions): OwnSections {
  const { problem } = design;
  const { name = "a circuit", pcb } = circuitOf(problem);
  return {
    title: `Match for ${name}`,
    warnings: solutionWarnings(problem, solution),
    lead: section(
      "Schematic",
      sized((width) => offerSchematic(problem, solution, { width })),
      caption("Ends with the same name are joined."),
      paragraphs(searchText(design), solution.tolerance && yieldText(problem, solution.tolerance)),
    ),
    details: [
      pcb && layoutSections(pcb, options.layoutChanges),
      section(
        "Against frequency",
        plots((width) =>
          circuitPlots(problem).map((plot) => circuitFigure(problem, solution, plot, { width, height: 220 })),
        ),
        caption("Bands are shaded. Each feed is driven alone, with nominal parts."),
      ),
    ],
  };
}
