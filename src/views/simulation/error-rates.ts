// Simulated bit and packet error rates, as curves.
import type { Simulation } from "../../tasks/simulate.js";
import { describePackets } from "../findings/conditions.js";
import { CHART_HEIGHT, CHART_WIDTH, type Fragment } from "../parts/chart.js";
import { errorCurves } from "../parts/error-curves.js";
import { text } from "../parts/text.js";
import type { ChartView } from "../parts/view.js";
import { decoderPanel } from "./decoders.js";
import { seriesOf } from "./series.js";
import { describeLevel, describeLinks, errorRateData, levelAxis, levelOf } from "./setting.js";

/**
 * Bit or packet error rate against the SNR or Eb/N0. A point with no errors shows as an arrow down from its upper
 * bound. Beside the packet error rates of coded links stands the processing power that each decoder requires.
 */
export function errorRateChart(simulation: Simulation, of: "bits" | "packets" = "bits"): ChartView {
  const { study, plan, rows } = simulation;
  const { series, nameFor, remarks } = seriesOf(simulation);
  const [rate, title] =
    of === "packets" ? (["per", "Packet error rate"] as const) : (["ber", "Bit error rate"] as const);
  const panel = of === "packets" ? decoderPanel(simulation, series) : undefined;
  const costs = panel ? " Beside each name is the processing power that its decoder needs to keep up." : "";
  const caption = text`${title}${of === "packets" ? ` of ${describePackets(plan.packetBytes)}` : ""}
    ${describeLinks(plan)}.${remarks}${costs} ${describeLevel(plan)}`;
  const view = errorCurves(`${of === "packets" ? "packet" : "bit"}-error-rate`, caption, {
    looks: series,
    estimates: rows.flatMap((row) => {
      const waveform = nameFor(row);
      return waveform
        ? { waveform, x: levelOf(plan, row), y: row[rate], low: row[`${rate}Low`], high: row[`${rate}High`] }
        : [];
    }),
    x: levelAxis(plan),
    title,
    target: of === "packets" ? study.target?.bler : undefined,
    above: panel,
    data: () => rows.map(errorRateData),
  });
  if (!panel) return view;
  // The panel is the legend.
  const spec = JSON.parse(
    JSON.stringify(view.spec, (key, value: unknown) => (key === "legend" && "title" in Object(value) ? null : value)),
  ) as Fragment;
  return {
    ...view,
    wide: true,
    spec: { ...spec, width: 0.75 * CHART_WIDTH, height: Math.max(1.1 * CHART_HEIGHT, 30 + 14 * series.length) },
  };
}
