// The modes that deliver most, under a chart's x axis. Each has a line of its own, so that no two names can crowd.
import type { VerdictRow } from "../../analysis/verdict/rows.js";
import type { Verdict } from "../../tasks/verdict-result.js";
import { CHART_WIDTH, type Fragment } from "../parts/chart.js";
import { runsBy } from "../parts/groups.js";
import { looksOf, type Look } from "../parts/looks.js";
import { cutTo, datum, drawn, widthOf } from "../parts/marks.js";
import { describePer, splitShared, type Mode } from "../parts/modes.js";
import { isolated } from "../parts/names.js";
import { tint } from "../parts/regions.js";
import { present } from "../parts/text.js";
import { thinned } from "../parts/thinned.js";
import { recordsOf } from "./cases.js";

const [FONT, TOP, LINE, BAR] = [10.5, 44, 18, 3];
const MAX_LINES = 10;
/** This leaves room for the waveform and the PER. */
const MAX_MODE_WIDTH = 0.65 * CHART_WIDTH;

/** The row with the highest goodput at one point, and the stretch of the x axis that it stands for, in pixels. */
export interface Step {
  row: VerdictRow;
  from: number;
  to: number;
}

const below = (offset: number): Fragment => ({ expr: `height + ${TOP + offset} + ${LINE} * datum.line` });

/** By the chart's own scale, so that a bar stays under its points when a report changes the axis. */
const across = (field: string): Fragment => ({ expr: `clamp(scale('x', datum.${field}), 0, width)` });

/** A mode without the effort of its equalizer and its decoder. */
const untuned = ({ settings = [] }: Mode): Mode => ({
  settings: settings.flatMap((one) =>
    one.key === "iterations" ? [] : one.kind === "code" ? { ...one, tuned: false } : one,
  ),
});

/** Layers for a chart of the usual width, and words for its caption. `valueAt` gives the x at a pixel. */
export function modeLanes(
  verdict: Verdict,
  steps: readonly Step[],
  valueAt: (pixel: number) => number,
): { layers: Fragment[]; note: string } {
  const [looks, recordOf] = [looksOf(verdict.study.waveforms), recordsOf(verdict)];
  const name = ({ row }: Step): string => (row.scGoodput > 0 ? `${row.waveform}\n${row.mode}` : "");
  const all = runsBy(steps, name).filter(([step]) => name(step));
  if (!all.some(([{ row }]) => row.mode)) return { layers: [], note: "" };
  const runs = thinned(all, MAX_LINES);
  const models = runs.map(([{ row }]) => recordOf(row).model);
  const isCrowded = splitShared(models).rest.some((words) => widthOf(words, FONT) > MAX_MODE_WIDTH);
  const { shared, rest } = splitShared(isCrowded ? models.map(untuned) : models);
  const bars = runs.map((run, line) => {
    const [{ row, from }, { to }] = [run[0], run.at(-1) as Step];
    const { color } = looks.find(({ name }) => name === row.waveform) as Look;
    const mode = present(looks.length > 1 && isolated(row.waveform), rest[line]).join(": ");
    const late = run.some(({ row }) => !row.realTime) ? " †" : "";
    const ending = ` (${describePer(...run.map(({ row }) => row.per))})${late}`;
    const label = cutTo(mode, CHART_WIDTH - widthOf(ending, FONT), FONT) + ending;
    // The name stands above its bar, and starts where the bar does unless it would then run past the chart.
    const fits = from + widthOf(label, FONT) <= CHART_WIDTH;
    const [x, align] = fits ? [from, "left"] : [CHART_WIDTH, "right"];
    return { line, label, late, align, x: valueAt(x), from: valueAt(from), to: valueAt(to), shade: tint(color, 0.7) };
  });
  const inside = { expr: "scale('x', datum.to) > 0 && scale('x', datum.from) < width ? 1 : 0" };
  const note = present(
    `The bars below name the mode with the highest goodput${runs.length < all.length ? `, for ${runs.length} of ${all.length} stretches` : ""}.`,
    isCrowded && "They leave out iterations and decoder settings.",
    shared && `They share these settings: ${shared}.`,
    bars.some(({ late }) => late) && "A dagger (†) marks a mode that misses real time.",
  );
  return {
    layers: [
      drawn(bars, {
        type: "rect",
        x: across("from"),
        x2: across("to"),
        y: below(FONT + 1),
        y2: below(FONT + 1 + BAR),
        fill: datum("shade"),
      }),
      drawn(bars, {
        type: "text",
        x: across("x"),
        y: below(FONT / 2),
        align: datum("align"),
        text: datum("label"),
        fontSize: FONT,
        opacity: inside,
      }),
    ],
    note: note.join(" "),
  };
}
