// What dualmatch's own packages share. It promises nothing: any release may change or remove these names.

export * from "./assess/index.js";
export * from "./board/internal.js";
export * from "./circuit/circuit.js";
export { dcGroups, dcPathsBetween } from "./circuit/dc-paths.js";
export { siteElements } from "./circuit/elements.js";
export { fixedMatrix } from "./circuit/fixed-matrix.js";
export { type LadderEnds, ladderElements } from "./circuit/ladder-circuit.js";
export { fitPads } from "./circuit/place.js";
export { noiseFactorOf, reflectionAt, scatteringOf } from "./circuit/port-figures.js";
export { type Build, Solver } from "./circuit/solver.js";
export * from "./circuit-job/index.js";
export * from "./describe/internal.js";
export * from "./kits/index.js";
export { bandsOverlap, sortedDistinct } from "./model/band.js";
export { hasFixedCircuits } from "./model/board.js";
export { chipSize, hasAssumedRatings, partRatings } from "./model/ratings.js";
export { isRestricted } from "./model/requirements.js";
export { extensionDelay } from "./multiport/port-extension.js";
export { resample } from "./multiport/resample.js";
export { twoPortAt } from "./multiport/two-port.js";
export * from "./netlist/index.js";
export { significant } from "./quantities/format.js";
export { sweptBoard } from "./tuning/compare-sweep.js";
