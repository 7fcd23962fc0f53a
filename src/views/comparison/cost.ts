import { scenarioAt } from "../../analysis/sweep.js";
import { costByStage, countBlock } from "../../core/count.js";
import type { Numerology } from "../../core/numerology.js";
import { prefixFor, SIDES } from "../../core/units.js";
import { modesOf, type Waveform } from "../../core/waveform.js";
import type { Results } from "../../tasks/compare.js";
import { barEncoding, chart, legendColumns, type Fragment } from "../parts/chart.js";
import { labelsOf } from "../parts/data.js";
import { logBars, vanishes } from "../parts/log-bars.js";
import { significant } from "../parts/numbers.js";
import { askedScale } from "../parts/rescale.js";
import { atPoint } from "../parts/setting.js";
import { text } from "../parts/text.js";
import type { ChartView } from "../parts/view.js";
import { labelOf, shownModes } from "./shown-modes.js";

/** Paul Tol's muted and light palettes, with dark and light in turn so that neighbours differ in grey too. */
const COLORS = [
  "#332288",
  "#88ccee",
  "#cc6677",
  "#ddcc77",
  "#117733",
  "#ffaabb",
  "#882255",
  "#44bb99",
  "#555555",
  "#bbcc33",
  "#aa4499",
  "#dddddd",
  "#0077bb",
  "#ee7733",
  "#663333",
  "#eedd88",
  "#225555",
  "#cc3311",
  "#aaaaff",
  "#000000",
];
const SIDE_NAMES = { tx: "Transmitter", rx: "Receiver" };
const [MAX_BARS, WIDTH] = [12, 380];
const TITLE = "Cost (inst)";

const tooltip = [
  { field: "stage", title: "Stage" },
  { field: "value", type: "quantitative", title: "Instructions", format: ",.0f" },
];

/** "1.77M", as on the axis of stacked bars. */
function brief(value: number): string {
  const { prefix, factor } = prefixFor(value < 1e4 ? 1 : value);
  return significant(value / factor, 3) + prefix;
}

function stacked(labels: string[], width: number, fill: Fragment): Fragment {
  const { y, height } = barEncoding(labels);
  const axis = { labelExpr: "format(datum.value, '~s')", tickCount: 5 };
  return {
    width,
    height,
    mark: { type: "bar", stroke: "#ffffff", strokeWidth: 0.5 },
    encoding: {
      y: { ...y, scale: { ...(y.scale as Fragment), domain: labels.map((_, bar) => bar) } },
      x: { field: "value", type: "quantitative", title: TITLE, axis },
      fill,
      order: { field: "order", type: "quantitative" },
      tooltip,
    },
  };
}

/** For each end, the cost of each stage for one symbol. */
function stagesFor(
  waveform: Waveform,
  numerology: Numerology,
): { slot: number; side: string; stage: string; value: number }[][] {
  const { symbols } = countBlock(waveform, numerology);
  return SIDES.map((side) =>
    costByStage(waveform, numerology, side)
      .filter(([, cost]) => cost > 0)
      .map(([stage, cost], slot) => ({ slot, side: SIDE_NAMES[side], stage, value: cost / symbols })),
  );
}

/** Where the instructions go: each waveform's cost at each end, by stage. */
export function costChart({ study }: Pick<Results, "study">): ChartView {
  const { focus, note } = shownModes(study, MAX_BARS);
  const ends = focus.waveforms.flatMap((waveform, bar) =>
    stagesFor(waveform, focus.numerology).map((end) => end.map((cost) => ({ bar, ...cost }))),
  );
  const costs = ends.flat();
  const stages = [...new Set(costs.map(({ stage }) => stage))];
  const sides = Object.values(SIDE_NAMES).filter((name) => costs.some(({ side }) => side === name));
  const labels = focus.waveforms.map(({ name }) => labelOf(study, name));
  const [values, width] = [costs.map(({ value }) => value), WIDTH / Math.max(1, sides.length)];
  const longest = Math.max(...ends.map((end) => end.reduce((sum, { value }) => sum + value, 0)));
  const asked = askedScale(study, "cost");
  const log = costs.length > 0 && (asked ? asked === "log" : vanishes(values, longest, width));
  const bars = costs.map((cost) => ({ ...cost, order: stages.indexOf(cost.stage), label: brief(cost.value) }));
  const legend = { title: null, columns: Math.max(1, legendColumns(stages)), symbolType: "square" };
  const fill = { field: "stage", type: "nominal", scale: { domain: stages, range: COLORS }, legend };
  const shared = focus.waveforms.some(({ symbols }) => symbols) ? " A block’s cost is shared among its symbols." : "";
  const nothing = [{ bar: 0, side: SIDE_NAMES.rx, stage: "none", value: 0, order: 0 }];
  return chart(
    "cost",
    text`${study.costs === "counted" ? "Operations counted in the real links" : "Instructions"} for each symbol${atPoint(focus)}, by stage${log ? ", on a log scale" : ""}.${shared}${note}`,
    {
      data: { values: bars.length > 0 ? bars : nothing },
      facet: { column: { field: "side", type: "nominal", sort: sides, title: null, header: { labelPadding: 4 } } },
      spec: log ? logBars(bars, { labels, title: TITLE, width, fill, tooltip }) : stacked(labels, width, fill),
    },
    () =>
      scenarioAt(study, focus.point)
        .waveforms.flatMap(modesOf)
        .flatMap((model) =>
          stagesFor(model, focus.numerology)
            .flat()
            .map(({ side, stage, value }) => ({
              ...labelsOf({ waveform: model.name, mode: model.mode }),
              End: side,
              Stage: stage,
              [TITLE]: value,
            })),
        ),
  );
}
