export { isMeasured, resonanceBelow, resonanceHz } from "../model/self-resonance.js";
export { toTwoPortData } from "../multiport/device-loads.js";
export { hazards, isSafe, type Offer, offerParts, offersOf, partHazards } from "../objective/hazards.js";
export { meritDb, withStar } from "../objective/rank.js";
export { cautionLines, cautions } from "./cautions.js";
export { couplingWarning } from "./coupling-warning.js";
export { whyNoStar } from "./no-star.js";
export { yieldName } from "./results.js";
