// The proof's inner loops, in AssemblyScript for its SIMD. src/proof/kernel.ts is the other side.

export { allocate, reset } from "./memory";
export { rate } from "./merit";
export { plant } from "./tree";
export { advance, begin, FOUND, foundCount, isDone } from "./walk";
