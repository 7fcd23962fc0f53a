// Each waveform's best goodput against the SNR, and against processing power.
import { pick } from "../../analysis/focus.js";
import { countBlock } from "../../core/count.js";
import type { Verdict } from "../../tasks/verdict-result.js";
import { describeLink, scenarioOf } from "../findings/conditions.js";
import { decibels } from "../findings/stretches.js";
import { CHART_HEIGHT, CHART_WIDTH, curveChart, FAINT, INK, type ChartAxis, type Fragment } from "../parts/chart.js";
import { looksOf } from "../parts/looks.js";
import { significant } from "../parts/numbers.js";
import { describeProcessor } from "../parts/setting.js";
import { scaleFor, unitsOf } from "../parts/units.js";
import type { ChartView } from "../parts/view.js";
import { byPower, bySnr, chosenChannel, chosenSnr } from "./contests.js";
import type { Contest, VerdictViewOptions } from "./contests.js";
import { datum, drawn } from "./labels.js";
import { modeLanes } from "./lanes.js";

const X = { field: "x", type: "quantitative" };
const Y = { field: "y", type: "quantitative" };

/** A round step that parts a range into five or so. */
function roundStep(range: number): number {
  const power = 10 ** Math.floor(Math.log10(range / 6));
  return power * ([1, 2, 5, 10].find((step) => step * power >= range / 6) as number);
}

/** A second scale on the right, which gives the goodput as a bit rate. */
function rateScale(verdict: Verdict, top: number): Fragment {
  const { bandwidth } = scenarioOf(verdict).numerology;
  const { unit, of } = scaleFor("rate", [top * bandwidth], unitsOf(verdict.study));
  const [most, x] = [of(top * bandwidth), CHART_WIDTH];
  const step = roundStep(most);
  const values = Array.from({ length: Math.floor(most / step + 1e-9) + 1 }, (_, index) => ({
    y: (top * index * step) / most,
    text: significant(index * step),
  }));
  const indent = 22 + 6 * Math.max(...values.map(({ text }) => text.length));
  const title = { type: "text", x: x + indent, y: CHART_HEIGHT / 2, angle: 90, fontSize: 13, text: unit };
  return {
    layer: [
      drawn(values, { type: "rule", x, x2: x + 5, color: FAINT }, { y: Y, y2: { field: "y" } }),
      drawn(values, { type: "text", x: x + 8, align: "left", text: datum("text") }, { y: Y }),
      drawn([{}], { type: "rule", x, x2: x, y: 0, y2: CHART_HEIGHT, color: FAINT }),
      drawn([{}], title),
    ],
  };
}

interface Plot {
  contests: Contest[];
  x: ChartAxis;
  /** From a contest's place to the axis's unit. */
  scale?: (at: number) => number;
  /** A height that the y axis reaches, unless that would flatten the curves. */
  reach?: number;
  /** Layers under the curves, given the ends of the x axis and the top of the y axis. */
  ground: (left: number, right: number, top: number) => Fragment[];
}

function goodputCurves(verdict: Verdict, id: string, caption: string, plot: Plot): ChartView {
  const { contests, x, scale = (at) => at, reach = 0, ground } = plot;
  const [to, from] = x.log ? [Math.log10, (u: number) => 10 ** u] : [Number, Number];
  const places = contests.map(({ at }) => to(scale(at)));
  const [first, last] = [places[0] as number, places.at(-1) as number];
  const margin = (last - first) / 40 || 1;
  const [start, perPixel] = [first - margin, (last - first + 2 * margin) / CHART_WIDTH];
  const valueAt = (pixel: number): number => Number(from(start + pixel * perPixel).toPrecision(8));
  const middles = places.slice(1).map((place, index) => (place + (places[index] as number)) / 2);
  const borders = [0, ...middles.map((place) => (place - start) / perPixel), CHART_WIDTH];
  const [left, right] = [valueAt(0), valueAt(CHART_WIDTH)];
  const steps = contests.flatMap(({ at, rows }, index) =>
    rows.map((row) => ({ row, index, x: scale(at), from: borders[index] as number, to: borders[index + 1] as number })),
  );
  const highest = steps.reduce((most, { row }) => Math.max(most, row.scGoodputHigh), 0) || 1;
  const least = Math.max(1.08 * highest, reach < 3 * highest ? reach : 0);
  const top = Number((roundStep(least) * Math.ceil(least / roundStep(least))).toPrecision(6));
  const looks = looksOf(verdict.study.waveforms);
  const intervals = looks.map(({ name, color }) => ({
    data: {
      values: steps.flatMap(({ row, x }) =>
        row.waveform === name ? { x, y: row.scGoodputLow, y2: row.scGoodputHigh } : [],
      ),
    },
    mark: { type: "area", color, opacity: 0.16, aria: false },
    encoding: { x: X, y: Y, y2: { field: "y2" } },
  }));
  const choosers = looks.filter(({ name }) => verdict.study.waveforms.some((one) => one.name === name && one.modes));
  const late = steps.some(({ row }) => row.scGoodput > 0 && !row.realTime);
  const notes = [
    steps.some(({ row }) => row.scGoodputHigh > row.scGoodputLow) && "Shading round a curve is its 95% interval.",
    choosers.length > 0 && `The bars below name the chosen modes${late ? ", dotted where they miss real time" : ""}.`,
  ];
  const view = curveChart(id, [caption, ...notes].filter(Boolean).join(" "), {
    looks,
    points: steps.map(({ row, x }) => ({
      waveform: row.waveform,
      x,
      y: row.scGoodput,
    })),
    x: { ...x, scale: { domain: [left, right], nice: false } },
    y: { title: "SC goodput (b/s/Hz)", scale: { domain: [0, top], nice: false } },
    below: [...ground(left, right, top), ...intervals],
    above: [rateScale(verdict, top), ...modeLanes(choosers, steps, valueAt)],
  });
  return { ...view, wide: true };
}

