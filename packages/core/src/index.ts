export { Complex } from "complex.js";
export { type Abcd, inputImpedance, ladderAbcd, outputImpedance, transducerGain } from "./analysis/abcd.js";
export { type BandwidthOptions, bandwidthAround } from "./analysis/bandwidth.js";
export {
  type BandEvaluation,
  type Evaluation,
  evaluate,
  meetsGoal,
  type Worst,
} from "./analysis/evaluate.js";
export { type FrequencyResponse, powerToDb, responseAt, type Terminations } from "./analysis/response.js";
export { type SweepOptions, sweepFrequencies, sweepRange } from "./analysis/sweep.js";
export { type SolveOptions, solve } from "./closed-form/solve.js";
export { decodeText, isEncodingGuessed } from "./decode-text.js";
export { type BoardBranch, type BoardItem, boardBranches, partReferences } from "./design/board.js";
export {
  type Bandwidth,
  type ClosedForm,
  type Design,
  goalFor,
  type Network,
  type NetworkType,
  type Pad,
  type PickOptions,
  pickNetwork,
  type SearchSummary,
  type ToleranceAnalysis,
  type Topology,
} from "./design/design.js";
export { type ReadDesignResult, readDesign } from "./design/read-design.js";
export { designJsonSchema } from "./design/schema.js";
export { writeDesign } from "./design/write-design.js";
export { InputError, type InputErrorOptions, NoNetworkError, quote } from "./errors.js";
export { type Band, bandCentre, bandGrid, inBand } from "./model/band.js";
export type { Device, DeviceCheck, DeviceMatch, NoisePoint } from "./model/device.js";
export { type Branch, branchImpedance, type Ladder, ladderParts, type Placement } from "./model/ladder.js";
export {
  type LumpedModel,
  type Part,
  type PartKind,
  type PartModel,
  partCovers,
  partImpedance,
  type TableModel,
} from "./model/part.js";
export type { Pair } from "./model/phasor.js";
export {
  type ConstantPort,
  constantPort,
  heldPort,
  type Impedance,
  type Port,
  portCovers,
  portImpedance,
  type TablePort,
  type TypedPort,
  typedPort,
} from "./model/port.js";
export {
  bandFrequencies,
  checkProblem,
  createProblem,
  type Goal,
  type Problem,
  type ProblemOptions,
  scoredFrequencies,
} from "./model/problem.js";
export type { SParameters } from "./model/s-parameters.js";
export { cropTable, type Table, tableRange } from "./model/table.js";
export * from "./multiport/index.js";
export {
  type FormatOptions,
  formatBand,
  formatFrequency,
  formatImpedance,
  formatPartValue,
  formatQuantity,
} from "./quantities/format.js";
export { formatTolerance } from "./quantities/format-tolerance.js";
export { NAMED_BANDS } from "./quantities/named-bands.js";
export { parseBand } from "./quantities/parse-band.js";
export { parseFrequency } from "./quantities/parse-frequency.js";
export { parseImpedance } from "./quantities/parse-impedance.js";
export { formatLadder, type ParseLadderOptions, parseLadder } from "./quantities/parse-ladder.js";
export { parsePartValue, parseQuantity } from "./quantities/parse-quantity.js";
