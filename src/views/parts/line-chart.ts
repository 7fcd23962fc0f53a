import { InputError } from "../../core/input-error.js";
import { quote } from "../../core/names.js";
import { curveChart } from "./chart.js";
import { looksOf } from "./looks.js";
import type { ChartView } from "./view.js";

export interface LineChartOptions {
  /** The axes' titles, with their units. */
  x: string;
  y: string;
  logX?: boolean;
  logY?: boolean;
  caption?: string;
}

const TYPE_NAMES: [RegExp, string][] = [
  [/^DM-OFDM\b/i, "dm-ofdm"],
  [/^OFDM-IM\b/i, "ofdm-im"],
  [/^OFDM\b/i, "ofdm"],
];

/**
 * A chart of your own points in the house style, with one curve for each name.
 *
 * @example lineChart({ Mine: [[1, 2], [2, 4]] }, { x: "N", y: "Cost (inst)" })
 */
export function lineChart(
  series: Record<string, readonly (readonly number[])[]>,
  options: LineChartOptions,
): ChartView {
  const { x, y, logX, logY, caption = `${y} against ${x}.` } = options;
  const points = Object.entries(series).flatMap(([waveform, pairs]) =>
    pairs.map(([x = NaN, y = NaN]) => {
      if (!Number.isFinite(x) || !Number.isFinite(y) || (logX && x <= 0) || (logY && y <= 0)) {
        throw new InputError(
          `${quote(waveform)} has the point (${x}, ${y})`,
          "Give [x, y] pairs of finite numbers, above 0 on a log axis.",
        );
      }
      return { waveform, x, y };
    }),
  );
  if (points.length === 0) throw new InputError("the chart has no points", "Give at least one [x, y] pair.");
  const looks = looksOf(
    Object.keys(series).map((name) => ({
      name,
      type: TYPE_NAMES.find(([pattern]) => pattern.test(name))?.[1],
      choices: { selector: /optimi[sz]ed/i.test(name) ? "optimized" : "original" },
    })),
  );
  return curveChart("lines", caption, {
    looks,
    points,
    x: { title: x, ...(logX ? { log: 10, scale: { nice: false } } : { scale: { zero: false } }) },
    y: { title: y, log: logY ? 10 : undefined },
  });
}
