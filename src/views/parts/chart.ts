// What all charts share: the house style, and curves with one line for each waveform.
import type { Config } from "vega-lite";
import { axisEncoding, type ChartAxis } from "./axis.js";
import { groupsBy } from "./groups.js";
import type { Look } from "./looks.js";
import type { Text } from "./text.js";
import { thinned } from "./thinned.js";
import type { ChartView, DataRow } from "./view.js";

export { axisEncoding, type ChartAxis };

export const CHART_WIDTH = 460;
export const CHART_HEIGHT = 200;
export const INK = "#222222";
export const FAINT = "#777777";

const CONFIG: Config = {
  font: '"STIX Two Text", "STIX Two Math", "Times New Roman", serif',
  background: "#ffffff",
  view: { stroke: null },
  axis: {
    labelFontSize: 12,
    titleFontSize: 13,
    titleFontWeight: "normal",
    labelColor: INK,
    titleColor: INK,
    domainColor: FAINT,
    tickColor: FAINT,
    gridColor: "#e8e8e8",
    titlePadding: 8,
    labelLimit: 0,
    labelSeparation: 4,
  },
  legend: {
    labelFontSize: 12,
    titleFontSize: 12,
    titleFontWeight: "normal",
    labelLimit: 0,
    symbolLimit: 0,
    orient: "top",
  },
  header: { labelFontSize: 13, titleFontSize: 13, titleFontWeight: "normal", labelLimit: 0 },
  title: { fontSize: 13, fontWeight: "normal" },
  text: { fontSize: 12, color: INK },
};

/** Vega reads a quoted "if", or the name of anything that every object has, as a variable of that name. */
const MISREAD = new RegExp(`(?<=")(if|${Object.getOwnPropertyNames(Object.prototype).join("|")})(?=\\\\?")`, "g");

/** A mark that has no width, after such a name wherever it stands, makes it an ordinary word. */
export const NAME_MARK = "\u2060";

function withPlainNames(spec: Fragment): Fragment {
  const json = JSON.stringify(spec);
  return json.search(MISREAD) < 0 ? spec : (JSON.parse(json.replace(MISREAD, `$1${NAME_MARK}`)) as Fragment);
}

/** A layer with no data would give its scales an infinite extent. */
export function withData(layers: Fragment[]): Fragment[] {
  return layers.filter(({ data }) => (data as { values?: unknown[] } | undefined)?.values?.length !== 0);
}

/** A chart in the house style. */
export function chart(id: string, caption: Text, spec: Fragment, data?: ChartView["data"]): ChartView {
  return { kind: "chart", id, caption, data, spec: { ...withPlainNames(spec), config: CONFIG } };
}

/** A Vega-Lite layer or encoding, written freely and checked by the tests that draw it. */
export type Fragment = Record<string, unknown>;

const LEGEND_LINE = 32;

/** As many legend entries in a row as fit the width of a chart. */
export function legendColumns(names: readonly string[]): number {
  const inOneRow = names.reduce((width, name) => width + 6.2 * Math.min(LEGEND_LINE, name.length) + 30, 0);
  if (inOneRow <= CHART_WIDTH) return names.length;
  const widest = Math.min(LEGEND_LINE, Math.max(...names.map((name) => name.length)));
  const fit = Math.max(1, Math.floor(CHART_WIDTH / (6.2 * widest + 30)));
  return names.length <= fit ? fit : Math.ceil(names.length / Math.ceil(names.length / fit));
}

/** A name as lines of a label, so that a long one does not squeeze the chart. */
export function wrap(name: string, width: number): string[] {
  const wide = name.replace(/[\u2e80-\ud7ff]/g, "").length < name.length / 2 ? Math.ceil(width / 2) : width;
  return name.match(new RegExp(`\\S.{0,${wide - 1}}(?<!=)(?=\\s[^=]|$)|\\S.{0,${wide - 1}}`, "gu")) ?? [name];
}

/** A category axis in the order given. Data should hold each bar's index in a field called `bar`. */
export function barEncoding(labels: readonly string[]): { y: Fragment; height: Fragment } {
  const width = Math.min(44, Math.max(26, ...labels.map(({ length }) => Math.ceil(0.58 * length))));
  const lines = labels.map((label) => wrap(label, width));
  const tallest = Math.max(...lines.map(({ length }) => length));
  // Vega sets the first line of a label at the tick; the offset centres all its lines there.
  const axis = {
    labelExpr: `${JSON.stringify(lines)}[datum.value]`,
    labelOffset: { expr: `-6.5 * (${JSON.stringify(lines.map(({ length }) => length))}[datum.value] - 1)` },
    labelLineHeight: 13,
    labelPadding: 6,
    ticks: false,
    domain: false,
  };
  return {
    y: { field: "bar", type: "ordinal", title: null, axis, scale: { paddingInner: 0.25, paddingOuter: 0.15 } },
    height: { step: Math.max(labels.length > 8 ? 20 : 26, 13 * tallest + 3) },
  };
}

