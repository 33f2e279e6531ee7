export type { BomOptions, KicadOptions } from "./options.js";
export { writeBom } from "./write-bom.js";
export { writeNetlist } from "./write-netlist.js";
export { writeSchematic } from "./write-schematic.js";
