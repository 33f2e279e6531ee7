export {
  type ChartOptions,
  type FrequencyChartOptions,
  gainChart,
  type PathChartOptions,
  partCountChart,
  pathChart,
  returnLossChart,
  type SmithChartOptions,
  schematicChart,
  smithChart,
  toleranceChart,
} from "./charts.js";
export type { Simulated } from "./scene/scene.js";
export { type ReportOptions, writeReport } from "./write-report.js";
