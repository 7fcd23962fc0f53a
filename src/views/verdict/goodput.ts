// Each waveform's best goodput against the SNR, the processing power and the speed.
import { pick } from "../../analysis/focus.js";
import type { VerdictRow } from "../../analysis/verdict/rows.js";
import type { Verdict } from "../../tasks/verdict-result.js";
import { describeLink, scenarioOf } from "../findings/conditions.js";
import { outcomesAlong, type Outcome } from "../findings/outcome.js";
import { decibels } from "../findings/stretches.js";
import { extent } from "../parts/axis.js";
import { CHART_WIDTH, curveChart, FAINT, type ChartAxis, type CurvePoint, type Fragment } from "../parts/chart.js";
import { looksOf } from "../parts/looks.js";
import { datum, drawn, X, Y } from "../parts/marks.js";
import { significant } from "../parts/numbers.js";
import { describeProcessor } from "../parts/setting.js";
import { present } from "../parts/text.js";
import { scaleFor, unitsOf } from "../parts/units.js";
import type { ChartView } from "../parts/view.js";
import {
  byPower,
  bySnr,
  chosenChannel,
  chosenSnr,
  channelsBySpeed,
  recordsOf,
  type VerdictViewOptions,
} from "./cases.js";
import { modeLanes } from "./lanes.js";
import { capacityOf, shannonLimit } from "./shannon.js";
import { verdictData } from "./table.js";

const HEIGHT = 185;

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
  const title = { type: "text", x: x + indent, y: HEIGHT / 2, angle: 90, fontSize: 13, text: unit };
  return {
    layer: [
      drawn(values, { type: "rule", x, x2: x + 5, color: FAINT }, { y: Y, y2: { field: "y" } }),
      drawn(values, { type: "text", x: x + 8, align: "left", text: datum("text") }, { y: Y }),
      drawn([{}], { type: "rule", x, x2: x, y: 0, y2: HEIGHT, color: FAINT }),
      drawn([{}], title),
    ],
  };
}

interface Plot {
  outcomes: Outcome<VerdictRow>[];
  x: ChartAxis;
  /** From an outcome's place to the axis's unit. */
  scale?: (at: number) => number;
  /** A height that the y axis reaches, unless that would flatten the curves. */
  reach?: number;
  /** Layers under the curves, given the ends of the x axis and the top of the y axis. */
  ground?: (left: number, right: number, top: number) => Fragment[];
  /** The x at which a row's goodput sets in all at once, if it does. */
  stepAt?: (row: VerdictRow) => number | undefined;
}

type Point = CurvePoint & { low: number; high: number };

/** One waveform's curve, with a corner before and after each step. */
function curveOf(rows: VerdictRow[], xs: number[], stepAt: Plot["stepAt"]): Point[] {
  const point = ({ waveform, scGoodput: y, scGoodputLow: low, scGoodputHigh: high }: VerdictRow, x: number): Point => ({
    waveform,
    x,
    y,
    low,
    high,
  });
  return rows.flatMap((row, index) => {
    const [x, before] = [xs[index] as number, rows[index - 1]];
    const step = before && before.scGoodput !== row.scGoodput ? stepAt?.(row) : undefined;
    if (!before || step === undefined) return point(row, x);
    const corner = Math.max(xs[index - 1] as number, Math.min(x, step));
    return [{ ...point(before, corner), marked: false }, { ...point(row, corner), marked: false }, point(row, x)];
  });
}

