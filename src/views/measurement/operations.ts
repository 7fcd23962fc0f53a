// Operations counted in the real links, beside the model's formulas.
import { chosenRule, type Rule, type Stage } from "../../core/waveform.js";
import type { Sample } from "../../measurement/fit.js";
import type { Measurement, StageFit } from "../../tasks/measure.js";
import { nameOfRow } from "../comparison/shown-modes.js";
import { curveChart, lookEncoding, type ChartAxis, type Fragment } from "../parts/chart.js";
import type { Look } from "../parts/looks.js";
import { X, Y } from "../parts/marks.js";
import { ruleTex } from "../parts/maths.js";
import { significant } from "../parts/numbers.js";
import { text } from "../parts/text.js";
import { prose, type ChartView, type Section, type TableView, type View } from "../parts/view.js";
import { modelsOf } from "../simulation/series.js";
import { drawn, N_AXIS, stageNamer, unitOf, withTallPanels } from "./series.js";

/** A second curve for each waveform, from the field `guide`. */
function guideLayer(looks: Look[]): Fragment {
  return {
    mark: { type: "line", strokeWidth: 1, strokeDash: [1, 2] },
    encoding: { x: X, y: { ...Y, field: "guide" }, stroke: lookEncoding(looks).stroke },
  };
}

/** Ticks at the powers of ten that take in both curves. */
function countAxis(title: string, points: { y: number; guide: number }[]): ChartAxis {
  const powers = points.flatMap(({ y, guide }) => [y, guide]).map(Math.log10);
  const [low, high] = [Math.floor(Math.min(...powers)), Math.floor(Math.max(...powers)) + 1];
  const values = Array.from({ length: high - low + 1 }, (_, index) => Number(`1e${low + index}`));
  return {
    title,
    log: 10,
    scale: { domain: [values[0], values.at(-1)] },
    axis: { values, format: high > 3 ? "~s" : "~g" },
  };
}

/** As many as fit on a page. */
const MOST_PANELS = 6;

const peakOf = ({ samples }: StageFit): number => Math.max(...samples.map(({ operations }) => operations));

function countChart(measurement: Measurement): ChartView {
  const { looks, isDrawn, note } = drawn(measurement);
  const stageName = stageNamer(measurement);
  const fits = measurement.fits.filter((fit) => fit.stage !== "ifft" && isDrawn(fit));
  const costliest = [...new Set(fits.toSorted((a, b) => peakOf(b) - peakOf(a)).map(stageName))];
  const cut = costliest.length > MOST_PANELS ? ` These are the ${MOST_PANELS} costliest stages.` : "";
  const points = fits
    .filter((fit) => costliest.indexOf(stageName(fit)) < MOST_PANELS)
    .flatMap((fit) =>
      fit.samples.map(({ subcarriers: x, operations: y, formula }) => ({
        waveform: nameOfRow(fit),
        x,
        y,
        guide: formula,
        panel: stageName(fit),
      })),
    );
  const caption =
    `Operations counted for each ${unitOf(measurement)} while the real stages run, with the model’s formulas dotted. ` +
    `Waveforms that share a stage lie on one curve, and the IFFT takes as many as the FFT.${cut}${note}`;
  const y = countAxis("Operations", points);
  return withTallPanels(curveChart("operations", caption, { looks, points, x: N_AXIS, y, below: [guideLayer(looks)] }));
}

