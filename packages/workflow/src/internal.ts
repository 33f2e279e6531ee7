// What dualmatch's own packages share. It promises nothing: any release may change or remove these names.

export { amplifierOptions } from "./amplifier/options.js";
export { offerWarnings, rescoreOffer } from "./design/any-offer.js";
export { asMeasured } from "./design/as-measured.js";
export { savedProblem } from "./design/open-design.js";
export { explainedExactNetworks } from "./exact-networks.js";
export { type CircuitNames, type FileKind, identifyFiles } from "./files/identify-files.js";
export { typedSide } from "./parts/typed.js";
export * from "./preview-job.js";