function goodputCurves(verdict: Verdict, id: string, caption: string, plot: Plot): ChartView {
  const { outcomes, x, scale = (at) => at, reach = 0, ground, stepAt } = plot;
  const [to, from] = x.log ? [Math.log10, (u: number) => 10 ** u] : [Number, Number];
  const xs = outcomes.map(({ at }) => scale(at));
  const places = xs.map(to);
  const [first, last] = [places[0] as number, places.at(-1) as number];
  const margin = (last - first) / 40 || 1;
  const [start, perPixel] = [first - margin, (last - first + 2 * margin) / CHART_WIDTH];
  const valueAt = (pixel: number): number => Number(from(start + pixel * perPixel).toPrecision(8));
  const middles = places.slice(1).map((place, index) => (place + (places[index] as number)) / 2);
  const borders = [0, ...middles.map((place) => (place - start) / perPixel), CHART_WIDTH];
  const [left, right] = [valueAt(0), valueAt(CHART_WIDTH)];
  const looks = looksOf(verdict.study.waveforms);
  const curves = looks.map((_, index) =>
    curveOf(
      outcomes.map(({ rows }) => rows[index] as VerdictRow),
      xs,
      stepAt,
    ),
  );
  const highest = extent(curves.flat().map(({ high }) => high))[1] || 1;
  const least = Math.max(1.08 * highest, reach < 3 * highest ? reach : 0);
  const top = Number((roundStep(least) * Math.ceil(least / roundStep(least))).toPrecision(6));
  const intervals = looks.map(({ color }, index) => ({
    data: { values: curves[index] },
    mark: { type: "area", color, opacity: 0.16, aria: false },
    encoding: { x: X, y: { ...Y, field: "low" }, y2: { field: "high" } },
  }));
  const steps = outcomes.map(({ first: row }, index) => ({
    row,
    from: borders[index] as number,
    to: borders[index + 1] as number,
  }));
  const lanes = modeLanes(verdict, steps, valueAt);
  const uncertain = curves.flat().some(({ low, high }) => high > low);
  const notes = present(caption, uncertain && "The shading round a curve is its 95% confidence interval.", lanes.note);
  const view = curveChart(id, notes.join(" "), {
    looks,
    points: curves.flat(),
    height: HEIGHT,
    data: () => verdictData(outcomes.flatMap(({ rows }) => rows)),
    x: { ...x, scale: { domain: [left, right], nice: false } },
    y: { title: "SC goodput (b/s/Hz)", scale: { domain: [0, top], nice: false } },
    below: [...(ground?.(left, right, top) ?? []), ...intervals],
    above: [rateScale(verdict, top), ...lanes.layers],
  });
  return { ...view, wide: true };
}

/**
 * The most that each waveform delivers at each SNR, with the leading modes and Shannon's limit.
 *
 * @example show(verdictChart(await verdict("study.yaml"), { processor: "DSP" }))
 */
export function verdictChart(verdict: Verdict, options: VerdictViewOptions = {}): ChartView {
  const processor = pick(verdict.study.processors, "processor", options.processor);
  const channel = chosenChannel(verdict, options);
  const caption =
    `The highest goodput of each waveform on ${describeProcessor(processor)}, ${describeLink(verdict, channel.channel)}. ` +
    `Any grey region lies beyond Shannon’s limit for the same subcarriers${verdict.study.antennas ? ", symbols and antennas" : " and symbols"}, with no time for computing.`;
  const [capacity, recordOf] = [capacityOf(verdict), recordsOf(verdict)];
  return goodputCurves(verdict, "verdict", caption, {
    outcomes: bySnr(verdict, processor.name, channel),
    x: { title: "SNR (dB)" },
    reach: 1.1 * capacity.at(verdict.snr[0] as number),
    ground: (left, right, top) => shannonLimit(capacity, left, right, top),
    stepAt: (row) => {
      const { errorRates } = recordOf(row).model;
      if (!errorRates || !("requiredSnr" in errorRates)) return undefined;
      return errorRates.requiredSnr + (row.backOff ?? 0) - 10 * Math.log10(row.transmissions ?? 1);
    },
  });
}

/** The most that each waveform delivers at one SNR, from a slow processor to a fast one. */
export function verdictPowerChart(verdict: Verdict, options: VerdictViewOptions = {}): ChartView {
  const [snr, channel] = [chosenSnr(verdict, options), chosenChannel(verdict, options)];
  const { powers } = verdict;
  const { unit, of } = scaleFor("power", [powers[powers.length >> 1] as number], unitsOf(verdict.study));
  const caption =
    `The highest goodput of each waveform against processing power, at an SNR of ${decibels(snr)}, ` +
    `${describeLink(verdict, channel.channel)}.`;
  return goodputCurves(verdict, "verdict-power", caption, {
    outcomes: byPower(verdict, snr, channel),
    scale: of,
    x: { title: `Processing power at each end (${unit})`, log: 10, axis: { values: powers.map(of), format: "~g" } },
  });
}

/** The most that each waveform delivers at one SNR, from the slowest of the study's speeds to the fastest. */
export function verdictSpeedChart(verdict: Verdict, options: VerdictViewOptions = {}): ChartView {
  const [snr, processor] = [
    chosenSnr(verdict, options),
    pick(verdict.study.processors, "processor", options.processor),
  ];
  const channels = channelsBySpeed(verdict);
  const rows = verdict.rows.filter((row) => row.snr === snr && row.processor === processor.name);
  const caption =
    `The highest goodput of each waveform against speed, on ${describeProcessor(processor)} at an SNR of ${decibels(snr)}, ` +
    `${describeLink(verdict, ...channels.map(({ channel }) => channel))}.`;
  return goodputCurves(verdict, "verdict-speed", caption, {
    outcomes: outcomesAlong(rows, ({ speed, doppler = 0 }) => (speed === undefined ? doppler : 3.6 * speed)),
    x: { title: channels[0]?.speed === undefined ? "Largest Doppler shift (Hz)" : "Speed (km/h)" },
  });
}
