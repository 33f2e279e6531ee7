export { madeAs, SMALL_COILCRAFT_CODES } from "./chip-families.js";
export { CHIP_UNIT, type ChipModelName, chipModel, isSameModel } from "./chip-models.js";
export { chipSize, fromMetric, METRIC_CODES } from "./chip-sizes.js";
export { powerPart, woundHenries } from "./power-parts.js";
export { sourcingOf } from "./sourcing.js";
