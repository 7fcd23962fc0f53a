// All that a verdict has to show, in a notebook and in a report.
import type { Verdict } from "../../tasks/verdict-result.js";
import { atMotion } from "../findings/motion.js";
import { decibels, describeLeaders, ends } from "../findings/stretches.js";
import { asksForLeastSnr, verdictFinding } from "../findings/verdict.js";
import { capitalized, see, sentences, text } from "../parts/text.js";
import { thinnedGroups } from "../parts/thinned.js";
import { amount, unitsOf } from "../parts/units.js";
import { prose, type ChartView, type Section, type TableView, type View } from "../parts/view.js";
import { reliabilitySection, reliabilityViews } from "../reliability/section.js";
import { byPower, bySnr, chosenSnr, optionsFor, type Case, type VerdictViewOptions } from "./cases.js";
import { ratedModes, verdictFront } from "./front.js";
import { verdictChart, verdictPowerChart, verdictSpeedChart } from "./goodput.js";
import { verdictMap } from "./map.js";
import { verdictSummary } from "./summary.js";
import { verdictData, verdictTable } from "./table.js";

const MAX_MODE_ROWS = 64;

/** One chart for each of several parts of the verdict. The second and later get a number after their id. */
function numbered(charts: ChartView[]): ChartView[] {
  return charts.map((chart, index) => (index === 0 ? chart : { ...chart, id: `${chart.id}-${index + 1}` }));
}

/** The slowest and the fastest channel stand for all. */
function speedsOf({ channels }: Verdict): VerdictViewOptions[] {
  return ends(channels, 2).map(optionsFor);
}

function chartedCases({ channels, study }: Verdict): Case[] {
  const processors = channels.length > 1 ? study.processors.slice(0, 1) : ends(study.processors, 3);
  return ends(channels, 2).flatMap((channel) => processors.map((processor) => ({ channel, processor })));
}

function bySnrCharts(verdict: Verdict): ChartView[] {
  return numbered(
    chartedCases(verdict).map(({ channel, processor }) =>
      verdictChart(verdict, { ...optionsFor(channel), processor: processor.name }),
    ),
  );
}

/** On the first processor, at the middle SNR. */
function bySpeedChart(verdict: Verdict): ChartView[] {
  return verdict.channels.length > 1 ? [verdictSpeedChart(verdict)] : [];
}

/** Every waveform's mode, in the cases that the charts show. */
function modesTable(verdict: Verdict): TableView[] {
  if (verdict.study.waveforms.length === 1 || !verdict.study.waveforms.some(({ modes }) => modes)) return [];
  const cases = chartedCases(verdict);
  const outcomes = thinnedGroups(
    cases.map(({ channel, processor }) => bySnr(verdict, processor.name, channel)),
    MAX_MODE_ROWS / verdict.study.waveforms.length,
  );
  const shown = outcomes.flat().flatMap(({ rows }) => rows);
  // Without a deadline, the modes need the room more than the latencies do.
  const timed = verdict.study.target?.latency !== undefined || verdict.study.harq;
  const table = verdictTable({ title: "", rows: timed ? shown : shown.map((row) => ({ ...row, latency: undefined })) });
  const some =
    table.rows.length < verdict.rows.length
      ? ` These are ${table.rows.length} of ${verdict.rows.length} rows. The export and spectrocomp verdict give them all.`
      : "";
  return [
    {
      ...table,
      caption: `The best mode of each waveform.${some}`,
      appendix: true,
      data: () => verdictData(verdict.rows),
    },
  ];
}

function maps(verdict: Verdict): ChartView[] {
  if (verdict.study.waveforms.length === 1) return [];
  const levels = verdict.channels.length > 1 ? [...new Set([chosenSnr(verdict, {}), verdict.snr[0]])] : [];
  return [
    ...numbered(levels.map((snr) => verdictMap(verdict, { over: "speed", snr }))),
    ...numbered(speedsOf(verdict).map((speed) => verdictMap(verdict, speed))),
  ];
}

/** Of the fastest channel, where receivers differ most. It takes two modes to make a front. */
function front(verdict: Verdict): ChartView[] {
  const speed = speedsOf(verdict).at(-1);
  return ratedModes(verdict, speed).length > 1 ? [verdictFront(verdict, speed)] : [];
}

/** Who leads from the slowest processor to the fastest, at the middle SNR. */
function leadersByPower(verdict: Verdict): View[] {
  const snr = chosenSnr(verdict, {});
  const power = (value: number): string => amount("power", value, unitsOf(verdict.study));
  const each = ends(verdict.channels, 2).map(
    (channel) =>
      `${capitalized(`at ${decibels(snr)}${atMotion(channel).replace(" at ", " and ")}`)}, ${describeLeaders(byPower(verdict, snr, channel), power)}.`,
  );
  return verdict.study.waveforms.length > 1 ? [prose(each.join(" "))] : [];
}

export function verdictSections(verdict: Verdict): Section[] {
  const method = text`A radio chooses its constellation, code and receiver to suit its channel and its processor. This is
    link adaptation, and so each waveform is shown in the mode that delivers most. The spectro-computational (SC) goodput
    of a mode is the rate of the packets that arrive, divided by the bandwidth. The time of a packet includes the computing
    time at both ends. A mode that misses real time is slowed to the pace of its processor, and may still be the best. One
    waveform beats another only if its whole 95% confidence interval lies above that of the other. The numbers are in
    ${see("verdict-summary", "the table")}.`;
  const ladder =
    "Error rates do not depend on the processor, so the same packets answer for any hardware. Here both ends get the " +
    "same processing power. It runs from too little for real time to more than any mode needs.";
  const sections: Section[] = [
    {
      id: "verdict",
      title: "Every waveform at its best",
      views: [
        ...verdict.warnings.map(prose),
        prose(method),
        ...bySnrCharts(verdict),
        ...bySpeedChart(verdict),
        verdictSummary(verdict),
        ...modesTable(verdict),
      ],
    },
    {
      id: "verdict-hardware",
      title: "On other hardware",
      views: [
        prose(ladder),
        ...leadersByPower(verdict),
        ...maps(verdict),
        verdictPowerChart(verdict, speedsOf(verdict).at(-1)),
      ],
    },
    { id: "verdict-cost", title: "What robustness costs", views: front(verdict) },
  ];
  sections.splice(asksForLeastSnr(verdict) ? 0 : 1, 0, reliabilitySection(verdict));
  return sections.filter(({ views }) => views.length > 0);
}

/** For a notebook: the finding, and one picture of each kind. */
export function verdictViews(verdict: Verdict): View[] {
  const { lead, details, conditions } = verdictFinding(verdict);
  return [
    ...verdict.warnings.map(prose),
    prose([lead, ...details].join(" ")),
    ...reliabilityViews(verdict),
    verdictChart(verdict),
    ...bySpeedChart(verdict),
    ...maps(verdict).slice(0, 1),
    verdictPowerChart(verdict),
    ...front(verdict),
    verdictSummary(verdict),
    prose(sentences(...conditions)),
  ];
}
