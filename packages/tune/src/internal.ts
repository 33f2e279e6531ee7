// What `@dualmatch/workflow` needs to run a fit in steps and choose from it. It promises nothing.
export { type Fitting, startFit } from "./fit-board.js";
export type { Steps } from "./least-squares.js";
export { nextNetwork, type Stage } from "./next-network.js";
