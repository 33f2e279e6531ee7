// The inner loops of the ladder's proof and of a circuit's annealing, in AssemblyScript for its SIMD.
// src/proof/kernel.ts and src/circuit/annealer.ts call them, and README.md derives the proof's bounds.

export { anneal, prepareAnnealing } from "./anneal";
export {
  allocate,
  allocateRows,
  BASES,
  BRANCHES,
  CODES,
  HEADER,
  LANE_SETTINGS,
  LEVELS,
  MAPS,
  PATH,
  POWER_FORMS,
  reset,
  WORKING_AREA,
} from "./memory";
export { writeMerits } from "./merit";
export { writeHalves, writeMiddles } from "./points";
export { plant } from "./tree";
export { advance, begin, FOUND, foundCount, isDone } from "./walk";
