// The public library, as docs/library.md describes it. Whatever is exported here stays in later versions.
export type { Row } from "./core/compare.js";
export { InputError } from "./core/input-error.js";
export {
  bitRate,
  equitablePower,
  meetsRealTime,
  requiredPower,
  runtime,
  scBitRate,
  spectralEfficiency,
} from "./core/method.js";
export type { TxRx } from "./core/units.js";
export type { Complex, OwnLink } from "./core/waveform.js";
export { check } from "./notebook/check.js";
export { show } from "./notebook/show.js";
export type { MeasurementRow } from "./measurement/measurement.js";
export type { StudyInput, WaveformInput } from "./study/input.js";
export { measure, type Measurement } from "./tasks/measure.js";
export { bestSetup, breakEven, energy, growth, packetRates, sensitivity, winnerMap } from "./tasks/questions.js";
export { amplifierOutput, type AmplifierOutput, type AmplifierRow } from "./tasks/amplifier.js";
export { compare, type Results } from "./tasks/compare.js";
export { peakPower, type PeakPower, type PeakPowerRow } from "./tasks/peak-power.js";
export { simulate, type Simulation, type SimulationRow } from "./tasks/simulate.js";
export { verdict } from "./tasks/verdict.js";
export type { Verdict, VerdictRow } from "./tasks/verdict-result.js";
export { defineStudy, loadStudy, type Study } from "./study/study.js";
export { costChart } from "./views/comparison/cost.js";
export { errorRateChart } from "./views/simulation/error-rates.js";
export { goodputChart } from "./views/simulation/goodput.js";
export { lineChart } from "./views/parts/line-chart.js";
export { methodTable } from "./views/comparison/method-table.js";
export { countedOperations } from "./views/measurement/operations.js";
export { powerChart } from "./views/comparison/power-chart.js";
export { resultsTable } from "./views/comparison/results-table.js";
export { measuredRuntimes } from "./views/measurement/runtimes.js";
export { viewsOf, type Showable } from "./views/showable.js";
export { sweepChart } from "./views/comparison/sweep-chart.js";
export { timelineChart } from "./views/comparison/timeline.js";
export type { View } from "./views/parts/view.js";
export { workedSteps } from "./views/comparison/worked-steps.js";
export { verdictFront } from "./views/verdict/front.js";
export { blerChart, requiredSnrChart } from "./views/reliability/charts.js";
export { packetTimeline } from "./views/reliability/timeline.js";
export { verdictChart, verdictPowerChart, verdictSpeedChart } from "./views/verdict/goodput.js";
export { verdictMap } from "./views/verdict/map.js";
export { verdictSummary } from "./views/verdict/summary.js";
