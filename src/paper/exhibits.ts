// Tables III and IV and Figs. 1, 3 and 4: the ordinary views, with captions for the paper.
import { FAINT } from "../views/parts/chart.js";
import { methodTable } from "../views/comparison/method-table.js";
import { MICRO } from "../views/parts/quantities.js";
import { describeGrid } from "../views/parts/setting.js";
import { sweepChartOver } from "../views/comparison/sweep-chart.js";
import { text } from "../views/parts/text.js";
import { timelineChart } from "../views/comparison/timeline.js";
import type { ChartView, TableView } from "../views/parts/view.js";
import { FIGURE_SIZES, type Cases } from "./cases.js";
import { computingShare } from "./printed.js";

export function tableIII({ processors: { study, rows } }: Cases): TableView {
  return {
    kind: "table",
    id: "processors",
    caption: text`One IEEE 802.11a symbol of ${rows[0]?.bits ?? NaN} bits on each baseband processor (${describeGrid(study.numerology)}).`,
    columns: [
      { label: "Processor" },
      { label: "Tx runtime", unit: "µs", decimals: 2 },
      { label: "Rx runtime", unit: "µs", decimals: 2 },
      { label: "Symbol", unit: "µs" },
      { label: "Computing", unit: "% of time", decimals: 1 },
      { label: "SC rate", unit: "b/µs", decimals: 2 },
      { label: "SC SE", unit: "b/s/Hz", decimals: 3 },
    ],
    rows: rows.map((row) => [
      row.processor,
      row.txRuntime / MICRO,
      row.rxRuntime / MICRO,
      study.numerology.symbolDuration / MICRO,
      100 * computingShare(row),
      row.scBitRate * MICRO,
      row.scSpectralEfficiency,
    ]),
  };
}

export function tableIV({ waveforms }: Cases): TableView {
  return {
    ...methodTable(waveforms),
    note: "The columns for the optimized selector are our addition; the paper shows them only in its figures.",
  };
}

export function paperFigures({ processors, waveforms, scaling }: Cases): Record<string, ChartView> {
  const N = waveforms.study.numerology.subcarriers;
  const tableMark = {
    data: { values: [{ x: N }] },
    encoding: { x: { field: "x", type: "quantitative" } },
    layer: [
      { mark: { type: "rule", color: FAINT, strokeDash: [2, 2] } },
      { mark: { type: "text", text: "Table IV", y: 2, dx: 4, align: "left", baseline: "top", fontSize: 11 } },
    ],
  };
  return {
    timeline: {
      ...timelineChart(processors),
      caption: text`A symbol reaches the upper layers only after $T_\text{comp-tx} + T_\text{sym} + T_\text{comp-rx}$. The bars are
        to scale for the processors of Table III, and each ends in the SC bit rate that results.`,
    },
    rate: {
      ...sweepChartOver([tableMark], scaling, "scBitRate"),
      caption: text`SC bit rate against $N$. OFDM has squares on a dashed line, OFDM-IM has triangles and DM-OFDM circles: open with the
        original selector, filled with the optimized one. At each $N$, all five get the power that the original DM-OFDM
        requires. The range from ${FIGURE_SIZES[0] ?? NaN} to ${FIGURE_SIZES.at(-1) ?? NaN} is our choice.`,
    },
    efficiency: {
      ...sweepChartOver([tableMark], scaling, "scSpectralEfficiency"),
      caption: text`The rates of Fig. 3 divided by the bandwidth, which grows with $N$.`,
    },
  };
}
