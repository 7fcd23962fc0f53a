// What leaves the amplifier: the spectrum, the constellation, and the limits that set the back-off.
import type { Amplifier } from "../../core/amplifier.js";
import { prefixFor } from "../../core/units.js";
import type { Complex } from "../../core/waveform.js";
import type { AmplifierOutput, AmplifierRow } from "../../tasks/amplifier.js";
import { nameOfRow } from "../comparison/shown-modes.js";
import { describeAmplifier } from "../findings/radio.js";
import { axisEncoding, extent } from "../parts/axis.js";
import { chart, curveChart, FAINT, INK, wrap, type Fragment } from "../parts/chart.js";
import { dataOf, labelsOf } from "../parts/data.js";
import { groupsBy } from "../parts/groups.js";
import { CROSS, datum, drawn, X } from "../parts/marks.js";
import { tableOf, type Fields } from "../parts/table.js";
import { prose, type ChartView, type DataRow, type Section, type TableView } from "../parts/view.js";
import { modelsOf, seriesFor, type Drawn } from "../simulation/series.js";

/** In dB: the spectrum is not drawn below this. */
const FLOOR = -70;
const [MAX_SPECTRA, MAX_PANELS, MAX_SYMBOLS] = [8, 6, 500];
const PANEL = 140;

const seriesIn = (output: AmplifierOutput, room: number): Drawn =>
  seriesFor(output.study, output.rows, modelsOf(output), room);

function spectrumChart(output: AmplifierOutput): ChartView {
  const { rows, channel } = output;
  const { series, nameFor, remarks } = seriesIn(output, MAX_SPECTRA);
  const { prefix, factor } = prefixFor(channel.spacing);
  const [half, spacing] = [channel.width / 2 / factor, channel.spacing / factor];
  const reach = spacing + 1.2 * half;
  const points = rows.flatMap((row) => {
    const waveform = nameFor(row);
    if (waveform === undefined) return [];
    const all = row.spectrum.map(({ frequency, power }) => ({
      waveform,
      x: frequency / factor,
      y: Math.max(FLOOR, power),
    }));
    const within = all.filter(({ x }) => Math.abs(x) <= reach);
    // Markers at the same frequencies would hide one another where the curves agree.
    const offset = series.findIndex(({ name }) => name === waveform) / series.length;
    const marked = new Set(Array.from({ length: 8 }, (_, index) => Math.floor(((index + offset) * within.length) / 8)));
    return within.map((point, index) => ({ ...point, marked: marked.has(index) }));
  });
  const bands = [-spacing, spacing].map((x) => ({ x, from: x - half, to: x + half }));
  const caption =
    "The spectrum at the output of the amplifier, with each mode at its own back-off. The adjacent channel leakage ratio " +
    `(ACLR) compares the power on the data subcarriers with the power in a shaded channel.${remarks}`;
  return curveChart("output-spectrum", caption, {
    looks: series,
    points,
    x: { title: `Frequency from the centre (${prefix}Hz)`, scale: { domain: [-reach, reach], nice: false } },
    y: { title: "Power over the in-band mean (dB)", scale: { domainMax: 10, zero: false } },
    below: [
      drawn(bands, { type: "rect", color: INK, opacity: 0.07 }, { x: { ...X, field: "from" }, x2: { field: "to" } }),
      drawn(bands, { type: "text", y: 10, fontStyle: "italic", text: "Adjacent channel" }, { x: X }),
    ],
    data: () =>
      rows.flatMap((row) =>
        row.spectrum.map(({ frequency, power }) => ({
          ...labelsOf(row),
          "Frequency (Hz)": frequency,
          "Power (dB)": power,
        })),
      ),
  });
}

function constellationChart(output: AmplifierOutput): ChartView {
  const { series, nameFor, remarks } = seriesIn(output, MAX_PANELS);
  const round = (value: number): number => Number(value.toFixed(3));
  const values = output.rows.flatMap((row) => {
    const look = series.find(({ name }) => name === nameFor(row));
    if (!look) return [];
    const dots = (symbols: Complex[], ideal: boolean): { panel: string; x: number; y: number }[] =>
      symbols.map(({ re, im }) => ({ panel: look.name, x: round(re), y: round(im), ideal, color: look.color }));
    const distinct = groupsBy(row.ideal, ({ re, im }) => `${round(re)} ${round(im)}`).map(([first]) => first);
    return [...dots(row.constellation.slice(0, MAX_SYMBOLS), false), ...dots(distinct, true)];
  });
  const reach = Math.ceil(2 * extent(values.flatMap(({ x, y }) => [Math.abs(x), Math.abs(y)]))[1]) / 2;
  const axis = (field: string, title: string): Fragment =>
    axisEncoding(field, {
      title,
      scale: { domain: [-reach, reach], nice: false },
      axis: { tickCount: 4, grid: false },
    });
  const encoding = { x: axis("x", "In-phase"), y: axis("y", "Quadrature") };
  const names = series.map(({ name }) => name);
  const lines = names.map((name) => wrap(name, 26));
  const header = {
    labelFontSize: 11,
    labelLineHeight: 12,
    labelExpr: `${JSON.stringify(lines)}[indexof(${JSON.stringify(names)}, datum.value)]`,
    labelBaseline: "top",
    labelPadding: 12 * Math.max(...lines.map(({ length }) => length)) - 6,
  };
  const caption = `The symbols after the amplifier, as a receiver sees them with no noise. The crosses are the symbols that were meant.${remarks.replace("curves", "panels")}`;
  const spec = {
    data: { values },
    facet: { field: "panel", type: "nominal", sort: names, title: null, header },
    columns: names.length === 4 ? 2 : 3,
    spec: {
      ...{ width: PANEL, height: PANEL, view: { stroke: FAINT }, encoding },
      layer: [
        {
          transform: [{ filter: "!datum.ideal" }],
          mark: { type: "circle", size: 5, opacity: 0.45, color: datum("color"), aria: false },
        },
        {
          transform: [{ filter: "datum.ideal" }],
          mark: { type: "point", shape: CROSS, size: 16, color: "#000000", strokeWidth: 0.8, opacity: 1, aria: false },
        },
      ],
    },
  };
  const data = (): DataRow[] =>
    output.rows.flatMap((row) =>
      row.constellation.map(({ re, im }) => ({ ...labelsOf(row), "In-phase": re, Quadrature: im })),
    );
  return { ...chart("constellation", caption, spec, data), wide: true };
}

function limitsTable({ rows }: AmplifierOutput): TableView {
  const fields: Fields<AmplifierRow> = [
    { label: "Waveform", cell: nameOfRow },
    { label: "Back-off", unit: "dB", decimals: 2, cell: ({ backOff }) => backOff },
    { label: "ACLR", unit: "dB", decimals: 1, cell: ({ aclr }) => (Number.isFinite(aclr) ? aclr : null) },
    { label: "EVM", unit: "%", decimals: 1, cell: ({ evm }) => 100 * evm },
    {
      label: "Limited by",
      cell: ({ limitedBy }) => (limitedBy === "saturation" ? limitedBy : limitedBy.toUpperCase()),
    },
  ];
  return {
    ...tableOf(rows, fields),
    id: "amplifier-limits",
    caption: "The output back-off of each mode, and the limit that sets it.",
    data: () => dataOf(rows, fields, labelsOf),
  };
}

export function amplifierSection(output: AmplifierOutput): Section {
  const words = describeAmplifier(output.study.simulation?.amplifier as Amplifier);
  return {
    id: "amplifier",
    title: "Behind the amplifier",
    views: [prose(words), limitsTable(output), spectrumChart(output), constellationChart(output)],
  };
}
