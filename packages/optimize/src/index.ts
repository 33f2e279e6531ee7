export { type OptimizeResult, optimize } from "./optimize.js";
export { MAX_CATALOGUE_PARTS, type OptimizeOptions, type Progress } from "./options.js";
export { parseLayout } from "./parse-layout.js";
export { type RealizeOptions, realize } from "./realize.js";
export { analyzeTolerance, type ToleranceOptions } from "./tolerance/analyze-tolerance.js";
export { type TradeOff, type TradeOffOptions, type TradeOffStep, tradeOff } from "./trade-off.js";
