// Runtimes of the real links on one machine, and the comparison that follows from them.
import { focusPoint } from "../../analysis/focus.js";
import { scenarioAt } from "../../analysis/sweep.js";
import { compareScenario, type Scenario } from "../../core/compare.js";
import type { Processor } from "../../core/processor.js";
import { SIDES } from "../../core/units.js";
import type { StageRow } from "../../measurement/measurement.js";
import type { Measurement } from "../../tasks/measure.js";
import { resultsTable } from "../comparison/results-table.js";
import { nameOfRow } from "../comparison/shown-modes.js";
import { curveChart } from "../parts/chart.js";
import { labelsOf } from "../parts/data.js";
import { groupsBy } from "../parts/groups.js";
import { fixed } from "../parts/numbers.js";
import { MICRO } from "../parts/quantities.js";
import { text } from "../parts/text.js";
import type { Cell, ChartView, Section, TableView } from "../parts/view.js";
import { drawn, N_AXIS, stageNamer, unitOf, withTallPanels } from "./series.js";

const NANO = 1e-9;
/** With more stages than this, each gets a row in place of a column. */
const MOST_COLUMNS = 10;

const spreadOf = ({ runtimeLow, runtimeHigh }: StageRow): number => (runtimeHigh - runtimeLow) / 2 / NANO;

const ownScenario = ({ study }: Measurement): Scenario => scenarioAt(study, focusPoint(study));

/** Each stage at the study's own N. */
export function stageTable(measurement: Measurement): TableView {
  const { subcarriers } = ownScenario(measurement).numerology;
  const stages = measurement.stages.filter((row) => row.subcarriers === subcarriers);
  const stageName = stageNamer(measurement);
  const series = groupsBy(stages, nameOfRow).map((rows) => [nameOfRow(rows[0]), rows] as const);
  const fullest = series
    .map(([, rows]) => rows)
    .sort((a, b) => b.length - a.length)
    .flat();
  const names = SIDES.flatMap((side) => [...new Set(fullest.filter((row) => row.side === side).map(stageName))]);
  const cell = (rows: StageRow[], name: string): Cell => {
    const row = rows.find((one) => stageName(one) === name);
    return row ? `${fixed(row.runtime / NANO, 0)}\u00a0±\u00a0${fixed(spreadOf(row), 0)}` : null;
  };
  const wide = {
    columns: [{ label: "Waveform" }, ...names.map((label) => ({ label }))],
    rows: series.map(([label, rows]) => [label, ...names.map((name) => cell(rows, name))]),
  };
  const long = {
    columns: [{ label: "Stage" }, { label: "Runtime (ns)", decimals: 0 }, { label: "±", decimals: 0 }],
    groups: series.map(([label, [first]]) => ({ label, row: stages.indexOf(first) })),
    rows: stages.map((row) => [stageName(row), row.runtime / NANO, spreadOf(row)]),
  };
  return {
    kind: "table",
    id: "stage-runtimes",
    caption: text`Nanoseconds for each ${unitOf(measurement)} at $N = ${subcarriers}$, by stage, on ${measurement.machine}.`,
    ...(names.length > MOST_COLUMNS ? long : wide),
    data: () =>
      stages.map((row) => ({
        ...labelsOf(row),
        Stage: stageName(row),
        "Runtime (ns)": row.runtime / NANO,
        "±": spreadOf(row),
      })),
    note: "Medians after a warm-up, ± half the distance between the quartiles. Four symbols share each SIMD instruction.",
  };
}

/** The machine of a measurement, as a processor. */
export function machineOf({ machine, rows }: Measurement): Processor {
  const runtimes = rows.map(({ waveform, mode, work, subcarriers, txRuntime, rxRuntime }) => ({
    waveform,
    mode: mode || undefined,
    work,
    subcarriers,
    runtime: { tx: txRuntime, rx: rxRuntime },
  }));
  return { name: machine, kind: "measured", runtimes };
}

/** The study's comparison, with the measured runtimes in place of the model's. */
export function measuredComparison(measurement: Measurement): TableView {
  const scenario = { ...ownScenario(measurement), processors: [machineOf(measurement)] };
  const study = { ...measurement.study, ...scenario, sweep: [] };
  return {
    ...resultsTable({ study, rows: compareScenario(scenario).map((row) => ({ ...row })) }),
    id: "measured-results",
  };
}

function runtimeChart(measurement: Measurement): ChartView {
  const { looks, isDrawn, note } = drawn(measurement);
  const points = measurement.rows.filter(isDrawn).flatMap((row) => [
    { waveform: nameOfRow(row), x: row.subcarriers, y: row.txRuntime / MICRO, panel: "Transmitter" },
    { waveform: nameOfRow(row), x: row.subcarriers, y: row.rxRuntime / MICRO, panel: "Receiver" },
  ]);
  const view = curveChart("runtimes", `Runtime for each ${unitOf(measurement)} on ${measurement.machine}.${note}`, {
    looks,
    points: points.filter(({ y }) => y > 0),
    x: N_AXIS,
    y: { title: "Runtime (µs)", log: 10 },
  });
  return withTallPanels(view);
}

/** The part of a measurement that belongs to the machine. */
export function measuredRuntimes(measurement: Measurement): Section {
  const views = [stageTable(measurement), runtimeChart(measurement), measuredComparison(measurement)];
  return { id: "measured-runtimes", title: "Measured runtimes", views };
}
