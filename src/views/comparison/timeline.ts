import { scenarioAt } from "../../analysis/sweep.js";
import { compareScenario, deliveryOf, type Row } from "../../core/compare.js";
import type { Study } from "../../study/study.js";
import type { Results } from "../../tasks/compare.js";
import { barEncoding, chart, INK, type Fragment } from "../parts/chart.js";
import { labelsOf } from "../parts/data.js";
import { logBars, vanishes } from "../parts/log-bars.js";
import { significant } from "../parts/numbers.js";
import { askedScale } from "../parts/rescale.js";
import { atPoint } from "../parts/setting.js";
import { text } from "../parts/text.js";
import { amount, scaleFor, unitsOf, type Units } from "../parts/units.js";
import type { ChartView } from "../parts/view.js";
import { labelOf, nameOfRow, shownModes, type ShownModes } from "./shown-modes.js";

const PHASES = ["Transmitter computes", "On the air", "Receiver computes"];
const COLORS = ["#f0b43c", "#e4e4e4", "#1f6a9e"];
const [MAX_MODES, MAX_BARS] = [12, 20];
const WIDTH = 370;

const fill = { field: "phase", type: "nominal", scale: { domain: PHASES, range: COLORS }, legend: { title: null } };
const timesOf = (row: Row): number[] => [row.txRuntime, deliveryOf(row).duration, row.rxRuntime];
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** One waveform on one processor: the seconds of each phase, and the rate that results, in words. */
interface Way {
  label: string;
  times: number[];
  rate: string;
}

function toScale(ways: Way[], units: Units): Fragment {
  const { unit, of } = scaleFor(
    "time",
    ways.map(({ times }) => sum(times)),
    units,
  );
  const title = `Time (${unit})`;
  const phases = ways.flatMap(({ times }, bar) =>
    times.map(of).map((time, index, parts) => {
      const start = sum(parts.slice(0, index));
      return {
        bar,
        phase: PHASES[index],
        start,
        end: start + time,
        middle: start + time / 2,
        time,
        label: significant(time, 3),
      };
    }),
  );
  const ends = ways.map(({ times, rate }, bar) => ({ bar, end: sum(times.map(of)), label: rate }));
  const longest = Math.max(...ends.map(({ end }) => end));
  const { y, height } = barEncoding(ways.map(({ label }) => label));
  const scale = { domain: [0, longest], nice: false };
  const at = (field: string): object => ({ field, type: "quantitative", title, scale, axis: { tickCount: 7 } });
  const tooltip = [
    { field: "phase", title: "Phase" },
    { field: "time", type: "quantitative", title, format: ".4~g" },
  ];
  const inkOnPhase = { condition: { test: `datum.phase === "${PHASES[2]}"`, value: "#ffffff" }, value: INK };
  const whereItFits = {
    condition: { test: `datum.time / ${longest} * width > 6 * length(datum.label) + 2`, field: "label" },
    value: "",
  };
  return {
    width: WIDTH,
    height,
    data: { values: phases },
    encoding: { y },
    layer: [
      { mark: "bar", encoding: { x: at("start"), x2: { field: "end" }, fill, tooltip } },
      { mark: { type: "text", fontSize: 11 }, encoding: { x: at("middle"), text: whereItFits, color: inkOnPhase } },
      {
        data: { values: ends },
        mark: { type: "text", align: "left", dx: 5 },
        encoding: { x: at("end"), text: { field: "label" } },
      },
    ],
  };
}

function onLogScale(ways: Way[], units: Units): Fragment {
  const { unit, of } = scaleFor(
    "time",
    ways.map(({ times }) => times[1] as number),
    units,
  );
  const phases = [0, 1, 2].filter((phase) => ways.some(({ times }) => times[phase]));
  const bars = ways.flatMap(({ times }, bar) =>
    phases.flatMap((phase, slot) => {
      const time = times[phase] as number;
      return time > 0
        ? [{ bar, slot, phase: PHASES[phase], value: of(time), label: amount("time", time, units, 3) }]
        : [];
    }),
  );
  const tooltip = [
    { field: "phase", title: "Phase" },
    { field: "label", title: "Time" },
  ];
  const body = logBars(bars, {
    labels: ways.map(({ label }) => label),
    title: `Time (${unit})`,
    width: WIDTH,
    fill,
    tooltip,
  });
  const rates = {
    data: { values: ways.map(({ rate }, bar) => ({ bar, rate })) },
    mark: { type: "text", align: "left", x: { expr: "width" }, dx: 24 },
    encoding: { text: { field: "rate" } },
  };
  return { ...body, data: { values: bars }, layer: [...(body.layer as Fragment[]), rates] };
}

/** The rows of the shown modes on as many processors as there is room for. All modes set the equitable power. */
function rowsOf(study: Study, { focus }: ShownModes): { rows: Row[]; processors: number } {
  const processors = study.processors.slice(0, Math.max(1, Math.floor(MAX_BARS / focus.waveforms.length)));
  const names = new Set(focus.waveforms.map(({ name }) => name));
  const rows = compareScenario({ ...scenarioAt(study, focus.point), processors })
    .map((row) => ({ ...row, waveform: nameOfRow(row) }))
    .filter(({ waveform }) => names.has(waveform));
  return { rows, processors: processors.length };
}

/** One symbol's way from the transmitter to the upper layers, for each waveform and processor. */
export function timelineChart({ study }: Pick<Results, "study">): ChartView {
  const [shown, units] = [shownModes(study, MAX_MODES), unitsOf(study)];
  const { rows, processors } = rowsOf(study, shown);
  const ways = rows.map((row): Way => {
    const name = labelOf(study, row.waveform);
    return {
      label: processors === 1 ? name : rows.length === processors ? row.processor : `${name} (${row.processor})`,
      times: timesOf(row),
      rate: amount("rate", row.scBitRate, units),
    };
  });
  const asked = askedScale(study, "timeline");
  const longest = Math.max(...ways.map(({ times }) => sum(times)));
  const log = asked
    ? asked === "log"
    : vanishes(
        ways.flatMap(({ times }) => times),
        longest,
        WIDTH,
      );
  const some = processors === 1 ? "the first processor is" : `the first ${processors} processors are`;
  return chart(
    "timeline",
    text`The way of one symbol${study.waveforms.some(({ symbols }) => symbols) ? " or block" : ""} to the upper
      layers${atPoint(shown.focus)}, ${log ? "on a log scale" : "to scale"}. The classic rate counts only the time on the air;
      the SC rate, on the right, counts all of it.${shown.note}${processors < study.processors.length ? ` Only ${some} drawn.` : ""}`,
    log ? onLogScale(ways, units) : toScale(ways, units),
    () =>
      compareScenario(scenarioAt(study, shown.focus.point)).map((row) => ({
        ...labelsOf(row),
        ...Object.fromEntries(PHASES.map((phase, at) => [`${phase} (s)`, timesOf(row)[at] as number])),
        "SC rate (b/s)": row.scBitRate,
      })),
  );
}
