export { resonanceBelow } from "@dualmatch/core/internal";
export { type Catalogue, mergeCatalogues, partSize } from "./catalogue.js";
export { builtInKit, KIT_NAMES, type KitOptions } from "./kits/built-in-kit.js";
export { defaultKit } from "./kits/default-kit.js";

export { partWarnings } from "./part-warnings.js";
export {
  partFinder,
  type ReadNetworkOptions,
  readNetwork,
  resolvePart,
} from "./read-network.js";
export { type ReadPartsOptions, readParts } from "./read-parts.js";
export { dropStaleMarking, markedValue, unmarked } from "./stale-marking.js";
export { neighbourPart, stepPart } from "./step-part.js";
export { readStockList, type StockListOptions } from "./stock/read-stock-list.js";
export { usableParts } from "./usable-parts.js";
export { readVendorPart, type VendorPartOptions } from "./vendor/read-vendor-part.js";
export {
  isVendorFile,
  readVendorParts,
  type VendorFile,
  type VendorPartsOptions,
} from "./vendor/read-vendor-parts.js";