/** The channels that give each waveform its look, from a data field called `waveform`. */
export function lookEncoding(looks: readonly Look[]): Record<"stroke" | "fill" | "shape" | "strokeDash", Fragment> {
  const domain = looks.map(({ name }) => name);
  const lines = domain.map((name) => wrap(name, LEGEND_LINE));
  const wrapped = lines.some(({ length }) => length > 1) && {
    labelExpr: `${JSON.stringify(lines)}[indexof(${JSON.stringify(domain)}, datum.value)]`,
  };
  const legend = { title: null, columns: legendColumns(domain), symbolSize: 90, symbolStrokeWidth: 1.4, ...wrapped };
  const by = (range: unknown[]): Fragment => ({ field: "waveform", type: "nominal", scale: { domain, range }, legend });
  return {
    stroke: by(looks.map(({ color }) => color)),
    fill: by(looks.map(({ color, filled }) => (filled ? color : "#ffffff"))),
    shape: by(looks.map(({ shape }) => shape)),
    // A scale of dashes would break up the outlines of the markers in the legend.
    strokeDash: {
      condition: looks.map(({ name, dash }) => ({ test: { field: "waveform", equal: name }, value: dash })),
      value: [1, 0],
    },
  };
}

export interface CurvePoint {
  waveform: string;
  x: number;
  y: number;
  /** Whether it has a marker. By default, a curve of many points has markers at some of them. */
  marked?: boolean;
  /** The title of its panel, where the chart has several. */
  panel?: string;
}

export interface Curves {
  looks: readonly Look[];
  points: readonly CurvePoint[];
  x: ChartAxis;
  y: ChartAxis;
  /** Further layers, drawn below and above the curves. They share the scales of `x` and `y`. */
  below?: Fragment[];
  above?: Fragment[];
  /** Vega-Lite parameters and transforms, for sliders. */
  params?: Fragment[];
  transform?: Fragment[];
  height?: number;
  /** Each value holds until the next point. */
  stepped?: boolean;
  /** For the export, where the points are not all there is. */
  data?: ChartView["data"];
}

const MAX_MARKERS = 16;

function withMarkers(points: readonly CurvePoint[]): CurvePoint[] {
  const open = points.filter(({ marked }) => marked === undefined);
  const curves = groupsBy(open, ({ waveform, panel }) => `${waveform}\n${panel}`);
  const chosen = new Set(
    curves.flatMap((curve) =>
      thinned(
        curve.sort((a, b) => a.x - b.x),
        MAX_MARKERS,
      ),
    ),
  );
  return points.map((point) => ({ ...point, marked: point.marked ?? chosen.has(point) }));
}

/** One line with markers for each waveform. */
export function curveChart(id: string, caption: Text, curves: Curves): ChartView {
  const { looks, points, x, y, below = [], above = [], params, transform, height = CHART_HEIGHT } = curves;
  const { stroke, fill, shape, strokeDash } = lookEncoding(looks);
  const position = {
    x: axisEncoding(
      "x",
      x,
      points.map((point) => point.x),
    ),
    y: axisEncoding(
      "y",
      y,
      points.map((point) => point.y),
    ),
  };
  const tooltip = [
    { field: "waveform", title: "Waveform" },
    { field: "x", type: "quantitative", title: x.title, format: ".6~g" },
    { field: "y", type: "quantitative", title: y.title, format: ".4~g" },
  ];
  const layer = [
    ...withData(below),
    {
      mark: { type: "line", strokeWidth: 1.5, ...(curves.stepped && { interpolate: "step-after" }) },
      encoding: { ...position, stroke, strokeDash },
    },
    {
      transform: [{ filter: "datum.marked !== false" }],
      mark: { type: "point", size: 42, opacity: 1, strokeWidth: 1.3 },
      encoding: { ...position, stroke, fill, shape, tooltip },
    },
    ...withData(above),
  ];
  const panels = [...new Set(points.map(({ panel }) => panel))];
  const facet = { field: "panel", type: "nominal", sort: panels, title: null };
  const body =
    panels.length > 1
      ? { facet, columns: 2, spec: { width: CHART_WIDTH / 2, height: CHART_HEIGHT / 2, layer } }
      : { width: CHART_WIDTH, height, layer };
  const rows = (): DataRow[] =>
    points.map((point) => ({
      ...(point.panel && { Panel: point.panel }),
      Waveform: point.waveform,
      [x.title]: point.x,
      [y.title]: point.y,
    }));
  return chart(id, caption, { data: { values: withMarkers(points) }, params, transform, ...body }, curves.data ?? rows);
}
