// Curves of error rates on a logarithmic axis, with their confidence intervals.
import { errorRateAxis } from "./axis.js";
import { curveChart, INK, lookEncoding, type CurvePoint, type Curves, type Fragment } from "./chart.js";
import { groupsBy } from "./groups.js";
import { datum, drawn, X, Y } from "./marks.js";
import { sentences, type Text } from "./text.js";
import type { ChartView } from "./view.js";

const ARROW_DOWN = "M-0.7,0H0.7M0,0V2M-0.5,1.2L0,2L0.5,1.2";

/** An error rate `y` with the ends of its confidence interval. */
export interface Estimate extends CurvePoint {
  low: number;
  high: number;
}

export interface ErrorCurves extends Pick<Curves, "looks" | "x" | "above" | "data"> {
  estimates: readonly Estimate[];
  /** Of the y axis. */
  title: string;
  /** An error rate to be met, which is drawn as a line. */
  target?: number;
}

/** A curve's flat ends say nothing more: of a run that lost everything it keeps the last, and of one with no errors the first. */
function trimmed(curve: Estimate[]): Estimate[] {
  return curve
    .sort((a, b) => a.x - b.x)
    .filter(({ y }, index, all) => !(y === 0 && all[index - 1]?.y === 0) && !(y === 1 && all[index + 1]?.y === 1));
}

/** A dashed line across the chart, with its name at the left. */
export function levelLine(y: number, name: string): Fragment[] {
  return [
    drawn([{ y }], { type: "rule", color: INK, strokeDash: [2, 3] }, { y: Y }),
    drawn([{ y }], { type: "text", x: 4, dy: -7, align: "left", fontStyle: "italic", text: name }, { y: Y }),
  ];
}

/** A point with no errors shows as an arrow down from its upper bound. */
export function errorCurves(
  id: string,
  caption: Text,
  { estimates, title, target, above = [], ...curves }: ErrorCurves,
): ChartView {
  const all = groupsBy(estimates, ({ waveform }) => waveform).flatMap(trimmed);
  const [points, bounds] = [all.filter(({ y }) => y > 0), all.filter(({ y, high }) => y === 0 && high > 0)];
  const heights = [...points.flatMap(({ y, high }) => [y, high]), ...bounds.flatMap(({ high }) => [high / 2, high])];
  const y = errorRateAxis(title, [...heights, ...(target ? [target / 2, target] : heights.length > 0 ? [] : [1])]);
  const floor = (y.scale?.domain as number[])[0] as number;
  const encoding = { x: X, y: { ...Y, field: "high" }, stroke: lookEncoding(curves.looks).stroke };
  const bars = points
    .filter(({ low, high }) => high > low)
    .map((point) => ({ ...point, low: Math.max(point.low, floor) }));
  // Bounds at one level are much alike, so their arrows stand side by side.
  const arrows = groupsBy(bounds, ({ x }) => x).flatMap((group) =>
    group.map((bound, index) => ({
      ...bound,
      shift: (index - (group.length - 1) / 2) * Math.min(10, 30 / group.length),
    })),
  );
  const arrow = { type: "point", shape: ARROW_DOWN, size: 160, opacity: 1, strokeWidth: 1.2, xOffset: datum("shift") };
  const notes = sentences(
    caption,
    bars.length > 0 && "The bars on the curves are 95% confidence intervals.",
    bounds.length > 0 && "Where no error was seen, an arrow hangs from the upper bound.",
  );
  return curveChart(id, notes, {
    ...curves,
    points,
    y,
    below: [
      ...(target ? levelLine(target, "Target") : []),
      {
        data: { values: bars },
        mark: { type: "rule", strokeWidth: 1, opacity: 0.55 },
        encoding: { ...encoding, y2: { field: "low" } },
      },
    ],
    above: [...above, { data: { values: arrows }, mark: arrow, encoding }],
  });
}
