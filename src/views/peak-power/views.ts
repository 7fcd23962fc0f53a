// The distribution of each waveform's peak power, as curves and as a table.
import { joinParts } from "../../catalog/mode-words.js";
import type { PeakPower, PeakPowerRow } from "../../tasks/peak-power.js";
import { nameOfRow } from "../comparison/shown-modes.js";
import { curveChart } from "../parts/chart.js";
import { labelsOf } from "../parts/data.js";
import { groupsBy } from "../parts/groups.js";
import { looksOf, variantOf, type Look } from "../parts/looks.js";
import { sharedParts } from "../parts/modes.js";
import { isolated } from "../parts/names.js";
import { percent } from "../parts/numbers.js";
import { text } from "../parts/text.js";
import type { ChartView, Section, TableView } from "../parts/view.js";
import { modelsOf } from "../simulation/series.js";

const TABULATED = [0.1, 0.01, 0.001];
const MAX_COLUMNS = 5;

/** The modes of a waveform that send the same signal, such as those that differ in their code or their receiver. */
interface Signal {
  waveform: string;
  name: string;
  rows: PeakPowerRow[];
}

/** A signal is named by the settings that its modes share. */
function signalsOf(result: PeakPower): Signal[] {
  const modelOf = modelsOf(result);
  return groupsBy(result.rows, ({ waveform }) => waveform).flatMap((own) => {
    const curves = groupsBy(own, ({ mode }) => mode);
    const groups = groupsBy(curves, (curve) => String(curve.map(({ papr }) => papr)));
    const names = groups.map((group) => joinParts(sharedParts(group.map(([row]) => modelOf(row)))));
    const distinct = new Set(names).size === names.length;
    return groups.map(([rows], index) => {
      const { waveform, mode } = rows[0];
      return { waveform, name: nameOfRow({ waveform, mode: distinct ? names[index] : mode }), rows };
    });
  });
}

function looksFor({ study }: PeakPower, signals: Signal[]): Look[] {
  return looksOf(study.waveforms).flatMap((look) =>
    signals
      .filter(({ waveform }) => waveform === look.name)
      .map(({ name }, place) => ({ ...variantOf(look, place), name })),
  );
}

export function peakPowerChart(result: PeakPower): ChartView {
  const signals = signalsOf(result);
  const caption = text`The complementary cumulative distribution function (CCDF): the share of symbols whose peak-to-average power ratio (PAPR) exceeds a level. An amplifier must
  leave that much room above its mean power. Each curve is of ${result.symbols.toLocaleString("en")} random symbols,
  oversampled ${result.oversampling} times.`;
  return curveChart("peak-power", caption, {
    looks: looksFor(result, signals),
    points: signals.flatMap(({ name, rows }) =>
      rows.map((row) => ({ waveform: name, x: row.papr, y: row.probability })),
    ),
    data: () => result.rows.map((row) => ({ ...labelsOf(row), "PAPR (dB)": row.papr, CCDF: row.probability })),
    x: { title: "PAPR (dB)", scale: { zero: false }, axis: { tickMinStep: 1 } },
    y: { title: "CCDF", log: 10 },
  });
}

export function peakPowerTable(result: PeakPower): TableView {
  const all = [...new Set(result.rows.map(({ probability }) => probability))];
  const usual = all.filter((share) => TABULATED.includes(share) || share === result.study.simulation?.backOff);
  const shares = all.length > MAX_COLUMNS && usual.length > 0 ? usual : all;
  return {
    kind: "table",
    id: "peak-power-levels",
    caption: "The PAPR that each share of the symbols exceeds.",
    columns: [{ label: "Waveform" }, ...shares.map((share) => ({ label: percent(share, 6), unit: "dB", decimals: 1 }))],
    rows: signalsOf(result).map(({ name, rows }) => [
      isolated(name),
      ...rows.filter(({ probability }) => shares.includes(probability)).map(({ papr }) => papr),
    ]),
  };
}

export function peakPowerSection(result: PeakPower): Section {
  return { id: "peaks", title: "Peak power", views: [peakPowerChart(result), peakPowerTable(result)] };
}
