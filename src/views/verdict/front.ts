// What robustness costs: the SNR that each mode requires against its instructions for each bit.
import { paretoFront } from "../../analysis/pareto.js";
import type { ModeRecord, Verdict } from "../../tasks/verdict-result.js";
import { describeLink } from "../findings/conditions.js";
import { sameMotion } from "../findings/motion.js";
import { axisEncoding, chart, CHART_HEIGHT, FAINT, lookEncoding } from "../parts/chart.js";
import { looksOf } from "../parts/looks.js";
import { counted, isolated } from "../parts/names.js";
import { thinned } from "../parts/thinned.js";
import type { ChartView } from "../parts/view.js";
import { chosenChannel, type VerdictViewOptions } from "./contests.js";
import { datum, drawn, shortMode, spread } from "./labels.js";

const [WIDTH, LINE, MAX_LABELS, MAX_LABEL] = [320, 12, 20, 48];

type Rated = ModeRecord & { requiredSnr: number };

/** The modes whose required SNR is known. One that costs nothing has no place on a log axis. */
export function ratedModes(verdict: Verdict, options: VerdictViewOptions = {}): Rated[] {
  const channel = chosenChannel(verdict, options);
  return verdict.modes.filter(
    (mode): mode is Rated => sameMotion(mode, channel) && mode.requiredSnr !== null && mode.instructionsPerBit > 0,
  );
}

/** The Pareto front of required SNR against instructions for each bit, over all the modes of all the waveforms. */
export function verdictFront(verdict: Verdict, options: VerdictViewOptions = {}): ChartView {
  const channel = chosenChannel(verdict, options);
  const rated = ratedModes(verdict, options);
  const front = paretoFront(
    rated,
    (mode) => mode.instructionsPerBit,
    (mode) => -mode.requiredSnr,
  );
  const point = (mode: Rated): { waveform: string; mode: string; x: number; y: number; best: boolean } => ({
    waveform: mode.waveform,
    mode: mode.mode,
    x: mode.instructionsPerBit,
    y: mode.requiredSnr,
    best: front.includes(mode),
  });
  const points = rated.map(point);
  const [xs, ys] = points.length > 0 ? [points.map(({ x }) => x), points.map(({ y }) => y)] : [[10], verdict.snr];
  const [left, right] = [Math.min(...xs) / 1.3, Math.max(...xs) * 1.3];
  const [bottom, top] = [Math.floor(Math.min(...ys) - 1), Math.ceil(Math.max(...ys) + 1)];
  const looks = looksOf(verdict.study.waveforms);
  const named = thinned(front, MAX_LABELS);
  const pixels = named.map(({ requiredSnr }) => (CHART_HEIGHT * (top - requiredSnr)) / (top - bottom));
  const labels = spread(pixels, LINE, CHART_HEIGHT).map((level, index) => {
    const mode = named[index] as Rated;
    const words = [...shortMode(mode.mode)];
    const short = words.length > MAX_LABEL ? `${words.slice(0, MAX_LABEL - 1).join("")}…` : words.join("");
    return {
      ...point(mode),
      level,
      color: looks.find(({ name }) => name === mode.waveform)?.color,
      text: [...(looks.length > 1 || !short ? [isolated(mode.waveform)] : []), short].filter(Boolean).join(": "),
    };
  });
  const x = axisEncoding(
    "x",
    { title: "Instructions for each bit, both ends", log: 10, scale: { domain: [left, right], nice: false } },
    [left, right],
  );
  const y = axisEncoding("y", { title: "Required SNR (dB)", scale: { domain: [bottom, top], nice: false } });
  const { stroke, fill, shape } = lookEncoding(looks);
  const [level, color] = [datum("level"), datum("color")];
  const leader = { type: "rule", stroke: color, strokeWidth: 0.6, opacity: 0.7, strokeDash: [1, 2] };
  const unknown = verdict.modes.filter((mode) => sameMotion(mode, channel)).length - rated.length;
  const caption =
    `The SNR at which each mode loses one packet in ten, interpolated between those tried, against its cost, ${describeLink(verdict, channel.channel)}. ` +
    "No mode betters those on the line in both respects; they differ in rate too, which this chart does not show." +
    (unknown > 0 ? ` Left out: ${counted(unknown, "mode")} whose required SNR the verdict did not have to find.` : "");
  const view = chart("verdict-front", caption, {
    width: WIDTH,
    height: CHART_HEIGHT,
    layer: [
      drawn(labels, { ...leader, x2: WIDTH }, { x, y, y2: { field: "y" } }),
      drawn(labels, { ...leader, x: WIDTH, x2: WIDTH + 10, y2: level }, { y }),
      drawn(labels, {
        type: "text",
        x: WIDTH + 13,
        y: level,
        text: datum("text"),
        align: "left",
        fontSize: 10.5,
      }),
      {
        data: { values: front.map(point) },
        mark: { type: "line", interpolate: "step-after", color: FAINT, strokeWidth: 1.2 },
        encoding: { x, y },
      },
      {
        data: { values: points },
        mark: { type: "point", strokeWidth: 1.1 },
        encoding: {
          ...{ x, y, stroke, fill, shape },
          size: { condition: { test: "datum.best", value: 52 }, value: 24 },
          opacity: { condition: { test: "datum.best", value: 1 }, value: 0.5 },
          tooltip: [
            { field: "waveform", title: "Waveform" },
            { field: "mode", title: "Mode" },
          ],
        },
      },
    ],
  });
  return { ...view, wide: true };
}
