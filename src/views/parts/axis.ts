// Axes of numbers: their scales, ticks and labels.
import type { Fragment } from "./chart.js";
import { scientific } from "./numbers.js";
import { scaleFor, type Scale, type Units } from "./units.js";

export interface ChartAxis {
  /** With the unit: "SC bit rate (Mb/s)". */
  title: string;
  /** A logarithmic scale with this base. */
  log?: 2 | 10;
  /** Further Vega-Lite `scale` and `axis` settings. */
  scale?: Fragment;
  axis?: Fragment;
}

const MAX_DECADE_TICKS = 9;

/** On a linear axis, curves that are further apart than this would lie on the axis itself. */
const MAX_LINEAR_SPREAD = 40;

export function extent(values: readonly number[]): [low: number, high: number] {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}

/** Over a narrow range a log axis is all but linear. */
function evenTicks(low: number, high: number): number[] {
  const power = 10 ** Math.floor(Math.log10((high - low) / 4));
  const step = power * ([5, 2].find((times) => (high - low) / (times * power) >= 4) ?? 1);
  const first = Math.floor(low / step);
  return Array.from({ length: Math.ceil(high / step) - first + 1 }, (_, index) =>
    Number(((first + index) * step).toPrecision(12)),
  );
}

function octaveTicks(values: readonly number[]): number[] {
  const [low, high] = extent(values).map((value) => Math.round(Math.log2(value))) as [number, number];
  const stride = Math.ceil(Math.max(1, high - low) / MAX_DECADE_TICKS);
  return Array.from({ length: Math.floor((high - low) / stride) + 1 }, (_, index) => 2 ** (low + index * stride));
}

/** Ticks at the powers of ten, at fewer where the values span many, and at 2 and 5 times them where they span few. */
export function decadeTicks(values: readonly number[], most = MAX_DECADE_TICKS): number[] {
  const [least, greatest] = extent(values.filter((value) => value > 0));
  const [low, high] = [Math.floor(Math.log10(least)), Math.ceil(Math.log10(greatest))];
  const span = Math.log10(greatest / least);
  if (span < 0.25 && least < greatest) return evenTicks(least, greatest);
  const steps = span < 0.7 ? [1, 1.5, 2, 3, 4, 5, 7] : span < most / 3.5 ? [1, 2, 5] : [1];
  const stride = Math.ceil(Math.max(1, span) / most);
  return Array.from({ length: high - low + 1 }, (_, index) => low + index)
    .filter((power) => power % stride === 0)
    .flatMap((power) => steps.map((step) => Number(`${step}e${power}`)));
}

/** An axis with just these ticks, each with its own label. */
export function labelledTicks(ticks: number[], label: (tick: number) => string): Fragment {
  return {
    values: ticks,
    labelExpr: `${JSON.stringify(ticks.map(label))}[indexof(${JSON.stringify(ticks)}, datum.value)]`,
  };
}

/** Round ticks in one format: plain numbers, or else powers of ten. */
export function logTicks(values: readonly number[], most?: number): Fragment {
  const [ticks, [low, high]] = [decadeTicks(values, most), extent(values)];
  if (low >= 1e-3 && high < 1e5) return { values: ticks, format: "~g" };
  return labelledTicks(ticks, (tick) =>
    scientific(tick, 6)
      .replace(/\.?0*×/, "×")
      .replace(/^1×/, ""),
  );
}

/** Given the values to be drawn, a logarithmic axis gets a few round ticks in place of nine in each decade. */
export function axisEncoding(
  field: string,
  { title, log, scale, axis }: ChartAxis,
  values: readonly number[] = [],
): Fragment {
  const ownLabels = axis && ("format" in axis || "labelExpr" in axis || "values" in axis);
  const drawn = log === 10 && values.some((value) => value > 0);
  const ticks = drawn && (ownLabels ? { values: decadeTicks(values), format: "~g" } : logTicks(values));
  const octaves = log === 2 && values.length > 0 && { values: octaveTicks(values) };
  const logarithmic = log && { type: "log", base: log };
  return {
    field,
    type: "quantitative",
    title,
    scale: { ...logarithmic, ...scale },
    axis: { ...ticks, ...octaves, ...axis },
  };
}

/** Logarithmic where the values, one for each curve or point, are too far apart to be seen together. */
export function logIfSpread(values: readonly number[]): 10 | undefined {
  const [low, high] = extent(values);
  return low > 0 && high / low > MAX_LINEAR_SPREAD ? 10 : undefined;
}

/** Curves of rates in SI units, brought to the unit and the scale that show them all. */
export function rateCurves<Point extends { waveform: string; y: number }>(
  name: string,
  points: readonly Point[],
  units: Units,
): { points: Point[]; y: ChartAxis; scale: Scale } {
  const peaks = new Map<string, number>();
  for (const { waveform, y } of points) peaks.set(waveform, Math.max(y, peaks.get(waveform) ?? 0));
  const scale = scaleFor("rate", [...peaks.values()], units);
  return {
    points: points.map((point) => ({ ...point, y: scale.of(point.y) })),
    y: { title: `${name} (${scale.unit})`, log: logIfSpread([...peaks.values()]) },
    scale,
  };
}

/** A logarithmic axis of error rates over whole decades, labelled as powers of ten. */
export function errorRateAxis(title: string, values: readonly number[]): ChartAxis {
  const [low, high] = extent(values).map(Math.log10) as [number, number];
  const top = Math.min(0, Math.ceil(high));
  const bottom = Math.min(top - 1, Math.floor(low));
  const decades = Array.from({ length: top - bottom + 1 }, (_, index) => Number(`1e${top - index}`));
  const labels = decades.map((value) => (value === 1 ? "1" : scientific(value, 1).replace("1×", "")));
  const labelExpr = `${JSON.stringify(labels)}[${top} - round(log(datum.value) / LN10)]`;
  return {
    title,
    log: 10,
    scale: { domain: [decades.at(-1), decades[0]], clamp: true },
    axis: { values: decades, labelExpr },
  };
}
