// The chosen modes, in a band for each waveform under a chart's x axis: a bar where a mode is chosen, and its name.
import type { VerdictRow } from "../../tasks/verdict-result.js";
import { CHART_WIDTH, type Fragment } from "../parts/chart.js";
import { runsBy, type Group } from "../parts/groups.js";
import type { Look } from "../parts/looks.js";
import { isolated } from "../parts/names.js";
import { tint } from "../parts/regions.js";
import { datum, drawn, splitShared, widthOf } from "./labels.js";

const FONT = 10;
const [TOP, HEADING, LANE, GAP] = [46, 13, 19, 4];
const MAX_BANDS = 5;

/** A waveform's row, and the stretch of the x axis that it stands for, in pixels. */
export interface Step {
  row: VerdictRow;
  from: number;
  to: number;
}

interface Placed {
  steps: Step[];
  label: string;
  middle: number;
  lane: number;
}

/** Each run of one mode goes in the first lane that has room for its bar and its name. */
function place(runs: Group<Step>[], labels: string[]): Placed[] {
  const ends: number[] = [];
  return runs.map((steps, index) => {
    const label = labels[index] as string;
    const [{ from }, { to }, width] = [steps[0], steps.at(-1) as Step, widthOf(label, FONT)];
    const left = Math.max(2, Math.min((from + to - width) / 2, CHART_WIDTH - width - 2));
    const free = ends.findIndex((end) => end <= Math.min(from, left - 4) + 0.01);
    const lane = free < 0 ? ends.length : free;
    ends[lane] = Math.max(to, left + width + 4);
    return { steps, label, middle: left + width / 2, lane };
  });
}

const below = (field: string): Fragment => ({ expr: `height + datum.${field}` });

/** By the chart's own scale, so that a bar stays under its points when a report changes the axis. */
const across = (field: string, inset = 0): Fragment => ({
  expr: `clamp(scale('x', datum.${field}) + ${inset}, 0, width)`,
});

/** Layers for a chart of the usual width. `valueAt` gives the x at a pixel. */
export function modeLanes(
  looks: readonly Look[],
  steps: readonly Step[],
  valueAt: (pixel: number) => number,
): Fragment[] {
  const [bands, bars, names]: [object[], object[], object[]] = [[], [], []];
  let top = TOP;
  for (const { name, color } of looks.slice(0, MAX_BANDS)) {
    const own = steps.filter(({ row }) => row.waveform === name);
    const runs = runsBy(own, ({ row }) => (row.scGoodput > 0 ? row.mode : "")).filter(([{ row }]) => row.scGoodput > 0);
    if (runs.length === 0) continue;
    const { shared, rest } = splitShared(runs.map(([{ row }]) => row.mode));
    const placed = place(runs, rest);
    const bottom = top + HEADING + LANE * (1 + Math.max(...placed.map(({ lane }) => lane))) + 3;
    const heading = shared ? `${isolated(name)}: ${shared}` : name;
    bands.push({ top, bottom, heading, shade: tint(color, 0.09) });
    for (const { steps, label, middle, lane } of placed) {
      const level = top + HEADING + LANE * (lane + 1);
      names.push({ middle: valueAt(middle), top: level - 6, label });
      for (const run of runsBy(steps, ({ row }) => String(row.realTime))) {
        const [from, to] = [valueAt(run[0].from), valueAt((run.at(-1) as Step).to)];
        bars.push({ from, to, top: level - 2, color, dash: run[0].row.realTime ? [1, 0] : [2, 2] });
      }
    }
    top = bottom + GAP;
  }
  const [y, color] = [below("top"), datum("color")];
  const words = { type: "text", y, baseline: "alphabetic" };
  const inside = { expr: "inrange(scale('x', datum.middle), [0, width]) ? 1 : 0" };
  return [
    drawn(bands, { type: "rect", x: 0, x2: { expr: "width" }, y, y2: below("bottom"), fill: datum("shade") }),
    drawn(bands, { ...words, x: 4, dy: 12, align: "left", text: datum("heading"), fontSize: FONT + 1 }),
    drawn(bars, {
      type: "rule",
      x: across("from", 1),
      x2: across("to", -1),
      y,
      y2: y,
      stroke: color,
      strokeDash: datum("dash"),
      strokeWidth: 2.5,
    }),
    drawn(names, { ...words, x: across("middle"), text: datum("label"), fontSize: FONT, opacity: inside }),
  ];
}
