// What the workbench draws with. This entry is not a public interface: it may change in any release.
export type { Content, Markup } from "./draw/markup.js";
export type { Figure } from "./figures/figure.js";
export { gainFigure, returnLossFigure } from "./figures/frequency-figure.js";
export { partCountFigure } from "./figures/part-count-figure.js";
export { pathFigure } from "./figures/path-figure.js";
export { schematicFigure } from "./figures/schematic-figure.js";
export { smithFigure } from "./figures/smith-figure.js";
export { toleranceFigure } from "./figures/tolerance-figure.js";
export { chartNotes, networkWarnings, provenance, simulationText, yieldText } from "./page/notes.js";
export { bandTable, bomTable } from "./page/tables.js";
export { sampleAt } from "./scene/sample.js";
export { createScene, type Scene, type Simulated } from "./scene/scene.js";
export {
  bandRange,
  decibels,
  goalText,
  partCountText,
  percent,
  portName,
  returnLossText,
} from "./wording.js";
