import type { Point, SweptRow } from "../../analysis/sweep.js";
import { InputError } from "../../core/input-error.js";
import { familyKey } from "../../core/waveform.js";
import type { Results } from "../../tasks/compare.js";
import { logIfSpread } from "../parts/axis.js";
import { curveChart, type CurvePoint, type Fragment } from "../parts/chart.js";
import { labelsOf } from "../parts/data.js";
import { looksOf } from "../parts/looks.js";
import { isolated } from "../parts/names.js";
import { displayOf, titleOf } from "../parts/quantities.js";
import { describePoint, describeProcessor } from "../parts/setting.js";
import { text } from "../parts/text.js";
import { thinned } from "../parts/thinned.js";
import { scaleFor, unitsOf } from "../parts/units.js";
import type { ChartView } from "../parts/view.js";
import { drawnValues, horizontal, mainAxis } from "./sweep-axis.js";

const METRICS = {
  scBitRate: "SC bit rate",
  scSpectralEfficiency: "SC spectral efficiency",
  bitRate: "Classic bit rate",
  spectralEfficiency: "Classic spectral efficiency",
  packetBitRate: "Packet rate",
};

export type Metric = keyof typeof METRICS;

const MAX_PANELS = 6;

/** One result against the swept quantity. Other swept quantities, and processors, get a panel each. */
export function sweepChart(
  results: Pick<Results, "study" | "rows">,
  metric: Metric = "scSpectralEfficiency",
): ChartView {
  return sweepChartOver([], results, metric);
}

/** The same, drawn over further layers. */
export function sweepChartOver(
  below: Fragment[],
  { study, rows }: Pick<Results, "study" | "rows">,
  metric: Metric,
): ChartView {
  const along = mainAxis(study.sweep);
  if (!along) throw new InputError("the study sweeps no number", "Add a sweep, such as subcarriers: [16, 32, 64].");
  if (!Object.hasOwn(METRICS, metric) || rows[0]?.[metric] === undefined) {
    throw new InputError(
      `there is no ${metric} to chart`,
      `Choose from ${Object.keys(METRICS).join(", ")}; the last needs packetBytes.`,
    );
  }
  const [name, display, values] = [METRICS[metric], displayOf(along), drawnValues(along)];
  const drawn = new Set(values);
  const others = study.sweep
    .filter((axis) => axis !== along)
    .flatMap(({ name, families }) => (families ? [name, familyKey(name)] : [name]));
  const panelOf = (row: SweptRow): string => {
    const point = Object.fromEntries(others.map((name) => [name, row[name]])) as Point;
    const family = new Set(along.families).size > 1 && row[familyKey(along.name)];
    return [describePoint(point), family, study.processors.length > 1 && isolated(row.processor)]
      .filter(Boolean)
      .join(", ");
  };
  // Of a waveform's modes, the highest at each point stands for it.
  const highest = new Map<string, CurvePoint>();
  for (const row of rows) {
    const [x, y] = [row[along.name], row[metric]] as [number, number];
    if (!drawn.has(x)) continue;
    const point = { waveform: row.waveform, x: display.convert(x), y, panel: panelOf(row) };
    const key = JSON.stringify([point.waveform, x, point.panel]);
    if (y > (highest.get(key)?.y ?? -1)) highest.set(key, point);
  }
  const all = [...highest.values()];
  const everyPanel = [...new Set(all.map(({ panel }) => panel))];
  const panels = thinned(everyPanel, MAX_PANELS);
  const points = all.filter(({ panel }) => panels.includes(panel));
  const heights = points.map(({ y }) => y);
  const { unit, factor } = /Rate$/.test(metric)
    ? scaleFor("rate", heights, unitsOf(study))
    : { unit: "b/s/Hz", factor: 1 };
  const modes = study.waveforms.some((waveform) => waveform.modes)
    ? " At each point, each waveform is in its fastest mode."
    : "";
  const looks = looksOf(study.waveforms);
  const peak = (name: string): number => Math.max(...points.map(({ waveform, y }) => (waveform === name ? y : 0)));
  const [only] = study.processors.length === 1 ? study.processors : [];
  const some = panels.length < everyPanel.length ? ` Of ${everyPanel.length} panels, ${panels.length} are drawn.` : "";
  return curveChart(
    `sweep-${metric}`,
    text`${name} across the sweep${only ? `, on ${describeProcessor(only)}` : ""}.${modes}${some}`,
    {
      looks,
      points: points.map((point) => ({ ...point, y: point.y / factor })),
      x: horizontal(along),
      y: {
        title: `${panels.length > 1 ? name.replace("spectral efficiency", "SE") : name} (${unit})`,
        log: /Rate$/.test(metric) ? logIfSpread(heights) : logIfSpread(looks.map(({ name }) => peak(name))),
      },
      below,
      data: () =>
        rows.map((row) => ({
          ...Object.fromEntries(others.map((other) => [other, row[other] as number | string])),
          ...labelsOf(row),
          [titleOf(along)]: display.convert(row[along.name] as number),
          [`${name} (${unit})`]: (row[metric] as number) / factor,
        })),
    },
  );
}