/** Data subcarriers in a second for each hertz, on the shortest symbols of any mode. */
function usedShare(verdict: Verdict): number {
  const { numerology } = scenarioOf(verdict);
  const symbolRate = verdict.modes.reduce((most, { model }) => {
    const { symbols, duration } = countBlock(model, numerology);
    return Math.max(most, symbols / duration);
  }, 0);
  return (numerology.dataSubcarriers * symbolRate) / numerology.bandwidth;
}

const capacity = (snr: number): number => Math.log2(1 + 10 ** (snr / 10));

/** The capacity of each data subcarrier of each symbol, cut off at the top of the chart. */
function shannonLimit(share: number, left: number, right: number, top: number): Fragment[] {
  const end = Math.min(right, 10 * Math.log10(2 ** (top / share) - 1));
  const label = {
    type: "text",
    text: "Shannon’s limit",
    fontStyle: "italic",
    color: INK,
    x: 6,
    y: 4,
    align: "left",
    baseline: "top",
  };
  if (end <= left) return [drawn([{}], { ...label, text: "Shannon’s limit lies above the chart" })];
  const values = Array.from({ length: 41 }, (_, index) => {
    const x = left + ((end - left) * index) / 40;
    return { x, y: share * capacity(x), top };
  });
  // The name stands in the corner that the limit cuts off, or beside a corner that is too small for it.
  const roomy = share * capacity(left + (right - left) / 5) < 0.9 * top;
  const encoding = { x: X, y: Y };
  return [
    {
      data: { values },
      mark: { type: "area", color: "#000000", opacity: 0.05, aria: false },
      encoding: { ...encoding, y2: { field: "top" } },
    },
    { data: { values }, mark: { type: "line", color: FAINT, strokeWidth: 1 }, encoding },
    roomy ? drawn([{}], label) : drawn([{ x: end }], { ...label, x: undefined, dx: 4 }, { x: X }),
  ];
}

/**
 * The most that each waveform delivers at each SNR, with the modes that do it and Shannon's limit.
 *
 * @example show(verdictChart(await verdict("study.yaml"), { processor: "DSP" }))
 */
export function verdictChart(verdict: Verdict, options: VerdictViewOptions = {}): ChartView {
  const processor = pick(verdict.study.processors, "processor", options.processor);
  const channel = chosenChannel(verdict, options);
  const caption =
    `The most that each waveform delivers on ${describeProcessor(processor)}, ${describeLink(verdict, channel.channel)}. ` +
    "Shannon’s limit is that of the same subcarriers and symbols in white noise, with no time for computing.";
  const share = usedShare(verdict);
  return goodputCurves(verdict, "verdict", caption, {
    contests: bySnr(verdict, processor.name, channel),
    x: { title: "SNR (dB)" },
    reach: 1.1 * share * capacity(verdict.snr[0] as number),
    ground: (left, right, top) => shannonLimit(share, left, right, top),
  });
}

/** The most that each waveform delivers at one SNR, from a slow processor to a fast one. */
export function verdictPowerChart(verdict: Verdict, options: VerdictViewOptions = {}): ChartView {
  const [snr, channel] = [chosenSnr(verdict, options), chosenChannel(verdict, options)];
  const { powers } = verdict;
  const { unit, of } = scaleFor("power", [powers[powers.length >> 1] as number], unitsOf(verdict.study));
  const caption =
    `The most that each waveform delivers against processing power, at an SNR of ${decibels(snr)}, ` +
    `${describeLink(verdict, channel.channel)}.`;
  return goodputCurves(verdict, "verdict-power", caption, {
    contests: byPower(verdict, snr, channel),
    scale: of,
    x: { title: `Processing power at each end (${unit})`, log: 10, axis: { values: powers.map(of), format: "~g" } },
    ground: () => [],
  });
}
