import type { BreakEven, BreakEvenRow } from "../../analysis/break-even.js";
import { geometric } from "../../analysis/sizes.js";
import { deliveryOf, type Row } from "../../core/compare.js";
import { faster } from "../../core/delivery.js";
import { scBitRate } from "../../core/method.js";
import { rateCurves } from "../parts/axis.js";
import { curveChart, FAINT, INK } from "../parts/chart.js";
import { looksOf } from "../parts/looks.js";
import { drawn, X, Y } from "../parts/marks.js";
import { listNames, nameOf } from "../parts/names.js";
import { significant } from "../parts/numbers.js";
import { asCompared, describeFocus } from "../parts/setting.js";
import { inWords, text } from "../parts/text.js";
import { unitsOf } from "../parts/units.js";
import { prose, type ChartView, type Section, type TableView } from "../parts/view.js";

/** With more waveforms than this to speak of, a table is easier to read than sentences. */
const MAX_IN_WORDS = 4;

function rateAt(row: Row, scale: number): number {
  const { bits, duration, runtime } = faster(deliveryOf(row), scale);
  return scBitRate(bits, duration, runtime);
}

function breakEvenChart({ focus }: BreakEven, scales: number[]): ChartView {
  const [baseline] = focus.rows as [Row];
  const [low, high] = [
    Math.min(0.1, ...scales.map((scale) => scale / 2)),
    Math.max(100, ...scales.map((scale) => scale * 2)),
  ];
  const rates = focus.rows.flatMap((row) =>
    geometric(low, high, 49).map((x) => ({
      waveform: row.waveform,
      x,
      y: rateAt(row, x),
    })),
  );
  const { scale, ...curves } = rateCurves("SC bit rate", rates, unitsOf(focus));
  const crossings = scales.map((x) => ({ x, y: scale.of(rateAt(baseline, x)) }));
  return curveChart(
    "break-even",
    text`SC bit rate as both processors get faster. The dotted line is the study’s own speed, and each dot is a
      break-even with ${nameOf(baseline.waveform)}.`,
    {
      looks: looksOf(focus.waveforms),
      ...curves,
      x: { title: "Processor speed (× the study’s)", log: 10, scale: { domain: [low, high], nice: false } },
      below: [drawn([{ x: 1 }], { type: "rule", color: FAINT, strokeDash: [2, 2] }, { x: X })],
      above: [drawn(crossings, { type: "circle", color: INK, size: 45, opacity: 1 }, { x: X, y: Y })],
    },
  );
}

function verdict({ wins, breakEvenPowerScale }: BreakEvenRow): string {
  const scale = breakEvenPowerScale ?? 1;
  const speed = Math.abs(scale - 1) < 1e-9 ? "this speed" : `${significant(scale)} times this speed`;
  const faster = scale > 1.001 ? `on processors more than ${significant(scale)} times as fast` : `above ${speed}`;
  return {
    always: "is ahead at every speed",
    never: "is behind at every speed",
    tie: "is level at every speed",
    above: `is ahead ${faster}`,
    below: `is ahead only below ${speed}`,
  }[wins];
}

/** Those with the same outcome share a clause. */
function clauses(rows: BreakEvenRow[]): string[] {
  return [...new Set(rows.map(verdict))].map((outcome) => {
    const names = rows.filter((row) => verdict(row) === outcome).map(({ waveform }) => waveform);
    return `${listNames(names)} ${names.length > 1 ? outcome.replace("is", "are") : outcome}`;
  });
}

export function breakEvenSection(result: BreakEven): Section {
  const { focus, rows } = result;
  const scales = rows.flatMap(({ breakEvenPowerScale }) => breakEvenPowerScale ?? []);
  const baseline = nameOf((focus.rows[0] as Row).waveform);
  const opening = `Faster processors shrink the computing time and leave the air time. ${asCompared(focus)} Against ${baseline} ${describeFocus(focus)}`;
  const table: TableView = {
    kind: "table",
    id: "break-even-speeds",
    caption: `When each waveform has a higher SC rate than ${baseline}.`,
    columns: [{ label: "Waveform" }, { label: "Verdict" }],
    rows: rows.map((row) => [row.waveform, verdict(row)]),
  };
  const words =
    rows.length === 0
      ? [prose("A break-even needs a second waveform to set against the baseline.")]
      : rows.length > MAX_IN_WORDS
        ? [prose(`${opening}, the speed decides for ${scales.length} of the ${rows.length} others.`), table]
        : [prose(`${opening}, ${inWords(clauses(rows))}.`)];
  return {
    id: "break-even",
    title: "Break-even hardware",
    views: [...words, ...(scales.length > 0 ? [breakEvenChart(result, scales)] : [])],
  };
}
