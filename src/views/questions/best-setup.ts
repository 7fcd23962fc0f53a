import { setupFront, type BestSetup, type Setup } from "../../analysis/best-setup.js";
import { best } from "../../analysis/focus.js";
import { axisEncoding, chart, CHART_HEIGHT, CHART_WIDTH, INK } from "../parts/chart.js";
import { looksOf } from "../parts/looks.js";
import { counted, nameOf } from "../parts/names.js";
import { percent, significant } from "../parts/numbers.js";
import { asCalibrated, describeFocus } from "../parts/setting.js";
import { text, type Text } from "../parts/text.js";
import { thinned } from "../parts/thinned.js";
import { prose, type Cell, type ChartView, type Section, type TableView } from "../parts/view.js";

const MAX_DOTS = 400;

/** With k = n every subcarrier is alike and the indices carry nothing, which is no index modulation. */
function withIndices(result: BestSetup): BestSetup[] {
  const { bestWithIndex, rows } = result;
  return bestWithIndex ? [{ ...result, best: bestWithIndex, rows: rows.filter(({ n, k }) => k < n) }] : [];
}

function bySelector({ rows }: BestSetup): Setup[][] {
  return [...new Set(rows.map(({ selector }) => selector))].map((name) =>
    rows.filter(({ selector }) => selector === name),
  );
}

function frontChart(result: BestSetup): ChartView {
  const { focus, waveform, rows, best: winner } = result;
  const dot = ({ n, k, selector, bits, instructions }: Setup): object => ({ n, k, selector, bits, instructions });
  const color = looksOf(focus.waveforms).find(({ name }) => name === waveform)?.color;
  const selectors = bySelector(result);
  const fronts = selectors.flatMap((setups) => thinned(setupFront(setups), MAX_DOTS / 4)).map(dot);
  const costs = [
    best(rows, (setup) => -setup.instructions).instructions * 0.8,
    best(rows, (setup) => setup.instructions).instructions * 1.1,
  ].map((cost) => Math.max(cost, 1));
  const x = axisEncoding(
    "instructions",
    {
      title: "Cost at both ends (instructions)",
      log: 10,
      scale: { domain: costs, nice: false },
      axis: { format: "~s" },
    },
    costs,
  );
  const y = axisEncoding("bits", { title: "Bits in a symbol (b)", scale: { zero: false, padding: 18 } });
  const names = selectors.map(([first]) => first?.selector);
  const legend = { title: null, labelExpr: "datum.label + ' selector'" };
  const fill = { field: "selector", type: "nominal", scale: { domain: names, range: ["#ffffff", color] }, legend };
  const tooltip = ["n", "k", "selector", "bits", "instructions"].map((field) => ({ field }));
  const label = { type: "text", align: "left", dx: 9, dy: -9, text: `best: n = ${winner.n}, k = ${winner.k}` };
  return chart(
    "best-setup",
    text`Bits against cost for the setups of ${nameOf(waveform)}. Grey dots are all setups${rows.length > MAX_DOTS ? " (a sample)" : ""},
      the markers are each selector’s Pareto front, and the ring is the highest SC efficiency.`,
    {
      width: CHART_WIDTH,
      height: CHART_HEIGHT * 0.9,
      encoding: { x, y },
      layer: [
        {
          data: { values: thinned(rows, MAX_DOTS).map(dot) },
          mark: { type: "circle", size: 9, color: "#aaaaaa", opacity: 1, aria: false },
          encoding: { tooltip },
        },
        {
          data: { values: fronts },
          mark: { type: "line", interpolate: "step-after", color, strokeWidth: 1 },
          encoding: { detail: { field: "selector" } },
        },
        {
          data: { values: fronts },
          mark: { type: "point", size: 32, stroke: color, opacity: 1, strokeWidth: 1.2 },
          encoding: { fill, tooltip },
        },
        {
          data: { values: [dot(winner)] },
          layer: [{ mark: { type: "point", size: 190, color: INK, strokeWidth: 1, opacity: 1 } }, { mark: label }],
        },
      ],
    },
    () =>
      rows.map(({ n, k, selector, bits, instructions, scSpectralEfficiency }) => ({
        ...{ Waveform: waveform, Selector: selector, n, k, Bits: bits },
        ...{ "Cost (inst)": instructions, "SC SE (b/s/Hz)": scSpectralEfficiency },
      })),
  );
}

function setupTable(results: BestSetup[]): TableView {
  const lines = (result: BestSetup): Cell[][] =>
    bySelector(result).map((setups) => {
      const setup = best(setups, ({ scSpectralEfficiency }) => scSpectralEfficiency);
      const efficiency = { value: setup.scSpectralEfficiency, strong: setup === result.best };
      return [
        result.waveform,
        setup.selector,
        setup.n,
        setup.k,
        setup.bits,
        setup.instructions,
        setup.realTime,
        efficiency,
      ];
    });
  return {
    kind: "table",
    id: "best-setups",
    caption: text`The best $n$ and $k$ for each selector.`,
    columns: [
      { label: "Waveform" },
      { label: "Selector" },
      { label: text`$n$` },
      { label: text`$k$` },
      { label: "Bits" },
      { label: "Cost", unit: "inst", decimals: 0 },
      { label: "Real time" },
      { label: "SC SE", unit: "b/s/Hz" },
    ],
    rows: results.flatMap(lines),
  };
}

function finding({ focus, waveform, M, rows, best: { n, k, selector, scSpectralEfficiency } }: BestSetup): Text {
  const own = focus.rows.find((row) => row.waveform === waveform)?.scSpectralEfficiency as number;
  const gain = scSpectralEfficiency / own - 1;
  const equals = rows.filter((setup) => setup.scSpectralEfficiency === scSpectralEfficiency).length - 1;
  const change =
    gain > 1 ? `${significant(1 + gain, 3)} times that of` : `${percent(gain)} ${gain > 0 ? "above" : "below"}`;
  const against = Math.abs(gain) < 1e-9 ? "as in the study" : `${change} the study’s setup`;
  return text` Of its own setups, ${nameOf(waveform)} does best${M ? text` at $M = ${M}$` : ""} with $n = ${n}$, $k = ${k}$ and the ${selector} selector:
    ${significant(scSpectralEfficiency)} b/s/Hz, ${against}${equals > 0 ? ` (${counted(equals, "other setup does", "other setups do")} as well)` : ""}.`;
}

function withoutIndices({ best: top, bestWithIndex, waveform }: BestSetup): Text {
  if (!bestWithIndex) return ` No setup of ${nameOf(waveform)} has indices that carry bits.`;
  const gain = top.scSpectralEfficiency / bestWithIndex.scSpectralEfficiency - 1;
  return gain > 1e-9
    ? ` But its indices do not pay here: with none, which is plain OFDM’s signal, it delivers ${percent(gain)} more.`
    : "";
}

/** The best setups of one or more waveforms, with the first one's Pareto front. */
export function bestSetupSection(first: BestSetup, ...others: BestSetup[]): Section {
  const opening = text`Every $n$ that divides $D$, every $k < n$ and each selector was tried ${describeFocus(first.focus)}, at
    the power that the study gives. Noise is not counted, and the constellation stays as it is.${asCalibrated(first.focus)}`;
  const words = [first, ...others].flatMap(
    (result) => text`${withIndices(result).flatMap(finding)}${withoutIndices(result)}`,
  );
  const results = [first, ...others].flatMap(withIndices);
  const exhibits = results[0] ? [setupTable(results), frontChart(results[0])] : [];
  return { id: "best-setup", title: "The best setup", views: [prose([...opening, ...words]), ...exhibits] };
}