export function fitTable(measurement: Measurement): TableView {
  const { study, fits } = measurement;
  const stageName = stageNamer(measurement);
  const modelOf = modelsOf({ study });
  const labels = fits.map(nameOfRow);
  const formulaOf = (fit: StageFit): string => {
    const model = modelOf(fit);
    return ruleTex(chosenRule(model, model[fit.side][fit.stage] as Stage) as Rule);
  };
  return {
    kind: "table",
    id: "fits",
    caption: "Counted operations beside the model’s formulas, with fitted constants and exponents.",
    columns: [
      { label: "Stage" },
      { label: "Formula" },
      { label: "Constant", decimals: 2 },
      { label: text`$b$, formula`, decimals: 2 },
      { label: text`$b$, counted`, decimals: 2 },
      { label: text`$b$, in words`, decimals: 2 },
    ],
    groups: labels.flatMap((label, row) => (label === labels[row - 1] ? [] : { row, label })),
    rows: fits.map((fit) => [
      stageName(fit),
      [{ tex: formulaOf(fit) }],
      fit.constant,
      fit.formulaExponent,
      fit.exponent,
      fit.wordExponent,
    ]),
    note: text`The count is about the constant times the formula, and $b$ is the exponent of $N^b$, both fitted over the
      larger half of the sizes. The formulas charge all $N$ subcarriers, and the real selector
      and detector work on the $D$ that carry data. “In words” counts each 32-bit word of a long integer.`,
  };
}

const outgrown = ({ operations, wordOperations }: Sample): boolean => wordOperations > 1.01 * operations;

/** Where a selector's integers outgrow a word, and what that does to its cost. */
function wordViews(measurement: Measurement): View[] {
  const { fits, subjects } = measurement;
  const curves = drawn(measurement);
  const all = fits.filter(({ side, stage }) => side === "tx" && stage === "selector");
  if (all.length > 0 && !all.some(({ samples }) => samples.some(outgrown))) {
    return [prose("At these sizes the selectors’ integers fit in one 32-bit word.")];
  }
  const selectors = all.filter(curves.isDrawn);
  const growing = selectors.filter(({ samples }) => samples.some(outgrown));
  const shown = growing.reduce<StageFit | undefined>(
    (least, fit) => (least && (least.exponent ?? 0) <= (fit.exponent ?? 0) ? least : fit),
    undefined,
  );
  if (!shown) return [];
  const looks = curves.looks.filter(({ name }) => selectors.map(nameOfRow).includes(name));
  const points = selectors.flatMap((fit) =>
    fit.samples.map(({ subcarriers: x, operations, wordOperations, formula }) => ({
      waveform: nameOfRow(fit),
      x,
      y: wordOperations / formula,
      guide: operations / formula,
    })),
  );
  const sizes = shown.samples.filter(outgrown).sort((a, b) => a.subcarriers - b.subcarriers);
  const [first, last] = [sizes[0], sizes.at(-1)] as [Sample, Sample];
  const bitsAt = ({ subcarriers }: Sample): number =>
    subjects.find((one) => nameOfRow(one) === nameOfRow(shown) && one.link.subcarriers === subcarriers)?.link
      .indexBits ?? 0;
  const growth =
    shown.exponent === null || shown.wordExponent === null
      ? ""
      : text` Its cost grows as $N^{${shown.wordExponent.toFixed(2)}}$ in words, against $N^{${shown.exponent.toFixed(2)}}$ in whole integers.`;
  const caption =
    `The transmitter’s selector against its formula, which holds where a curve is flat. Markers count each 32-bit
    word; dotted lines count an integer of any size as one, as the model does. Waveforms with the same selector
    lie on one curve.`.replace(/\s+/g, " ");
  return [
    curveChart("selector-words", caption, {
      looks,
      points,
      x: N_AXIS,
      y: countAxis("Counted operations ÷ formula", points),
      below: [guideLayer(looks)],
    }),
    prose(text`The selector of “${nameOfRow(shown)}” has outgrown a 32-bit word by $N = ${first.subcarriers}$, where a rank has
      ${bitsAt(first)} bits. At $N = ${last.subcarriers}$ an operation on its integers takes
      ${significant(last.wordOperations / last.operations, 3)} word operations on average.${growth}`),
  ];
}

/** The part of a measurement that is the same on every machine. */
export function countedOperations(measurement: Measurement): Section {
  const views =
    measurement.fits.length > 0 ? [countChart(measurement), fitTable(measurement), ...wordViews(measurement)] : [];
  return { id: "counted-operations", title: "Counted operations", views };
}
