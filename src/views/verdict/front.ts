// What robustness costs: the SNR that each mode requires against its instructions for each bit.
import { paretoFront } from "../../analysis/pareto.js";
import type { ModeRecord, Verdict } from "../../tasks/verdict-result.js";
import { describeLink } from "../findings/conditions.js";
import { sameMotion } from "../findings/motion.js";
import { axisEncoding, chart, CHART_HEIGHT, FAINT, lookEncoding } from "../parts/chart.js";
import { labelsOf } from "../parts/data.js";
import { looksOf } from "../parts/looks.js";
import { cutTo, datum, drawn, spread } from "../parts/marks.js";
import { splitShared } from "../parts/modes.js";
import { isolated } from "../parts/names.js";
import { present } from "../parts/text.js";
import { thinned } from "../parts/thinned.js";
import type { ChartView } from "../parts/view.js";
import { chosenChannel, recordsOf, type VerdictViewOptions } from "./cases.js";

const [WIDTH, LINE, FONT, LABEL_WIDTH] = [290, 13, 10.5, 290];
const [MAX_LABELS, MAX_POINTS] = [14, 200];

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
  const all = ratedModes(verdict, options);
  // Among very many modes the front would be those of the lowest rate, which nobody chooses.
  const chosen = all.length > MAX_POINTS && new Set([...verdict.rows, ...verdict.powerRows].map(recordsOf(verdict)));
  const rated = chosen ? all.filter((mode) => chosen.has(mode)) : all;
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
  const { shared, rest } = splitShared(named.map(({ model }) => model));
  const labels = spread(pixels, LINE, CHART_HEIGHT).map((level, index) => {
    const mode = named[index] as Rated;
    const short = rest[index] as string;
    return {
      ...point(mode),
      level,
      color: looks.find(({ name }) => name === mode.waveform)?.color,
      text: cutTo(
        present((looks.length > 1 || !short) && isolated(mode.waveform), short).join(": "),
        LABEL_WIDTH,
        FONT,
      ),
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
  const caption = present(
    `The SNR at which each mode has a PER of 0.1, against its cost, ${describeLink(verdict, channel.channel)}.`,
    "The line is the Pareto front: no other mode is better in both respects. The modes also differ in rate, which this chart does not show.",
    shared && `The named modes share these settings: ${shared}.`,
    chosen && "Only modes that were chosen somewhere are drawn.",
    verdict.modes.some((mode) => sameMotion(mode, channel) && mode.requiredSnr === null) &&
      "A mode is left out if the verdict did not have to find this SNR.",
  ).join(" ");
  const view = chart(
    "verdict-front",
    caption,
    {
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
          fontSize: FONT,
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
    },
    () =>
      all.map((mode) => ({
        ...labelsOf(mode),
        "Instructions for each bit": mode.instructionsPerBit,
        "Required SNR (dB)": mode.requiredSnr,
        "Pareto front": front.includes(mode),
      })),
  );
  return { ...view, wide: true };
}
